package pattern

import (
	"context"

	"github.com/packing/packing/binpack/internal/model"
	"github.com/packing/packing/internal/arith"
	"github.com/packing/packing/internal/work"
)

const (
	// From seededTypes on, the first solves of an LP cost more than they would with many columns at once.
	seededTypes = 500
	// triplesPerType is the most triples that start with one type.
	triplesPerType = 10
	// The waste is tight below one part in tightWaste of a bin. The pricer then drops all wasteful patterns.
	tightWaste = 4
)

// fullTriples returns bins of three different types that waste no more than a solution below a cost can in
// all, if that is very little. The LP would otherwise start with hardly a column that it may use.
func fullTriples(ctx context.Context, m *model.Model, cost int64) (bins []model.Bin) {
	if !m.Plain() || !m.CountsBins() {
		return nil
	}
	_, weight := m.Totals()
	waste := arith.Mul(max(0, cost-1), m.Capacity()) - weight
	if waste < 0 || waste >= m.Capacity()/tightWaste {
		return nil
	}
	meter := work.NewMeter(ctx)
	for a := int32(0); int(a) < len(m.Types) && !meter.Spend(3*len(m.Types)); a++ {
		room, end := m.Capacity()-m.Weight(a), len(bins)+triplesPerType
		for b, c := a+1, int32(len(m.Types)-1); b < c && len(bins) < end; {
			switch rest := room - m.Weight(b) - m.Weight(c); {
			case rest < 0:
				b++
			case rest > waste:
				c--
			default:
				bins = append(bins, model.Bin{Pieces: []model.Run{{Type: a, Count: 1}, {Type: b, Count: 1}, {Type: c, Count: 1}}, Repeat: 1})
				b++
			}
		}
	}
	return bins
}
