package saw

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/packing/packing/internal/portfolio"
	"github.com/packing/packing/internal/work"
	"github.com/packing/packing/twod/internal/model"
)

const (
	// mostGathered is the most items that are laid out again together.
	mostGathered = 300
	// tightenWidth is that of the beam that lays out the emptiest sheet alone.
	tightenWidth = 32
)

// gatherer enlarges a solution's offcut. It lays out its emptiest sheet again, with a few others.
type gatherer struct {
	*Search
	model  *model.Model
	rng    *rand.Rand
	left   []int64
	prices []float64
}

func newGatherer(ctx context.Context, m *model.Model, rng *rand.Rand) *gatherer {
	return &gatherer{Search: New(ctx, m), model: m, rng: rng, left: make([]int64, len(m.Types)), prices: make([]float64, len(m.Types))}
}

func (g *gatherer) tighten(sol model.Solution) model.Solution { return g.repack(sol, 0, tightenWidth) }

// takeOut moves one copy of a bin from one list to another.
func takeOut(from, to model.Solution, i int) (_, _ model.Solution) {
	b := &from[i]
	to = append(to, model.Bin{Pieces: b.Pieces, Repeat: 1, Stock: b.Stock})
	b.Repeat--
	if b.Repeat == 0 {
		from = slices.Delete(from, i, i+1)
	}
	return from, to
}

// repack returns the solution, or a better one with the emptiest sheet and so many others laid out anew.
func (g *gatherer) repack(sol model.Solution, others, width int) model.Solution {
	m, emptiest, least := g.model, 0, math.Inf(1)
	for i, b := range sol {
		if fill := float64(m.Covered(b.Pieces)) / float64(m.Stocks[b.Stock].Area()); fill < least {
			emptiest, least = i, fill
		}
		g.meter.Spend(20 + 2*len(b.Pieces))
	}
	rest, taken := takeOut(slices.Clone(sol), nil, emptiest)
	for ; others > 0 && len(rest) > 0; others-- {
		rest, taken = takeOut(rest, taken, g.rng.IntN(len(rest)))
	}
	job, items := g.jobOf(taken)
	if items > mostGathered {
		return sol
	}
	better, _, _ := g.PackAll(job, width, Score{m.Cost(taken), m.LeastReach(taken)})
	if better == nil {
		return sol
	}
	return append(rest, better...)
}

// jobOf returns the job of packing the items of some single bins into their sheets.
func (g *gatherer) jobOf(bins model.Solution) (job Job, items int) {
	clear(g.left)
	job = Job{Left: g.left, Prices: g.prices, Stages: usualStages}
	for _, b := range bins {
		for _, at := range b.Pieces {
			if g.left[at.Type] == 0 {
				job.Kinds = append(job.Kinds, at.Type)
			}
			g.left[at.Type]++
		}
		at := slices.IndexFunc(job.Sheets, func(s Supply) bool { return s.Stock == b.Stock })
		if at < 0 {
			at = len(job.Sheets)
			job.Sheets = append(job.Sheets, Supply{Stock: b.Stock})
		}
		job.Sheets[at].Count++
		items += len(b.Pieces)
	}
	drawPrices(g.model, g.rng, job)
	return job, items
}

// The prices of items that must all be packed are their areas to a random power of up to
// 1 + mostBulkiness, each changed by up to priceNoise.
const mostBulkiness, priceNoise = 0.15, 0.01

func drawPrices(m *model.Model, rng *rand.Rand, job Job) {
	power := 1 + mostBulkiness*rng.Float64()
	var area, price float64
	for _, kind := range job.Kinds {
		own, count := float64(m.Types[kind].Area()), float64(job.Left[kind])
		job.Prices[kind] = math.Pow(own, power) * (1 + priceNoise*rng.Float64())
		area += count * own
		price += count * job.Prices[kind]
	}
	for _, kind := range job.Kinds {
		job.Prices[kind] *= area / price
	}
}

// Offcuts enlarges the offcut of the task's solution until ctx ends.
func Offcuts(ctx context.Context, m *model.Model, task *portfolio.Task[model.Bin]) error {
	const mostOthers, roundsPerDoubling, widest = 2, 12, 1 << 12
	g := newGatherer(ctx, m, task.Rand)
	for round := 0; !g.meter.Spend(work.Unit); round++ {
		sol, cost := task.Best()
		if cost == portfolio.None {
			continue
		}
		width := min(widest, tightenWidth<<g.rng.IntN(1+min(8, round/roundsPerDoubling)))
		task.Offer(g.repack(sol, g.rng.IntN(mostOthers+1), width))
	}
	return nil
}

// gatherUnits, about 3 ms, is the work of [Gather].
const gatherUnits = 60

// Gather is a quick last pass over a solution of the least cost. It moves items out of the emptiest
// sheet, and pushes the rest together, so that the waste is an offcut.
func Gather(ctx context.Context, m *model.Model, sol model.Solution) model.Solution {
	const quickWidth, tries = 8, 6
	if !m.Objective.PaysForBins || !Honors.Covers(m.Uses()) {
		return sol
	}
	ctx, cancel := work.WithLimit(ctx, gatherUnits)
	defer cancel()
	g := newGatherer(ctx, m, work.Rand(0, 0))
	sol = g.repack(sol, 0, quickWidth)
	for try := 0; try < tries && ctx.Err() == nil; try++ {
		sol = g.repack(sol, 1+try%2, quickWidth)
	}
	return sol
}
