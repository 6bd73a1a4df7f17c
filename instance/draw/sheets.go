package draw

import (
	"cmp"
	"fmt"
	"math"

	"github.com/packing/packing/twod"
	"github.com/packing/packing/twod/guillotine"
)

// sheetView maps a sheet to the picture, whose y grows downward.
type sheetView struct {
	x, y, scale float64
	height      int64
}

func (v sheetView) area(r guillotine.Rect) rect {
	return rect{v.x + float64(r.X)*v.scale, v.y + float64(v.height-r.Y-r.Height)*v.scale, float64(r.Width) * v.scale, float64(r.Height) * v.scale}
}

// allSheets draws the bins to one scale, in rows, with the origin at their lower left.
func (c *canvas) allSheets() error {
	const caption = 20.0
	p := c.in.TwoD
	widest, tallest := int64(1), int64(1)
	for _, b := range c.sheets {
		width, height := p.BinSize(b)
		widest, tallest = max(widest, width), max(tallest, height)
	}
	side, page := thumbnails(len(c.sheets))
	scale := min(side/math.Sqrt(float64(widest)*float64(tallest)), 2.2*side/float64(max(widest, tallest)))
	x, y := margin, headline
	for k, b := range c.sheets {
		c.names = c.patterns[k].Names
		width, height := p.BinSize(b)
		material := cmp.Or(p.Items[b.Items[0].Item].Material, p.Stocks()[b.Stock].Material)
		title := joinFilled(" ", fmt.Sprintf("%d × (%s)", b.Repeat, c.in.FormatSize(width, height)), material)
		slot := max(float64(width)*scale, textWidth(title, fontSize))
		if x > margin && x+slot > page {
			x, y = margin, c.height+margin
		}
		c.text(x, y+caption/2, "start", fontSize, title)
		plan, err := c.planOf(b)
		if err != nil {
			return err
		}
		c.sheet(b, sheetView{x, y + caption, scale, height}, plan)
		c.width = max(c.width, x+slot)
		x += slot + margin
	}
	return nil
}

// planOf returns no cuts for a problem that asks for none.
func (d *drawing) planOf(b twod.Bin) (guillotine.Plan, error) {
	if !d.in.TwoD.Guillotine {
		return guillotine.Plan{}, nil
	}
	return guillotine.NewPlan(*d.in.TwoD, b, &guillotine.PlanOptions{MinSide: d.minOffcut})
}

// sheet draws a bin. Its cuts are red, those of the earlier stages the thicker.
func (c *canvas) sheet(b twod.Bin, view sheetView, plan guillotine.Plan) {
	p := c.in.TwoD
	width, height := p.BinSize(b)
	size := func(w, h int64) string { return c.in.FormatLength(w) + "×" + c.in.FormatLength(h) }
	usable := guillotine.Rect{Width: width, Height: height}
	if trim := p.TrimOf(b.Stock); trim != (twod.Trim{}) {
		if p.Objective == twod.Enclose { // it ends at its parts
			trim.Right, trim.Top = 0, 0
		}
		c.box(view.area(usable), trimFill, "trim")
		usable = guillotine.Rect{X: trim.Left, Y: trim.Bottom, Width: width - trim.Left - trim.Right, Height: height - trim.Bottom - trim.Top}
		c.box(view.area(usable), offcutFill, "")
	}
	c.box(view.area(usable), wasteFill, "waste")
	for _, r := range plan.Offcuts {
		c.box(view.area(r), offcutFill, "offcut "+size(r.Width, r.Height))
		c.label(view.area(r), "offcut", size(r.Width, r.Height))
	}
	for _, at := range b.Items {
		item := p.Items[at.Item]
		w, h := p.Size(at)
		r, text := view.area(guillotine.Rect{X: at.X, Y: at.Y, Width: w, Height: h}), size(item.Width, item.Height)
		name, part := c.nameOf(at.Item), c.in.Part(at.Item)
		edges, tooltip := part.Edges, joinFilled(" ", name, text)
		if part.Width > 0 {
			tooltip += ", finished " + size(part.Width, part.Height)
		}
		c.box(r, c.fill(text), tooltip)
		if at.Rotated {
			edges = edges.Turned()
		}
		c.bands(r, edges)
		c.label(r, name, text)
	}
	for _, d := range p.Defects {
		const smallest = 3 // that can be seen
		if d.Stock == b.Stock && d.X < width && d.Y < height {
			r := view.area(guillotine.Rect{X: d.X, Y: d.Y, Width: min(d.Width, width-d.X), Height: min(d.Height, height-d.Y)})
			c.box(rect{r.x, r.y, max(r.w, smallest), max(r.h, smallest)}, defectFill, "defect "+size(d.Width, d.Height))
		}
	}
	for _, step := range plan.Steps {
		r := c.cutLine(view, step.Cut)
		fmt.Fprintf(&c.body, `<path d="M%.1f %.1fl%.1f %.1f" stroke="%s" stroke-width="%.1f"/>`+"\n", r.x, r.y, r.w, r.h, cutColor, max(0.7, 2.2/float64(cmp.Or(step.Stage, 3))))
	}
}

// cutLine returns the middle of a cut's kerf.
func (c *canvas) cutLine(view sheetView, cut guillotine.Cut) rect {
	line, middle := cut.Piece, cut.At+c.in.TwoD.Kerf/2
	if cut.Horizontal {
		line.Y, line.Height = middle, 0
	} else {
		line.X, line.Width = middle, 0
	}
	return view.area(line)
}

// numberCuts writes its number on each cut that is long enough, and leaves out the sheet's trims.
func (c *canvas) numberCuts(view sheetView, plan guillotine.Plan) {
	const radius, shortest = 6.5, 26
	for i, step := range plan.Steps {
		r := c.cutLine(view, step.Cut)
		length := max(r.w, r.h)
		if length < shortest || step.Stage == 0 {
			continue
		}
		along := shortest / 2 / length // near its start, clear of the labels
		x, y := r.x+along*r.w, r.y+(1-along)*r.h
		fmt.Fprintf(&c.body, `<circle cx="%.1f" cy="%.1f" r="%.1f" fill="#fff" stroke="%s" stroke-width="0.7"/>`, x, y, radius, cutColor)
		c.text(x, y, "middle", smallFont-1, fmt.Sprint(i+1))
	}
}
