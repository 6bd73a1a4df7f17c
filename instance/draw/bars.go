package draw

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/packing/packing/binpack"
)

// mergeAlike joins neighboring bins that look the same, although their items are different
// entries of the problem.
func mergeAlike(p *binpack.Problem, bins binpack.Packing) (merged binpack.Packing) {
	alike := func(a, b []binpack.Run) bool {
		return slices.EqualFunc(a, b, func(r, s binpack.Run) bool {
			x, y := p.Items[r.Item], p.Items[s.Item]
			x.Count, y.Count = r.Count, s.Count
			return x == y
		})
	}
	for _, b := range bins {
		if last := len(merged) - 1; last >= 0 && merged[last].Stock == b.Stock && alike(merged[last].Items, b.Items) && slices.EqualFunc(merged[last].Shelves, b.Shelves, alike) {
			merged[last].Repeat += b.Repeat
		} else {
			merged = append(merged, b)
		}
	}
	return merged
}

// bars draws bins as bars to one scale, in columns when they are many.
func (c *canvas) bars(bins binpack.Packing) {
	p := c.in.OneD
	longest, counts := int64(1), 0.0
	for _, b := range bins {
		longest, counts = max(longest, p.Stocks()[b.Stock].Capacity), max(counts, float64(len(fmt.Sprint(b.Repeat))+3)*letter*fontSize)
	}
	length, thickness, columns := 760.0, 26.0, 1
	if len(bins) > 40 {
		length, thickness, columns = 420, 14, min(4, 1+len(bins)/100)
	}
	rows := (len(bins) + columns - 1) / columns
	for k, b := range bins {
		x := margin + counts + float64(k/rows)*(counts+length+margin)
		y := headline + float64(k%rows)*thickness*1.25
		c.text(x-6, y+thickness/2, "end", fontSize, fmt.Sprintf("%d ×", b.Repeat))
		c.bar(b, rect{x, y, length / float64(longest), thickness})
	}
}

// bar draws a bin. The area is that of its first unit of length.
func (c *canvas) bar(b binpack.Bin, unit rect) {
	p, format := c.in.OneD, c.in.LengthScale.Format
	span := func(from, length int64) rect {
		return rect{unit.x + float64(from)*unit.w, unit.y, float64(length) * unit.w, unit.h}
	}
	capacity, load := p.Stocks()[b.Stock].Capacity, p.Load(b)
	c.box(span(0, capacity), "url(#waste)", fmt.Sprintf("length %s, left %s", format(capacity), format(capacity-load)))
	c.label(span(load, capacity-load), format(capacity-load))

	// With colors the order matters more than the shelves, which need not be
	// unbroken in it, so all the dividers come first.
	shelves := b.Shelves
	if len(shelves) == 0 || slices.ContainsFunc(b.Items, func(r binpack.Run) bool { return p.Items[r.Item].Color != "" }) {
		shelves = append(make([][]binpack.Run, max(0, len(shelves)-1)), b.Items)
	}
	at := int64(0)
	for _, shelf := range shelves {
		if len(b.Shelves) > 0 {
			divider := span(at, p.Shelf.Divider)
			divider.y, divider.w, divider.h = divider.y-2, max(divider.w, 1.5), divider.h+4
			c.box(divider, "#333", "divider")
			at += p.Shelf.Divider
		}
		for _, r := range shelf {
			item := p.Items[r.Item]
			size, fill := format(item.Size), c.fill(cmp.Or(item.Color, item.Class, format(item.Size)))
			pieces, each := r.Count, item.Size+p.Kerf
			if r.Count > 1 && float64(item.Size)*unit.w < 8 { // too thin to tell apart
				pieces, each, size = 1, r.Count*each, fmt.Sprintf("%d × %s", r.Count, size)
			}
			full := strings.TrimSpace(item.Name + " " + size)
			for range pieces {
				c.box(span(at, each-p.Kerf), fill, strings.Join(strings.Fields(full+" "+item.Color+" "+item.Class), " "))
				c.label(span(at, each-p.Kerf), full, size)
				at += each
			}
		}
	}
}
