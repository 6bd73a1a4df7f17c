package saw

import (
	"context"
	"math"
	"math/rand/v2"
	"unsafe"

	"github.com/packing/packing/internal/memory"
	"github.com/packing/packing/internal/portfolio"
	"github.com/packing/packing/twod/internal/model"
)

// Whole searches the whole problem as one tree, with ever wider beams, until one is exact or would
// take too much memory. Under guillotine cuts, an exact one that has every stage proves its solution.
func Whole(ctx context.Context, m *model.Model, task *portfolio.Task[model.Bin]) error {
	ctx, release := memory.OpenSpare(ctx)
	defer release()
	s, job := New(ctx, m), wholeJob(m)
	// A pass keeps a node for each depth and width, and about as many children as this.
	const childrenPerWidth, widest = 4, 1 << 18
	bytesPerWidth := (m.MostIn(m.ByArea().Pooled()) + childrenPerWidth) * int64(unsafe.Sizeof(node{})+4)
	for width := 1; width <= widest && ctx.Err() == nil; width *= 2 {
		granted := memory.From(ctx).Reserve(int64(width) * bytesPerWidth) // with what the narrower ones have left behind
		if !granted {
			return nil
		}
		exact := s.improve(job, width, task)
		switch {
		case !exact:
		case job.Stages < maxStages && (m.Stages == 0 || m.Stages > job.Stages):
			job.Stages = maxStages
		case hasEveryStage(m):
			task.Raise(task.Cost())
			task.SettleTies()
			return nil
		default:
			return nil
		}
	}
	return nil
}

// drawChoice returns a random number of sheets' worth of the densest items, whose mean density the
// guide is to expect.
func drawChoice(rng *rand.Rand) float64 { return 1 + (choiceSheets-1)*rng.Float64() }

// hasEveryStage reports whether the search can build every valid layout. Each stage after the first
// parts some items, and the first may be idle.
func hasEveryStage(m *model.Model) bool {
	return m.Guillotine && ((m.Stages > 0 && m.Stages <= maxStages) || m.Items() <= maxStages)
}

func wholeJob(m *model.Model) Job {
	job := Job{Left: m.ByArea().Demands(), Prices: make([]float64, len(m.Types)), Stages: usualStages}
	for i, t := range m.Types {
		job.Kinds = append(job.Kinds, int32(i))
		if m.Objective.Optional {
			job.Values = append(job.Values, float64(t.Value))
		}
	}
	for k, stock := range m.Stocks {
		job.Sheets = append(job.Sheets, Supply{k, stock.Count})
	}
	if m.Objective.OpenTop {
		job.Sheets[0].Count = 1
	}
	return job
}

// improve makes one pass against the task's solution, and reports whether it was exact.
func (s *Search) improve(job Job, width int, task *portfolio.Task[model.Bin]) (exact bool) {
	m := s.tree.model
	best, cost := task.Best()
	if m.Objective.Optional {
		area := 0.0
		for _, stock := range m.Stocks {
			area += float64(stock.Count) * float64(stock.Area())
		}
		job.Prices = s.scaled(job.Kinds, job.Left, job.Values, area*drawChoice(task.Rand))
		found, exact := s.MostValue(job, width, 1, math.Max(0, -float64(cost)))
		if len(found) > 0 {
			task.Offer(found[0].Bins)
		}
		return exact
	}
	toBeat := Score{Cost: cost}
	if m.Offcut {
		toBeat.Reach = m.LeastReach(best)
	}
	if m.Objective.OpenTop && cost > m.Stocks[0].H {
		return false
	}
	drawPrices(m, task.Rand, job)
	sol, _, exact := s.PackAll(job, width, toBeat)
	task.OfferIf(sol, sol != nil)
	return exact
}
