package draw

import (
	"errors"
	"fmt"
	"strings"

	"github.com/packing/packing/binpack"
	"github.com/packing/packing/instance"
	"github.com/packing/packing/twod"
	"github.com/packing/packing/twod/guillotine"
)

// The size of a pattern's picture on a page, at which its labels have about their true size. Two of
// the highest fit one sheet of paper.
const (
	pageWidth     = 700.0
	tallestOnPage = 400.0
	barOnPage     = 34.0
)

func (d *drawing) barPattern(b binpack.Bin) pattern {
	p, c, format := d.in.OneD, d.newCanvas(), d.in.FormatLength
	c.bar(b, rect{0, 0, pageWidth / float64(d.longestBar()), max(barOnPage, laneHeight*float64(1+len(p.Resources)))})
	pattern := d.newPattern(instance.Result{OneD: binpack.Packing{b}, Objective: d.res.Objective}, c)
	if !d.cuts() {
		var parts tally
		for _, r := range b.Items {
			parts.add(d.piece(r.Item), r.Count)
		}
		pattern.Parts = parts.pieces
		return pattern
	}
	steps := table{Caption: "Cuts in order", Headings: []string{"Count", "Length", "Part", "Ends at"}}
	trim := p.TrimOf(b.Stock)
	if trim.Start > 0 {
		steps.Rows = append(steps.Rows, []string{"1", format(trim.Start), "trim", format(trim.Start)})
	}
	for _, s := range stretchesOf(p, b) {
		name, size := "divider", p.Shelf.Divider
		if s.Item != divider {
			name, size = d.nameOf(s.Item), p.Items[s.Item].Size
		}
		steps.Rows = append(steps.Rows, []string{fmt.Sprint(s.Count), format(size), name, format(s.end)})
	}
	if rest := p.Stocks()[b.Stock].Capacity - p.Load(b) - p.Kerf; rest >= d.minOffcut {
		steps.Rows = append(steps.Rows, []string{"", format(rest), "offcut", ""})
	}
	pattern.Steps = steps
	return pattern
}

func (d *drawing) sheetPattern(b twod.Bin) (pattern, error) {
	p, c := d.in.TwoD, d.newCanvas()
	plan, err := guillotine.NewPlan(*p, b, &guillotine.PlanOptions{MinSide: d.minOffcut})
	isFree := !p.Guillotine && errors.Is(err, twod.ErrViolation)
	if err != nil && !isFree {
		return pattern{}, err
	}
	width, height := p.BinSize(b)
	view := sheetView{scale: min(pageWidth/float64(width), tallestOnPage/float64(height)), height: height}
	c.sheet(b, view, plan)
	c.numberCuts(view, plan)
	pattern := d.newPattern(instance.Result{TwoD: twod.Packing{b}}, c)
	var parts tally
	for _, at := range b.Items {
		parts.add(d.piece(at.Item), 1)
	}
	pattern.Parts, pattern.Steps = parts.pieces, d.cutTable(b, plan)
	if isFree {
		pattern.Steps = d.placeTable(b)
	}
	return pattern, nil
}

func (d *drawing) cutTable(b twod.Bin, plan guillotine.Plan) table {
	t := table{Terse: true, Headings: []string{"Cut", "Piece", "Where", "Frees"}}
	t.Caption = fmt.Sprintf("Cuts in order: %d, with a length of %s in all", len(plan.Steps), d.in.FormatLength(plan.Length))
	for i, step := range plan.Steps {
		var frees []string
		if step.Stage == 0 {
			frees = append(frees, "trim")
		}
		for _, k := range step.Parts {
			part := d.piece(b.Items[k].Item)
			frees = append(frees, joinFilled(" ", part.Name, part.Size))
		}
		for _, r := range step.Offcuts {
			frees = append(frees, "offcut "+d.in.FormatSize(r.Width, r.Height))
		}
		piece := d.in.FormatSize(step.Piece.Width, step.Piece.Height)
		t.Rows = append(t.Rows, []string{fmt.Sprint(i + 1), piece, d.where(step), joinFilled("; ", frees...)})
	}
	return t
}

// where tells a cut by what it leaves below or left of it. Where the blade takes all that, it is told
// by what it removes.
func (d *drawing) where(step guillotine.Step) string {
	edge, left := "left", step.At-step.Piece.X
	if step.Horizontal {
		edge, left = "bottom", step.At-step.Piece.Y
	}
	if left <= 0 {
		return fmt.Sprintf("shave %s off the %s", d.in.FormatLength(left+d.in.TwoD.Kerf), edge)
	}
	return fmt.Sprintf("%s from the %s", d.in.FormatLength(left), edge)
}

func (d *drawing) placeTable(b twod.Bin) table {
	t := table{Caption: "No cuts from edge to edge make this layout. The parts' lower left corners", Headings: []string{"Part", "Size as laid", "From the left", "From the bottom"}}
	for _, at := range b.Items {
		t.Rows = append(t.Rows, []string{d.nameOf(at.Item), d.in.FormatSize(d.in.TwoD.Size(at)), d.in.FormatLength(at.X), d.in.FormatLength(at.Y)})
	}
	return t
}

// fillingTable says which parts are in which bins of a pattern, if those differ.
func (d *drawing) fillingTable(p instance.Pattern) table {
	t := table{Caption: "Which parts are in which " + d.summary.Bin, Headings: []string{"Count", "Parts"}}
	for _, f := range p.Fillings {
		var parts []string
		for _, part := range d.pieces(f.Items) {
			parts = append(parts, fmt.Sprintf("%d × %s", part.Count, joinFilled(" ", part.Name, "("+part.Size+")")))
		}
		t.Rows = append(t.Rows, []string{fmt.Sprint(f.Repeat), strings.Join(parts, "; ")})
	}
	return t
}

// patternOf returns one as a page shows it.
func (d *drawing) patternOf(p instance.Pattern) (shown pattern, err error) {
	d.names = p.Names
	switch {
	case p.OneD != nil:
		shown = d.barPattern(p.OneD[0])
	case p.TwoD != nil:
		shown, err = d.sheetPattern(p.TwoD[0])
	default:
		shown = d.loadPattern(p.ThreeD[0])
	}
	shown.Fillings = d.fillingTable(p)
	return shown, err
}

// cuts reports whether the items are parts to cut.
func (d *drawing) cuts() bool {
	p := d.in.OneD
	return d.in.TwoD != nil || (p != nil && len(p.Resources) == 0 && p.Objective != binpack.Balance && p.Objective != binpack.Spread)
}
