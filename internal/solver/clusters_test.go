package solver

import (
	"math"
	"math/bits"
	"testing"

	"github.com/packing/packing/internal/order"
	"github.com/packing/packing/internal/rule"
	"github.com/packing/packing/internal/seeds"
	"github.com/packing/packing/internal/work"
)

// mixing charges a bin by the set of the classes in it.
type mixing struct {
	classOf []int
	price   []int64 // by set of classes
}

func (mixing) Name() rule.Name { return "mixing" }

func (m mixing) NewCoster() rule.Question[int64] {
	return func(runs []order.Run, _ int) int64 {
		set := 0
		for _, r := range runs {
			set |= 1 << m.classOf[r.Type]
		}
		return m.price[set]
	}
}

// randomMixing returns an order of single items, and prices that never fall when a class joins.
func randomMixing(seed uint64) (*order.Order, *rule.Contract) {
	const items, classes = 8, 4
	rng := work.Rand(seed, 0)
	o := &order.Order{Stocks: []order.Stock{{Capacity: 20, Cost: rng.Int64N(30), Count: items}}}
	m, step := mixing{price: make([]int64, 1<<classes)}, 1+rng.Int64N(9)
	for weight := 6 + rng.Int64N(9); len(o.Types) < items; weight = max(1, weight-rng.Int64N(3)) {
		o.Types = append(o.Types, order.Type{Weight: weight, Count: 1})
		m.classOf = append(m.classOf, rng.IntN(classes))
	}
	for set := range m.price {
		for class := 0; class < classes && bits.OnesCount(uint(set)) > 1; class++ {
			m.price[set] = max(m.price[set], m.price[set&^(1<<class)])
		}
		if bits.OnesCount(uint(set)) > 1 {
			m.price[set] += step * rng.Int64N(3)
		}
	}
	return o, rule.NewContract(o, []rule.Rule{m})
}

// leastCost tries every partition of the items.
func leastCost(o *order.Order, contract *rule.Contract) int64 {
	least := make([]int64, 1<<len(o.Types))
	for set := 1; set < len(least); set++ {
		least[set] = math.MaxInt32
		for part := set; part > 0; part = (part - 1) & set {
			var bin order.Bin[order.Run]
			for kind := range int32(len(o.Types)) {
				if part>>kind&1 == 1 {
					bin.Pieces = append(bin.Pieces, order.Run{Type: kind, Count: 1})
				}
			}
			if order.Weight(o, bin) <= o.Capacity() {
				least[set] = min(least[set], least[set^part]+contract.Cost(bin.Pieces, 0))
			}
		}
	}
	return least[len(least)-1]
}

func TestBoundsOnTheCostOfContentsHoldAndBite(t *testing.T) {
	lifted := map[string]int{"clusters": 0, "census": 0, "rounding": 0}
	for seed := range seeds.Rounds(400) {
		o, contract := randomMixing(seed)
		tree := newCostTree(t.Context(), o, contract)
		c, complete := takeCensus(t.Context(), tree, contract)
		if !complete {
			t.Fatalf("seed %d: no census of %v", seed, o)
		}
		_, weight := o.Totals()
		optimum, plain := leastCost(o, contract), o.LeastCost((weight+o.Capacity()-1)/o.Capacity(), weight)
		bounds := map[string]int64{"clusters": tree.bound(t.Context()), "census": c.bound(t.Context()), "rounding": c.roundUp(min(optimum, plain+1))}
		for name, bound := range bounds {
			if bound > optimum {
				t.Fatalf("seed %d: the bound by %s is %d, over the optimum %d of %v", seed, name, bound, optimum, o)
			}
			if bound > plain+1 {
				lifted[name]++
			}
		}
		if got := c.roundUp(optimum); got != optimum {
			t.Fatalf("seed %d: the optimum %d is rounded to %d", seed, optimum, got)
		}
	}
	for name, times := range lifted {
		if times == 0 {
			t.Errorf("the bound by %s never passed that by weight", name)
		}
	}
}
