package firstfit

import (
	"reflect"
	"testing"

	"github.com/packing/packing/internal/order"
	"github.com/packing/packing/internal/rule"
	"github.com/packing/packing/internal/work"
)

// itemByItem is the textbook rule. With next, only the last bin is open.
func itemByItem(o *order.Order, seq Sequence, limit int, next bool) (bins [][]int32) {
	var loads []int64
	for _, r := range seq {
		weight := o.Types[r.Type].Weight
		for range r.Count {
			b := 0
			if next {
				b = max(0, len(bins)-1)
			}
			for b < len(bins) && (loads[b]+weight > o.Capacity() || len(bins[b]) == limit) {
				b++
			}
			if b == len(bins) {
				bins, loads = append(bins, nil), append(loads, 0)
			}
			bins[b] = append(bins[b], r.Type)
			loads[b] += weight
		}
	}
	return bins
}

func writtenOut(compressed []order.Bin[order.Run]) (bins [][]int32) {
	for _, b := range compressed {
		var items []int32
		for _, r := range b.Pieces {
			for range r.Count {
				items = append(items, r.Type)
			}
		}
		for range b.Repeat {
			bins = append(bins, items)
		}
	}
	return bins
}

func TestEqualsTheTextbookRules(t *testing.T) {
	for seed := range uint64(400) {
		rng := work.Rand(seed, 0)
		o := &order.Order{Stocks: []order.Stock{{Capacity: 30, Cost: 1, Count: 999}}}
		for weight := 1 + rng.Int64N(30); weight > 0; weight -= 1 + rng.Int64N(6) {
			o.Types = append(o.Types, order.Type{Weight: weight})
		}
		var seq Sequence
		for range 10 {
			r := order.Run{Type: rng.Int32N(int32(len(o.Types))), Count: 1 + rng.Int64N(12)}
			seq = append(seq, r)
			o.Types[r.Type].Count += r.Count
		}
		limit, next := 1+rng.IntN(8), seed%2 == 0
		p := New(t.Context(), o, rule.NewBin(o, []rule.Rule{rule.ItemLimit(limit)}))
		if next {
			p.NextFit(seq)
		} else {
			p.FirstFit(seq, Options{})
		}
		if got, want := writtenOut(p.Ledger.Bins), itemByItem(o, seq, limit, next); !reflect.DeepEqual(got, want) {
			t.Fatalf("seed %d: got %v, want %v", seed, got, want)
		}
	}
}

func TestStockRunsOut(t *testing.T) {
	o := &order.Order{Types: []order.Type{{Weight: 2, Count: 7}}, Stocks: []order.Stock{{Capacity: 4, Cost: 1, Count: 3}}}
	first := New(t.Context(), o, rule.NewBin(o, nil)).FirstFit(nil, Options{})
	next := New(t.Context(), o, rule.NewBin(o, nil)).NextFit(nil)
	if first || next {
		t.Errorf("7 items fit 3 bins of 2: by First Fit %v, by Next Fit %v", first, next)
	}
}
