package solve

import (
	"context"

	"github.com/packing/packing/binpack/internal/bound"
	"github.com/packing/packing/binpack/internal/construct"
	"github.com/packing/packing/binpack/internal/model"
	"github.com/packing/packing/internal/work"
)

// levels is the search of [Thresholds.balance] for the least level of a gauge.
func (t Thresholds) levels(ctx context.Context, m *model.Model, task task) (err error) {
	lowest, known := lowestLevel(ctx, m)
	if !known {
		return nil
	}
	task.Raise(lowest)
	raiseByQuickBounds(ctx, m, task)
	task.OfferIf(t.lowestConstructed(ctx, m))
	for round := 0; err == nil && ctx.Err() == nil && task.Bound() < task.Cost(); round++ {
		err = t.bisect(ctx, m, firstTry<<min(round, 30), task)
	}
	return err
}

// lowestLevel returns a bound at which every item fits some bin, as the model of a level needs it.
func lowestLevel(ctx context.Context, m *model.Model) (level int64, known bool) {
	meter := work.NewMeter(ctx)
	level = bound.Quick(ctx, m)
	for kind := range int32(len(m.Types)) {
		level = max(level, m.LevelAlone(kind))
		if meter.Spend(50+20*len(m.Stocks)*m.Gauge.Count) && len(m.Types)*len(m.Stocks) > fewPairs {
			return level, false
		}
	}
	return level, true
}

// fewPairs is how many pairs of a type and a stock are looked at even after the deadline.
const fewPairs = 1 << 16

// lowestConstructed halves the range of levels a few times, for the lowest at which a constructor succeeds. With
// class sizes that takes one class after another, so few classes are split.
func (t Thresholds) lowestConstructed(ctx context.Context, m *model.Model) (best model.Solution, found bool) {
	const precision = 2048 // the range ends at one part in so many of the level
	high := m.Gauge.Top()
	low, known := lowestLevel(ctx, m)
	best, found = t.Model(m.AtLevel(high)).Whole().First(ctx)
	if found {
		high = m.Cost(best)
	}
	for reach := int64(1); known && found && high-low > high/precision && (ctx.Err() == nil || len(m.Types)*len(m.Stocks) <= leastCare); {
		level := low + min((high-low)/2, low/64*reach) // the bound is seldom far off
		at := m.AtLevel(level)
		sol, fits := construct.LooseFit(ctx, at, construct.ByClass(at))
		if fits && t.Model(at).Check(sol) == nil {
			best, high = sol, m.Cost(sol)
		} else {
			low, reach = level+1, min(2*reach, 64)
		}
	}
	return best, found
}

// leastCare is the most such pairs for which the constructors go on after the deadline.
const leastCare = 256
