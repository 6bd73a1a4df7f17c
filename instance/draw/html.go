package draw

import (
	"cmp"
	_ "embed"
	"fmt"
	"html/template"
	"io"
	"strings"
	"sync"

	"github.com/packing/packing/instance"
)

//go:embed page.html
var pageSource string

//go:embed labels.html
var labelsSource string

var labelsTemplate = sync.OnceValue(func() *template.Template { return template.Must(template.New("labels").Parse(labelsSource)) })

var pageTemplate = sync.OnceValue(func() *template.Template {
	functions := template.FuncMap{"share": instance.FormatShare, "number": func(i int) int { return i + 1 }}
	return template.Must(template.New("page").Funcs(functions).Parse(pageSource))
})

// page is what the template shows.
type page struct {
	instance.Summary
	Title, Settings   string
	Boxes             bool
	Cost              string
	Purchases         []purchase
	Bands             []band
	LeftOver, Offcuts []piece
	Overrun           []piece
	Open              string // a sentence about the order of the patterns
	TradeOff          *tradeOff
	Patterns          []pattern
	Omitted           int // patterns past Options.MaxBins
	Notes             []string
	Legend            []key
}

type purchase struct {
	instance.Purchase
	Name, Cost string
}

type band struct {
	instance.Banding
	Color string
}

// piece is a row of a list of parts or offcuts.
type piece struct {
	Name, Size, Material, Edges string
	Count                       int64
}

type pattern struct {
	Title   string
	Repeat  int64
	Waste   float64
	Picture template.HTML
	Parts   []piece
	// Steps is a table of the cuts in order, or else of where the parts lie.
	Steps, Fillings table
	// A bin with boxes has flat Views and its Loading, and under Steps its limits.
	Views   []template.HTML
	Loading []step
}

type table struct {
	Caption string
	// Terse keeps each cell but the last on one line.
	Terse    bool
	Headings []string
	Rows     [][]string
}

// HTML writes a valid packing as a page for the workshop: what to buy, what is left over or beyond the order, each
// pattern with its picture and its cuts in order, and the offcuts. For boxes it shows each load
// against its limits, from above and from the side, and step by step with a checklist: a long bin in the order of its
// list, and any other layer by layer. The page needs no other file and runs no script, and it prints on A4 and on Letter.
//
// It says "optimal" only if the result has its objective and an equal bound.
func HTML(w io.Writer, in *instance.Instance, res instance.Result, opts *Options) error {
	p, err := newPage(in, res, opts)
	if err != nil {
		return err
	}
	return pageTemplate().Execute(w, p)
}

func newPage(in *instance.Instance, res instance.Result, opts *Options) (*page, error) {
	const mostNames = 3 // a pattern's table of fillings has the others
	d, err := newDrawing(in, res, opts)
	if err != nil {
		return nil, err
	}
	d.mostNames = mostNames
	p := &page{Summary: d.summary, Title: cmp.Or(d.Title, "Cutting plan"), Settings: settings(in), Omitted: d.omitted, Notes: in.Notes}
	if in.ThreeD != nil {
		p.Title, p.Boxes, p.Legend = cmp.Or(d.Title, "Loading plan"), true, d.legend()
	}
	p.addPurchases(d)
	p.LeftOver, p.Overrun, p.Open = d.pieces(in.LeftOver(d.res)), d.pieces(in.Overrun(d.res)), d.open()
	for _, own := range d.patterns {
		shown, err := d.patternOf(own)
		if err != nil {
			return nil, err
		}
		p.Patterns = append(p.Patterns, shown)
	}
	var offcuts tally
	for _, o := range in.Offcuts(d.res, d.minOffcut) {
		size := in.FormatSize(o.Sides...)
		if len(o.Defects) > 0 {
			size += ", with a defect"
		}
		offcuts.add(piece{Size: size, Material: o.Material}, o.Count)
	}
	p.Offcuts = offcuts.pieces
	return p, nil
}

func (p *page) addPurchases(d *drawing) {
	total := int64(0)
	for _, bought := range d.summary.Purchases {
		p.Purchases = append(p.Purchases, purchase{bought, d.in.StockNameBeside(bought.Stock, bought.Material), p.CostScale.Format(bought.Cost)})
		total += bought.Cost
	}
	p.Cost = p.CostScale.Format(total)
	for _, b := range d.summary.Bands {
		p.Bands = append(p.Bands, band{b, d.bandColor(b.Name)})
	}
}

// open says how many stacks the order of the patterns needs, if there is an order.
func (d *drawing) open() string {
	if !d.cuts() || len(d.patterns) < 2 {
		return ""
	}
	var most int
	if d.in.OneD != nil {
		most = d.in.OneD.MostOpen(d.res.OneD)
	} else {
		most = d.in.TwoD.MostOpen(d.res.TwoD)
	}
	return fmt.Sprintf("%d patterns. Parts open at once, if they are cut in this order: at most %d.", len(d.patterns)+d.omitted, most)
}

// settings returns a sentence about the unit and the kerf.
func settings(in *instance.Instance) string {
	var parts []string
	if in.Unit != "" && in.Notation == instance.Decimals {
		parts = append(parts, "Lengths are in "+in.Unit+".")
	}
	var kerf int64
	switch {
	case in.OneD != nil:
		kerf = in.OneD.Kerf
	case in.TwoD != nil:
		kerf = in.TwoD.Kerf
	default:
		parts = append(parts, "Sizes are width × depth × height. A box's place is that of its nearest corner: along the width from the far wall, across from the side, and up from the floor.")
	}
	if kerf > 0 {
		parts = append(parts, fmt.Sprintf("Each cut takes %s.", in.FormatLength(kerf)))
	}
	return strings.Join(parts, " ")
}

// tally counts equal pieces, in the order in which they first come.
type tally struct {
	pieces  []piece
	indices map[piece]int
}

func (t *tally) add(p piece, count int64) {
	if t.indices == nil {
		t.indices = map[piece]int{}
	}
	if _, seen := t.indices[p]; !seen {
		t.indices[p] = len(t.pieces)
		t.pieces = append(t.pieces, p)
	}
	t.pieces[t.indices[p]].Count += count
}

// newPattern returns a pattern's head and picture. The result has that one bin.
func (d *drawing) newPattern(bin instance.Result, c *canvas) pattern {
	s := d.in.Summarize(bin)
	bought := s.Purchases[0]
	title := joinFilled(", ", bought.Size, bought.Material, d.in.StockNameBeside(bought.Stock, bought.Material))
	return pattern{Title: title, Repeat: s.Bins, Waste: s.Waste, Picture: c.inline(pageWidth)}
}

// inline returns the picture as an element of a page, at a width. The canvas has escaped every text.
func (c *canvas) inline(width float64) template.HTML {
	return template.HTML(fmt.Sprintf(`<svg viewBox="-2 -4 %.0f %.0f" role="img" aria-label="The layout">%s</svg>`, width+4, c.height+8, c.body.String()))
}
