package simplex

import (
	"math"
	"slices"

	"github.com/packing/packing/internal/work"
)

const (
	// threshold is the least size of a pivot relative to its column's largest
	// entry: the usual trade between sparsity and stability.
	threshold = 0.1
	// singularTol is the size below which a column counts as dependent.
	singularTol = 1e-10
	// searchDepth is the number of short columns that offer a pivot.
	searchDepth = 4
)

// elimination is the active submatrix during a factorization.
type elimination struct {
	active   [][]entry // by column, in rows without a pivot
	above    [][]entry // by column, in rows with one: its part of U
	inRow    [][]int32 // the columns that have or had an entry in the row
	rowCount []int32
	singles  []int32 // rows that may have one entry left
	done     []bool
	pivots   []int32

	// The unfinished columns, in doubly linked lists by length.
	head, next, prev []int32

	seen []int32 // by row: 0 outside the pivot column, else the last column that had it, plus 2
}

// factorize computes the factors of the m columns by Gaussian elimination
// with Markowitz's rule. It returns, for each row, the column whose pivot it
// holds, or -1 if the matrix is singular there; the factors then have the
// row's logical column in that place. If the meter stops, the columns not yet
// reached are treated as dependent.
func (f *factors) factorize(m int, column func(int) []entry, meter *work.Meter) []int32 {
	f.lower, f.rows, f.upper, f.entries = f.lower[:0], f.rows[:0], f.upper[:0], f.entries[:0]
	f.scratch = resized(f.scratch, m)
	f.load(m, column)
	start := work.Unit * 20 // small bases always finish, so that a stop keeps the warm start
	for range m {
		j, at := f.choosePivot()
		f.unlink(j)
		f.done[j] = true
		if at < 0 {
			for _, e := range f.active[j] {
				f.rowCount[e.index]--
			}
			continue
		}
		ops := f.eliminate(j, at)
		if start -= ops; meter.Spend(ops) && start < 0 {
			break
		}
	}
	for i, j := range f.pivots {
		if j < 0 {
			f.upper = append(f.upper, eta{row: int32(i), inverse: -1})
		}
	}
	f.fresh, f.updates = len(f.entries), 0
	return f.pivots
}

func resized[T any](s []T, n int) []T {
	s = slices.Grow(s[:0], n)[:n]
	clear(s)
	return s
}

func (e *elimination) load(m int, column func(int) []entry) {
	for len(e.active) < m {
		e.active, e.above, e.inRow = append(e.active, nil), append(e.above, nil), append(e.inRow, nil)
	}
	e.rowCount, e.done, e.seen = resized(e.rowCount, m), resized(e.done, m), resized(e.seen, m)
	e.pivots, e.next, e.prev = resized(e.pivots, m), resized(e.next, m), resized(e.prev, m)
	e.head, e.singles = resized(e.head, m+1), e.singles[:0]
	e.head[m] = -1
	for i := range m {
		e.inRow[i], e.pivots[i], e.head[i] = e.inRow[i][:0], -1, -1
	}
	for j := range int32(m) {
		e.active[j], e.above[j] = append(e.active[j][:0], column(int(j))...), e.above[j][:0]
		for _, t := range e.active[j] {
			e.inRow[t.index] = append(e.inRow[t.index], j)
			e.rowCount[t.index]++
		}
		e.link(j)
	}
	for i, n := range e.rowCount {
		if n == 1 {
			e.singles = append(e.singles, int32(i))
		}
	}
}

func (e *elimination) link(j int32) {
	n := len(e.active[j])
	e.prev[j], e.next[j] = -1, e.head[n]
	if e.head[n] >= 0 {
		e.prev[e.head[n]] = j
	}
	e.head[n] = j
}

func (e *elimination) unlink(j int32) {
	if e.prev[j] >= 0 {
		e.next[e.prev[j]] = e.next[j]
	} else {
		e.head[len(e.active[j])] = e.next[j]
	}
	if e.next[j] >= 0 {
		e.prev[e.next[j]] = e.prev[j]
	}
}

// choosePivot returns a column and the position of the pivot in it, or -1 for
// a column that has none.
func (e *elimination) choosePivot() (col int32, at int) {
	if j := e.head[1]; j >= 0 {
		return j, e.bestIn(j)
	}
	for len(e.singles) > 0 {
		i := e.singles[len(e.singles)-1]
		e.singles = e.singles[:len(e.singles)-1]
		if e.rowCount[i] != 1 || e.pivots[i] >= 0 {
			continue
		}
		j := e.inRow[i][slices.IndexFunc(e.inRow[i], func(j int32) bool { return !e.done[j] })]
		if at := e.bestIn(j); at < 0 || e.rowCount[e.active[j][at].index] == 1 {
			return j, at
		}
	}
	lowest, looked := math.MaxInt, 0
	for n, first := range e.head {
		for j := first; j >= 0; j = e.next[j] {
			k := e.bestIn(j)
			if k < 0 {
				return j, -1
			}
			if fill := (n - 1) * int(e.rowCount[e.active[j][k].index]-1); fill < lowest {
				col, at, lowest = j, k, fill
			}
			if looked++; looked == searchDepth {
				return col, at
			}
		}
	}
	return col, at
}

// bestIn returns the position of column j's stable entry in the shortest row.
func (e *elimination) bestIn(j int32) int {
	largest := 0.0
	for _, t := range e.active[j] {
		if size := math.Abs(t.value); size > largest {
			largest = size
		}
	}
	best, shortest := -1, int32(math.MaxInt32)
	if largest < singularTol {
		return best
	}
	for k, t := range e.active[j] {
		if e.rowCount[t.index] < shortest && math.Abs(t.value) >= threshold*largest {
			best, shortest = k, e.rowCount[t.index]
		}
	}
	return best
}

// eliminate pivots on an entry of column j and returns the operations spent.
func (f *factors) eliminate(j int32, at int) int {
	pivot := f.active[j][at]
	r := pivot.index
	f.pivots[r] = j
	start := int32(len(f.entries))
	f.entries = append(f.entries, f.above[j]...)
	f.upper = append(f.upper, eta{r, start, int32(len(f.entries)), 1 / pivot.value})

	l := eta{row: r, start: int32(len(f.entries))}
	for k, t := range f.active[j] {
		if f.rowCount[t.index]--; f.rowCount[t.index] == 1 {
			f.singles = append(f.singles, t.index)
		}
		if k != at && math.Abs(t.value) > zeroTol {
			f.scratch[t.index], f.seen[t.index] = t.value/pivot.value, 1
			f.entries = append(f.entries, entry{t.index, f.scratch[t.index]})
		}
	}
	if l.end = int32(len(f.entries)); l.end > l.start {
		f.lower = append(f.lower, l)
	}
	ops := 50
	for _, c := range f.inRow[r] {
		if !f.done[c] {
			f.unlink(c)
			f.reduceColumn(c, r, f.of(l))
			f.link(c)
			ops += 10 + 4*len(f.active[c])
		}
	}
	for _, t := range f.of(l) {
		f.scratch[t.index], f.seen[t.index] = 0, 0
	}
	return ops
}

// reduceColumn moves column c's entry in the pivot row r to U and subtracts
// that multiple of l, which is also scattered in scratch.
func (f *factors) reduceColumn(c, r int32, l []entry) {
	col := f.active[c]
	k := 0
	for col[k].index != r {
		k++
	}
	u := col[k].value
	col[k] = col[len(col)-1]
	col = col[:len(col)-1]
	if math.Abs(u) > zeroTol {
		f.above[c] = append(f.above[c], entry{r, u})
		for k, t := range col {
			if f.seen[t.index] != 0 {
				col[k].value -= u * f.scratch[t.index]
				f.seen[t.index] = c + 2
			}
		}
		for _, t := range l {
			if f.seen[t.index] != c+2 {
				col = append(col, entry{t.index, -u * t.value})
				f.inRow[t.index] = append(f.inRow[t.index], c)
				f.rowCount[t.index]++
			}
		}
	}
	f.active[c] = col
}
