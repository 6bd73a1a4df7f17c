package sheettest

import (
	"slices"

	"github.com/packing/packing/twod"
)

// mostColumns is the widest strip that lowestFree takes, the kerf included.
const mostColumns = 16

// lowestFree returns the least height of a free strip. Any layout can be made by dropping its items in
// rising order of y, so it drops every item at every x.
func lowestFree(p twod.Problem, list []int) int64 {
	type state struct {
		dropped int
		columns [mostColumns]int64
	}
	width, best, seen := p.Width-p.Trim.Left-p.Trim.Right+p.Kerf, int64(None), map[state]bool{}
	var drop func(s state, areaLeft int64)
	drop = func(s state, areaLeft int64) {
		top, area := slices.Max(s.columns[:]), areaLeft
		for _, height := range s.columns {
			area += height
		}
		if top >= best || (area+width-1)/width >= best || seen[s] {
			return
		}
		seen[s] = true
		if areaLeft == 0 {
			best = top
		}
		for k, i := range list {
			item := p.Items[i]
			sizes := [][2]int64{{item.Width + p.Kerf, item.Height + p.Kerf}}
			if item.Rotate {
				sizes = append(sizes, [2]int64{sizes[0][1], sizes[0][0]})
			}
			for _, size := range sizes {
				for x := int64(0); s.dropped>>k&1 == 0 && x+size[0] <= width; x++ {
					next, y := state{dropped: s.dropped | 1<<k}, slices.Max(s.columns[x:x+size[0]])
					for column := range width {
						next.columns[column] = max(y, s.columns[column])
						if x <= column && column < x+size[0] {
							next.columns[column] += size[1]
						}
					}
					drop(next, areaLeft-size[0]*size[1])
				}
			}
		}
	}
	area := int64(0)
	for _, i := range list {
		area += (p.Items[i].Width + p.Kerf) * (p.Items[i].Height + p.Kerf)
	}
	drop(state{}, area)
	return best - p.Kerf + p.Trim.Bottom + p.Trim.Top
}
