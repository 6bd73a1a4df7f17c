package solve_test

import (
	"testing"

	"github.com/packing/packing/binpack"
	"github.com/packing/packing/binpack/internal/model"
	"github.com/packing/packing/binpack/internal/packtest"
	"github.com/packing/packing/binpack/internal/pattern"
	"github.com/packing/packing/binpack/internal/solve"
	"github.com/packing/packing/internal/portfolio"
	"github.com/packing/packing/internal/searchtest"
	"github.com/packing/packing/internal/seeds"
	"github.com/packing/packing/internal/work"
)

// lowered makes four types many, and freezes some bins of a local search.
var lowered = solve.Thresholds{ManyTypes: 3, MaxRows: 100, Groups: 3, GroupsPerLabel: 1, LayoutItems: 9, ComponentCells: 100}

func TestEachStrategyAlone(t *testing.T) {
	strategies := searchtest.Gains[model.Bin]{}
	try := func(c packtest.Case) {
		strategies.Try(t, c.Known, 50, lowered.Table(c.Model, min(c.Optimum, c.Ceiling)))
	}
	for c := range packtest.Cases(200, 8, pattern.Honors) {
		try(c)
	}
	for seed := range seeds.Rounds(10) {
		full := packtest.Full(work.Rand(seed, 0), 3, 40)
		try(packtest.New(seed, full))
		films := binpack.Problem{Capacity: 4, MaxClasses: 2}
		for k, class := range []string{"a", "b", "c"} {
			films.Items = append(films.Items, binpack.Item{Size: 1, Count: 1 + int64(seed>>k%4), Class: class})
		}
		try(packtest.New(seed, films))
		try(packtest.New(seed, fewItemsToAClass(seed)))
	}
	strategies.RequireAll(t)
}

// fewItemsToAClass returns an order in which both the capacity and the class limit bind.
func fewItemsToAClass(seed uint64) binpack.Problem {
	rng := work.Rand(seed, 1)
	p := binpack.Problem{Capacity: 10, MaxClasses: 2}
	for i := range 9 {
		p.Items = append(p.Items, binpack.Item{Size: 1 + rng.Int64N(6), Count: 1, Class: string(rune('a' + i%6))})
	}
	return p
}

func TestAnyNumberOfWorkers(t *testing.T) {
	for c := range packtest.Cases(150, 9, pattern.Honors) {
		for _, workers := range []int{1, 2, 8} {
			out, err := lowered.Model(c.Model).Solve(t.Context(), solve.Settings{Workers: workers, Budget: 100_000})
			if err != nil || out.Bound != c.Optimum || (out.Cost != portfolio.None && c.Verify(t, out.Solution) != c.Optimum) {
				c.Fatalf(t, "%d workers: got %+v, %v; the optimum is %d", workers, out, err, c.Optimum)
			}
		}
	}
}

func TestEachBoundUnderEachPairOfRules(t *testing.T) {
	pairs := searchtest.NewPairs(40)
	for c := range packtest.Paired(20_000, 8, pairs) {
		quick := solve.Defaults.Model(c.Model).Whole().Bound(t.Context())
		c.ProveEach(t, quick, 100, lowered.Table(c.Model, min(c.Optimum, c.Ceiling)))
	}
	pairs.Require(t, 180)
}
