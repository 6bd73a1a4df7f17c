package pattern

import (
	"testing"

	"github.com/packing/packing/binpack/internal/model"
	"github.com/packing/packing/internal/order"
)

func TestFullTriples(t *testing.T) {
	m := &model.Model{Objective: model.LeastCost}
	m.Stocks = []order.Stock{{Capacity: 100, Cost: 1, Count: 6}}
	for _, weight := range []int64{55, 40, 35, 30, 25, 15} { // 200 in all
		m.Types = append(m.Types, order.Type{Weight: weight, Count: 1})
	}
	got := fullTriples(t.Context(), m, 3)
	if len(got) != 2 || m.Load(got[0].Pieces) != 100 || m.Load(got[1].Pieces) != 100 {
		t.Errorf("got %v, want 55 + 30 + 15 and 40 + 35 + 25", got)
	}
	if got := fullTriples(t.Context(), m, 4); got != nil {
		t.Errorf("with a whole bin to waste: got %v", got)
	}
}
