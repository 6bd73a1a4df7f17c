// Package job holds what a file of any format says, before it is scaled to integers.
package job

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/packing/packing/instance/internal/number"
	"github.com/packing/packing/instance/internal/source"
)

// Job is one instance of a file.
type Job struct {
	Name         string
	Bin          Entry // the one kind of bin
	Stock, Items []Entry

	Kerf, Shelf, Divider         number.Number
	Trim                         []number.Number // for all edges, or one for each
	MaxItems, MaxClasses, Stages number.Number
	Bins, MaxBins                number.Number
	MaxWeight, Support           number.Number
	// Resources has the names of the resources, the first included, or is nil.
	Resources  []string
	Guillotine bool
	// Timed says that the sizes are measured times, of which some may be 0.
	Timed               bool
	Conflicts           [][2]int
	Together, Apart     [][]int
	Objective, FirstCut string

	// The demands on the sides of an enclosure. Multiple is a length.
	Square, PowerOfTwo bool
	Multiple           number.Number

	Loading Loading // its padding, center and axles
	// SetupCost is a cost, and SurplusPercent the surplus of the items that have none of their own.
	SetupCost, SurplusPercent number.Number

	Change
	// ClassSizes are lengths too.
	ClassSizes []ClassSize

	// Unit is that of the lengths that name none, and Notation how the items' are written.
	Unit     number.Unit
	Notation number.Notation
	// WeightUnit is that of the weights that name none.
	WeightUnit number.Unit
	Notes      []string

	// While bands are being deducted, bands has the index of each one's thickness.
	bands       map[string]int
	thicknesses []number.Number
}

// Entry is an item or a kind of bin.
type Entry struct {
	Size, Width, Height number.Number
	Count               number.Number
	Worth               number.Number // a cost or a value
	Name                string
	Line                int32
	Rotate, SaysRotate  bool
	Grain               Grain
	rare                *Rare
	box                 *Box
}

// Rare is what few entries have, kept apart so that a long list stays small.
type Rare struct {
	Color, Class, Material string
	// Facets are what a cut list says of the material. [Job.SettleMaterials] names it.
	Facets  Facets
	Trim    []number.Number
	Defects []Defect
	// Further has the sizes or capacities in the resources after the first.
	Further []number.Number
	OnlyIn  []int // nil allows any stock
	// Node is the name of the bin that a list has the item in now.
	Node     string
	Pinned   bool
	MoveCost number.Number
	Surplus  number.Number
	Part     *Part // or nil
}

// ClassSize is what a bin pays once for a class.
type ClassSize struct {
	Class string
	Size  number.Number
}

// Defect is a flaw in a sheet.
type Defect struct{ X, Y, Width, Height number.Number }

var nothingRare Rare

// Rare returns the entry's rare fields, for reading only.
func (e *Entry) Rare() *Rare {
	if e.rare == nil {
		return &nothingRare
	}
	return e.rare
}

// Edit returns them for writing.
func (e *Entry) Edit() *Rare {
	if e.rare == nil {
		e.rare = &Rare{}
	}
	return e.rare
}

// Clone returns a copy that can be changed.
func (e *Entry) Clone() Entry {
	clone := *e
	if e.rare != nil {
		clone.rare = new(*e.rare)
		clone.rare.Trim = slices.Clone(e.rare.Trim)
		clone.rare.Defects = slices.Clone(e.rare.Defects)
		clone.rare.Further = slices.Clone(e.rare.Further)
		if e.rare.Part != nil {
			clone.rare.Part = new(*e.rare.Part)
		}
	}
	if e.box != nil {
		clone.box = new(*e.box)
		clone.box.Loading = e.box.Loading.clone()
	}
	return clone
}

// Append adds an entry to a list, within the limit.
func Append(list []Entry, e Entry) ([]Entry, error) {
	if len(list) >= source.MaxItems {
		return nil, source.TooMany(int(e.Line))
	}
	if e.Count.Places > 0 || e.Count.Rounding == number.Cut {
		return nil, source.Errorf(int(e.Line), "count %v is not a whole number", e.Count)
	}
	return append(list, e), nil
}

// Note adds a note for the person who reads the result.
func (j *Job) Note(format string, args ...any) {
	j.Notes = append(j.Notes, fmt.Sprintf(format, args...))
}

// visit is called with a length that is set.
type visit func(*number.Number)

func (v visit) each(lengths ...*number.Number) {
	for _, n := range lengths {
		if n.Set {
			v(n)
		}
	}
}

func (v visit) list(lengths []number.Number) {
	for i := range lengths {
		v.each(&lengths[i])
	}
}

func (v visit) entries(list []Entry) {
	for i := range list {
		e := &list[i]
		v.each(&e.Size, &e.Width, &e.Height, &e.Box().Depth)
		v.list(e.Rare().Trim)
		v.defects(e)
		v.loadingLengths(e.Loading())
		if part := e.Rare().Part; part != nil {
			v.each(&part.Width, &part.Height)
		}
	}
}

func (v visit) defects(e *Entry) {
	for i := range e.Rare().Defects {
		d := &e.rare.Defects[i]
		v.each(&d.X, &d.Y, &d.Width, &d.Height)
	}
}

// settings visits the lengths that are in no list.
func (v visit) settings(j *Job) {
	v.each(&j.Bin.Size, &j.Bin.Width, &j.Bin.Height, &j.Bin.Box().Depth, &j.Kerf, &j.Shelf, &j.Divider, &j.Multiple)
	v.list(j.Trim)
	v.defects(&j.Bin)
	v.classSizes(j)
	v.loadingLengths(&j.Loading)
	v.list(j.thicknesses)
}

func (v visit) classSizes(j *Job) {
	for i := range j.ClassSizes {
		v.each(&j.ClassSizes[i].Size)
	}
}

// EachLength calls f with every length of the job that is set.
func (j *Job) EachLength(f func(*number.Number)) {
	visit(f).entries(j.Items)
	visit(f).entries(j.Stock)
	visit(f).settings(j)
}

// ParseDefect reads x:y:width:height. Its error reads well after the text.
func ParseDefect(text string, numerals number.Numerals, unit number.Unit) (d Defect, err error) {
	fields, lengths := strings.Split(text, ":"), []*number.Number{&d.X, &d.Y, &d.Width, &d.Height}
	if len(fields) != len(lengths) {
		return d, errors.New("is not x:y:width:height")
	}
	for i := 0; i < len(fields) && err == nil; i++ {
		*lengths[i], err = numerals.Length(strings.TrimSpace(fields[i]), unit)
	}
	return d, err
}
