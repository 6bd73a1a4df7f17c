package construct

import (
	"testing"

	"github.com/packing/packing/internal/order"
	"github.com/packing/packing/internal/work"
	"github.com/packing/packing/threed/internal/model"
)

// Roughly is the rough finish alone, for the tests that verify it.
func Roughly(t *testing.T, m *model.Model) (model.Solution, bool) {
	t.Helper()
	b := newBuilder(new(work.NewMeter(t.Context())), m, ByVolume, order.NewLedger[model.Place](m.ByVolume()))
	b.buildRoughly()
	return b.result()
}

func TestCatalogFindsWhatAScanDoes(t *testing.T) {
	rng := work.Rand(0, 0)
	draw := func() model.Vec { return model.Vec{1 + rng.Int32N(9), 1 + rng.Int32N(9), 1 + rng.Int32N(9)} }
	for n := 1; n < 70; n++ {
		m, sequence, left := &model.Model{}, []int32{}, []int64{}
		for kind := range int32(n) {
			m.Types = append(m.Types, model.Type{Shapes: []model.Vec{draw()}, Weight: rng.Int64N(9)})
			sequence, left = append(sequence, kind), append(left, rng.Int64N(3))
		}
		c := newCatalog(m, sequence, left)
		for range 50 {
			room, start, want := draw(), rng.IntN(n+1), int32(nowhere)
			for kind := n - 1; kind >= start; kind-- {
				if left[kind] > 0 && m.Types[kind].Fits(room) && m.Types[kind].Weight <= 5 {
					want = int32(kind)
				}
			}
			if got := c.first(int32(start), &needs{room, room.Sorted(), 5}); got != want {
				t.Fatalf("%v from %d among %v: got %d, want %d", room, start, m.Types, got, want)
			}
		}
	}
}
