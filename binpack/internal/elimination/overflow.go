package elimination

import (
	"cmp"
	"context"
	"slices"

	"github.com/packing/packing/binpack/internal/layout"
	"github.com/packing/packing/binpack/internal/model"
	"github.com/packing/packing/internal/portfolio"
	"github.com/packing/packing/internal/rule"
	"github.com/packing/packing/internal/work"
)

// OverflowHonors is what [Overflow] honors. It takes a bin's load to be the sum of its weights.
var OverflowHonors = rule.Set{rule.AnyHereditary, model.ColorsName, model.LeastCost.Name}

const (
	// Far from the bound, the search does without up to firstStride bins at once. It halves that
	// number whenever it has not succeeded after patientRounds.
	firstStride, patientRounds = 128, 12
	// cramRefusals is how many bins the rules may keep from being emptied before it gives up.
	cramRefusals = 8
)

// Overflow looks for solutions in fewer bins than the best one, on layouts of at most so many
// items. It crams the items of some bins into the others, and anneals until none overflows.
func Overflow(ctx context.Context, m *model.Model, items int64, task *portfolio.Task[model.Bin]) error {
	var (
		state   *overfull
		beating int64 = portfolio.None
		stride  int64 = firstStride
		rounds  int
	)
	for ctx.Err() == nil && task.Cost() != portfolio.None {
		if stride > 1 && rounds > patientRounds {
			stride /= 2
			beating = portfolio.None
		}
		if sol, cost := task.Best(); cost != beating {
			stride = max(1, min(stride, (cost-task.Bound())/2))
			l, meter := layout.New(m, sol, items), work.NewMeter(ctx)
			crammed := cram(&meter, l, int(stride))
			if !crammed {
				return nil
			}
			state, beating, rounds = newOverfull(&meter, l, task.Rand), cost, 0
		}
		if err := state.anneal(ctx, task.Rand); err != nil {
			return err
		}
		if state.Optimal() {
			task.Offer(state.solution())
			beating = portfolio.None
		}
		rounds++
	}
	return nil
}

// cram empties up to so many of the emptiest bins into the others, and reports whether the rules
// allowed that for any.
func cram(meter *work.Meter, l *layout.Layout, bins int) (crammed bool) {
	byLoad := func(a, b int32) int { return cmp.Or(cmp.Compare(l.Slots[a].Load, l.Slots[b].Load), int(a-b)) }
	emptied, refused := 0, 0
	for _, slot := range slices.SortedFunc(slices.Values(l.Live), byLoad) {
		if emptied == bins || refused == cramRefusals || meter.Stopped() {
			break
		}
		l.Save()
		done := cramOne(meter, l, slot)
		if done {
			emptied++
		} else {
			refused++
			l.Restore()
		}
	}
	return emptied > 0
}

// cramOne moves each item of a slot to the emptiest other that the rules allow. An item that none
// takes waits for the others, which may open a way.
func cramOne(meter *work.Meter, l *layout.Layout, slot int32) (done bool) {
	waiting := slices.Clone(l.Slots[slot].Items)
	l.Put(slot, nil, 0)
	for len(waiting) > 0 {
		var refused []int32
		for _, kind := range waiting {
			to := emptiestFor(meter, l, kind)
			if to == layout.None {
				refused = append(refused, kind)
				continue
			}
			l.Put(to, append(l.Slots[to].Items, kind), l.Slots[to].Load+l.Model.Weight(kind))
		}
		if len(refused) == len(waiting) {
			return false
		}
		waiting = refused
	}
	return true
}

// emptiestFor returns the emptiest slot that the rules let an item into, or layout.None.
func emptiestFor(meter *work.Meter, l *layout.Layout, kind int32) int32 {
	best := int32(layout.None)
	var items []int32
	for _, slot := range l.Live {
		meter.Spend(2)
		if meter.Stopped() {
			break
		}
		s := &l.Slots[slot]
		if best != layout.None && s.Load >= l.Slots[best].Load {
			continue
		}
		items = append(items[:0], s.Items...)
		items = append(items, kind)
		meter.Spend(15 * len(items))
		if l.Obeys(slot, items) {
			best = slot
		}
	}
	return best
}
