package ordered

import (
	"cmp"
	"slices"
	"testing"

	"github.com/packing/packing/internal/work"
)

func TestSetEqualsSortedSlice(t *testing.T) {
	rng := work.Rand(1, 0)
	var set Set
	var want []Pair
	order := func(a, b Pair) int { return cmp.Or(cmp.Compare(a.Key, b.Key), a.Index-b.Index) }
	for step := range 30_000 {
		if growing := step < 12_000 || step > 28_000; len(want) == 0 || (rng.IntN(10) > 0) == growing {
			p := Pair{rng.Int64N(500) + int64(step/50), step}
			at, _ := slices.BinarySearchFunc(want, p, order)
			want = slices.Insert(want, at, p)
			set.Insert(p)
		} else {
			at := rng.IntN(len(want))
			set.Delete(want[at])
			want = slices.Delete(want, at, at+1)
		}
		if key := rng.Int64N(1000); step%100 == 0 {
			at, _ := slices.BinarySearchFunc(want, Pair{key, -1}, order)
			if !slices.Equal(slices.Collect(set.From(key)), want[at:]) {
				t.Fatalf("step %d: wrong pairs from %d", step, key)
			}
			first, found := set.First(key)
			last, _ := set.Last()
			if found != (at < len(want)) || (found && (first != want[at] || last != want[len(want)-1])) {
				t.Fatalf("step %d: the first pair from %d is %v, and the last %v", step, key, first, last)
			}
		}
	}
}

func TestTournamentsEqualScan(t *testing.T) {
	rng, values := work.Rand(2, 0), slices.Repeat([]int64{Absent}, 300)
	var dense Tournament
	var sparse *Sparse
	for step := range 3000 {
		i, start, limit := rng.IntN(1+step/10), rng.IntN(300), rng.Int64N(100)
		values[i] = []int64{rng.Int64N(1000), Absent}[rng.IntN(2)]
		dense.Set(i, values[i])
		sparse = sparse.With(i, values[i])
		below := func(v int64) bool { return v <= limit }
		want := slices.IndexFunc(values[start:], below)
		if want >= 0 {
			want += start
		}
		if dense.First(start, limit) != want || sparse.First(limit) != slices.IndexFunc(values, below) || dense.Least() != slices.Min(values) {
			t.Fatalf("step %d: wrong answer for %d from %d in %v", step, limit, start, values)
		}
	}
}

func TestDescending(t *testing.T) {
	rng := work.Rand(3, 0)
	for _, c := range [][2]int64{{0, 1}, {100, 10}, {5000, 1000}, {5000, 1 << 40}, {5000, 1 << 62}} {
		keys, want := make([]int64, c[0]), make([]int32, c[0])
		for i := range keys {
			keys[i], want[i] = rng.Int64N(c[1]), int32(i)
		}
		slices.SortStableFunc(want, func(a, b int32) int { return cmp.Compare(keys[b], keys[a]) })
		if !slices.Equal(Descending(len(keys), func(i int) int64 { return keys[i] }), want) {
			t.Errorf("%d keys below %d are out of order", c[0], c[1])
		}
	}
}
