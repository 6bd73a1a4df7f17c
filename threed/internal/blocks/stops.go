package blocks

import (
	"cmp"
	"maps"
	"slices"

	"github.com/packing/packing/internal/arith"
	"github.com/packing/packing/threed/internal/model"
)

// leg is the part of a load in which the boxes of one stop go in. A bin is loaded from the latest stop to the
// first. A leg lasts until the load has some volume, or no space takes a box of it.
type leg struct {
	stop  int32
	until int64
}

// legCuts are the shares by which the legs end early, from one load to the next. The last boxes of a stop are its
// most awkward, and may find better places once others are in.
var legCuts = [...]float64{0, 0.1, 0.05}

// planLegs gives each stop the volume that it has among the boxes with the best prices that would fill a bin.
func (f *Filler) planLegs(stock int) {
	m := f.model
	f.legs = f.legs[:0]
	f.plans++
	if !m.Stops || len(f.offers) == 0 {
		f.legs = append(f.legs, leg{})
		return
	}
	density := func(o offer) float32 { return float32(f.prices[o.kind] / m.Share(o.kind, stock)) } // so that rounding breaks no tie
	byDensity := slices.SortedFunc(slices.Values(f.offers), func(a, b offer) int {
		return cmp.Or(cmp.Compare(density(b), density(a)), cmp.Compare(b.stop, a.stop), cmp.Compare(a.kind, b.kind))
	})
	room, volumes := m.Stocks[stock].Size.Volume(), map[int32]int64{}
	for _, o := range byDensity {
		volume := min(room, arith.Mul(f.left[o.kind], m.Types[o.kind].Volume))
		volumes[o.stop] += volume
		room -= volume
	}
	until, cut := int64(0), legCuts[f.plans%len(legCuts)]
	for _, stop := range slices.Backward(slices.Sorted(maps.Keys(volumes))) {
		until += volumes[stop]
		f.legs = append(f.legs, leg{stop, until - int64(cut*float64(until))})
	}
	f.meter.Spend(200 * len(f.offers))
}

// advance moves a load on from the legs that are over.
func (f *Filler) advance(l *load) {
	for l.leg < len(f.legs)-1 && (l.hold.Volume >= f.legs[l.leg].until || len(l.hold.Free) == 0) {
		l.leg++
		f.meter.Spend(l.hold.Unpark())
	}
	if size := l.hold.Size; f.model.Stops {
		f.legEnd = float64(f.legs[l.leg].until) / (looseFill * float64(size[model.Y]) * float64(size[model.Z]))
	}
}
