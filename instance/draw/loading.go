package draw

import (
	"cmp"
	"fmt"
	"html/template"
	"slices"

	"github.com/packing/packing/instance"
	"github.com/packing/packing/threed"
)

const (
	// A step of the loading has up to stepBoxes boxes, or more if there would be over mostSteps.
	stepBoxes, mostSteps = 3, 12
	// The size of a step's picture on a page. Its table stands beside it.
	stepWidth, stepHeight = 270.0, 170.0
	// loadOnPage is the height of the picture of a whole load.
	loadOnPage = 280.0
)

// step is some boxes that are loaded one after another.
type step struct {
	Picture template.HTML
	Boxes   table
}

func (d *drawing) loadPattern(b threed.Bin) pattern {
	p, c := d.in.ThreeD, d.newCanvas()
	b.Items = slices.Clone(b.Items)
	slices.SortStableFunc(b.Items, func(a, b threed.Placement) int { return cmp.Compare(a.Z, b.Z) }) // as the solver's are
	view := viewOf(sizeOf(p, b))
	c.load(view.within(pageWidth, loadOnPage), b.Items, 0, false)
	pattern := d.newPattern(instance.Result{ThreeD: threed.Packing{b}}, c)
	if weight := p.Weight(b); weight > 0 {
		pattern.Title += ", with " + d.in.FormatWeight(weight) + " in it"
	}
	var parts tally
	for _, at := range b.Items {
		parts.add(d.piece(at.Item), 1)
	}
	pattern.Parts = parts.pieces
	steps := min(mostSteps, (len(b.Items)+stepBoxes-1)/stepBoxes)
	for k := range steps {
		first, end := k*len(b.Items)/steps, (k+1)*len(b.Items)/steps
		c := d.newCanvas()
		c.load(view.within(stepWidth, stepHeight), b.Items[:end], first, true)
		boxes := d.boxTable(b.Items[:end], first)
		boxes.Caption = fmt.Sprintf("Step %d of %d", k+1, steps)
		pattern.Loading = append(pattern.Loading, step{c.inline(stepWidth), boxes})
	}
	return pattern
}

// within returns the view at the scale at which it fills a width or a height.
func (v boxView) within(width, height float64) boxView {
	w, h := v.extent()
	v.scale *= min(width/w, height/h)
	return v
}

// boxTable lists the boxes from the first on.
func (d *drawing) boxTable(boxes []threed.Placement, first int) table {
	t := table{Headings: []string{"No.", "Box", "As it stands", "Left", "Back", "Floor"}}
	for i, at := range boxes[first:] {
		size, format := d.in.FormatSize(at.Width, at.Depth, at.Height), d.in.FormatLength
		t.Rows = append(t.Rows, []string{fmt.Sprint(first + i + 1), d.piece(at.Item).Name, size, format(at.X), format(at.Y), format(at.Z)})
	}
	return t
}
