package meta

import (
	"cmp"
	"context"
	"math"
	"math/rand/v2"
	"time"

	"github.com/packing/packing/internal/work"
)

// Annealer is a solution with a neighborhood of random moves of type M.
type Annealer[M any] interface {
	// Propose draws a move and returns the change in cost that it would make,
	// without making it. It returns false if the draw is not a legal move.
	Propose(rng *rand.Rand) (move M, delta float64, ok bool)
	// Apply makes the move that was proposed last.
	Apply(move M)
	// Save remembers the current solution as the best so far. It is called at
	// most once per descent to a new best cost, and at the end if need be.
	Save()
}

// AnnealOptions set the schedule. Nil and the zero value work.
type AnnealOptions struct {
	// Steps is the number of moves to propose. If it is zero the schedule runs
	// by the clock instead.
	Steps int64
	// Duration is the length of a schedule by the clock. Zero means until the
	// context's deadline or, without one, 10 s.
	Duration time.Duration
	// Start is the first temperature. Zero means the one at which the mean
	// uphill move from the starting solution is accepted one time in ten.
	Start float64
	// End is the last temperature. Zero means Start/1000.
	End float64
	// Seed seeds the moves and their acceptance.
	Seed uint64
}

const (
	// batch is the number of moves at one temperature, between two looks at the
	// clock and the context.
	batch = 256
	// moveCost is the work of a typical move, in the operations of a work.Meter.
	moveCost = 40
	// hopeless is the multiple of the temperature above which a move's chance,
	// e⁻²⁰, is not worth a random number.
	hopeless = 20
)

// Anneal minimizes by simulated annealing (Kirkpatrick, Gelatt and Vecchi,
// "Optimization by simulated annealing", Science, 1983). It accepts a move that
// raises the cost by Δ with probability exp(−Δ/T), while the temperature T
// falls geometrically from Start to End. It allocates nothing per move.
func Anneal[M any](ctx context.Context, s Annealer[M], opts *AnnealOptions) (Result, error) {
	var o AnnealOptions
	if opts != nil {
		o = *opts
	}
	if s == nil || o.Steps < 0 || o.Duration < 0 || !(o.Start >= 0 && o.End >= 0) || math.IsInf(o.Start+o.End, 0) {
		return Result{}, invalid("%d steps, duration %v, temperatures %v and %v, solution %T", o.Steps, o.Duration, o.Start, o.End, s)
	}
	began, rng := time.Now(), work.Rand(o.Seed, 0)
	if deadline, ok := ctx.Deadline(); ok && o.Duration == 0 {
		o.Duration = max(1, deadline.Sub(began))
	}
	o.Duration = cmp.Or(o.Duration, work.DefaultTime)
	if o.Start == 0 {
		o.Start = startingTemperature(s, rng)
	}
	cooling := math.Log(cmp.Or(o.End, o.Start/1000) / o.Start)

	var result Result
	var cost, best float64 // relative to the start
	unsaved, optimal := true, false
	bounded, _ := s.(Bounded)
	save := func() {
		s.Save()
		unsaved, optimal = false, bounded != nil && bounded.Optimal()
	}
	save()
	for meter := work.NewMeter(ctx); !optimal && !meter.Spend(batch*moveCost); {
		moves, progress := int64(batch), 0.0
		if o.Steps > 0 {
			moves, progress = min(moves, o.Steps-result.Steps), float64(result.Steps)/float64(o.Steps)
		} else {
			progress = float64(time.Since(began)) / float64(o.Duration)
		}
		if progress >= 1 {
			break
		}
		temperature := o.Start * math.Exp(cooling*progress)
		for ; moves > 0 && !optimal; moves-- {
			result.Steps++
			move, delta, ok := s.Propose(rng)
			if !ok || delta > hopeless*temperature || (delta > 0 && delta > Threshold(rng, temperature)) {
				continue
			}
			if unsaved && delta > 0 {
				if save(); optimal {
					break
				}
			}
			s.Apply(move)
			result.Accepted++
			if cost += delta; cost < best {
				best, unsaved = cost, true
			}
		}
	}
	if unsaved {
		save()
	}
	result.Stop = stopOf(ctx, optimal)
	return result, nil
}

// Threshold draws the largest rise in cost that annealing accepts at a temperature T: a rise Δ is within
// it with probability exp(−Δ/T). It is the acceptance rule of [Anneal], for a loop of your own. Drawn
// before a costly move is built, it lets that move be abandoned early.
func Threshold(rng *rand.Rand, temperature float64) float64 { return temperature * rng.ExpFloat64() }

func startingTemperature[M any](s Annealer[M], rng *rand.Rand) float64 {
	sum, n := 0.0, 0
	for range 4 * batch {
		if _, delta, ok := s.Propose(rng); ok && delta > 0 {
			sum, n = sum+delta, n+1
		}
	}
	if n == 0 {
		return 1
	}
	return sum / float64(n) / math.Ln10
}
