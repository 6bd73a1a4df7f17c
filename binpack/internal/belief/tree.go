package belief

import (
	"context"
	"math"
	"slices"

	"github.com/packing/packing/internal/order"
	"github.com/packing/packing/internal/work"
	"github.com/packing/packing/meta"
)

const (
	// leastChance is that below which a set is not worth a child.
	leastChance = 0.02
	// setCost is the work of one sweep over one set.
	setCost = 25
)

// state is a node of the beam: what is left to cover.
type state struct {
	taken   []set // since its parent
	open    []set // those that have no item in a set that was taken
	left    int   // items
	key     uint64
	entropy float64
}

// tree implements meta.Tree.
type tree struct {
	meter work.Meter
	path  []*state
	cover []set

	// These are scratch, by item.
	offers  []float64
	covered []bool
	degree  []int
}

func newTree(ctx context.Context, sets []set, items int) *tree {
	t := &tree{meter: work.NewMeter(ctx), offers: make([]float64, items), covered: make([]bool, items), degree: make([]int, items)}
	t.path = []*state{{open: sets, left: items, entropy: propagate(sets, t.offers, firstSweeps)}}
	return t
}

// Enter implements meta.Tree.
func (t *tree) Enter(s **state) { t.path = append(t.path, *s) }

// Leave implements meta.Tree.
func (t *tree) Leave(**state) { t.path = t.path[:len(t.path)-1] }

// Dominates implements meta.Dominance: states of one key have the same items left.
func (t *tree) Dominates(_, _ **state) bool { return true }

// Optimal implements meta.Bounded.
func (t *tree) Optimal() bool { return t.cover != nil }

// Expand implements meta.Tree. The children are the likely sets of the item that is most decided.
func (t *tree) Expand(beam *meta.Beam[*state]) {
	parent := t.path[len(t.path)-1]
	item := t.mostDecided(parent.open)
	for _, s := range parent.open {
		if !slices.Contains(s.members(), item) {
			continue
		}
		if s.chance() < leastChance || -parent.entropy-math.Log(s.chance()) > beam.Limit() {
			beam.Drop()
			continue
		}
		child, alive := t.take(parent, s)
		switch {
		case alive && child.left == 0:
			t.cover = child.taken
			for _, ancestor := range t.path {
				t.cover = append(t.cover, ancestor.taken...)
			}
			return
		case alive:
			child.entropy = propagate(child.open, t.offers, sweeps)
			beam.Add(child, -child.entropy, child.key)
		}
		t.meter.Spend(setCost * (sweeps + 2) * len(parent.open))
	}
}

// mostDecided returns the item whose sets' chances have the largest sum of squares.
func (t *tree) mostDecided(sets []set) int32 {
	clear(t.offers)
	for k := range sets {
		chance := sets[k].chance()
		for _, item := range sets[k].members() {
			t.offers[item] += chance * chance
		}
	}
	t.meter.Spend(setCost * len(sets))
	return int32(slices.Index(t.offers, slices.Max(t.offers)))
}

// take returns the state after a set, and after each that is then the last of some item. It reports false
// if an item is left without a set.
func (t *tree) take(parent *state, first set) (child *state, alive bool) {
	child = &state{open: slices.Clone(parent.open), left: parent.left, key: parent.key}
	clear(t.covered)
	isCovered := func(item int32) bool { return t.covered[item] }
	isLast := func(item int32) bool { return t.degree[item] == 1 }
	for next := first; ; {
		child.taken = append(child.taken, next)
		child.left -= next.size
		for _, item := range next.members() {
			t.covered[item] = true
			child.key += order.Hash(item, 1)
		}
		child.open = slices.DeleteFunc(child.open, func(s set) bool { return slices.ContainsFunc(s.members(), isCovered) })
		if t.countDegrees(child.open) < child.left {
			return nil, false
		}
		forced := slices.IndexFunc(child.open, func(s set) bool { return slices.ContainsFunc(s.members(), isLast) })
		if forced < 0 {
			return child, true
		}
		next = child.open[forced]
	}
}

// countDegrees counts each item's sets, and returns how many items have any.
func (t *tree) countDegrees(sets []set) (items int) {
	clear(t.degree)
	for k := range sets {
		for _, item := range sets[k].members() {
			if t.degree[item] == 0 {
				items++
			}
			t.degree[item]++
		}
	}
	t.meter.Spend(setCost * len(sets))
	return items
}
