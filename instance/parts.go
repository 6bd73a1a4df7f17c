package instance

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/packing/packing/instance/internal/job"
	"github.com/packing/packing/instance/internal/number"
	"github.com/packing/packing/internal/arith"
)

// Part is what a workshop knows of an item, beyond what packing needs.
type Part struct {
	// Assembly is the cabinet, or whatever else the part belongs to.
	Assembly string
	Edges    Edges
	// Width and Height are its size with the bands on, if it is cut smaller by them. Otherwise they are 0.
	Width, Height int64
}

// Edges has the name of the band on each edge of a rectangle, or "". The bottom and the top run along its width.
type Edges struct{ Left, Right, Bottom, Top string }

// Turned returns the edges of a rectangle that has been turned counterclockwise by a quarter.
func (e Edges) Turned() Edges {
	return Edges{Left: e.Top, Right: e.Bottom, Bottom: e.Left, Top: e.Right}
}

func (e Edges) list() []string { return []string{e.Left, e.Right, e.Bottom, e.Top} }

// Banding is how much a result takes of one edge band, without any overhang.
type Banding struct {
	Name   string
	Length int64
	// Text is the length for a buyer: in meters, rounded up to a centimeter, if the unit is metric.
	Text string
}

// Part returns an item's entry of Parts, or the zero value.
func (in *Instance) Part(item int) Part {
	if item < 0 || item >= len(in.Parts) {
		return Part{}
	}
	return in.Parts[item]
}

// ItemName returns an item's name after that of its assembly, as in "larder: side".
func (in *Instance) ItemName(item int) string {
	var name string
	switch {
	case in.OneD != nil:
		name = in.OneD.Items[item].Name
	case in.TwoD != nil:
		name = in.TwoD.Items[item].Name
	default:
		name = in.ThreeD.Items[item].Name
	}
	assembly := in.Part(item).Assembly
	if assembly == "" || name == "" {
		return assembly + name
	}
	return assembly + ": " + name
}

// StockNameBeside returns what a stock's name says beyond that of a material, or "".
func (in *Instance) StockNameBeside(stock int, material string) string {
	said := func(text string) bool { return job.Says(material, text) }
	return strings.Join(slices.DeleteFunc(strings.Split(in.StockName(stock), ", "), said), ", ")
}

// bandings returns the bands of a valid result, by name.
func (in *Instance) bandings(r Result) (all []Banding) {
	if in.Parts == nil {
		return nil
	}
	lengths := map[string]int64{}
	for _, b := range r.TwoD {
		for _, at := range b.Items {
			part, item := in.Part(at.Item), &in.TwoD.Items[at.Item]
			width, height := cmp.Or(part.Width, item.Width), cmp.Or(part.Height, item.Height)
			sides := [...]int64{job.Left: height, job.Right: height, job.Bottom: width, job.Top: width}
			for edge, band := range part.Edges.list() {
				lengths[band] = arith.Add(lengths[band], arith.Mul(b.Repeat, sides[edge]))
			}
		}
	}
	delete(lengths, "")
	for _, name := range slices.Sorted(maps.Keys(lengths)) {
		const centimeterPlaces = 2
		b := Banding{name, lengths[name], in.FormatLength(lengths[name])}
		if unit := number.UnitOf(in.Unit); unit != number.NoUnit && !unit.Imperial() {
			length := number.Number{Digits: b.Length, Places: int8(in.LengthScale), Set: true, Unit: unit}
			b.Text = number.Format(length.Ceiling(number.Meter, centimeterPlaces), centimeterPlaces) + " m"
		}
		all = append(all, b)
	}
	return all
}

func hasEdges(e job.Entry) bool {
	part := e.Rare().Part
	return part != nil && *part != job.Part{Assembly: part.Assembly}
}

func (b builder) addParts() {
	for i := range b.Items {
		part := b.Items[i].Rare().Part
		if part == nil {
			continue
		}
		if b.in.Parts == nil {
			b.in.Parts = make([]Part, len(b.Items))
		}
		edges := Edges{part.Bands[job.Left], part.Bands[job.Right], part.Bands[job.Bottom], part.Bands[job.Top]}
		b.in.Parts[i] = Part{part.Assembly, edges, b.length(part.Width), b.length(part.Height)}
	}
}

func (s jsonReader) partKey(e *job.Entry, key string) bool {
	switch key {
	case "assembly":
		e.EditPart().Assembly = s.Label(key)
	case "edges":
		var bands []string
		s.Array(key, func() { bands = append(bands, s.Label("a band")) })
		if copy(e.EditPart().Bands[:], bands) != len(job.Part{}.Bands) || len(bands) > len(job.Part{}.Bands) {
			s.Fail(`"edges" needs four names: left, right, bottom and top`)
		}
	case "finished":
		sides := s.lengths(key)
		if len(sides) != 2 || sides[0].Digits <= 0 || sides[1].Digits <= 0 {
			s.Fail(`"finished" needs a width and a height`)
			return true
		}
		e.EditPart().Width, e.EditPart().Height = sides[0], sides[1]
	default:
		return false
	}
	return true
}

func (o object) withPart(in *Instance, item int) object {
	part := in.Part(item)
	if part == (Part{}) {
		return o
	}
	return o.withText("assembly", part.Assembly).
		withIf(part.Edges != Edges{}, "edges", list(part.Edges.list(), ", ", quote)).
		withIf(part.Width > 0, "finished", list([]int64{part.Width, part.Height}, ", ", in.LengthScale.Format))
}
