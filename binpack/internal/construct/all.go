package construct

import (
	"context"

	"github.com/packing/packing/binpack/internal/model"
	"github.com/packing/packing/internal/portfolio"
)

// FirstHonors is what [First] and [Complete] honor.
var FirstHonors = Honors.With(model.MostValue.Name, model.Fill.Name, model.Balance.Name)

// First is the constructor that runs before any search.
func First(ctx context.Context, m *model.Model) (model.Solution, bool) { return LooseFit(ctx, m, nil) }

// All offers the solutions of the other constructors that suit the model.
func All(ctx context.Context, m *model.Model, task *portfolio.Task[model.Bin]) error {
	for _, c := range []struct {
		suits bool
		build func() (model.Solution, bool)
	}{
		{m.ClassLimit() > 0 && WindowApplies(m), func() (model.Solution, bool) { return MovingWindow(ctx, m) }},
		{m.Objective.Ordered, func() (model.Solution, bool) { return NextFit(ctx, m, Increasing(m)) }},
		{m.Colors.Used(), func() (model.Solution, bool) { return TwoByTwo(ctx, m) }},
		{m.Classes.Used(), func() (model.Solution, bool) { return LooseFit(ctx, m, ByClass(m)) }},
		{true, func() (model.Solution, bool) { return MinimumBinSlack(ctx, m) }},
		{true, func() (model.Solution, bool) { return BestFit(ctx, m, nil) }},
	} {
		if c.suits && ctx.Err() == nil {
			task.OfferIf(c.build())
		}
	}
	return nil
}
