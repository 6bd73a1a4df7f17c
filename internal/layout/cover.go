package layout

import (
	"context"
	"math"

	"github.com/packing/packing/colgen"
	"github.com/packing/packing/internal/cover"
	"github.com/packing/packing/internal/order"
	"github.com/packing/packing/internal/portfolio"
)

const (
	// FirstSteps is what the fit test gets in the first round: two turns of its search.
	FirstSteps = FirstTurn * TurnGrowth
	// stepsGrowth times more, or three more turns, is what it gets in each later one.
	stepsGrowth = TurnGrowth * TurnGrowth * TurnGrowth
	// diveNoise makes the dives from different nodes differ.
	diveNoise = 0.2
)

// Cover solves the set-covering model: by branch and price, or only its LP. A first LP is priced
// by the scales alone, which is quick and often enough.
func Cover[P order.Piece[P]](ctx context.Context, p Problem[P], branch bool, task *portfolio.Task[order.Bin[P]]) error {
	g := newGeometry(ctx, p)
	solve := func(branch bool) error {
		return task.WithSolver(ctx, func(ctx context.Context, lp colgen.Solver) error {
			return g.coverOnce(ctx, lp, branch, task)
		})
	}
	branch = branch && !p.BoundsOnly
	if err := solve(false); err != nil || (!branch && !g.doubted) {
		return err
	}
	return g.inRounds(ctx, func() error { return solve(branch) })
}

// inRounds calls round with ever more steps for the fit test, until one leaves no doubt.
func (g *geometry[P]) inRounds(ctx context.Context, round func() error) error {
	for g.steps = FirstSteps; g.steps < math.MaxInt32/stepsGrowth && ctx.Err() == nil; g.steps *= stepsGrowth {
		g.doubted = false
		if err := round(); err != nil || !g.doubted {
			return err
		}
	}
	return nil
}

func (g *geometry[P]) coverOnce(ctx context.Context, lp colgen.Solver, branch bool, task *portfolio.Task[order.Bin[P]]) error {
	p := &g.problem
	f, err := cover.New(cover.Problem{Order: p.Order, Objective: cover.ObjectiveOf(p.Order, p.Values), Bin: g, Rules: p.Rules, Apart: g.apart}, lp)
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
	opts := portfolio.Options(task, func(lp *colgen.Solution[cover.Pattern]) ([]order.Bin[P], bool) {
		binOf := func(pattern cover.Pattern) order.Bin[P] { return g.layout(cover.BinOf(pattern)) }
		task.OfferIf(cover.AsItStands(f, lp, binOf))
		return p.Round(ctx, lp, binOf)
	})
	opts.Branch, opts.Noise = f.Branch, diveNoise
	_, err = f.Master.BranchAndPrice(ctx, opts)
	return err
}
