package solve_test

import (
	"testing"

	"github.com/packing/packing/internal/rule"
	"github.com/packing/packing/internal/searchtest"
	"github.com/packing/packing/threed/internal/boxtest"
	"github.com/packing/packing/threed/internal/model"
	"github.com/packing/packing/threed/internal/solve"
)

func TestEachStrategyAlone(t *testing.T) {
	thresholds := solve.Defaults
	thresholds.RepeatsPerType = 1
	strategies := searchtest.Gains[model.Bin]{}
	for c := range boxtest.Cases(160, 6, rule.Set{rule.AnyHereditary, rule.SeveralStocks, model.SupportName, model.LeastCost.Name, model.MostValue.Name, model.Fill.Name}) {
		strategies.Try(t, c.Known, 150, thresholds.Table(c.Model, true))
	}
	strategies.RequireAll(t)
}

func TestEachBoundUnderEachPairOfRules(t *testing.T) {
	pairs := searchtest.NewPairs(40)
	for c := range boxtest.Paired(20_000, 5, pairs) {
		quick := solve.Defaults.Model(c.Model).Whole().Bound(t.Context())
		c.ProveEach(t, quick, 100, solve.Defaults.Table(c.Model, true))
	}
	pairs.Require(t, 75)
}
