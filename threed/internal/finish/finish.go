// Package finish picks, among the solutions of one cost, one that a dock would rather load: boxes that rest
// fully, heavy ones below light ones, and bins of even weight. It also puts boxes in loading order.
package finish

import (
	"context"
	"math"
	"slices"

	"github.com/packing/packing/internal/layout"
	"github.com/packing/packing/internal/order"
	"github.com/packing/packing/internal/work"
	"github.com/packing/packing/threed/internal/construct"
	"github.com/packing/packing/threed/internal/fit"
	"github.com/packing/packing/threed/internal/model"
)

const (
	// maxListed is the most boxes of a solution that is finished, and maxInBin those of a bin that is.
	maxListed, maxInBin = 20_000, 1500
	// fitSteps is what the fit test gets to load one bin with more support.
	fitSteps = layout.FirstTurn
)

// supports are the percentages that are tried for a load, the best first.
var supports = [...]int64{100, 75, 50}

// finisher works on the bins of one solution.
type finisher struct {
	model *model.Model
	meter *work.Meter
}

// Solution returns one that costs no more, after as much work as ctx allows. It does not change its argument.
func Solution(ctx context.Context, m *model.Model, sol model.Solution) model.Solution {
	listed := 0
	for _, b := range sol {
		listed += len(b.Pieces)
	}
	if listed > maxListed {
		return sol
	}
	f := finisher{m, new(work.NewMeter(ctx))}
	sol = f.rebuild(construct.Settle(m, sol))
	f.each(sol, f.sink)
	f.each(sol, f.reload)
	sol = f.even(sol)
	f.each(sol, f.sink)
	return sol
}

// each replaces the load of each bin that is not too large, until the meter stops.
func (f finisher) each(sol model.Solution, change func(model.Bin) []model.Place) {
	for i := 0; i < len(sol) && !f.meter.Stopped(); i++ {
		if len(sol[i].Pieces) <= maxInBin {
			sol[i].Pieces = change(sol[i])
		}
	}
}

// quality is what is wrong with some loads. Less is better, the overhang first.
type quality struct {
	overhang float64 // the sum of the squares of the shares of bases that rest on nothing
	worst    float64 // the largest such share
	lift     float64 // the sum of each weight times twice the height of its center
}

func (q quality) better(other quality) bool {
	const noise = 1e-9
	if math.Abs(q.overhang-other.overhang) > noise {
		return q.overhang < other.overhang
	}
	return q.lift < other.lift*(1-noise)
}

// judge sorts a load upward, and returns its quality.
func (f finisher) judge(places []model.Place) (q quality) {
	model.SortUpward(places)
	for i, at := range places {
		loose := 1 - model.RestingShare(&at.Cuboid, places[:i])
		q.overhang, q.worst = q.overhang+loose*loose, max(q.worst, loose)
		q.lift += float64(f.model.Types[at.Type].Weight) * float64(at.Lo[model.Z]+at.Hi[model.Z])
	}
	f.meter.Spend(len(places) * (50 + len(places)/2))
	return q
}

func withSupport(m *model.Model, support int64) *model.Model {
	stricter := *m
	stricter.Support = max(m.Support, support)
	return &stricter
}

// rebuild packs a whole order anew with full support, and returns that unless it costs more.
func (f finisher) rebuild(sol model.Solution) model.Solution {
	m := withSupport(f.model, supports[0])
	if order.Number(sol) == 1 || f.model.Support == m.Support || !construct.Honors.Covers(m.Uses()) {
		return sol
	}
	overhangs := slices.ContainsFunc(sol, func(b model.Bin) bool { return len(b.Pieces) <= maxInBin && f.judge(b.Pieces).worst > 0 })
	if !overhangs || m.Items() > maxInBin {
		return sol
	}
	if other, found := construct.By(f.meter, m, construct.ByFace); found && !f.meter.Stopped() && m.Cost(other) <= m.Cost(sol) {
		return construct.Settle(m, other)
	}
	return sol
}

// reload returns the best of a bin's load and some others of the same boxes.
func (f finisher) reload(b model.Bin) (best []model.Place) {
	runs, own := order.Count(nil, b.Pieces), f.judge(b.Pieces)
	alone, _ := f.model.Alone(runs, b.Stock)
	if f.model.Objective.Shrinks {
		alone = alone.In(f.model.Room(b.Pieces))
	}
	best = b.Pieces
	try := func(places []model.Place) {
		alone.Balance(places, 0, f.model.Snug())
		for i := range places {
			places[i].Type = runs[places[i].Type].Type
		}
		if q := f.judge(places); len(places) == len(best) && q.better(own) {
			best, own = places, q
		}
	}
	for _, support := range supports {
		m, wanted := withSupport(alone, support), 1-float64(support)/100
		for _, priority := range []construct.Priority{construct.ByPressure, construct.ByFace} {
			if sol, found := construct.By(f.meter, m, priority); found {
				try(sol[0].Pieces)
			}
		}
		if own.worst > wanted {
			_, places := fit.Test(f.meter, m, false, fitSteps)
			try(places)
		}
		if own.worst <= wanted || f.meter.Stopped() {
			break
		}
	}
	return best
}
