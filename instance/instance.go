package instance

import (
	"errors"
	"fmt"

	"github.com/packing/packing/binpack"
	"github.com/packing/packing/instance/internal/number"
	"github.com/packing/packing/instance/internal/source"
	"github.com/packing/packing/threed"
	"github.com/packing/packing/twod"
)

// Limits on what is read.
const (
	// MaxBytes is the size of the largest file.
	MaxBytes = source.MaxBytes
	// MaxItems is the most entries in a list of items or stock, whatever their
	// counts.
	MaxItems = source.MaxItems
	// MaxDecimals is the most digits that matter after a decimal mark; a size with more is
	// rounded against the plan. A cost or a value in JSON, which may be an area, can have twice as many.
	MaxDecimals = number.MaxDecimals
)

// Instance is a problem as a file has it. Exactly one of OneD, TwoD and ThreeD is set.
type Instance struct {
	OneD *binpack.Problem
	TwoD *twod.Problem

	// LengthScale turns the problem's lengths back into the file's, and CostScale
	// its costs and values.
	LengthScale, CostScale Scale
	// Notes tell a person what was assumed or left out, such as a column. Those about the
	// stock file start with its name and a colon.
	Notes []string

	// Name is that of the instance within a file of several.
	Name string
	// Unit is that of the lengths: "mm", "cm", "m", "in", "ft", or "" if nothing says.
	Unit string
	// Notation is how the items' lengths were written. [Instance.FormatLength] follows it.
	Notation Notation
	// SizeName is the name of the first resource, where there are several. ResourceScales has the
	// scale of each further one, or is nil if all are whole.
	SizeName       string
	ResourceScales []Scale
	// StockNames has a name or "" for each stock. It may be shorter, or nil.
	StockNames []string

	ThreeD *threed.Problem
	// WeightScale turns the weights of boxes back into the file's, and WeightUnit is theirs: "g", "kg",
	// "t", "oz", "lb", or "" if nothing says.
	WeightScale Scale
	WeightUnit  string

	// CurrentNames has a name or "" for each current bin, or is nil.
	CurrentNames []string

	// Parts has, by item, what a workshop knows of it. It may be shorter, or nil.
	Parts []Part
	// Reading is nil unless the parts or the stock came from a list.
	Reading *Reading
}

// Dimensions returns 1, 2 or 3 by the problem that is set, or 0 unless exactly one is.
func (in *Instance) Dimensions() int {
	switch [3]bool{in.OneD != nil, in.TwoD != nil, in.ThreeD != nil} {
	case [3]bool{true, false, false}:
		return 1
	case [3]bool{false, true, false}:
		return 2
	case [3]bool{false, false, true}:
		return 3
	}
	return 0
}

// Scale is a number of decimal places: an integer n stands for n / 10^Scale.
type Scale int

// Format returns what n stands for, exactly and without trailing zeros.
func (s Scale) Format(n int64) string { return number.Format(n, int(s)) }

// Notation is a way to write lengths.
type Notation int

// The notations.
const (
	Decimals      = Notation(number.Decimals)      // 31.5
	Fractions     = Notation(number.Fractions)     // 31 1/2"
	FeetAndInches = Notation(number.FeetAndInches) // 2'-7 1/2"
)

// FormatLength returns one of the problem's lengths for a person to read, exactly and in the
// file's notation. What is no whole number of 128ths of an inch is a decimal with its unit.
func (in *Instance) FormatLength(n int64) string {
	length := number.Number{Digits: n, Places: int8(in.LengthScale), Unit: number.UnitOf(in.Unit), Notation: number.Notation(in.Notation)}
	return length.Written()
}

// ObjectiveScale returns the scale of the problem's objective and bounds.
func (in *Instance) ObjectiveScale() Scale {
	switch {
	case in.OneD != nil && (in.OneD.Objective == binpack.MinSum || in.OneD.Objective == binpack.Spread):
		return 0
	case in.hasRolls():
		return in.LengthScale + in.CostScale
	case in.OneD != nil && in.OneD.Objective == binpack.Balance, in.TwoD != nil && in.TwoD.Objective == twod.Strip, in.isStack():
		return in.LengthScale
	case in.TwoD != nil && in.TwoD.Objective == twod.Enclose, in.ThreeD != nil && in.ThreeD.Objective == threed.Enclose:
		return Scale(in.Dimensions()) * in.LengthScale
	}
	return in.CostScale
}

// isStack reports whether the problem is a strip of boxes.
func (in *Instance) isStack() bool { return in.ThreeD != nil && in.ThreeD.Objective == threed.Strip }

// hasRolls reports whether the problem is a strip with a list of stock, whose costs are by length.
func (in *Instance) hasRolls() bool {
	return in.TwoD != nil && in.TwoD.Objective == twod.Strip && len(in.TwoD.Stock) > 0
}

// StockName returns the name of a stock, or "".
func (in *Instance) StockName(stock int) string {
	if stock < 0 || stock >= len(in.StockNames) {
		return ""
	}
	return in.StockNames[stock]
}

// ErrFormat is matched by every [Error].
var ErrFormat = errors.New("bad file")

// Error is a fault in a file.
type Error struct {
	Line int   // counted from 1, or 0 if the fault is not on one line
	Err  error // may be a *binpack.InputError or a *binpack.RuleError
}

// Error returns the line and the fault.
func (e *Error) Error() string {
	if e.Line == 0 {
		return "instance: " + e.Err.Error()
	}
	return fmt.Sprintf("instance: line %d: %v", e.Line, e.Err)
}

// Unwrap returns [ErrFormat] and the fault.
func (e *Error) Unwrap() []error { return []error{ErrFormat, e.Err} }

func errorAt(line int, format string, args ...any) error {
	return &Error{line, fmt.Errorf(format, args...)}
}

// exported turns the internal packages' errors into this one's.
func exported(err error) error {
	if e, ok := errors.AsType[*source.Error](err); ok {
		return (*Error)(e)
	}
	return err
}
