package fit

import (
	"context"
	"math"

	"github.com/packing/packing/internal/layout"
	"github.com/packing/packing/internal/order"
	"github.com/packing/packing/internal/portfolio"
	"github.com/packing/packing/internal/rule"
	"github.com/packing/packing/internal/work"
	"github.com/packing/packing/twod/internal/model"
)

// LowestHonors is what [Lowest] honors. Guillotine cuts are only ignored, for a bound.
var LowestHonors = rule.Set{model.GuillotineName, model.Strip.Name}

// Lowest searches on the height of a strip with the fit test. It tries heights from the bound up and
// from the best solution down, with more steps in each round.
func Lowest(ctx context.Context, m *model.Model, task *portfolio.Task[model.Bin]) error {
	meter := work.NewMeter(ctx)
	var runs []order.Run
	for i, t := range m.Types {
		runs = append(runs, order.Run{Type: int32(i), Count: t.Count})
	}
	fits := int64(math.MaxInt64) // a height at which the items are known to fit freely
	try := func(height int64, steps int) rule.Verdict {
		verdict, places := newTester(&meter, m.Lowered(height)).test(runs, 0, steps)
		switch verdict {
		case rule.No:
			task.Raise(height + 1)
		case rule.Yes:
			fits = m.Height(places)
			task.OfferIf(model.Solution{{Pieces: places, Repeat: 1}}, !m.Guillotine)
		}
		return verdict
	}
	top := func() int64 { return min(fits, task.Cost(), m.Stocks[0].H+1) - 1 }
	for steps := layout.FirstSteps; steps < math.MaxInt32 && task.Bound() <= top() && !meter.Stopped(); steps *= layout.TurnGrowth {
		for high := top(); task.Bound() <= high && !meter.Stopped(); high = min(high, top()) {
			if middle := (task.Bound() + high) / 2; try(middle, steps) == rule.Unknown {
				high = middle - 1
			}
		}
		for verdict := rule.Yes; verdict == rule.Yes && task.Bound() <= top(); {
			verdict = try(top(), steps)
		}
	}
	return nil
}
