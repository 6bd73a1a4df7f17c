package construct

import (
	"context"
	"slices"

	"github.com/packing/packing/binpack/internal/model"
	"github.com/packing/packing/colgen"
	"github.com/packing/packing/internal/cover"
	"github.com/packing/packing/internal/order"
	"github.com/packing/packing/internal/rule"
)

// MostItemsHonors is what [MostItemsFirst] and [RoundByItems] honor: min-sum without rules.
var MostItemsHonors = rule.Set{model.MinSum.Name}

// slideReach is how many types past the lightest items a bin looks for heavier ones. It keeps the
// time from growing with the square of the types.
const slideReach = 1024

// MostItemsFirst gives each bin as many items as any bin could still hold. It starts from the
// lightest, and trades them for the next heavier ones until the bin is full. So the light items
// that it gives back raise the count of a bin that comes soon after.
func MostItemsFirst(ctx context.Context, m *model.Model) (model.Solution, bool) {
	return newBuilder(ctx, m).finishByItems()
}

// RoundByItems is [Round] with [MostItemsFirst] for the items that are left.
func RoundByItems(ctx context.Context, m *model.Model, lp *colgen.Solution[cover.Pattern]) (model.Solution, bool) {
	b := newBuilder(ctx, m)
	cover.Round(b.ledger, lp, cover.BinOf)
	return b.finishByItems()
}

func (b *builder) finishByItems() (model.Solution, bool) {
	w := slide{types: b.model.Types, left: b.ledger.Left}
	for kind, left := range slices.Backward(b.ledger.Left) {
		if left > 0 {
			w.rising = append(w.rising, int32(kind))
		}
	}
	for len(w.rising) > 0 && b.ledger.Supply[0] > 0 {
		w.takeLightest(b.model.Capacity())
		w.tradeUp()
		if b.ledger.Add(w.runs(), 0, b.ledger.Supply[0]) == 0 || b.meter.Spend(10*len(w.taken)) {
			break
		}
		w.dropUsedUp()
	}
	return b.finish(nil)
}

// slide is a bin's window on the items that are left.
type slide struct {
	types  []order.Type
	left   []int64 // by type
	rising []int32 // the types that are left, the lightest first
	taken  []int64 // the bin's copies of the first of those
	room   int64
	buffer []model.Run
}

func (s *slide) weight(at int) int64 { return s.types[s.rising[at]].Weight }

// spare returns the copies that are left and not taken.
func (s *slide) spare(at int) int64 { return s.left[s.rising[at]] - s.taken[at] }

// takeLightest fills an empty bin with the lightest items.
func (s *slide) takeLightest(capacity int64) {
	s.taken, s.room = s.taken[:0], capacity
	for at, kind := range s.rising {
		copies := min(s.left[kind], s.room/s.weight(at))
		s.taken = append(s.taken, copies)
		s.room -= copies * s.weight(at)
		if copies < s.left[kind] {
			return
		}
	}
}

// tradeUp trades the lightest taken items for the lightest beyond the window, as long as any such
// trade fits.
func (s *slide) tradeUp() {
	end := min(len(s.rising), len(s.taken)+slideReach)
	for from, to := 0, len(s.taken)-1; s.room > 0; {
		if from == to || s.spare(to) == 0 {
			to++
			if to == end {
				return
			}
			s.taken = append(s.taken, 0)
			continue
		}
		gain := s.weight(to) - s.weight(from)
		copies := min(s.taken[from], s.spare(to), s.room/max(1, gain))
		if copies == 0 {
			from++
			if from == to && s.taken[to] == 0 {
				return
			}
			continue
		}
		s.taken[from] -= copies
		s.taken[to] += copies
		s.room -= copies * gain
	}
}

// runs returns the bin's items by rising type. They are valid until the next call.
func (s *slide) runs() []model.Run {
	s.buffer = s.buffer[:0]
	for at, copies := range slices.Backward(s.taken) {
		if copies > 0 {
			s.buffer = append(s.buffer, model.Run{Type: s.rising[at], Count: copies})
		}
	}
	return s.buffer
}

// dropUsedUp takes the types of which nothing is left out of the window, and moves no type beyond it.
func (s *slide) dropUsedUp() {
	first := len(s.taken)
	for _, kind := range slices.Backward(s.rising[:len(s.taken)]) {
		if s.left[kind] > 0 {
			first--
			s.rising[first] = kind
		}
	}
	s.rising = s.rising[first:]
}
