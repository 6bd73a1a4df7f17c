package driver

import (
	"cmp"
	"context"
	"slices"
	"sync/atomic"
	"time"

	"github.com/packing/packing/internal/check"
	"github.com/packing/packing/internal/order"
	"github.com/packing/packing/internal/portfolio"
	"github.com/packing/packing/internal/work"
)

// Method is a way to solve a model, or to bound it.
type Method[M any, P order.Piece[P]] struct {
	Run func(context.Context, M, portfolio.Settings[order.Bin[P]]) (portfolio.Outcome[order.Bin[P]], error)
	// Undivided runs it on the model of the whole job, with the costs as they are.
	Undivided bool
}

// Search is a run of a method on the parts of a job.
type Search[M Model[B, P], K ~[]B, B any, P order.Piece[P]] struct {
	// Whole is what it achieved.
	Whole portfolio.Whole[order.Bin[P]]

	front  *Front[M, K, B, P]
	opts   Options[K]
	began  time.Time
	start  int64 // the objective of the packing in the options
	parts  []*Part
	models []*M // by part; nil until it is needed
	spent  atomic.Int64
	shown  *Progress // the last report
}

// Search runs a method on each part of the job, under one deadline. A job without a solution is
// ErrInfeasible, if that is proved.
func (f *Front[M, K, B, P]) Search(ctx context.Context, opts Options[K], method Method[M, P]) (*Search[M, K, B, P], error) {
	s := &Search[M, K, B, P]{front: f, opts: opts, began: time.Now()}
	if fault := check.Effort(opts.Workers, opts.Budget); fault != nil {
		return nil, f.Input(fault)
	}
	if opts.Start != nil {
		objective, err := f.Verify(opts.Start)
		if err != nil {
			return nil, err
		}
		s.start = objective
	}
	if f.hasCallbacks() {
		ctx, f.cancel = context.WithCancel(work.Wary(ctx))
		defer f.cancel()
	}
	if err := f.prepare(func() { f.learnConflicts(ctx, opts.Budget) }); err != nil {
		return nil, err
	}
	if err := s.run(work.Watch(ctx, func() { s.spent.Add(1) }), method); err != nil {
		return nil, err
	}
	if s.Whole.Infeasible {
		return nil, f.Wrap(ErrInfeasible)
	}
	return s, nil
}

func (s *Search[M, K, B, P]) run(ctx context.Context, method Method[M, P]) error {
	f, solve := s.front, portfolio.SolveParts[order.Bin[P]]
	switch {
	case method.Undivided:
		s.parts = []*Part{f.whole()}
	case f.Choices != nil:
		s.parts, solve = f.alternatives(), portfolio.SolveCheapest[order.Bin[P]]
	default:
		s.parts = f.parts()
	}
	if len(s.parts) == 0 {
		return f.Wrap(ErrInfeasible)
	}
	s.models = make([]*M, len(s.parts))
	parts, reserve := make([]portfolio.Part[order.Bin[P]], len(s.parts)), time.Duration(0)
	for i, start := range s.starts() {
		s.parts[i].countsFreeBins = !method.Undivided && f.Choices == nil
		parts[i] = s.part(i, method)
		if f.Choices != nil && start == nil { // a model takes a sort, so it is made only when its turn comes
			continue
		}
		m, err := s.model(i)
		if err != nil {
			return err
		}
		reserve += m.ExportTime()
		exact := start == nil || !f.reads(SurplusName) || f.SetupCost > 0 || Overrun[Run](f.Job, s.opts.Start, f.Contents) == nil
		if start != nil && exact { // only the search for few patterns can work with a surplus
			parts[i].Start = m.Import(start)
		}
	}
	ctx, cancel := work.WithReserve(ctx, reserve)
	defer cancel()
	settings := portfolio.Settings[order.Bin[P]]{Workers: s.opts.Workers, Budget: s.opts.Budget, Seed: s.opts.Seed, NewSolver: s.opts.NewSolver}
	var report func(portfolio.Whole[order.Bin[P]])
	if s.opts.Progress != nil || s.opts.Improved != nil {
		report = s.report
	}
	var err error
	s.Whole, err = solve(ctx, settings, parts, report)
	return cmp.Or(f.Breach(), err)
}

func (s *Search[M, K, B, P]) model(i int) (M, error) {
	if s.models[i] == nil {
		m, err := s.front.normalize(s.parts[i])
		if err != nil {
			return m, err
		}
		s.models[i] = &m
	}
	return *s.models[i], nil
}

func (s *Search[M, K, B, P]) part(i int, method Method[M, P]) portfolio.Part[order.Bin[P]] {
	return portfolio.Part[order.Bin[P]]{
		Objective: func(cost int64) int64 { return (*s.models[i]).ObjectiveOf(cost) },
		Solve: func(ctx context.Context, settings portfolio.Settings[order.Bin[P]]) (portfolio.Outcome[order.Bin[P]], error) {
			m, err := s.model(i)
			if err != nil {
				return portfolio.Outcome[order.Bin[P]]{Cost: portfolio.None}, err
			}
			out, err := method.Run(ctx, m, settings)
			return out, s.parts[i].explain(err)
		},
	}
}

// starts returns, by part, its bins in the packing to start from.
func (s *Search[M, K, B, P]) starts() [][]B {
	f, starts := s.front, make([][]B, len(s.parts))
	if len(s.opts.Start) == 0 {
		return starts
	}
	if f.Choices != nil {
		stock := f.Contents(s.opts.Start[0], nil).Stock
		if i := slices.IndexFunc(s.parts, func(p *Part) bool { return p.Stocks[0] == stock }); i >= 0 {
			starts[i] = s.opts.Start
		}
		return starts
	}
	partOf := make([]int, f.Items)
	for i, p := range s.parts {
		for _, item := range p.Items {
			partOf[item] = i
		}
	}
	var bin Bin
	for _, b := range s.opts.Start {
		bin = f.Contents(b, bin.Items[:0])
		if at := slices.IndexFunc(bin.Items, func(r Run) bool { return f.copies[r.Item] > 0 }); at >= 0 {
			i := partOf[bin.Items[at].Item]
			starts[i] = append(starts[i], b)
		}
	}
	return starts
}

// report tells the caller's callbacks of an improvement. Calls do not overlap.
func (s *Search[M, K, B, P]) report(whole portfolio.Whole[order.Bin[P]]) {
	if s.opts.Improved != nil && whole.Improved {
		packing := s.export(whole.Solutions)
		objective, err := s.front.Verify(packing)
		if err == nil && s.beatsStart(packing, objective) { // a fault comes up again at the end
			s.opts.Improved(judged(packing, objective, whole.Bound, work.Finished))
		}
	}
	changed := s.shown == nil || s.shown.Objective != whole.Objective || s.shown.Bound != whole.Bound
	if s.opts.Progress != nil && changed {
		s.shown = &Progress{whole.Objective, whole.Bound, time.Since(s.began)}
		s.opts.Progress(*s.shown)
	}
}

// Exported returns the solutions of the parts as one packing, as they were found.
func (s *Search[M, K, B, P]) Exported() K { return s.export(s.Whole.Solutions) }

func (s *Search[M, K, B, P]) export(solutions [][]order.Bin[P]) (packing K) {
	for i, sol := range solutions {
		if s.models[i] == nil || (len(sol) == 0 && len(solutions) > 1) {
			continue
		}
		if bins := s.front.inCuttingOrder((*s.models[i]).Export(sol)); packing == nil {
			packing = bins
		} else {
			packing = append(packing, bins...)
		}
	}
	return packing
}
