package rule

import (
	"slices"
	"testing"

	"github.com/packing/packing/internal/conflict"
	"github.com/packing/packing/internal/order"
	"github.com/packing/packing/internal/work"
)

func TestUndeclaredRulesAreMissing(t *testing.T) {
	uses := Uses{Rules: []Rule{ItemLimit(2)}, Others: []Name{SeveralStocks}}
	for _, c := range []struct {
		honors Set
		want   Name
	}{
		{nil, SeveralStocks},
		{Set{AnyHereditary}, SeveralStocks},
		{Set{SeveralStocks, ConflictsName}, ItemLimitName},
		{Set{SeveralStocks, ItemLimitName}, ""},
		{Set{SeveralStocks, AnyHereditary}, ""},
	} {
		if got, _ := c.honors.Missing(uses); got != c.want || c.honors.Covers(uses) != (c.want == "") {
			t.Errorf("%q lacks %q, want %q", c.honors, got, c.want)
		}
	}
}

func TestBinAgreesWithTheRulesSpelledOut(t *testing.T) {
	const types, limit, capacity = 6, 5, 12
	o := &order.Order{Types: slices.Repeat([]order.Type{{Weight: 2, Count: 9}}, types), Stocks: []order.Stock{{Capacity: capacity}}}
	for seed := range uint64(200) {
		rng := work.Rand(seed, 0)
		var pairs [][2]int
		for range rng.IntN(9) {
			pairs = append(pairs, [2]int{rng.IntN(types), rng.IntN(types)})
		}
		var edges [][2]int32
		for _, pair := range pairs {
			edges = append(edges, [2]int32{int32(pair[0]), int32(pair[1])})
		}
		bin := NewBin(o, AppendGraph([]Rule{ItemLimit(limit)}, conflict.New(types, edges)))
		var held []int
		for range 50 {
			kind := rng.IntN(types)
			want := len(held) < limit && !slices.ContainsFunc(held, func(other int) bool {
				return slices.Contains(pairs, [2]int{kind, other}) || slices.Contains(pairs, [2]int{other, kind})
			})
			if got := bin.Takes(int32(kind)) > 0; got != want {
				t.Fatalf("seed %d: %v takes %d: %v, with conflicts %v", seed, held, kind, got, pairs)
			}
			if want {
				bin.Put(int32(kind), 1)
				held = append(held, kind)
			} else {
				bin.Pop()
				held = held[:len(held)-1]
			}
		}
	}
}

func TestEachRuleNeedsItsBins(t *testing.T) {
	o := &order.Order{Types: []order.Type{{Weight: 6, Count: 2}, {Weight: 1, Count: 3}, {Weight: 1, Count: 1}}, Stocks: []order.Stock{{Capacity: 10}}}
	for _, c := range []struct {
		rule Rule
		want int64
	}{
		{ItemLimit(2), 3},
		{ItemLimit(4), 2},
		{ClassLimit{Most: 2, Classes: Classes{Count: 3, ByType: []int32{0, 1, 2}}}, 2},
		{ClassLimit{Most: 1, Classes: Classes{Count: 3, ByType: []int32{0, 1, 2}}}, 4},
		{&Apart{Lists: 2, OfType: [][]int32{{0}, {1}, {0, 1}}}, 4},
	} {
		if got := FewestBins(o, []Rule{c.rule}); got != c.want {
			t.Errorf("%+v needs %d bins, want %d", c.rule, got, c.want)
		}
	}
}
