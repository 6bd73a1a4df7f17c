package draw

import (
	"fmt"
	"math"
	"strings"

	"github.com/packing/packing/twod"
	"github.com/packing/packing/twod/guillotine"
)

// sheets draws bins to one scale, in rows, with the origin at their lower left.
func (c *canvas) sheets(bins twod.Packing) error {
	const caption = 20.0
	p, format := c.in.TwoD, c.in.LengthScale.Format
	widest, tallest := int64(1), int64(1)
	for _, b := range bins {
		width, height := p.BinSize(b)
		widest, tallest = max(widest, width), max(tallest, height)
	}
	side := 400.0
	if len(bins) > 12 {
		side = 220
	}
	scale := min(side/math.Sqrt(float64(widest)*float64(tallest)), 2.2*side/float64(max(widest, tallest)))
	page := max(960, 1.4*side*math.Sqrt(float64(len(bins))))
	x, y := margin, headline
	for _, b := range bins {
		width, height := p.BinSize(b)
		title := fmt.Sprintf("%d × (%s × %s)", b.Repeat, format(width), format(height))
		slot := max(float64(width)*scale, letter*fontSize*float64(len(title)))
		if x > margin && x+slot > page {
			x, y = margin, c.height+margin
		}
		c.text(x, y+caption/2, "start", fontSize, title)
		// area maps a part of the sheet to the picture, whose y grows downward.
		area := func(r guillotine.Rect) rect {
			return rect{x + float64(r.X)*scale, y + caption + float64(height-r.Y-r.Height)*scale, float64(r.Width) * scale, float64(r.Height) * scale}
		}
		c.box(area(guillotine.Rect{Width: width, Height: height}), "url(#waste)", title)
		for _, at := range b.Items {
			item := p.Items[at.Item]
			w, h := p.Size(at)
			r, size := area(guillotine.Rect{X: at.X, Y: at.Y, Width: w, Height: h}), format(item.Width)+"×"+format(item.Height)
			full := strings.TrimSpace(item.Name + " " + size)
			c.box(r, c.fill(size), full)
			c.label(r, full, item.Name, size)
		}
		if p.Guillotine {
			if err := c.cuts(b, area); err != nil {
				return err
			}
		}
		x, c.width = x+slot+margin, max(c.width, x+slot)
	}
	return nil
}

// cuts draws a bin's cuts in red, those of the earlier stages the thicker.
func (c *canvas) cuts(b twod.Bin, area func(guillotine.Rect) rect) error {
	cuts, err := guillotine.Cuts(*c.in.TwoD, b)
	for _, cut := range cuts {
		line := cut.Piece
		if middle := cut.At + c.in.TwoD.Kerf/2; cut.Horizontal {
			line.Y, line.Height = middle, 0
		} else {
			line.X, line.Width = middle, 0
		}
		r := area(line)
		fmt.Fprintf(&c.body, `<path d="M%.1f %.1fl%.1f %.1f" stroke="#c0272d" stroke-width="%.1f"/>`+"\n", r.x, r.y, r.w, r.h, max(0.7, 2.2/float64(cut.Stage)))
	}
	return err
}
