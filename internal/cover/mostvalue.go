package cover

import (
	"github.com/packing/packing/colgen"
	"github.com/packing/packing/internal/arith"
	"github.com/packing/packing/internal/order"
)

// MostValue is the [Objective] in which items are optional and bins are free. It keeps the rows
// that cover the demands, and adds for each type the copies sᵢ that are left over:
//
//	minimize    Σ vᵢsᵢ − Σ vᵢdᵢ
//	subject to  Σ aᵢₚxₚ + sᵢ ≥ dᵢ
//
// So the pricing, the branching on pairs and the cuts stay as they are.
type MostValue struct {
	LeastCost // for its pricing
	Values    []int64
}

// NewMostValue returns the objective for an order whose types have these values.
func NewMostValue(o *order.Order, values []int64) MostValue { return MostValue{LeastCost{o}, values} }

// ObjectiveOf returns [MostValue], or [LeastCost] if the values are nil.
func ObjectiveOf(o *order.Order, values []int64) Objective {
	if values == nil {
		return LeastCost{o}
	}
	return NewMostValue(o, values)
}

// Extend implements [Objective].
func (v MostValue) Extend(rows *Rows) {
	all, bins := 0.0, int64(0)
	for i, t := range v.Order.Types {
		all += float64(v.Values[i] * t.Count)
		leftOver := colgen.Variable{Cost: float64(v.Values[i]), Upper: float64(t.Count), Integer: true}
		leftOver.Entries = []colgen.Entry{{Row: i, Coef: 1}}
		rows.Variables = append(rows.Variables, leftOver)
	}
	rows.Variables = append(rows.Variables, colgen.Variable{Cost: -1, Lower: all, Upper: all})
	for _, s := range v.Order.Stocks {
		bins = arith.Add(bins, s.Count)
	}
	rows.MinCost, rows.MaxColumns = 0, min(rows.MaxColumns, float64(bins))
}

// Cost implements [Objective].
func (MostValue) Cost(int) float64 { return 0 }
