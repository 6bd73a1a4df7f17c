package balance

import (
	"cmp"
	"context"
	"math/rand/v2"
	"slices"

	"github.com/packing/packing/binpack/internal/model"
	"github.com/packing/packing/internal/order"
	"github.com/packing/packing/internal/portfolio"
	"github.com/packing/packing/internal/work"
	"github.com/packing/packing/knapsack"
)

const (
	// mostBins is the most bins that the search writes out one by one.
	mostBins = 1 << 16
	// looseRuns is the most runs of each bin that are shared out again. Differencing splits so many
	// numbers of any length exactly.
	looseRuns = 2000
	// Up to fewBundles numbers are split by a knapsack instead, within exactUnits of work.
	fewBundles, exactUnits = 48, 20
)

// loaded is a single bin with its load.
type loaded struct {
	runs []model.Run
	load int64
}

type resplitter struct {
	model *model.Model
	meter work.Meter
	rng   *rand.Rand
	bins  []loaded // by rising load
}

// Resplit lowers the fullest bin of the task's solution, until it has failed with so many partners in a row.
func Resplit(ctx context.Context, m *model.Model, patience int, task *portfolio.Task[model.Bin]) {
	sol, cost := task.Best()
	if cost == portfolio.None || m.Stocks[0].Count > mostBins {
		return
	}
	r := &resplitter{model: m, meter: work.NewMeter(ctx), rng: task.Rand}
	for _, b := range sol {
		r.bins = append(r.bins, slices.Repeat([]loaded{{b.Pieces, m.Load(b.Pieces)}}, int(b.Repeat))...)
	}
	r.bins = append(r.bins, make([]loaded, int(m.Stocks[0].Count)-len(r.bins))...)
	slices.SortStableFunc(r.bins, byLoad)
	last := len(r.bins) - 1
	for failures := 0; failures < patience && r.bins[last].load > task.Bound() && !r.meter.Spend(200+len(r.bins)); {
		partner := failures
		if partner >= min(last, patience/2) {
			partner = r.rng.IntN(last)
		}
		a, b := r.split(r.bins[last], r.bins[partner], task.Bound())
		failures++
		if max(a.load, b.load) < r.bins[last].load {
			r.bins = slices.Delete(r.bins[:last], partner, partner+1)
			r.insert(a)
			r.insert(b)
			failures = 0
		}
	}
	sol = nil
	for _, b := range r.bins {
		if b.load > 0 {
			sol = append(sol, model.Bin{Pieces: b.runs, Repeat: 1})
		}
	}
	task.Offer(sol)
}

func byLoad(a, b loaded) int { return cmp.Compare(a.load, b.load) }

func (r *resplitter) insert(b loaded) {
	at, _ := slices.BinarySearchFunc(r.bins, b, byLoad)
	r.bins = slices.Insert(r.bins, at, b)
}

// split shares out the items of a bin above a target and of another. If there are many, it gives one bin
// the target exactly, so that this one is done. Otherwise it makes them as even as it can.
func (r *resplitter) split(full, other loaded, target int64) (a, b loaded) {
	var bundles []model.Run
	a, bundles = r.loosen(full, bundles)
	b, bundles = r.loosen(other, bundles)
	weight := func(run model.Run) int64 { return run.Count * r.model.Weight(run.Type) }
	slices.SortFunc(bundles, func(x, y model.Run) int { return cmp.Compare(weight(y), weight(x)) })
	weights := make([]int64, len(bundles))
	for i, run := range bundles {
		weights[i] = weight(run)
	}
	total := full.load + other.load
	var inFirst []bool
	if len(bundles) <= fewBundles {
		inFirst = r.bySubsetSum(weights, total/2-a.load)
	} else {
		inFirst = r.byDifferencing(weights, max(target-a.load, 0))
	}
	for i, run := range bundles {
		to := &b
		if inFirst[i] {
			to = &a
		}
		to.runs, to.load = append(to.runs, run), to.load+weights[i]
	}
	r.meter.Spend(100*len(bundles) + 3*(len(a.runs)+len(b.runs)))
	return a, b
}

// loosen appends some of a bin's items in bundles of 1, 2, 4… copies, and returns the rest of the bin.
func (r *resplitter) loosen(b loaded, bundles []model.Run) (loaded, []model.Run) {
	runs := slices.Clone(b.runs)
	staying := max(0, len(runs)-looseRuns)
	for i := len(runs) - 1; i >= staying && staying > 0; i-- {
		j := r.rng.IntN(i + 1)
		runs[i], runs[j] = runs[j], runs[i]
	}
	for _, run := range order.Count(nil, runs[staying:]) {
		b.load -= run.Count * r.model.Weight(run.Type)
		for copies := int64(1); run.Count > 0; copies *= 2 {
			bundles = append(bundles, model.Run{Type: run.Type, Count: min(copies, run.Count)})
			run.Count -= min(copies, run.Count)
		}
	}
	return loaded{runs[:staying], b.load}, bundles
}

// bySubsetSum chooses weights with a sum of at most a target, as near as it can.
func (r *resplitter) bySubsetSum(weights []int64, target int64) []bool {
	ctx, cancel := work.WithLimit(r.meter.Context(), exactUnits)
	defer cancel()
	chosen := make([]bool, len(weights))
	sol, _ := knapsack.ZeroOne(ctx, weights, weights, max(0, target)) // the input is valid
	for i, count := range sol.Counts {
		chosen[i] = count > 0
	}
	return chosen
}

// byDifferencing chooses among falling weights some with a sum near a target. One more number makes that
// an even split.
func (r *resplitter) byDifferencing(weights []int64, target int64) []bool {
	lead := 2 * target // of the chosen over the others
	for _, w := range weights {
		lead -= w
	}
	extra := max(lead, -lead)
	at, _ := slices.BinarySearchFunc(weights, extra, func(w, target int64) int { return cmp.Compare(target, w) })
	chosen := make([]bool, len(weights))
	for _, part := range differences(&r.meter, slices.Insert(slices.Clone(weights), at, extra), 2) {
		isChosen := slices.Contains(part, int32(at)) == (lead < 0)
		for _, i := range part {
			switch {
			case int(i) < at:
				chosen[i] = isChosen
			case int(i) > at:
				chosen[i-1] = isChosen
			}
		}
	}
	return chosen
}
