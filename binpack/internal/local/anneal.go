// Package local has the local searches of one dimension whose every state is a valid solution.
//
// An [Annealer] moves and swaps random items, toward a higher sum of squared loads or a lower
// min-sum. A [Descent] has the neighborhoods and the shakes of a variable neighborhood search.
// [Gather] is a last pass that moves the waste of a solution into one bin.
package local

import (
	"context"
	"math/rand/v2"

	"github.com/packing/packing/binpack/internal/layout"
	"github.com/packing/packing/binpack/internal/model"
	"github.com/packing/packing/internal/portfolio"
	"github.com/packing/packing/internal/rule"
	"github.com/packing/packing/meta"
)

// Honors is what the searches of this package honor.
var Honors = rule.Set{
	rule.AnyHereditary, rule.AnyFinishing, rule.SeveralStocks, model.ColorsName, model.ShelvesName,
	model.LeastCost.Name, model.MinSum.Name,
}

// Move relocates an item to another bin, or swaps it with one of that bin's. Its annealer keeps
// the details.
type Move struct{}

// Annealer is a layout with its random moves. It implements meta.Annealer.
type Annealer struct {
	layout   *layout.Layout
	capacity float64
	trials   [2]layout.Trial
}

// NewAnnealer returns the moves of a layout.
func NewAnnealer(l *layout.Layout) *Annealer {
	return &Annealer{layout: l, capacity: float64(l.Model.Capacity())}
}

// squaresWeight is the worth of a full bin's squared load, in units of min-sum. It is enough to
// lead across the plateaus, and no more.
const squaresWeight = 20

// Propose draws a relocation or a swap, and returns the fall that it makes in the sum of the
// squared loads, as fractions of the largest capacity. For min-sum that only breaks the ties.
func (a *Annealer) Propose(rng *rand.Rand) (move Move, delta float64, ok bool) {
	l, m := a.layout, a.layout.Model
	if len(l.Live) < 2 {
		return move, 0, false
	}
	forSlots, forItems := rng.Uint64(), rng.Uint64()
	giver, taker := l.Live[layout.Pick(forSlots, len(l.Live))], l.Live[layout.Pick(forSlots>>32, len(l.Live))]
	from, to := &l.Slots[giver], &l.Slots[taker]
	out, back := from.Items[layout.Pick(forItems, len(from.Items))], int32(layout.None)
	shift := m.Weight(out)
	if k := layout.Pick(forItems>>32, len(to.Items)+1); k < len(to.Items) {
		back = to.Items[k]
		shift -= m.Weight(back)
	}
	spare := m.Shelves.Divider // a shelf may fall empty
	if giver == taker || out == back || shift > to.Room()+spare || -shift > from.Room()+spare {
		return move, 0, false
	}
	if !exchange(l, a.trials[:], giver, taker, out, back) {
		return move, 0, false
	}
	fall := func(before, after int64) float64 { return float64(before-after) * float64(before+after) }
	delta = (fall(from.Load, a.trials[0].Load) + fall(to.Load, a.trials[1].Load)) / (a.capacity * a.capacity)
	if !m.Objective.Ordered {
		return move, delta, true
	}
	delta *= squaresWeight
	// The objective is Σ T(Holding[k]), and T(x) − T(x−1) = x.
	if lost, gained := len(from.Items), len(to.Items)+1; back == layout.None && lost != gained {
		delta += float64(l.Holding[gained] + 1 - l.Holding[lost])
	}
	return move, delta, true
}

// exchange reports whether an item can go from one slot to another, and one or none come back. It
// leaves the new contents in two trials.
func exchange(l *layout.Layout, trials []layout.Trial, giver, taker, out, back int32) (valid bool) {
	return l.Try(&trials[0], giver, out, back, layout.None) && l.Try(&trials[1], taker, back, out, layout.None)
}

// Apply makes the move that was proposed last.
func (a *Annealer) Apply(Move) { a.layout.Commit(a.trials[:]) }

// Save remembers the current state.
func (a *Annealer) Save() { a.layout.Save() }

const (
	// A run proposes from shortestRun moves for each item to 2^(runLengths−1) times that, in turn.
	shortestRun, runLengths = 256, 6
	// It starts between these temperatures, at which a loss of one unit of min-sum is rare and
	// common, and ends at one where it never happens.
	coolStart, warmStart, frozen = 0.3, 2.3, 0.02
)

// Anneal anneals the best solution, again and again, on layouts of at most so many items.
func Anneal(ctx context.Context, m *model.Model, items int64, task *portfolio.Task[model.Bin]) error {
	for run := 1; ctx.Err() == nil && task.Cost() != portfolio.None; run++ {
		sol, _ := task.Best()
		l := layout.New(m, sol, items)
		if len(l.Live) < 2 {
			break
		}
		opts := meta.AnnealOptions{
			Steps: min(m.Items(), items) * (shortestRun << (run % runLengths)),
			Start: coolStart + (warmStart-coolStart)*task.Rand.Float64(),
			End:   frozen,
			Seed:  task.Rand.Uint64(),
		}
		if _, err := meta.Anneal(ctx, NewAnnealer(l), &opts); err != nil {
			return err
		}
		task.Offer(l.SavedSolution())
	}
	return nil
}
