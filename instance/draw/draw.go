// Package draw shows a packing to people: [SVG] as a picture, [HTML] as a plan to print for the
// workshop, and [Labels] to stick on its parts. [TradeOff] compares plans by their number of patterns.
//
//	err := draw.SVG(w, &instance.Instance{OneD: &problem}, instance.Result{OneD: res.Packing}, nil)
//
// One dimension is drawn as labelled bars, one for each resource, two as sheets with their cuts, and three
// in an isometric view. Equal bins are drawn once, with their count.
// Waste is hatched, trims are gray, defects black, and a banded edge has a thick line.
// An item's fill follows its color or its stop, or
// else its class, or else its size. A label that does not fit is left to the tooltip. Names are
// escaped, so a picture or a page is safe to show whatever they hold.
package draw

import (
	"bufio"
	"cmp"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/packing/packing/binpack"
	"github.com/packing/packing/instance"
	"github.com/packing/packing/threed"
	"github.com/packing/packing/twod"
)

// Options change a picture or a page. Nil and the zero value work.
type Options struct {
	// Title is the first line. Empty means, for a picture, one like "3 sheets, 12% waste,
	// optimal", and for a page "Cutting plan" or "Loading plan".
	Title string
	// MaxBins is the most distinct bins that are drawn; a last line counts the
	// others. Zero means 2,000.
	MaxBins int
	// MinOffcut is the least length, or shorter side, of a piece that is an offcut rather than
	// waste. Zero means that of the smallest item.
	MinOffcut int64
}

const defaultMaxBins = 2000

// drawing is a verified packing, and what is shown of it.
type drawing struct {
	Options
	in      *instance.Instance
	res     instance.Result
	summary instance.Summary

	// Each of the patterns has its bin in one of the next three.
	patterns  []instance.Pattern
	bars      binpack.Packing
	sheets    twod.Packing
	loads     threed.Packing
	omitted   int
	minOffcut int64
	longest   int64 // of the bars, once it is known
	fills     map[string]string
	stops     []int // of the boxes

	// names are those of the pattern at hand, of which an item shows at most mostNames, or all if that is 0.
	names     map[int][]string
	mostNames int
}

func newDrawing(in *instance.Instance, res instance.Result, opts *Options) (*drawing, error) {
	d := &drawing{Options: *cmp.Or(opts, &Options{}), in: in, fills: map[string]string{}}
	if in == nil || in.Dimensions() == 0 || d.MaxBins < 0 || d.MinOffcut < 0 {
		return nil, fmt.Errorf("draw: %w: it takes an instance of one kind, and options of at least 0", binpack.ErrInvalid)
	}
	var err error
	switch {
	case in.OneD != nil:
		d.res.OneD = res.OneD
		d.res.Objective, err = binpack.Verify(*in.OneD, res.OneD)
	case in.ThreeD != nil:
		d.res.ThreeD, d.stops = res.ThreeD, stopsOf(in.ThreeD)
		d.res.Objective, err = threed.Verify(*in.ThreeD, res.ThreeD)
	default:
		d.res.TwoD = res.TwoD
		d.res.Objective, err = twod.Verify(*in.TwoD, res.TwoD)
	}
	if err != nil {
		return nil, err
	}
	if res.Objective == d.res.Objective {
		d.res.Bound = res.Bound
	}
	d.summary, d.minOffcut = in.Summarize(d.res), cmp.Or(d.MinOffcut, in.ShortestSide())
	all := in.Patterns(d.res)
	d.patterns = all[:min(len(all), cmp.Or(d.MaxBins, defaultMaxBins))]
	d.omitted = len(all) - len(d.patterns)
	for _, p := range d.patterns {
		d.bars, d.sheets, d.loads = append(d.bars, p.OneD...), append(d.sheets, p.TwoD...), append(d.loads, p.ThreeD...)
	}
	return d, nil
}

// nameOf returns an item's name or, in a pattern whose bins differ, those of all that it stands for.
func (d *drawing) nameOf(item int) string {
	names, shared := d.names[item]
	switch {
	case !shared:
		return d.in.ItemName(item)
	case d.mostNames > 0 && len(names) > d.mostNames:
		return fmt.Sprintf("%s and %d more", names[0], len(names)-1)
	}
	return strings.Join(names, " / ")
}

// piece describes an item.
func (d *drawing) piece(i int) piece {
	p := piece{Name: d.nameOf(i), Size: d.in.FormatItem(i), Edges: describeEdges(d.in.Part(i).Edges)}
	switch {
	case d.in.OneD != nil:
		p.Material = d.in.OneD.Items[i].Material
	case d.in.TwoD != nil:
		p.Material = d.in.TwoD.Items[i].Material
	default:
		p.Material = d.in.ThreeD.Items[i].Material
	}
	return p
}

// pieces lists some items under their own names.
func (d *drawing) pieces(runs []binpack.Run) []piece {
	d.names = nil
	var all tally
	for _, run := range runs {
		all.add(d.piece(run.Item), run.Count)
	}
	return all.pieces
}

func joinFilled(separator string, texts ...string) string {
	return strings.Join(slices.DeleteFunc(texts, func(s string) bool { return s == "" }), separator)
}

// SVG draws a valid packing of an instance. The result needs only its packing; with its objective
// and bound, the title also says what is proved.
func SVG(w io.Writer, in *instance.Instance, res instance.Result, opts *Options) error {
	d, err := newDrawing(in, res, opts)
	if err != nil {
		return err
	}
	c := d.newCanvas()
	switch {
	case in.OneD != nil:
		c.allBars()
	case in.TwoD != nil:
		err = c.allSheets()
	default:
		c.allLoads()
	}
	if err != nil {
		return err
	}
	c.footer()
	title := cmp.Or(d.Title, d.summary.Headline)
	c.line(margin+6, titleSize, title)
	width, height := c.width+margin, max(c.height, headline)+margin

	out := bufio.NewWriter(w) // which keeps the first error for Flush
	fmt.Fprintf(out, `<svg xmlns="http://www.w3.org/2000/svg" width="%.0f" height="%.0f" viewBox="0 0 %.0[1]f %.0[2]f" font-family="sans-serif">`+"\n", width, height)
	fmt.Fprint(out, `<defs><pattern id="waste" width="6" height="6" patternUnits="userSpaceOnUse"><path d="M0 6L6 0" stroke="#bbb"/></pattern></defs>`+"\n")
	fmt.Fprintf(out, `<rect width="100%%" height="100%%" fill="#fff"/>`+"\n%s</svg>\n", c.body.String())
	return out.Flush()
}

// footer lists what the picture does not show.
func (c *canvas) footer() {
	var lines []string
	if c.omitted > 0 {
		lines = append(lines, fmt.Sprintf("and %d more distinct bins", c.omitted))
	}
	for _, text := range slices.Concat(lines, c.listed("left over", c.in.LeftOver(c.res)), c.listed("beyond the order", c.in.Overrun(c.res))) {
		c.line(max(c.height, headline)+fontSize, fontSize, text)
	}
}

func (d *drawing) listed(what string, runs []binpack.Run) (lines []string) {
	const mostListed = 50
	pieces := d.pieces(runs)
	for _, p := range pieces[:min(len(pieces), mostListed)] {
		if p.Name == "" && d.in.OneD == nil { // or the count would read as a side
			p.Size = "(" + p.Size + ")"
		}
		lines = append(lines, fmt.Sprintf("%s: %d × %s", what, p.Count, joinFilled(", ", p.Name, p.Size, p.Material)))
	}
	if len(pieces) > mostListed {
		lines = append(lines, fmt.Sprintf("and %d more kinds %s", len(pieces)-mostListed, what))
	}
	return lines
}
