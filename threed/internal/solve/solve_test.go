package solve_test

import (
	"testing"

	"github.com/packing/packing/internal/rule"
	"github.com/packing/packing/internal/searchtest"
	"github.com/packing/packing/threed"
	"github.com/packing/packing/threed/internal/boxtest"
	"github.com/packing/packing/threed/internal/model"
	"github.com/packing/packing/threed/internal/solve"
)

func TestEachStrategyAlone(t *testing.T) {
	thresholds := solve.Defaults
	thresholds.RepeatsPerType = 1
	strategies := searchtest.Gains[model.Bin]{}
	for c := range boxtest.Cases(160, 6, model.LoadingNames.With(rule.AnyHereditary, rule.SeveralStocks, model.LeastCost.Name, model.MostValue.Name, model.Fill.Name)) {
		strategies.Try(t, c.Known, 150, thresholds.Table(c.Model, true))
	}
	for c := range boxtest.LoadCases(150, 4) {
		strategies.Try(t, c.Known, 30, thresholds.Table(c.Model, true))
	}
	pinwheel := boxtest.Of(threed.Problem{
		Stock: []threed.Stock{{Width: 4, Depth: 4, Height: 1, Cost: 1, Count: threed.Unlimited}},
		Items: []threed.Item{{Width: 3, Depth: 1, Height: 1, Count: 5, Rotate: threed.HeightUp}},
	})
	strategies.Try(t, pinwheel.Known, 150, thresholds.Table(pinwheel.Model, true))
	strategies.RequireAll(t)
}

func TestEachBoundUnderEachPairOfRules(t *testing.T) {
	pairs := searchtest.NewPairs(40)
	for c := range boxtest.Paired(20_000, 5, pairs) {
		quick := solve.Defaults.Model(c.Model).Whole().Bound(t.Context())
		c.ProveEach(t, quick, 100, solve.Defaults.Table(c.Model, true))
	}
	for c := range boxtest.LoadCases(400, 4) {
		quick := solve.Defaults.Model(c.Model).Whole().Bound(t.Context())
		c.ProveEach(t, quick, 20, solve.Defaults.Table(c.Model, true))
	}
	pairs.Require(t, 75)
}
