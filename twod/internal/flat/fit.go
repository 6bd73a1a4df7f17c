package flat

import (
	"math"
	"math/rand/v2"
	"slices"

	oned "github.com/packing/packing/internal/line"
	"github.com/packing/packing/internal/work"
)

// maxExact is the most items that the exact search takes on.
const maxExact = 256

// fitter decides whether sets of items fit a stock, by cheap tests first. It ignores
// conflicts and cuts.
type fitter struct {
	*packer
	meter *work.Meter
	rng   *rand.Rand
	sheet sheet
}

func (m *Model) newFitter(meter *work.Meter) *fitter {
	free := Model{Types: m.Types, Stocks: m.Stocks}
	return &fitter{packer: free.newPacker(MaxRects), meter: meter, rng: work.Rand(0, 0)}
}

// Fit decides whether all the items fit the first stock, unless the meter stops.
func (m *Model) Fit(meter *work.Meter) (Verdict, []Place) {
	var runs []oned.Run
	for i, t := range m.Types {
		runs = append(runs, oned.Run{Type: int32(i), Count: t.Count})
	}
	return m.newFitter(meter).fit(runs, 0, math.MaxInt/4)
}

// fit spends about so many steps of the exact search. Runs must be by rising type.
func (f *fitter) fit(runs []oned.Run, stock, steps int) (Verdict, []Place) {
	var kinds []int32
	var types []Type
	bin := f.Stocks[stock]
	room := bin.W * bin.H
	for _, r := range runs {
		t := f.Types[r.Type]
		if !t.Fits(bin) || r.Count > room/t.area() {
			return No, nil
		}
		t.Count, room = r.Count, room-r.Count*t.area()
		types, kinds = append(types, t), append(kinds, slices.Repeat([]int32{r.Type}, int(r.Count))...)
	}
	order := slices.Clone(kinds)
	if f.guess(order, stock, 3) {
		return Yes, slices.Clone(f.sheet.places)
	}
	refuted := false
	scan(f.meter, types, bin, allFamilies, func(s scale, area int64) bool {
		refuted = area > s.ofBin()
		return !refuted
	})
	if refuted {
		return No, nil
	}
	for limit := 200; limit <= steps && !f.meter.Stopped(); limit *= 3 {
		for axis := 0; axis < 2 && len(kinds) <= maxExact; axis++ {
			if verdict, places := f.decide(f.meter, kinds, bin, axis == 1, limit); verdict != Unknown {
				return verdict, places
			}
		}
		if f.guess(order, stock, limit/30) {
			return Yes, slices.Clone(f.sheet.places)
		}
	}
	return Unknown, nil
}

// guess packs the items greedily in order. After each failure it moves the item that
// did not fit forward, and tries again.
func (f *fitter) guess(order []int32, stock, tries int) bool {
	for ; tries > 0; tries-- {
		f.reset(&f.sheet, stock)
		failed := slices.IndexFunc(order, func(kind int32) bool {
			at, found := f.find(&f.sheet, kind, math.Inf(1))
			if found {
				f.put(&f.sheet, kind, at, false)
			}
			return f.meter.Spend(30+12*len(f.sheet.free)) || !found
		})
		if failed <= 0 || f.meter.Stopped() {
			return failed < 0
		}
		kind, to := order[failed], f.rng.IntN(failed)
		copy(order[to+1:], order[to:failed])
		order[to] = kind
	}
	return false
}
