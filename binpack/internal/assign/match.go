package assign

import (
	"cmp"
	"context"
	"slices"

	"github.com/packing/packing/binpack/internal/model"
	"github.com/packing/packing/internal/order"
	"github.com/packing/packing/internal/work"
)

// Match names the bins of a solution that was made afresh after the current bins with which they share most.
// It takes the best pairs first, so it is quick, and within half of the best assignment.
func Match(ctx context.Context, m *model.Model, fresh model.Solution) (matched model.Solution) {
	type pair struct {
		bin, was int
		stays    model.Tally
	}
	homes := make([][]vacancy, len(m.Types))
	for was, b := range m.Current.Bins {
		for _, r := range b.Pieces {
			homes[r.Type] = append(homes[r.Type], vacancy{int32(was), r.Count})
		}
	}
	var pairs []pair
	var runs []model.Run
	meter, latest := work.NewMeter(ctx), make([]int, len(m.Current.Bins)) // by current bin, one more than its last pair
	for i := 0; i < len(fresh) && !meter.Stopped(); i++ {
		runs = order.Count(runs, fresh[i].Pieces)
		first := len(pairs)
		for _, r := range runs {
			for _, home := range homes[r.Type] {
				if m.Current.Bins[home.slot].Stock != fresh[i].Stock {
					continue
				}
				if latest[home.slot] <= first {
					pairs = append(pairs, pair{bin: i, was: int(home.slot)})
					latest[home.slot] = len(pairs)
				}
				p := &pairs[latest[home.slot]-1]
				p.stays = p.stays.Plus(m.Current.Types[r.Type].Of(min(r.Count, home.copies)))
			}
			meter.Spend(100 + 400*len(homes[r.Type]))
		}
	}
	slices.SortFunc(pairs, func(a, b pair) int { return cmp.Or(compareStays(b.stays, a.stays), a.bin-b.bin, a.was-b.was) })
	fresh = slices.Clone(fresh)
	taken := make([]bool, len(m.Current.Bins))
	for _, p := range pairs {
		if b := &fresh[p.bin]; b.Repeat > 0 && !taken[p.was] {
			matched = append(matched, model.Bin{Pieces: b.Pieces, Repeat: 1, Stock: b.Stock, Was: p.was + 1})
			b.Repeat--
			taken[p.was] = true
		}
	}
	matched = append(matched, slices.DeleteFunc(fresh, func(b model.Bin) bool { return b.Repeat == 0 })...)
	m.Objective.Sort(m, matched)
	return matched
}

// compareStays orders tallies by their pinned copies, their cost and their number.
func compareStays(a, b model.Tally) int {
	return cmp.Or(cmp.Compare(a.Pinned, b.Pinned), cmp.Compare(a.Cost, b.Cost), cmp.Compare(a.Moves, b.Moves))
}
