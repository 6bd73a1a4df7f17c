package instance

import (
	"cmp"
	"slices"
	"strings"

	"github.com/packing/packing/instance/internal/job"
	"github.com/packing/packing/instance/internal/number"
)

// Options supply what a file lacks, and override what it has. Nil and the zero
// value change nothing. Lengths are written as in a file, such as "2.5", "6 m" or
// `1/8"`, and without a unit they are in that of the items. The empty string is absent.
//
// Errors and notes name an option by the example programs' flag, such as -column.
type Options struct {
	// Capacity, or Width and Height, are the one kind of bin. With several resources, the
	// capacity has a number for each, in the order of a list's columns or by name: "16:64Gi", or
	// "memory=64Gi:cpu=16".
	Capacity, Width, Height string
	// Depth makes that bin one for boxes.
	Depth string
	// MaxWeight, such as "20 kg", is the limit of every bin for boxes that has none of its own. Support is
	// the least percentage of a box's base that rests on something.
	MaxWeight string
	Support   int
	// Padding is a cushion around each box. Center is where a load's center of gravity lies, in percent of the width
	// and perhaps of the depth: "45:55", or "45:55:40:60". Axles are two, each with its place along the width and
	// the most that it bears, as in "4.5m:11t".
	Padding, Center string
	Axles           []string
	// Stock is the content of a CSV file of bins instead: their length, or width
	// and height, and optionally their cost, quantity, material and trims.
	Stock []byte
	// StockName is what notes and errors call that file. Empty means "the stock file".
	StockName string

	Kerf string
	// Trim is the margin at every edge, or those at the start and end, or at the left, right,
	// bottom and top.
	Trim                        []string
	ShelfCapacity, ShelfDivider string
	MaxItems                    int64
	MaxClasses                  int
	// MaxBins is the most bins in all.
	MaxBins int64
	// Guillotine, or a positive number of Stages, asks for guillotine cuts.
	Guillotine bool
	Stages     int
	// FirstCut is "horizontal", "vertical" or "any".
	FirstCut string
	// Defects are flaws in every sheet of the one kind of bin, each as "x:y:width:height".
	Defects []string
	// Rotate lets the items be turned of which the file does not say.
	Rotate bool
	// Objective is "bins", "min-sum", "value", "fill", "balance", "spread", "strip", "offcut" or "enclose".
	Objective string
	// Bins is their number under the objective balance, which it implies.
	Bins int64

	// Square, PowerOfTwo and Multiple are what the objective "enclose" asks of the sides of its bin.
	Square, PowerOfTwo bool
	Multiple           string

	// Nodes reads a list's column of nodes or hosts as the current plan. MoveCost is the price of a move, and
	// MaxMoves their limit.
	Nodes              bool
	MoveCost, MaxMoves string

	// SetupCost is the price of each distinct pattern. Surplus is a percentage of the count, rounded down, for the items
	// that have no surplus of their own.
	SetupCost, Surplus string
	// DeductEdges cuts each part smaller by its edge bands, whose names must say how thick they are.
	DeductEdges bool

	// DecimalMark, '.' or ',', settles numbers like 1,200. Zero infers it from the
	// file's other numbers.
	DecimalMark rune
	// Encoding names that of a file which is not Unicode, such as "windows-1250".
	// Empty means Windows-1252.
	Encoding string
	// Unit is that of the items' lengths where the file names none: "mm", "cm", "m", "in" or "ft".
	Unit string

	// Columns gives a column's heading by its role, such as "length": "cut size". The heading
	// "#3" is the third column. docs/cutlists.md lists the roles.
	Columns map[string]string
	// Resources has the headings of a cut list's resources. Empty takes those that the stock
	// file has too or, beside several capacities, the unknown columns of numbers.
	Resources []string
	// Ignore has the headings of columns to leave out.
	Ignore []string
	// Dimensions, if it is 1, makes a stock file with lengths and widths one of boards, which are
	// only cut to length. If it is 3, the lists are of boxes and their bins. Otherwise the stock is sheets.
	Dimensions int

	// Format is one of [Formats]. Empty tells it by the content.
	Format string
	// Instance picks one of a file's instances, by its name or by its number from 1.
	Instance string
}

func (o *Options) check() error {
	if mark := o.DecimalMark; mark != 0 && mark != '.' && mark != ',' {
		return errorAt(0, "the decimal mark %q is neither a point nor a comma", mark)
	}
	if o.Unit != "" && number.UnitOf(o.Unit) == number.NoUnit {
		return errorAt(0, "the unit %q is none of mm, cm, m, in and ft", o.Unit)
	}
	return nil
}

func (o *Options) stockName() string { return cmp.Or(o.StockName, "the stock file") }

func (o *Options) numerals() number.Numerals {
	return number.Numerals{Mark: o.DecimalMark, PointIsPlain: true}
}

// setLength reads an option into a length of the job, unless it is absent.
func (o *Options) setLength(to *number.Number, name, text string) (err error) {
	if text == "" {
		return nil
	}
	*to, err = o.numerals().Length(strings.TrimSpace(text), number.NoUnit)
	if err != nil {
		return errorAt(0, "%s %q %w", name, text, err)
	}
	return nil
}

// setNumber is setLength for a number without a unit.
func (o *Options) setNumber(to *number.Number, name, text string) (err error) {
	if text == "" {
		return nil
	}
	*to, err = o.numerals().Parse(strings.TrimSpace(text))
	if err != nil {
		return errorAt(0, "%s %q %w", name, text, err)
	}
	return nil
}

func (o *Options) capacities() []string { return strings.Split(o.Capacity, ":") }

func (o *Options) setCapacities(bin *job.Entry, converted []number.Number) error {
	if converted != nil {
		bin.Size, bin.Edit().Further = converted[0], slices.Clone(converted[1:])
		return nil
	}
	texts := o.capacities()
	for _, text := range texts[1:] {
		n, err := o.numerals().Parse(strings.TrimSpace(text))
		if err != nil {
			return errorAt(0, "capacity %q %w", text, err)
		}
		rare := bin.Edit()
		rare.Further = append(rare.Further, n)
	}
	return o.setLength(&bin.Size, "capacity", texts[0])
}

// apply lets the options override a file. The capacities, if not nil, stand for the option's.
func (o *Options) apply(j *job.Job, capacities []number.Number) error {
	if o.Capacity+o.Width+o.Height+o.Depth != "" || o.Stock != nil {
		j.Bin, j.Stock = job.Entry{}, nil
	}
	err := cmp.Or(
		o.setCapacities(&j.Bin, capacities),
		o.setLength(&j.Bin.Width, "width", o.Width),
		o.setLength(&j.Bin.Height, "height", o.Height),
		o.applyToBoxes(j),
		o.applyLoading(&j.Loading),
		o.setLength(&j.Kerf, "kerf", o.Kerf),
		o.setLength(&j.Shelf, "shelf capacity", o.ShelfCapacity),
		o.setLength(&j.Divider, "shelf divider", o.ShelfDivider),
		o.setLength(&j.Multiple, "multiple", o.Multiple),
		o.setNumber(&j.MoveCost, "move cost", o.MoveCost),
		o.setNumber(&j.SetupCost, "set-up cost", o.SetupCost),
		o.setNumber(&j.SurplusPercent, "surplus", strings.TrimSuffix(o.Surplus, "%")),
		o.setNumber(&j.MaxMoves, "limit on the moves", o.MaxMoves),
	)
	if len(o.Trim) > 0 {
		j.Trim = make([]number.Number, len(o.Trim))
	}
	for i, text := range o.Trim {
		err = cmp.Or(err, o.setLength(&j.Trim[i], "trim", text))
	}
	for _, text := range o.Defects {
		d, fault := job.ParseDefect(text, o.numerals(), number.NoUnit)
		if fault != nil {
			return errorAt(0, "defect %q %w", text, fault)
		}
		rare := j.Bin.Edit()
		rare.Defects = append(rare.Defects, d)
	}
	override := func(to *number.Number, n int64) {
		if n != 0 {
			*to = number.Whole(n)
		}
	}
	override(&j.MaxItems, o.MaxItems)
	override(&j.MaxClasses, int64(o.MaxClasses))
	override(&j.MaxBins, o.MaxBins)
	override(&j.Bins, o.Bins)
	override(&j.Support, int64(o.Support))
	override(&j.Stages, int64(o.Stages))
	j.Guillotine = j.Guillotine || o.Guillotine || o.Stages > 0
	j.Square, j.PowerOfTwo = j.Square || o.Square, j.PowerOfTwo || o.PowerOfTwo
	j.Objective = cmp.Or(keyword(o.Objective), keyword(j.Objective))
	if o.Bins != 0 && o.Objective == "" {
		j.Objective = "balance"
	}
	if j.Objective == "balance" && o.Bins != 0 && o.Capacity == "" { // the file's bin gives way
		j.Bin = job.Entry{}
	}
	j.FirstCut = cmp.Or(keyword(o.FirstCut), keyword(j.FirstCut))
	j.Unit = cmp.Or(j.Unit, number.UnitOf(o.Unit))
	for i := range j.Items {
		if e := &j.Items[i]; !e.SaysRotate {
			e.Rotate = o.Rotate
		}
	}
	return err
}

// forBoxes reports whether a list is one of boxes.
func (o *Options) forBoxes() bool { return o.Dimensions == 3 || o.Depth != "" }

func (o *Options) applyToBoxes(j *job.Job) (err error) {
	if o.MaxWeight != "" {
		j.MaxWeight, err = o.numerals().Mass(strings.TrimSpace(o.MaxWeight), number.NoUnit)
	}
	switch {
	case err != nil:
		return errorAt(0, "weight limit %q %w", o.MaxWeight, err)
	case o.Depth == "":
		return nil
	}
	return o.setLength(&j.Bin.EditBox().Depth, "depth", o.Depth)
}

func keyword(text string) string { return strings.ToLower(strings.TrimSpace(text)) }
