package lp

import (
	"fmt"
	"math"
	"slices"
)

// Input checks the arguments of a solver's methods, and keeps the first error for its next
// Solve. Each check reports whether it passed.
type Input struct {
	Package string
	Err     error
}

// Fail notes an error, and returns false.
func (in *Input) Fail(format string, args ...any) bool {
	if in.Err == nil {
		in.Err = fmt.Errorf("%s: %w: %s", in.Package, ErrInvalid, fmt.Sprintf(format, args...))
	}
	return false
}

// Index checks the index of one of n rows or columns.
func (in *Input) Index(kind string, i, n int) bool {
	return (i >= 0 && i < n) || in.Fail("%s %d of %d", kind, i, n)
}

// Number checks a cost or a coefficient.
func (in *Input) Number(c float64) bool {
	return math.Abs(c) <= math.MaxFloat64 || in.Fail("coefficient %v", c)
}

// Bounds checks a pair of bounds, which may cross.
func (in *Input) Bounds(lower, upper float64) bool {
	return (lower < math.Inf(1) && upper > math.Inf(-1)) || in.Fail("bounds %v and %v", lower, upper)
}

// Vector checks a sparse vector over n rows or columns.
func (in *Input) Vector(kind string, index []int, coefs []float64, n int) bool {
	if len(index) != len(coefs) {
		return in.Fail("%d indices for %d coefficients", len(index), len(coefs))
	}
	if !slices.IsSorted(index) {
		index = slices.Sorted(slices.Values(index))
	}
	for k, i := range index {
		if !in.Index(kind, i, n) || !in.Number(coefs[k]) {
			return false
		}
		if k > 0 && i == index[k-1] {
			return in.Fail("%s %d given twice", kind, i)
		}
	}
	return true
}
