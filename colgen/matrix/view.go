package matrix

import (
	"gonum.org/v1/gonum/mat"

	"github.com/packing/packing/colgen"
)

// View is some columns as a sparse [mat.Matrix].
type View[T any] struct {
	// Columns has the data and the cost of each column of the matrix.
	Columns []colgen.Column[T]

	rows int
}

// Columns returns the generated columns that a master holds now, with a row for each of its rows.
// Later changes to the master do not show in it. A nil master has none.
func Columns[T any](master *colgen.Master[T]) *View[T] {
	if master == nil {
		return &View[T]{}
	}
	return &View[T]{Columns: master.Columns(), rows: len(master.Rows())}
}

// Dims returns the number of rows and of columns.
func (v *View[T]) Dims() (rows, cols int) { return v.rows, len(v.Columns) }

// At returns a coefficient. Like any [mat.Matrix], it panics if there is no such row or column.
func (v *View[T]) At(i, j int) float64 {
	if i < 0 || i >= v.rows {
		panic(mat.ErrRowAccess)
	}
	if j < 0 || j >= len(v.Columns) {
		panic(mat.ErrColAccess)
	}
	for _, e := range v.Columns[j].Entries {
		if e.Row == i {
			return e.Coef
		}
	}
	return 0
}

// T returns the transpose.
func (v *View[T]) T() mat.Matrix { return mat.Transpose{Matrix: v} }

// DoNonZero calls visit with each coefficient that is not zero, column by column.
func (v *View[T]) DoNonZero(visit func(i, j int, coef float64)) {
	for j, c := range v.Columns {
		for _, e := range c.Entries {
			if e.Coef != 0 {
				visit(e.Row, j, e.Coef)
			}
		}
	}
}
