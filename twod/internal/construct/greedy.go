package construct

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/packing/packing/internal/arith"
	"github.com/packing/packing/internal/order"
	"github.com/packing/packing/internal/rule"
	"github.com/packing/packing/internal/work"
	"github.com/packing/packing/twod/internal/model"
)

const (
	// Once its context has ended, the constructor closes a bin after lateMisses types that do
	// not fit, and keeps at most lateSpaces free spaces. It then finishes in linear time.
	lateMisses, lateSpaces = 4, 64
	// The types that are used up leave the list once for every typesPerSweep types' worth of bins.
	typesPerSweep = 32
	// Each bin is filled on trial for so many stocks, those of the best price first, and for only
	// one once the context has ended. That keeps hundreds of offcuts from multiplying the time.
	stockTrials = 16
	// A trial goes through all the types. While more than manyTypes are left, the bins are many and only the
	// price per area matters, so each gets earlyTrials.
	manyTypes, earlyTrials = 500, 2
)

// Priority is the order in which a constructor takes the types.
type Priority int

// The priorities, each falling.
const (
	ByArea Priority = iota
	ByHeight
	ByWidth
	ByDensity // of value
)

// Sorted returns the types in the order of a priority.
func Sorted(m *model.Model, priority Priority) []int32 {
	kinds := make([]int32, len(m.Types))
	for i := range kinds {
		kinds[i] = int32(i)
	}
	slices.SortStableFunc(kinds, func(i, j int32) int {
		a, b := &m.Types[i], &m.Types[j]
		switch priority {
		case ByHeight:
			return cmp.Compare(b.H, a.H)
		case ByWidth:
			return cmp.Compare(b.W, a.W)
		case ByDensity:
			return arith.CompareRatios(b.Value, b.Area(), a.Value, a.Area())
		}
		return 0
	})
	return kinds
}

// Greedy fills one bin at a time with the items by a priority, each at its best spot. It
// reports false if the stock runs out.
func Greedy(ctx context.Context, m *model.Model, style model.Style, priority Priority) (model.Solution, bool) {
	return bothWays(ctx, m, func(m *model.Model) (model.Solution, bool) {
		meter := work.NewMeter(ctx)
		return finish(&meter, m.NewPacker(style), order.NewLedger[model.Place](m.ByArea()), Sorted(m, priority))
	})
}

// finish packs all that is left in a ledger. Of the stocks that hold the first item, each bin
// takes the one that costs least per area covered.
func finish(meter *work.Meter, p *model.Packer, ledger *order.Ledger[model.Place], kinds []int32) (model.Solution, bool) {
	m := p.Model
	usedUp := func(kind int32) bool { return ledger.Left[kind] == 0 }
	var trial, best model.Sheet
	stocks := rule.NewPreference(m.Rules, m.ByArea().StocksByPrice())
	for sinceSweep := 0; ; sinceSweep++ {
		if sinceSweep > len(kinds)/typesPerSweep {
			kinds = slices.DeleteFunc(kinds, usedUp)
			sinceSweep = 0
		}
		for len(kinds) > 0 && usedUp(kinds[0]) {
			kinds = kinds[1:]
		}
		if len(kinds) == 0 {
			return ledger.Bins, true
		}
		best.Covered = 0
		trials := stockTrials
		if len(kinds) > manyTypes {
			trials = earlyTrials
		}
		for _, k := range stocks.For(kinds[0], ledger.Supply) {
			if best.Covered > 0 && (trials <= 0 || meter.Stopped()) {
				break
			}
			if ledger.Supply[k] == 0 || !m.Takes(k, kinds[0]) {
				continue
			}
			trials--
			p.Reset(&trial, k)
			Fill(meter, p, &trial, kinds, ledger.Left)
			if trial.Covered > 0 && (best.Covered == 0 || cheaper(m, &trial, &best)) {
				trial, best = best, trial
			}
		}
		if best.Covered == 0 && m.Objective.Optional {
			kinds = kinds[1:]
			continue
		}
		if best.Covered == 0 {
			return nil, false
		}
		ledger.Add(best.Places, best.Stock, arith.Huge)
	}
}

// cheaper reports whether a costs less per area covered than b or, at the same price, covers more.
func cheaper(m *model.Model, a, b *model.Sheet) bool {
	price := arith.CompareRatios(m.Stocks[a.Stock].Cost, a.Covered, m.Stocks[b.Stock].Cost, b.Covered)
	return price < 0 || (price == 0 && a.Covered > b.Covered)
}

// Fill puts into a sheet whatever fits of what is left, type by type. The sheet's own items
// count among those that are left, and left is the same afterwards.
func Fill(meter *work.Meter, p *model.Packer, s *model.Sheet, kinds []int32, left []int64) {
	for _, at := range s.Places {
		left[at.Type]--
	}
	misses := 0
	hull := model.Stock{W: s.W, H: s.H} // contains every free space
	for _, kind := range kinds {
		for left[kind] > 0 && p.Model.Types[kind].Fits(hull) {
			spot, found := p.Find(s, kind, math.Inf(1))
			meter.Spend(10 + 2*len(s.Free) + p.DefectWork())
			if !found {
				break
			}
			p.Put(s, spot, false)
			left[kind]--
			misses, hull = 0, hullOf(s.Free)
			meter.Spend(50 + 8*len(s.Free))
			if meter.Stopped() && len(s.Free) > lateSpaces {
				s.Free = slices.Delete(s.Free, 0, len(s.Free)-lateSpaces/2)
			}
		}
		misses++
		meter.Spend(3)
		if hull.W == 0 || (meter.Stopped() && misses > lateMisses) {
			break
		}
	}
	for _, at := range s.Places {
		left[at.Type]++
	}
}

func hullOf(spaces []model.Space) (hull model.Stock) {
	for _, f := range spaces {
		hull.W = max(hull.W, f.W)
		hull.H = max(hull.H, f.H)
	}
	return hull
}
