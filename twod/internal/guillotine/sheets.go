package guillotine

import (
	"context"
	"slices"

	"github.com/packing/packing/colgen"
	"github.com/packing/packing/internal/cover"
	"github.com/packing/packing/internal/portfolio"
	"github.com/packing/packing/internal/rule"
	"github.com/packing/packing/internal/work"
	"github.com/packing/packing/twod/internal/construct"
	"github.com/packing/packing/twod/internal/model"
)

const (
	// The pricer repairs the best sheetChoices layouts of each stock. On a strip the choices are
	// levels of different heights, each worth a try, so it takes levelChoices.
	sheetChoices, levelChoices = 12, 200
	// lowSheetItems is the height of a strip's patterns, in its tallest item.
	lowSheetItems = 2
)

// Heuristic passes to visit some valid layouts of a stock whose prices sum to more than a floor. They
// have no more of a type than is left.
type Heuristic func(stock int, left []int64, prices []float64, floor float64, effort int, visit func([]model.Place))

// Sheets solves the pattern model of whole sheets: by branch and price, or only its LP. It prices by
// a heuristic, if that is not nil, wherever the table's layouts fail.
func Sheets(ctx context.Context, m *model.Model, heuristic Heuristic, branch bool, task *portfolio.Task[model.Bin]) error {
	return solveSheets(ctx, m, *m, heuristic, branch, task)
}

// LowSheets packs a strip by the same model, with patterns of any height up to a low limit.
func LowSheets(ctx context.Context, m *model.Model, task *portfolio.Task[model.Bin]) error {
	roll := m.Stocks[0]
	low := model.Stock{W: roll.W, Count: roll.Count}
	for _, s := range m.AllShapes(roll) {
		low.H = max(low.H, min(roll.H, lowSheetItems*s.H))
	}
	patterns := *m
	patterns.Stocks = []model.Stock{low}
	return solveSheets(ctx, m, patterns, nil, true, task)
}

// solveSheets solves m with the guillotine layouts of patterns, which has the same items.
func solveSheets(ctx context.Context, m *model.Model, patterns model.Model, heuristic Heuristic, branch bool, task *portfolio.Task[model.Bin]) error {
	patterns.Guillotine = true
	s := &sheetPricer{layouts: newLayouts(&patterns, colgen.AtLeast), heuristic: heuristic, task: task}
	s.rows.CountBins()
	if !m.Objective.OpenTop {
		s.objective = cover.ObjectiveOf(s.areas, m.OptionalValues())
		s.objective.Extend(s.rows)
		s.rows.Center = nil // its guess is for bins that can be filled to the brim
	}
	for k := range patterns.Stocks {
		s.knapsacks = append(s.knapsacks, NewKnapsack(&patterns, k))
	}
	p := program{model: cover.Model[model.Bin](s.rows, s), round: func(lp *colgen.Solution[model.Bin]) (model.Solution, bool) {
		return construct.Round(ctx, m, lp, itself)
	}}
	sol, _ := task.Best()
	for _, b := range sol {
		p.start = append(p.start, s.sheetColumn(b.Pieces, b.Stock))
	}
	if !m.Guillotine {
		s.free = p.start
	}
	return p.solve(ctx, branch, task)
}

// sheetPricer prices by the table of each stock.
type sheetPricer struct {
	layouts
	objective cover.Objective // nil for a strip, whose bins cost their height
	knapsacks []*Knapsack
	heuristic Heuristic
	task      *portfolio.Task[model.Bin]
	calls     int      // of the pricer
	free      []column // those of the master that the tables do not know
}

func (s *sheetPricer) sheetColumn(places []model.Place, stock int) column {
	c := s.column(places, stock)
	if s.objective != nil {
		c.Cost = s.objective.Cost(stock)
	}
	return c
}

// Price implements colgen.Pricer.
//
// Where a table is coarse it is slow and its layouts are poor, so the heuristic goes first. The table is
// then filled only when that finds nothing, and now and then for the bound.
func (s *sheetPricer) Price(ctx context.Context, req *colgen.Request) (colgen.Pricing[model.Bin], error) {
	const callsPerBound = 8
	const leastEffort, effortGrowth, mostEffort = 24, 8, 200
	s.calls++
	meter, answer := work.NewMeter(ctx), colgen.Pricing[model.Bin]{}
	heuristicFirst := s.heuristic != nil && slices.ContainsFunc(s.knapsacks, (*Knapsack).isCoarse)
	for effort := leastEffort; heuristicFirst && effort <= mostEffort && len(answer.Columns) == 0; effort *= effortGrowth {
		s.byHeuristic(&meter, req, effort, &answer)
	}
	if len(answer.Columns) == 0 || s.calls%callsPerBound == 0 {
		s.byTables(&meter, req, &answer)
	}
	if s.heuristic != nil && !heuristicFirst && len(answer.Columns) == 0 && answer.Bound < -req.Tolerance {
		s.byHeuristic(&meter, req, leastEffort, &answer)
	}
	if meter.Stopped() {
		return colgen.Pricing[model.Bin]{}, nil
	}
	return answer, nil
}

// eachKnapsack calls solve for each stock and each family of items that it may hold, with what they
// must be worth and a function that collects the layouts that are.
func (s *sheetPricer) eachKnapsack(meter *work.Meter, req *colgen.Request, answer *colgen.Pricing[model.Bin], solve func(stock int, left []int64, charge float64, collect func([]model.Place))) {
	for k := range s.model.Stocks {
		if s.rows.UsedUp(k, req.State) {
			continue
		}
		charge := s.rows.Charge(s.sheetColumn(nil, k).Cost, k, req.Duals)
		collect := func(places []model.Place) {
			if c := s.sheetColumn(places, k); len(places) > 0 && reducedCost(c, req.Duals) < -req.Tolerance {
				answer.Columns = append(answer.Columns, c)
			}
		}
		for left := range rule.ByFamily(s.model.Rules, k, s.left) {
			if meter.Spend(work.Unit / 8) {
				return
			}
			solve(k, left, charge, collect)
		}
	}
}

func (s *sheetPricer) byHeuristic(meter *work.Meter, req *colgen.Request, effort int, answer *colgen.Pricing[model.Bin]) {
	s.eachKnapsack(meter, req, answer, func(stock int, left []int64, charge float64, collect func([]model.Place)) {
		s.heuristic(stock, left, req.Duals, max(0, charge+req.Tolerance), effort, collect)
	})
}

func (s *sheetPricer) byTables(meter *work.Meter, req *colgen.Request, answer *colgen.Pricing[model.Bin]) {
	choices := sheetChoices
	if s.model.Objective.OpenTop {
		choices = levelChoices
	}
	answer.Bounded = true
	best := make([]float64, len(s.model.Stocks))
	s.eachKnapsack(meter, req, answer, func(stock int, left []int64, charge float64, collect func([]model.Place)) {
		bound, bounded := s.knapsacks[stock].Solve(meter, req.Duals, left, choices, collect)
		answer.Bound = min(answer.Bound, charge-bound)
		answer.Bounded = answer.Bounded && bounded
		best[stock] = max(best[stock], bound)
	})
	if answer.Bounded && !meter.Stopped() && s.model.Objective.PaysForBins && req.FixedCost == 0 && slices.Equal(s.left, s.areas.Demands()) {
		s.task.RaiseFloat(cover.ScaledBound(s.areas, req.Duals, best))
	}
	for _, c := range s.free {
		answer.Bound = min(answer.Bound, reducedCost(c, req.Duals))
	}
}

// bestChoices is how many of the table's layouts BestSheet repairs.
const bestChoices = 8

// BestSheet fills one bin from the finest table, which is exact if counts and rules do not bind.
func BestSheet(ctx context.Context, m *model.Model, task *portfolio.Task[model.Bin]) error {
	values := make([]float64, len(m.Types))
	for i, t := range m.Types {
		values[i] = float64(t.Value)
	}
	k := newKnapsack(m, 0, onceCells)
	meter := work.NewMeter(ctx)
	bound, bounded := k.Solve(&meter, values, m.ByArea().Demands(), bestChoices, func(places []model.Place) {
		task.OfferIf(model.Solution{{Pieces: slices.Clone(places), Repeat: 1}}, len(places) > 0)
	})
	if bounded {
		task.RaiseFloat(-bound)
	}
	return nil
}
