// Package construct has the quick constructors of two dimensions.
//
// [Greedy] fills one bin at a time. It goes through the types in some order, puts each item at
// the best spot of the sheet's free room, and repeats the bin for as long as the demand allows.
//
// [Levels] packs twice in one dimension: the items side by side into levels, and the levels on
// top of each other into bins. That makes layouts of two stages, with known guarantees.
package construct

import (
	"context"
	"slices"

	"github.com/packing/packing/internal/rule"
	"github.com/packing/packing/twod/internal/model"
)

// What the constructors honor.
var (
	GreedyHonors = rule.Set{
		rule.AnyHereditary, rule.SeveralStocks, model.GuillotineName, model.AnyFirstName, model.DefectsName,
		model.LeastCost.Name, model.MostValue.Name, model.Fill.Name,
	}
	SkylineHonors = rule.Set{
		rule.AnyHereditary, rule.SeveralStocks, model.DefectsName,
		model.LeastCost.Name, model.MostValue.Name, model.Fill.Name,
	}
	LevelsHonors = rule.Set{
		rule.AnyHereditary, model.GuillotineName, model.AnyFirstName,
		model.LeastCost.Name, model.Strip.Name,
	}
)

// bothWays returns the better of a constructor's solutions with and without turning items, so
// that leave to turn never does harm. Once ctx has ended, a large order gets only the first.
func bothWays(ctx context.Context, m *model.Model, construct func(*model.Model) (model.Solution, bool)) (model.Solution, bool) {
	sol, ok := construct(m)
	if ok && len(m.Types) > manyTypes && ctx.Err() != nil {
		return sol, ok
	}
	unturned := upright(m)
	if slices.Equal(unturned.Types, m.Types) {
		return sol, ok
	}
	other, found := construct(unturned)
	if found && (!ok || m.Cost(other) <= m.Cost(sol)) {
		return other, true
	}
	return sol, ok
}

// upright returns the model in which no item turns unless it must.
func upright(m *model.Model) *model.Model {
	u := *m
	u.Types = slices.Clone(m.Types)
	for i, t := range u.Types {
		t.Rotate = false
		if m.Types[i].Rotate && slices.ContainsFunc(m.Stocks, t.Fits) {
			u.Types[i] = t
		}
	}
	return &u
}
