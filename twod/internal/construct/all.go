package construct

import (
	"context"

	"github.com/packing/packing/internal/portfolio"
	"github.com/packing/packing/twod/internal/model"
)

// maxInStrip is the most items for which a whole strip is filled greedily, as one sheet. The
// time of that grows faster than the square of their number.
const maxInStrip = 400

// FirstHonors is what [First] and [Complete] honor.
var FirstHonors = GreedyHonors.With(model.Strip.Name)

// First is the constructor that runs before any search: the quickest that honors the model.
func First(ctx context.Context, m *model.Model) (model.Solution, bool) {
	if LevelsHonors.Covers(m.Uses()) {
		return Levels(ctx, m, FirstFit)
	}
	return Greedy(ctx, m, model.MaxRects, ByArea)
}

// All offers the solutions of every constructor that suits the model.
func All(ctx context.Context, m *model.Model, task *portfolio.Task[model.Bin]) error {
	styles := []model.Style{model.MaxRects, model.Skyline, model.CutTree}
	priorities := []Priority{ByArea, ByHeight, ByWidth}
	switch {
	case m.Objective.OpenTop && m.Items() > maxInStrip:
		styles = nil
	case m.Guillotine:
		styles = []model.Style{model.CutTree}
	}
	if m.Objective.Optional {
		priorities = append(priorities, ByDensity)
	}
	for _, style := range styles {
		for _, priority := range priorities {
			if ctx.Err() == nil {
				task.OfferIf(Greedy(ctx, m, style, priority))
			}
		}
	}
	for _, how := range []LevelRule{NextFit, Harmonic} {
		if ctx.Err() == nil && LevelsHonors.Covers(m.Uses()) {
			task.OfferIf(Levels(ctx, m, how))
		}
	}
	return nil
}
