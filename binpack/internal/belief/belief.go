// Package belief is for orders that leave no waste at all, and in which few sets of items fill a bin.
//
// It lists those sets. A solution is then an exact cover: some of the sets, which hold each item once.
// Belief propagation estimates how many covers there are, and in what share of them each set is (Mézard
// and Montanari, "Information, Physics, and Computation"). A beam takes set after set, and keeps the
// choices that leave the most covers. That finds a cover where there are too few for a local search to
// meet one.
package belief

import (
	"context"
	"slices"

	"github.com/packing/packing/binpack/internal/model"
	"github.com/packing/packing/internal/arith"
	"github.com/packing/packing/internal/order"
	"github.com/packing/packing/internal/portfolio"
	"github.com/packing/packing/internal/rule"
	"github.com/packing/packing/internal/work"
	"github.com/packing/packing/meta"
)

// Honors is what [Search] honors. It takes a bin's load to be the sum of its weights.
var Honors = rule.Set{rule.AnyHereditary, model.ColorsName, model.LeastCost.Name}

const (
	// mostInBin is the most items in a set.
	mostInBin = 4
	// With more than setsPerItem sets for each item there are many covers, and a local search is quicker.
	// With more than mostItems, the beam is too slow to get wide.
	setsPerItem, mostItems = 8, 600
	// listingUnits, about 20 ms, is the work that listing the sets may take.
	listingUnits = 400
	// mostKept limits the width of the beam times the items and the sets, and so its memory to about 60 MB.
	mostKept = 1 << 23
)

// Applies reports whether the items of a model fill so many bins exactly, a few to each.
func Applies(m *model.Model, bins int64) bool {
	items, weight := m.Totals()
	return m.CountsBins() && items <= mostItems && m.MostItems() <= mostInBin && arith.Mul(bins, m.Capacity()) == weight
}

// Search offers a solution in which every bin is full, if it finds one.
func Search(ctx context.Context, m *model.Model, task *portfolio.Task[model.Bin]) error {
	var kinds []int32
	for kind, t := range m.Types {
		kinds = append(kinds, slices.Repeat([]int32{int32(kind)}, int(t.Count))...)
	}
	sets := listSets(ctx, m, kinds)
	if len(sets) == 0 {
		return nil
	}
	t := newTree(ctx, sets, len(kinds))
	var beam meta.Beam[*state]
	if _, err := beam.Search(ctx, t, &meta.BeamOptions{MaxWidth: max(1, mostKept/len(kinds)/len(sets))}); err != nil {
		return err
	}
	var sol model.Solution
	for _, s := range t.cover {
		var runs []model.Run
		for _, item := range s.members() {
			runs = append(runs, model.Run{Type: kinds[item], Count: 1})
		}
		sol = append(sol, model.Bin{Pieces: order.Count(runs, runs), Repeat: 1})
	}
	task.OfferIf(sol, sol != nil)
	return nil
}

// listSets returns the valid sets that fill a bin, of items that are given by their types in rising order.
// It returns none if they are too many.
func listSets(ctx context.Context, m *model.Model, kinds []int32) (sets []set) {
	ctx, cancel := work.WithLimit(ctx, listingUnits)
	defer cancel()
	meter, contents := work.NewMeter(ctx), m.NewContents()
	tooMany := func() bool { return meter.Stopped() || len(sets) > setsPerItem*len(kinds) }
	var heldKinds []int32
	var extend func(s set, from int, room int64)
	extend = func(s set, from int, room int64) {
		meter.Spend(30)
		if room == 0 && contents.Obeys(heldKinds, 0) {
			sets = append(sets, s)
		}
		fitting, _ := slices.BinarySearch(kinds, int32(m.FirstFitting(room)))
		for item := max(from, fitting); item < len(kinds) && !tooMany(); item++ {
			weight := m.Weight(kinds[item])
			places := min(int64(mostInBin-s.size), room/m.Lightest())
			if weight*places < room { // the later ones are no heavier
				return
			}
			heldKinds = append(heldKinds, kinds[item])
			extend(s.with(int32(item)), item+1, room-weight)
			heldKinds = heldKinds[:s.size]
		}
	}
	extend(set{}, 0, m.Capacity())
	if tooMany() {
		return nil
	}
	return sets
}
