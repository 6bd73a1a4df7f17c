package flat

import (
	"context"
	"math"

	"github.com/packing/packing/colgen"
	"github.com/packing/packing/internal/conflict"
	oned "github.com/packing/packing/internal/line"
	"github.com/packing/packing/internal/work"
	"github.com/packing/packing/knapsack"
)

// maxRows is the most types for which an LP is tried.
const maxRows = 600

// The fit test gets firstSteps at first, and stepsGrowth times more in each later round.
const firstSteps, stepsGrowth = 600, 27

// cover runs the set-covering model, which is the pattern model of one dimension
// with areas as weights and a geometry for each stock. The first round prices by
// the scales alone, and each later one gives the fit test more steps. With branch,
// those rounds are a branch and price.
//
// For guillotine cuts it is a relaxation, and yields only a bound.
func (s *solver) cover(ctx context.Context, branch bool) error {
	if len(s.Types) > maxRows {
		return nil
	}
	meter, line := work.NewMeter(ctx), s.byArea()
	var edges [][2]int32
	for a := range int32(len(s.Types)) {
		for b := range a + 1 {
			if s.Apart(a, b) {
				edges = append(edges, [2]int32{a, b})
			}
		}
	}
	line.Conflicts = conflict.New(len(s.Types), edges)
	geometries := make([]*geometry, len(s.Stocks))
	for k := range geometries {
		geometries[k] = s.newGeometry(&meter, k)
		line.Geometry = append(line.Geometry, geometries[k])
	}
	for steps, doubted := 0, true; doubted && steps < math.MaxInt32 && ctx.Err() == nil; steps = max(firstSteps, stepsGrowth*steps) {
		for _, g := range geometries {
			g.steps, g.doubted = steps, false
		}
		err := oned.WithSolver(s.NewSolver, func(lp colgen.Solver) error { return s.coverOnce(ctx, line, geometries, lp, branch && steps > 0) })
		if err != nil {
			return err
		}
		doubted = branch && steps == 0 // the first round does not branch
		for _, g := range geometries {
			doubted = doubted || g.doubted
		}
	}
	return nil
}

func (s *solver) coverOnce(ctx context.Context, line *oned.Model, geometries []*geometry, lp colgen.Solver, branch bool) error {
	f := line.NewFormulation(ctx, work.None)
	master, err := f.Master(lp)
	if err != nil {
		return err
	}
	sol, _ := s.best.Best()
	for _, b := range sol {
		geometries[b.Stock].learn(b.Places)
		if err := master.Add(f.Columns(oned.Solution{{Runs: runsOf(b.Places), Stock: b.Stock}})...); err != nil {
			return err
		}
	}
	opts := &colgen.Options[oned.Pattern]{Cutoff: s.best.Cutoff(s.ceiling), Bound: s.best.Raiser(s.ceiling), Seed: s.Seed, Noise: 0.2, Branch: f.Branch}
	if !branch || s.Guillotine {
		_, err := master.Relax(ctx, opts)
		return err
	}
	opts.Visit = func(lp *colgen.Solution[oned.Pattern]) {
		s.offer(round(ctx, s.Model, lp, func(p oned.Pattern) Bin {
			b := oned.BinOf(p)
			return Bin{Places: geometries[b.Stock].ask(b.Runs).places, Stock: b.Stock}
		}))
	}
	_, err = master.BranchAndPrice(ctx, opts)
	return err
}

// fillBest is the exact method for the most valuable free layout: a knapsack by area
// under the geometry. For guillotine cuts it yields only a bound.
func (s *solver) fillBest(ctx context.Context) error {
	if len(s.Types) > maxRows {
		return nil
	}
	meter := work.NewMeter(ctx)
	g := s.newGeometry(&meter, 0)
	q := knapsack.Query{Capacity: s.Stocks[0].W * s.Stocks[0].H, Rules: &peaceful{Rules: g, graph: s.Conflicts}}
	for _, t := range s.Types {
		q.Items = append(q.Items, knapsack.Item{Weight: t.area(), Value: float64(t.Value), Count: t.Count})
	}
	var oracle knapsack.Oracle
	for g.steps, g.doubted = firstSteps, true; g.doubted && g.steps < math.MaxInt32 && ctx.Err() == nil; g.steps *= stepsGrowth {
		g.doubted, q.Threshold = false, -float64(s.best.Cost())
		found, err := oracle.Solve(ctx, q)
		if err != nil {
			return err
		}
		s.raise(-found.Bound)
		for _, choice := range found.Choices {
			var runs []oned.Run
			for _, pick := range choice.Picks {
				runs = append(runs, oned.Run{Type: int32(pick.Item), Count: pick.Copies})
			}
			a := g.ask(runs)
			s.offer(Solution{{a.places, 1, 0}}, a.verdict == Yes && !s.Guillotine)
		}
	}
	return nil
}

// peaceful adds conflicts to other rules.
type peaceful struct {
	knapsack.Rules
	graph *conflict.Graph
	path  []int32
}

// Push implements knapsack.Rules.
func (p *peaceful) Push(kind int, copies int64) (penalty float64, ok bool) {
	for _, other := range p.path {
		if p.graph.Has(int32(kind), other) {
			return 0, false
		}
	}
	if copies > 1 && p.graph.Has(int32(kind), int32(kind)) {
		return 0, false
	}
	if penalty, ok = p.Rules.Push(kind, copies); ok {
		p.path = append(p.path, int32(kind))
	}
	return penalty, ok
}

// Pop implements knapsack.Rules.
func (p *peaceful) Pop(kind int, copies int64) {
	p.path = p.path[:len(p.path)-1]
	p.Rules.Pop(kind, copies)
}
