package draw

import (
	"cmp"
	"fmt"
	"html/template"
	"io"
	"math"
	"slices"
	"strings"

	"github.com/packing/packing/binpack"
	"github.com/packing/packing/instance"
)

// tradeOff is the part of a page that compares plans.
type tradeOff struct {
	Plot  template.HTML
	Table table
}

// point is a plan in a plot.
type point struct {
	patterns int
	material int64
}

// TradeOff is [HTML] with a table and a plot that compare the result with some valid choices, such as those of
// binpack.TradeOff: for each its number of patterns, and the cost of its bins.
func TradeOff(w io.Writer, in *instance.Instance, res instance.Result, choices []instance.Result, opts *Options) error {
	p, err := newPage(in, res, opts)
	if err != nil || len(choices) == 0 {
		return cmp.Or(err, fmt.Errorf("draw: %w: a trade-off needs a choice", binpack.ErrInvalid))
	}
	p.TradeOff = &tradeOff{Table: table{Headings: []string{"Patterns", "Cost of the material", "Count", "Waste", "Beyond the order", ""}}}
	var points []point
	shown, _ := in.Setups(res)
	for _, choice := range choices {
		d, err := newDrawing(in, choice, &Options{MaxBins: 1})
		if err != nil {
			return err
		}
		patterns, setupCost := in.Setups(d.res)
		own, beyond, mark := point{patterns, d.res.Objective - int64(patterns)*setupCost}, int64(0), ""
		for _, run := range in.Overrun(d.res) {
			beyond += run.Count
		}
		if patterns == shown && d.summary.Bins == p.Bins && d.summary.Waste == p.Waste {
			mark = "the plan below"
		}
		row := []string{fmt.Sprint(patterns), in.CostScale.Format(own.material), fmt.Sprint(d.summary.Bins), instance.FormatShare(d.summary.Waste), fmt.Sprint(beyond), mark}
		points, p.TradeOff.Table.Rows = append(points, own), append(p.TradeOff.Table.Rows, row)
	}
	p.TradeOff.Plot = plot(points, in.CostScale)
	return pageTemplate().Execute(w, p)
}

// plot draws the least material for each number of patterns, as steps.
func plot(points []point, scale instance.Scale) template.HTML {
	const radius, inset, labelGap = 3.5, 25.0, 30.0
	slices.SortFunc(points, func(a, b point) int { return a.patterns - b.patterns })
	byMaterial := func(a, b point) int { return cmp.Compare(a.material, b.material) }
	first, last := points[0].patterns, points[len(points)-1].patterns
	least, most := slices.MinFunc(points, byMaterial).material, slices.MaxFunc(points, byMaterial).material
	c, frame := &canvas{}, rect{100, 5, pageWidth - 120, 190}
	c.box(frame, offcutFill, "")
	var steps strings.Builder
	labelledX, labelledY := math.Inf(-1), math.Inf(-1)
	for i, p := range points {
		x := frame.x + inset + (frame.w-2*inset)*float64(p.patterns-first)/float64(max(1, last-first))
		y := frame.y + frame.h - inset - (frame.h-2*inset)*float64(p.material-least)/float64(max(1, most-least))
		if i == 0 {
			fmt.Fprintf(&steps, "M%.1f %.1f", x, y)
		}
		fmt.Fprintf(&steps, "H%.1fV%.1f", x, y)
		fmt.Fprintf(&c.body, `<circle cx="%.1f" cy="%.1f" r="%.1f" fill="%s"/>`, x, y, radius, bandColors[0])
		if x-labelledX >= labelGap {
			c.text(x, frame.y+frame.h+fontSize, "middle", fontSize, fmt.Sprint(p.patterns))
			labelledX = x
		}
		if math.Abs(y-labelledY) >= fontSize {
			c.text(frame.x-5, y, "end", fontSize, scale.Format(p.material))
			labelledY = y
		}
	}
	fmt.Fprintf(&c.body, `<path d="%s" fill="none" stroke="%s"/>`, steps.String(), bandColors[0])
	c.text(frame.x+frame.w-5, frame.y+fontSize, "end", fontSize, "cost of the material, by the number of patterns")
	c.height += 2 * fontSize
	return c.inline(pageWidth)
}
