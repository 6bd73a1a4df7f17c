package saw

import (
	"context"
	"slices"

	"github.com/packing/packing/internal/portfolio"
	"github.com/packing/packing/internal/rule"
	"github.com/packing/packing/internal/work"
	"github.com/packing/packing/twod/internal/model"
)

// StripsHonors is what [Strips] honors.
var StripsHonors = rule.Set{model.GuillotineName, model.MostValue.Name, model.Strip.Name}

// A round lays out up to mostStrips strips, or that share of all, with a beam of at least narrowest.
const mostStrips, stripShare, narrowest = 4, 0.6, 8

// Strips improves one sheet or a roll until ctx ends. It takes a few strips of the first stage out of
// the task's solution, and lays out their room again.
func Strips(ctx context.Context, m *model.Model, task *portfolio.Task[model.Bin]) error {
	const roundsPerDoubling, mostDoublings = 40, 7
	g := newGatherer(ctx, m, task.Rand)
	var strips model.Solution
	cost := int64(portfolio.None)
	for round := 0; !g.meter.Spend(work.Unit); round++ {
		if best, bestCost := task.Best(); bestCost < cost {
			strips, cost = m.Strips(best), bestCost
		}
		if len(strips) == 0 {
			continue
		}
		rest, taken := slices.Clone(strips), model.Solution(nil)
		most := mostStrips
		if m.Objective.Optional {
			most = max(most, int(stripShare*float64(len(strips))))
		}
		for n := 1 + g.rng.IntN(most); n >= 0 && len(rest) > 0; n-- {
			rest, taken = takeOut(rest, taken, g.rng.IntN(len(rest)))
		}
		g.meter.Spend(100 * len(rest))
		width := narrowest << g.rng.IntN(1+min(mostDoublings, round/roundsPerDoubling))
		if fresh := g.restrip(rest, taken, width); fresh != nil {
			strips = slices.Concat(rest, m.Strips(fresh))
			cost = m.Cost(strips)
			task.Offer(stacked(m, strips))
		}
	}
	return nil
}

// restrip returns a layout that is at least as good as the strips that were taken, or nil.
func (g *gatherer) restrip(rest, taken model.Solution, width int) model.Solution {
	m := g.model
	if m.Objective.OpenTop {
		job, items := g.jobOf(taken)
		job.Sheets[0].Count = 1
		if items > mostGathered || m.Cost(taken) >= m.Stocks[0].H {
			return nil
		}
		sol, _, _ := g.PackAll(job, width, Score{Cost: m.Cost(taken) + 1})
		return sol
	}
	job := wholeJob(m)
	job.Height = m.Stocks[0].H
	for _, strip := range rest {
		job.Height -= m.Height(strip.Pieces)
		for _, at := range strip.Pieces {
			job.Left[at.Type]--
		}
	}
	job.Kinds = slices.DeleteFunc(job.Kinds, func(kind int32) bool { return job.Left[kind] == 0 })
	job.Prices = g.scaled(job.Kinds, job.Left, job.Values, float64(job.Height*m.Stocks[0].W)*drawChoice(g.rng))
	found, _ := g.MostValue(job, width, 1, -float64(m.Cost(taken))-1)
	if len(found) == 0 {
		return nil
	}
	return found[0].Bins
}

// stacked returns some strips as a solution: on top of each other, unless they are a roll's.
func stacked(m *model.Model, strips model.Solution) model.Solution {
	if m.Objective.OpenTop {
		return slices.Clone(strips)
	}
	sheet, y := model.Bin{Repeat: 1}, int64(0)
	for _, strip := range strips {
		sheet.Pieces = model.Lifted(sheet.Pieces, strip.Pieces, y)
		y += m.Height(strip.Pieces)
	}
	return model.Solution{sheet}
}
