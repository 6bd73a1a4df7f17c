package simplex

import "math"

// maxUpdates is the number of updates after which the factors are rebuilt,
// even if they have not grown: each one adds a little rounding error.
const maxUpdates = 120

// maxGrowth is the factor by which the factors may grow before they are
// rebuilt. Beyond it the slower solves cost more than a factorization.
const maxGrowth = 3

// eta is a sparse vector tied to a pivot row.
type eta struct {
	row        int32
	start, end int32
	inverse    float64 // of the diagonal, in a column of U
}

// factors represents the basis as B = L R⁻¹ U. L is a product of column etas
// from the factorization, R one of row etas from the Forrest–Tomlin updates,
// and U is triangular in the order of its columns. The basis is arranged so
// that its i-th column has its pivot in row i.
type factors struct {
	lower, rows, upper []eta
	entries            []entry
	spike              []entry // the last entering column before U was applied
	scratch            []float64
	fresh, updates     int // entries after the factorization; updates since
	elimination
}

func (f *factors) of(e eta) []entry { return f.entries[e.start:e.end] }

// size estimates the operations of one solve.
func (f *factors) size() int { return len(f.entries) + 3*len(f.upper) + 2*len(f.lower) }

// solve overwrites x with B⁻¹x. With keep it prepares the update in which
// this column enters.
func (f *factors) solve(x []float64, keep bool) {
	for _, e := range f.lower {
		if v := x[e.row]; v != 0 {
			axpy(x, -v, f.of(e))
		}
	}
	for _, e := range f.rows {
		x[e.row] -= dot(f.of(e), x)
	}
	if keep {
		f.spike = f.spike[:0]
		for i, v := range x {
			if math.Abs(v) > zeroTol {
				f.spike = append(f.spike, entry{int32(i), v})
			}
		}
	}
	for k := len(f.upper) - 1; k >= 0; k-- {
		e := f.upper[k]
		v := x[e.row] * e.inverse
		if math.Abs(v) < 1e-3*zeroTol {
			x[e.row] = 0
			continue
		}
		x[e.row] = v
		axpy(x, -v, f.of(e))
	}
}

// solveTransposed overwrites x with B⁻ᵀx.
func (f *factors) solveTransposed(x []float64) {
	for _, e := range f.upper {
		x[e.row] = (x[e.row] - dot(f.of(e), x)) * e.inverse
	}
	for k := len(f.rows) - 1; k >= 0; k-- {
		if v := x[f.rows[k].row]; v != 0 {
			axpy(x, -v, f.of(f.rows[k]))
		}
	}
	for k := len(f.lower) - 1; k >= 0; k-- {
		x[f.lower[k].row] -= dot(f.of(f.lower[k]), x)
	}
}

// solveTransposedPair is solveTransposed for two vectors in one pass.
func (f *factors) solveTransposedPair(x, y []float64) {
	y = y[:len(x)]
	reduce := func(e eta) (a, b float64) {
		a, b = x[e.row], y[e.row]
		for _, t := range f.of(e) {
			a -= t.value * x[t.index]
			b -= t.value * y[t.index]
		}
		return a, b
	}
	for _, e := range f.upper {
		a, b := reduce(e)
		x[e.row], y[e.row] = a*e.inverse, b*e.inverse
	}
	for k := len(f.rows) - 1; k >= 0; k-- {
		e := f.rows[k]
		a, b := x[e.row], y[e.row]
		for _, t := range f.of(e) {
			x[t.index] -= a * t.value
			y[t.index] -= b * t.value
		}
	}
	for k := len(f.lower) - 1; k >= 0; k-- {
		e := f.lower[k]
		x[e.row], y[e.row] = reduce(e)
	}
}

// update replaces the basis column of row r with the kept spike, whose pivot
// in B⁻¹a is given. It reports false if the factors must be rebuilt instead.
func (f *factors) update(r int, pivot float64) bool {
	f.updates++
	if f.updates > maxUpdates || len(f.entries) > maxGrowth*(f.fresh+len(f.upper)) {
		return false
	}
	at := 0
	for int(f.upper[at].row) != r {
		at++
	}
	want := pivot / f.upper[at].inverse

	// Row r moves to the end. Eliminate its entries in the later columns,
	// which shift one place forward, and record the multipliers.
	mult := f.scratch
	row := eta{row: int32(r), start: int32(len(f.entries))}
	for k := at + 1; k < len(f.upper); k++ {
		e := f.upper[k]
		sum, col := 0.0, f.of(e)
		for t := 0; t < len(col); t++ {
			if int(col[t].index) == r {
				sum += col[t].value
				col[t] = col[len(col)-1]
				col = col[:len(col)-1]
				e.end--
				t--
				continue
			}
			sum -= col[t].value * mult[col[t].index]
		}
		if math.Abs(sum) > zeroTol {
			mult[e.row] = sum * e.inverse
			f.entries = append(f.entries, entry{e.row, mult[e.row]})
		}
		f.upper[k-1] = e
	}
	row.end = int32(len(f.entries))

	diagonal := -dot(f.spike, mult)
	for _, t := range f.spike {
		if int(t.index) == r {
			diagonal += t.value
		} else {
			f.entries = append(f.entries, t)
		}
	}
	for _, t := range f.of(row) {
		mult[t.index] = 0
	}
	if row.end > row.start {
		f.rows = append(f.rows, row)
	}
	f.upper[len(f.upper)-1] = eta{int32(r), row.end, int32(len(f.entries)), 1 / diagonal}
	return math.Abs(diagonal-want) <= 1e-9*math.Abs(want)
}
