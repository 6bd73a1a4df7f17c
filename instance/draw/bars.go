package draw

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/packing/packing/binpack"
)

// capacity returns the length of a bar's picture. Only under the objective spread can its load be more.
func (d *drawing) capacity(b binpack.Bin) int64 {
	first := d.in.Usages(d.res, b)[0]
	return max(first.Capacity, first.Load)
}

func (d *drawing) longestBar() int64 {
	if d.longest == 0 {
		for _, b := range d.bars {
			d.longest = max(d.longest, d.capacity(b), 1)
		}
	}
	return d.longest
}

// allBars draws the bins as bars to one scale, in columns when they are many.
func (c *canvas) allBars() {
	const few, perColumn, mostColumns, gap = 40, 100, 4, 6
	captions, captionWidth := make([]string, len(c.bars)), 0.0
	for k, b := range c.bars {
		captions[k] = joinFilled(" ", c.in.OneD.Items[b.Items[0].Item].Material, fmt.Sprintf("%d ×", b.Repeat))
		captionWidth = max(captionWidth, textWidth(captions[k], fontSize)+gap)
	}
	length, thickness, columns := 760.0, 26.0, 1
	if len(c.bars) > few {
		length, thickness, columns = 420, 14, min(mostColumns, 1+len(c.bars)/perColumn)
	}
	if resources := 1 + len(c.in.OneD.Resources); resources > 1 {
		thickness = float64(resources) * laneHeight
	}
	rows := (len(c.bars) + columns - 1) / columns
	for k, b := range c.bars {
		c.names = c.patterns[k].Names
		x := margin + captionWidth + float64(k/rows)*(captionWidth+length+margin)
		y := headline + float64(k%rows)*(thickness+min(thickness, 2*laneHeight)/4)
		c.text(x-gap, y+thickness/2, "end", fontSize, captions[k])
		c.bar(b, rect{x, y, length / float64(c.longestBar()), thickness})
	}
}

// stretch is a run of items, or a divider, and where it lies in its bar.
type stretch struct {
	binpack.Run
	start, end int64
}

// divider stands for an item's index in a stretch that is a shelf's divider.
const divider = -1

func stretchesOf(p *binpack.Problem, b binpack.Bin) (stretches []stretch) {
	// With colors the order matters more than the shelves, which need not be
	// unbroken in it, so all the dividers come first.
	shelves := b.Shelves
	if len(shelves) == 0 || slices.ContainsFunc(b.Items, func(r binpack.Run) bool { return p.Items[r.Item].Color != "" }) {
		shelves = append(make([][]binpack.Run, max(0, len(shelves)-1)), b.Items)
	}
	at := p.TrimOf(b.Stock).Start
	for _, shelf := range shelves {
		if len(b.Shelves) > 0 {
			stretches = append(stretches, stretch{binpack.Run{Item: divider, Count: 1}, at, at + p.Shelf.Divider})
			at += p.Shelf.Divider
		}
		for _, r := range shelf {
			next := at + r.Count*(p.Items[r.Item].Size+p.Kerf)
			stretches = append(stretches, stretch{r, at, next - p.Kerf})
			at = next
		}
	}
	return stretches
}

// bar draws a bin. The area is that of its first unit of length.
func (c *canvas) bar(b binpack.Bin, unit rect) {
	const thinnest = 8 // of the items that are told apart
	p, format := c.in.OneD, c.in.FormatLength
	span := func(from, length int64) rect {
		return rect{unit.x + float64(from)*unit.w, unit.y, float64(length) * unit.w, unit.h}
	}
	if len(p.Resources) > 0 {
		c.lanes(b, rect{unit.x, unit.y, unit.w * float64(c.longestBar()), unit.h})
		return
	}
	capacity, trim := c.capacity(b), p.TrimOf(b.Stock)
	left := capacity - p.Load(b)
	c.box(span(0, capacity), wasteFill, fmt.Sprintf("length %s, left %s", format(capacity), format(left)))
	if left > p.Kerf {
		c.label(span(capacity-trim.End-left, left), "", format(left-p.Kerf))
	}
	if trim != (binpack.Trim{}) {
		c.box(span(0, trim.Start), trimFill, "trim")
		c.box(span(capacity-trim.End, trim.End), trimFill, "trim")
	}
	for _, s := range stretchesOf(p, b) {
		if s.Item == divider {
			r := span(s.start, s.end-s.start)
			c.box(rect{r.x, r.y - 2, max(r.w, 1.5), r.h + 4}, "#333", "divider")
			continue
		}
		item, name := p.Items[s.Item], c.nameOf(s.Item)
		size, fill := format(item.Size), c.fill(cmp.Or(item.Color, item.Class, format(item.Size)))
		pieces, each := s.Count, item.Size
		if s.Count > 1 && float64(item.Size)*unit.w < thinnest {
			pieces, each, size = 1, s.end-s.start, fmt.Sprintf("%d × %s", s.Count, size)
		}
		for i := range pieces {
			r := span(s.start+i*(each+p.Kerf), each)
			c.box(r, fill, joinFilled(" ", name, size, item.Color, item.Class))
			c.label(r, name, size)
		}
	}
}

// laneHeight is the room for one resource of a bin.
const laneHeight = 16.0

// lanes draws a bin as a bar for each resource, with its load beside it. An item has one fill in all.
func (c *canvas) lanes(b binpack.Bin, area rect) {
	const captionShare = 0.3
	p, usages := c.in.OneD, c.in.Usages(c.res, b)
	for r, u := range usages {
		lane := rect{area.x, area.y + float64(r)*area.h/float64(len(usages)), area.w * (1 - captionShare), area.h / float64(len(usages))}
		caption := fmt.Sprintf("%s %s/%s", u.Name, c.in.FormatResource(r, u.Load), c.in.FormatResource(r, u.Capacity))
		c.box(lane, wasteFill, caption)
		c.text(lane.x+lane.w+4, lane.y+lane.h/2, "start", smallFont+1, caption)
		c.width = max(c.width, area.x+area.w)
		part := lane
		for _, run := range b.Items {
			size := p.Items[run.Item].Size
			if r > 0 {
				size = p.Resources[r-1].Sizes[run.Item]
			}
			name, text := c.nameOf(run.Item), c.in.FormatResource(r, size)
			if run.Count > 1 {
				text = fmt.Sprintf("%d × %s", run.Count, text)
			}
			part.w = lane.w * float64(run.Count*size) / float64(max(1, u.Capacity, u.Load))
			c.box(part, c.fill(fmt.Sprint("item ", run.Item)), joinFilled(" ", name, text))
			c.label(part, name, text)
			part.x += part.w
		}
	}
}
