package flat

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/packing/packing/internal/arith"
	"github.com/packing/packing/internal/work"
)

// Once its context has ended, the constructor closes a bin after so many misses or
// items, and so finishes in linear time.
const hastyMisses, hastySpaces = 4, 64

// builder is a solution under construction, with the demand and stock left.
type builder struct {
	*packer
	meter        work.Meter
	left, supply []int64
	bins         Solution
}

func (m *Model) newBuilder(ctx context.Context, style Style) *builder {
	b := &builder{packer: m.newPacker(style), meter: work.NewMeter(ctx), left: m.demands()}
	for _, s := range m.Stocks {
		b.supply = append(b.supply, s.Count)
	}
	return b
}

// emit adds a layout as often as the demand and the stock allow, up to a limit,
// and returns how often that is.
func (b *builder) emit(places []Place, stock int, limit int64) int64 {
	runs, repeat := runsOf(places), min(limit, b.supply[stock])
	for _, r := range runs {
		repeat = min(repeat, b.left[r.Type]/r.Count)
	}
	if repeat == 0 || len(places) == 0 {
		return 0
	}
	for _, r := range runs {
		b.left[r.Type] -= repeat * r.Count
	}
	b.supply[stock] -= repeat
	b.bins = append(b.bins, Bin{slices.Clone(places), repeat, stock})
	return repeat
}

// wanted returns a copy of places without the items beyond what is left, and
// without those that conflict with an earlier one.
func (p *packer) wanted(places []Place, left []int64) []Place {
	var s sheet
	for _, at := range places {
		if left[at.Type] > 0 && p.admits(&s, at.Type) {
			left[at.Type]--
			s.places = append(s.places, at)
		}
	}
	for _, at := range s.places {
		left[at.Type]++
	}
	return s.places
}

// emitTrimmed adds the copies of a bin, less the items that are not needed.
func (b *builder) emitTrimmed(bin Bin) {
	for n := int64(1); bin.Repeat > 0 && n > 0; bin.Repeat -= n {
		n = b.emit(b.wanted(bin.Places, b.left), bin.Stock, bin.Repeat)
	}
}

// fill puts into a sheet whatever fits of what is left, type by type in order.
func (p *packer) fill(meter *work.Meter, s *sheet, order []int32, left []int64) {
	for _, at := range s.places {
		left[at.Type]--
	}
	misses, widest, highest := 0, s.w, s.h
	for _, kind := range order {
		t := &p.Types[kind]
		for left[kind] > 0 && t.Fits(Stock{W: widest, H: highest}) {
			at, found := p.find(s, kind, math.Inf(1))
			if meter.Spend(10 + 2*len(s.free)); !found {
				break
			}
			p.put(s, kind, at, false)
			left[kind], misses, widest, highest = left[kind]-1, 0, 0, 0
			for _, f := range s.free {
				widest, highest = max(widest, f.w), max(highest, f.h)
			}
			if meter.Spend(50+8*len(s.free)) && len(s.free) > hastySpaces {
				s.free = slices.Delete(s.free, 0, len(s.free)-hastySpaces/2)
			}
		}
		if misses++; widest == 0 || (meter.Spend(3) && misses > hastyMisses && len(s.places) > 0) {
			break
		}
	}
	for _, at := range s.places {
		left[at.Type]++
	}
}

// Order is the order in which a constructor takes the types.
type Order int

// The orders, each falling.
const (
	ByArea Order = iota
	ByHeight
	ByWidth
	ByDensity // of value
)

func (m *Model) sorted(order Order) []int32 {
	kinds := make([]int32, len(m.Types))
	for i := range kinds {
		kinds[i] = int32(i)
	}
	slices.SortStableFunc(kinds, func(i, j int32) int {
		a, b := &m.Types[i], &m.Types[j]
		switch order {
		case ByHeight:
			return cmp.Compare(b.H, a.H)
		case ByWidth:
			return cmp.Compare(b.W, a.W)
		case ByDensity:
			return arith.CompareRatios(b.Value, b.area(), a.Value, a.area())
		}
		return 0
	})
	return kinds
}

// finish packs all that is left, one bin at a time. Of the stocks that hold the
// first item, each bin takes the one that costs least per area covered.
func (b *builder) finish(order []int32) (Solution, bool) {
	var s, best sheet
	for stale := 0; ; stale++ {
		if stale > len(order)/32 {
			order, stale = slices.DeleteFunc(order, func(kind int32) bool { return b.left[kind] == 0 }), 0
		}
		for len(order) > 0 && b.left[order[0]] == 0 {
			order = order[1:]
		}
		if len(order) == 0 || (b.Goal == Value && len(b.bins) > 0) {
			return b.bins, true
		}
		best.area = 0
		for k, stock := range b.Stocks {
			if b.supply[k] == 0 || !b.Types[order[0]].Fits(stock) {
				continue
			}
			b.reset(&s, k)
			b.fill(&b.meter, &s, order, b.left)
			if best.area == 0 || cmp.Or(arith.CompareRatios(stock.Cost, s.area, b.Stocks[best.stock].Cost, best.area), cmp.Compare(best.area, s.area)) < 0 {
				s, best = best, s
			}
		}
		if best.area == 0 {
			return nil, false
		}
		b.emit(best.places, best.stock, arith.Huge)
	}
}

// Greedy fills one bin at a time with the items in an order, each at its best
// spot. It reports false if the stock runs out.
func (m *Model) Greedy(ctx context.Context, style Style, order Order) (Solution, bool) {
	return m.bothWays(func(m *Model) (Solution, bool) { return m.newBuilder(ctx, style).finish(m.sorted(order)) })
}

// bothWays returns the better of a constructor's solutions with and without
// turning items, so that leave to turn never does harm.
func (m *Model) bothWays(construct func(*Model) (Solution, bool)) (Solution, bool) {
	sol, ok := construct(m)
	if u := m.upright(); u != nil {
		if other, found := construct(u); found && (!ok || m.Cost(other) <= m.Cost(sol)) {
			return other, true
		}
	}
	return sol, ok
}
