package order

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/packing/packing/internal/work"
)

func randomBins(rng *rand.Rand, types int) (bins []Bin[Run]) {
	for range 1 + rng.IntN(8) {
		b := Bin[Run]{Repeat: 1 + rng.Int64N(9), Stock: rng.IntN(2)}
		for range 1 + rng.IntN(3) {
			b.Pieces = append(b.Pieces, Run{Type: rng.Int32N(int32(types)), Count: 1 + rng.Int64N(2)})
		}
		bins = append(bins, b)
	}
	return bins
}

// packed returns the copies of each type in the bins, and the number of bins of each stock.
func packed(bins []Bin[Run], types int) (copies []int64, used [2]int64) {
	copies = make([]int64, types)
	for _, b := range bins {
		used[b.Stock] += b.Repeat
		for _, r := range b.Pieces {
			copies[r.Type] += b.Repeat * r.Count
		}
	}
	return copies, used
}

func TestLedgerNeverOverdraws(t *testing.T) {
	for seed := range uint64(300) {
		rng := work.Rand(seed, 0)
		o := &Order{Types: []Type{{3, rng.Int64N(30)}, {2, rng.Int64N(30)}, {1, rng.Int64N(30)}}, Stocks: []Stock{{99, 1, 5}, {99, 1, 99}}}
		l := NewLedger[Run](o)
		for _, b := range randomBins(rng, 3) {
			l.AddTrimmed(b)
		}
		copies, _ := packed(l.Bins, 3)
		for i, n := range copies {
			if l.Left[i] < 0 || n+l.Left[i] != o.Types[i].Count {
				t.Fatalf("seed %d: type %d has %d packed and %d left, of %d", seed, i, n, l.Left[i], o.Types[i].Count)
			}
		}
		if slices.Min(l.Supply) < 0 || !slices.Equal(l.Supply, Unused(o, l.Bins)) {
			t.Fatalf("seed %d: the supply is %v after %v", seed, l.Supply, l.Bins)
		}
	}
}

func TestSpreadGivesEachMemberItsCount(t *testing.T) {
	for seed := range uint64(300) {
		rng := work.Rand(seed, 1)
		bins := randomBins(rng, 1)
		total, used := packed(bins, 1)
		var ids []int32
		var counts []int64
		for left := total[0]; left > 0; left -= counts[len(counts)-1] {
			ids = append(ids, int32(len(ids)))
			counts = append(counts, 1+rng.Int64N(left))
		}
		var spread []Bin[Run]
		Spread(Merge(ids, counts, func(int) bool { return true }), bins, func(b Bin[Run]) {
			spread = append(spread, Bin[Run]{slices.Clone(b.Pieces), b.Repeat, b.Stock, 0})
		})
		if got, gotUsed := packed(spread, len(ids)); !slices.Equal(got, counts) || gotUsed != used {
			t.Fatalf("seed %d: got %v in %v bins, want %v in %v", seed, got, gotUsed, counts, used)
		}
	}
}

func TestCompactAndThawKeepEveryItem(t *testing.T) {
	for seed := range uint64(300) {
		bins := randomBins(work.Rand(seed, 2), 2)
		want, _ := packed(slices.Concat(bins, bins), 2)
		compact := Compact(slices.Concat(bins, bins), func(Bin[Run]) int64 { return 0 })
		var thawed []Bin[Run]
		frozen := Thaw(compact, 20, func(b Bin[Run], copies int64) bool {
			thawed = append(thawed, Bin[Run]{b.Pieces, copies, b.Stock, 0})
			return true
		})
		loose, _ := packed(thawed, 2)
		got, _ := packed(slices.Concat(thawed, frozen), 2)
		if len(compact) > len(bins) || loose[0]+loose[1] > 20 || !slices.Equal(got, want) {
			t.Fatalf("seed %d: %v became %v and %v", seed, bins, thawed, frozen)
		}
	}
}

func TestLeastCost(t *testing.T) {
	o := &Order{Stocks: []Stock{{Capacity: 10, Cost: 5, Count: 2}, {Capacity: 2, Cost: 3, Count: 4}}}
	for _, c := range []struct{ bins, capacity, want int64 }{{5, 1, 17}, {1, 22, 13}, {7, 1, Infeasible}, {1, 29, Infeasible}} {
		if got := o.LeastCost(c.bins, c.capacity); got != c.want {
			t.Errorf("%d bins and a capacity of %d cost %d, want %d", c.bins, c.capacity, got, c.want)
		}
	}
}

func TestTradeSavesAndLeavesRoom(t *testing.T) {
	rng := work.Rand(0, 0)
	m := Market{Stocks: []Stock{{10, 10, 2}, {6, 7, 1}, {9, 8, 0}}, Supply: []int64{0, 1, 0}, InUse: []int{0, 0}, Spare: 4, Size: 2, Pick: func() int { return rng.IntN(2) }}
	if trade, found := m.Draw(rng, 1, 1000); !found || len(trade.Out) != 1 || !slices.Equal(trade.In, []int{1}) {
		t.Errorf("got %v, %v; want a large bin for the small one", trade, found)
	}
	m.Spare = 3
	if trade, found := m.Draw(rng, 1, 1000); found {
		t.Errorf("got %v, which leaves too little room", trade)
	}
}

func TestCommonSplitsASolution(t *testing.T) {
	const types = 3
	for seed := range uint64(300) {
		rng := work.Rand(seed, 0)
		a, b := randomBins(rng, types), randomBins(rng, types)
		common, others := Common(a, slices.Concat(b, a[:1]))
		got, _ := packed(slices.Concat(common, others), types)
		want, _ := packed(slices.Concat(b, a[:1]), types)
		inBoth, _ := packed(common, types)
		inA, _ := packed(a, types)
		if !slices.Equal(got, want) || len(common) == 0 || slices.Compare(inBoth, inA) > 0 {
			t.Fatalf("seed %d: %v and %v have %v in common", seed, a, b, common)
		}
	}
}

func TestPendingFollowsTheLedger(t *testing.T) {
	o := &Order{Types: []Type{{9, 1}, {5, 2}, {2, 1}}, Stocks: []Stock{{10, 1, 9}}}
	ledger := NewLedger[Run](o)
	pending := NewPending(o, ledger.Left)
	runs := []Run{{Type: 1, Count: 2}}
	ledger.Add(runs, 0, 1)
	pending.Update(runs)
	if next, fitting := pending.Next(1), pending.First(0, 8); next != 2 || fitting != 2 {
		t.Errorf("the next type is %d, and the first that fits %d; want 2", next, fitting)
	}
}
