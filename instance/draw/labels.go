package draw

import (
	"cmp"
	"errors"
	"fmt"
	"html/template"
	"io"
	"slices"

	"github.com/packing/packing/binpack"
	"github.com/packing/packing/instance"
	"github.com/packing/packing/twod"
	"github.com/packing/packing/twod/guillotine"
)

// MaxLabels is the most parts that [Labels] takes.
const MaxLabels = 100_000

type label struct {
	piece
	Place   string
	Beyond  bool
	Picture template.HTML // of its edges
}

// Labels writes a page with a label for each part of a valid packing, in the order in which they are cut. A label has
// the part's name, size, material and edges, and the numbers of its bin and of the pattern on the page of [HTML].
// Three labels of 61 × 31 mm go across A4 or Letter, and one with a long text grows.
func Labels(w io.Writer, in *instance.Instance, res instance.Result, opts *Options) error {
	d, err := newDrawing(in, res, opts)
	if err != nil {
		return err
	}
	l := labeller{drawing: d}
	for number, p := range in.Patterns(d.res) {
		for _, bin := range p.Bins {
			if err := l.add(number+1, bin); err != nil {
				return err
			}
		}
	}
	beyond := map[int]int64{}
	for _, run := range in.Overrun(d.res) {
		beyond[run.Item] = run.Count
	}
	for k, item := range slices.Backward(l.items) { // the last that are cut
		l.labels[k].Beyond = beyond[item] > 0
		beyond[item]--
	}
	return labelsTemplate().Execute(w, struct {
		Title  string
		Labels []label
	}{cmp.Or(d.Title, "Labels"), l.labels})
}

type labeller struct {
	*drawing
	bins   int
	labels []label
	items  []int // by label
}

// add adds the labels of a result with one bin.
func (l *labeller) add(pattern int, bin instance.Result) error {
	runs, repeat, err := l.inCuttingOrder(bin)
	if err != nil {
		return err
	}
	material := l.in.Summarize(bin).Purchases[0].Material
	for range repeat {
		l.bins++
		for _, r := range runs {
			if int64(len(l.labels))+r.Count > MaxLabels {
				return fmt.Errorf("draw: %w: the plan needs more than %d labels", binpack.ErrInvalid, MaxLabels)
			}
			own := label{piece: l.piece(r.Item), Place: fmt.Sprintf("%s %d, pattern %d", l.summary.Bin, l.bins, pattern), Picture: l.edgePicture(r.Item)}
			own.Name, own.Material = cmp.Or(own.Name, fmt.Sprint(l.summary.Item, " ", r.Item+1)), cmp.Or(own.Material, material)
			l.labels = append(l.labels, slices.Repeat([]label{own}, int(r.Count))...)
			l.items = append(l.items, slices.Repeat([]int{r.Item}, int(r.Count))...)
		}
	}
	return nil
}

// inCuttingOrder returns the items of a result with one bin. Those of a sheet come as its cuts free them.
func (d *drawing) inCuttingOrder(bin instance.Result) (runs []binpack.Run, repeat int64, err error) {
	switch {
	case bin.OneD != nil:
		for _, s := range stretchesOf(d.in.OneD, bin.OneD[0]) {
			if s.Item != divider {
				runs = append(runs, s.Run)
			}
		}
		return runs, bin.OneD[0].Repeat, nil
	case bin.ThreeD != nil:
		for _, at := range bin.ThreeD[0].Items {
			runs = append(runs, binpack.Run{Item: at.Item, Count: 1})
		}
		return runs, bin.ThreeD[0].Repeat, nil
	}
	b := bin.TwoD[0]
	plan, err := guillotine.NewPlan(*d.in.TwoD, b, &guillotine.PlanOptions{MinSide: d.minOffcut})
	if err != nil && (d.in.TwoD.Guillotine || !errors.Is(err, twod.ErrViolation)) {
		return nil, 0, err
	}
	freed := make([]bool, len(b.Items))
	for _, step := range plan.Steps {
		for _, k := range step.Parts {
			runs, freed[k] = append(runs, binpack.Run{Item: b.Items[k].Item, Count: 1}), true
		}
	}
	for k, at := range b.Items { // a whole sheet, or a layout that no saw makes
		if !freed[k] {
			runs = append(runs, binpack.Run{Item: at.Item, Count: 1})
		}
	}
	return runs, b.Repeat, nil
}

// edgePicture returns a sketch of a part with bands, as it is listed.
func (d *drawing) edgePicture(item int) template.HTML {
	const long, short = 40.0, 24.0
	edges := d.in.Part(item).Edges
	if edges == (instance.Edges{}) || d.in.TwoD == nil {
		return ""
	}
	c, r := d.newCanvas(), rect{0, 0, long, short}
	if part := d.in.TwoD.Items[item]; part.Width <= part.Height {
		r.x, r.w = long-short*2/3, short*2/3
	}
	c.box(r, offcutFill, "")
	c.bands(r, edges)
	return c.inline(long)
}
