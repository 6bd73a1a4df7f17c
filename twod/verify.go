package twod

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/packing/packing/internal/driver"
)

// Verify checks a packing against every rule of the problem, the stages of
// guillotine cuts included, and returns its objective. An error that matches
// [ErrViolation] names the first fault. It shares no logic with the solvers.
func Verify(p Problem, packing Packing) (objective int64, err error) {
	f, err := p.open()
	if err != nil {
		return 0, err
	}
	return f.Verify(packing)
}

func (g *geometry) newInspector() driver.Inspector[Bin] {
	return (&inspector{Problem: g.problem, defects: g.defects}).inspect
}

// inspector checks the layouts of bins, from the caller's problem alone.
type inspector struct {
	*Problem
	defects [][]Defect // by stock, by rising X
	roll    *int       // of a strip, once its first bin is seen
}

// inspect returns the height of a part of a strip or the area of an enclosure, or else what is wrong with a bin.
func (v *inspector) inspect(b Bin, last bool) (measure int64, fault string) {
	if v.roll == nil {
		v.roll = new(b.Stock)
	}
	switch {
	case v.Objective == Strip && b.Stock != *v.roll:
		return 0, fmt.Sprintf("is on roll %d, but the strip starts on roll %d", b.Stock, *v.roll)
	case b.Height < 0 || (v.Objective != Strip && b.Height != 0):
		return 0, fmt.Sprintf("has height %d", b.Height)
	}
	if fault := v.check(b, last && b.Repeat == 1); fault != "" || v.Objective != Enclose {
		return b.Height, fault
	}
	width, height := v.enclosed(b.Items)
	if s := v.Stocks()[b.Stock]; width > s.Width || height > s.Height {
		return 0, fmt.Sprintf("needs %d × %d, which is more than is allowed", width, height)
	}
	return width * height, ""
}

// box is a placed item with the kerf added to its right and above it. Axis 0 is
// x and axis 1 is y.
type box struct {
	low, high [2]int64
	item      int
}

func (p *Problem) boxOf(at Placement) box {
	w, h := p.Size(at)
	return box{[2]int64{at.X, at.Y}, [2]int64{at.X + w + p.Kerf, at.Y + h + p.Kerf}, at.Item}
}

// startsAcross reports whether the first stage may cut across an axis, and the stages then part the boxes.
func (p *Problem) startsAcross(boxes []box, axis int) bool {
	allowed := p.FirstCut == AnyDirection || (p.FirstCut == Vertical) == (axis == 0)
	return allowed && cuttable(boxes, axis, cmp.Or(p.Stages, -1), true)
}

// check returns what is wrong with a bin, if anything.
func (v *inspector) check(b Bin, last bool) string {
	stock := v.Stocks()[b.Stock]
	width, height := stock.Width, cmp.Or(b.Height, stock.Height)
	if v.Objective == Strip && !last {
		height -= v.Kerf
	}
	trim := v.TrimOf(b.Stock)
	boxes := make([]box, len(b.Items))
	for k, at := range b.Items {
		w, h := v.Size(at)
		switch item := &v.Items[at.Item]; {
		case at.Rotated && !item.Rotate:
			return fmt.Sprintf("turns item %d, which may not be turned", at.Item)
		case at.X < trim.Left || at.Y < trim.Bottom || at.X > width-trim.Right-w || at.Y > height-trim.Top-h:
			return fmt.Sprintf("has item %d beyond its edge, or in its trim", at.Item)
		}
		for _, d := range v.defects[b.Stock] {
			if d.X >= at.X+w {
				break
			}
			if at.X < d.X+d.Width && at.Y < d.Y+d.Height && d.Y < at.Y+h {
				return fmt.Sprintf("has item %d on the defect at %d, %d", at.Item, d.X, d.Y)
			}
		}
		boxes[k] = v.boxOf(at)
	}
	if v.Guillotine && (v.startsAcross(boxes, 1) || v.startsAcross(boxes, 0)) {
		return "" // the cuts part every two items
	}
	if i, j, found := overlap(boxes); found {
		return fmt.Sprintf("has items %d and %d overlapping, or closer than the kerf", i, j)
	}
	if v.Guillotine {
		return "cannot be cut from edge to edge within its stages"
	}
	return ""
}

// overlap sweeps a vertical line over the boxes. Those that it crosses are
// disjoint so far, so a new one need only be compared with its neighbors.
func overlap(boxes []box) (i, j int, found bool) {
	slices.SortFunc(boxes, func(a, b box) int { return cmp.Compare(a.low[0], b.low[0]) })
	var crossed []box // by rising y; may keep boxes that the line has left
	for _, b := range boxes {
		from, _ := slices.BinarySearchFunc(crossed, b.low[1]+1, func(c box, y int64) int { return cmp.Compare(c.high[1], y) })
		to := from
		for ; to < len(crossed) && crossed[to].low[1] < b.high[1]; to++ {
			if crossed[to].high[0] > b.low[0] {
				return crossed[to].item, b.item, true
			}
		}
		crossed = slices.Replace(crossed, from, to, b)
	}
	return 0, 0, false
}

// cuttable makes every possible cut across an axis, and then turns to the pieces.
// Only the first stage may find no cut. Negative stages are no limit.
func cuttable(boxes []box, axis, stages int, first bool) bool {
	if len(boxes) == 1 {
		return true
	}
	if stages == 0 {
		return false
	}
	slices.SortFunc(boxes, func(a, b box) int { return cmp.Compare(a.low[axis], b.low[axis]) })
	for start := 0; start < len(boxes); {
		end, reach := start+1, boxes[start].high[axis]
		for ; end < len(boxes) && boxes[end].low[axis] < reach; end++ {
			reach = max(reach, boxes[end].high[axis])
		}
		if (end-start == len(boxes) && !first) || !cuttable(boxes[start:end], 1-axis, stages-1, false) {
			return false
		}
		start = end
	}
	return true
}
