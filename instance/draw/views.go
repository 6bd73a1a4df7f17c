package draw

import (
	"cmp"
	"fmt"
	"html/template"
	"slices"

	"github.com/packing/packing/threed"
)

// The axes that a flat view shows upward. It always shows the width to the right.
const (
	depthAxis  = 1
	heightAxis = 2
)

const (
	// flatOnPage is the greatest height of a bin in a flat view, and flatMargin the room around it for words.
	flatOnPage, flatMargin = 190.0, 22.0
	gravityMark            = "⊕"
)

// flatView draws a load from above or from the side, with its center of gravity, the window for that, and its axles.
func (d *drawing) flatView(b threed.Bin, axis int, hasDoor bool) template.HTML {
	p, c, size := d.in.ThreeD, d.newCanvas(), viewOf(sizeOf(d.in.ThreeD, b)).size
	left, right, axles := 0.0, size[0], p.AxlesOf(b.Stock)
	if axles != nil {
		left, right = min(left, float64(axles[0].X)), max(right, float64(axles[1].X))
	}
	scale := min((pageWidth-2*flatMargin)/(right-left), flatOnPage/max(size[depthAxis], size[heightAxis]))
	area := func(s solid) rect {
		return rect{flatMargin/2 + scale*(s.low[0]-left), flatMargin + scale*(size[axis]-s.high[axis]), scale * (s.high[0] - s.low[0]), scale * (s.high[axis] - s.low[axis])}
	}
	bin := area(solid{high: size})
	c.text(bin.x, flatMargin/2, "start", fontSize, map[int]string{depthAxis: "From above", heightAxis: "From the side"}[axis])
	c.box(bin, wallFill, "")

	nearness := func(at threed.Placement) int64 {
		if axis == depthAxis {
			return at.Z
		}
		return -at.Y
	}
	for _, at := range slices.SortedStableFunc(slices.Values(b.Items), func(a, b threed.Placement) int { return cmp.Compare(nearness(a), nearness(b)) }) {
		r, item := area(solidOf(at)), d.piece(at.Item)
		c.box(r, d.boxFill(at.Item), joinFilled(" ", item.Name, item.Size))
		if d.isFragile(at.Item) {
			c.mark(r.x+r.w/2, r.y+r.h/2, min(r.w, r.h), fragileMark)
		} else if len(b.Items) <= maxSingly {
			c.label(r, item.Name, "")
		}
	}
	if hasDoor {
		fmt.Fprintf(&c.body, `<g transform="rotate(90 %.1f %.1f)">`, bin.x+bin.w+fontSize, bin.y+bin.h/2)
		c.text(bin.x+bin.w+fontSize, bin.y+bin.h/2, "middle", fontSize, "door")
		c.body.WriteString("</g>\n")
	}
	if p.Weight(b) > 0 {
		c.gravity(b, area, axis)
	}
	for i := 0; axles != nil && axis == heightAxis && i < len(axles); i++ {
		c.mark(area(solid{low: [3]float64{float64(axles[i].X)}}).x, bin.y+bin.h+fontSize/2, fontSize, "▲")
		c.height = bin.y + bin.h + fontSize
	}
	return c.inline(pageWidth)
}

// gravity marks a load's center of gravity and, from above, the window for it.
func (c *canvas) gravity(b threed.Bin, area func(solid) rect, axis int) {
	const radius = 7
	p := c.in.ThreeD
	if center, stock := p.CenterOf(b.Stock), p.Stocks()[b.Stock]; axis == depthAxis && center != (threed.Center{}) {
		var window solid
		for a, w := range [...]threed.Window{center.X, center.Y} {
			side := float64([...]int64{stock.Width, stock.Depth}[a]) / 100
			window.low[a], window.high[a] = side*w.Low, side*cmp.Or(w.High, 100)
		}
		r := area(window)
		fmt.Fprintf(&c.body, `<rect x="%.1f" y="%.1f" width="%.1f" height="%.1f" fill="none" stroke="%s" stroke-width="1.5" stroke-dasharray="5 3"/>`, r.x, r.y, r.w, r.h, cutColor)
	}
	var at [3]float64
	at[0], at[1], at[2] = p.Gravity(b)
	r := area(solid{at, at})
	fmt.Fprintf(&c.body, `<g stroke="#000" stroke-width="1.5"><circle cx="%.1f" cy="%.1f" r="%d" fill="#fff"/><path d="M%.1[1]f %.1[2]fm-%[3]d 0h%[4]d m-%[3]d -%[3]d v%[4]d"/></g>`+"\n", r.x, r.y, radius, 2*radius)
}

// mark writes a sign at a point, as large as some room allows.
func (c *canvas) mark(x, y, room float64, sign string) {
	const smallest = 5
	c.text(x, y, "middle", max(smallest, min(fontSize, room)), sign)
}
