package fit

import (
	"context"
	"math"

	"github.com/packing/packing/colgen"
	"github.com/packing/packing/internal/cover"
	"github.com/packing/packing/internal/order"
	"github.com/packing/packing/internal/portfolio"
	"github.com/packing/packing/twod/internal/construct"
	"github.com/packing/packing/twod/internal/model"
)

const (
	// The fit test gets firstSteps in the first round, which is two turns of its search, and
	// stepsGrowth times more, or three more turns, in each later one.
	firstSteps, stepsGrowth = firstTurn * turnGrowth, turnGrowth * turnGrowth * turnGrowth
	// diveNoise makes the dives from different nodes differ.
	diveNoise = 0.2
)

// inRounds calls round with ever more steps for the fit test, until one leaves no doubt.
func (g *geometry) inRounds(ctx context.Context, round func() error) error {
	for g.steps = firstSteps; g.steps < math.MaxInt32/stepsGrowth && ctx.Err() == nil; g.steps *= stepsGrowth {
		g.doubted = false
		if err := round(); err != nil || !g.doubted {
			return err
		}
	}
	return nil
}

// Cover solves the set-covering model: by branch and price, or only its LP. A first LP is priced
// by the scales alone, which is quick and often enough.
func Cover(ctx context.Context, m *model.Model, branch bool, task *portfolio.Task[model.Bin]) error {
	g := newGeometry(ctx, m)
	solve := func(branch bool) error {
		return task.WithSolver(ctx, func(ctx context.Context, lp colgen.Solver) error {
			return coverOnce(ctx, m, g, lp, branch, task)
		})
	}
	branch = branch && !m.Guillotine
	if err := solve(false); err != nil || (!branch && !g.doubted) {
		return err
	}
	return g.inRounds(ctx, func() error { return solve(branch) })
}

func coverOnce(ctx context.Context, m *model.Model, g *geometry, lp colgen.Solver, branch bool, task *portfolio.Task[model.Bin]) error {
	areas := m.ByArea()
	f, err := cover.New(cover.Problem{Order: areas, Objective: m.Objective.LP(m, areas), Bin: g, Rules: m.Rules}, lp)
	if err != nil {
		return err
	}
	sol, _ := task.Best()
	for _, b := range sol {
		g.answers.learn(b)
		if err := f.Add(order.Bin[order.Run]{Pieces: order.Count(nil, b.Pieces), Stock: b.Stock}); err != nil {
			return err
		}
	}
	if !branch {
		_, err := f.Master.Relax(ctx, portfolio.Options[cover.Pattern](task, nil))
		return err
	}
	opts := portfolio.Options(task, func(lp *colgen.Solution[cover.Pattern]) (model.Solution, bool) {
		return construct.Round(ctx, m, lp, func(p cover.Pattern) model.Bin { return g.layout(cover.BinOf(p)) })
	})
	opts.Branch, opts.Noise = f.Branch, diveNoise
	_, err = f.Master.BranchAndPrice(ctx, opts)
	return err
}
