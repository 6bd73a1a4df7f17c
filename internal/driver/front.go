package driver

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/packing/packing/internal/check"
	"github.com/packing/packing/internal/order"
	"github.com/packing/packing/internal/rule"
	"github.com/packing/packing/internal/solver"
	"github.com/packing/packing/internal/work"
)

// Model is a dimension's normalized model of a part, with the way back. A B is a bin of the caller's
// packing, and a P a piece of one of the model's.
type Model[B any, P order.Piece[P]] interface {
	// Solver returns the model with its searches.
	Solver() solver.Model[P]
	// Uses returns what a function must honor to work on it.
	Uses() rule.Uses
	// LowerBound returns its best bound that needs no LP, or order.Infeasible.
	LowerBound() int64
	// ObjectiveOf turns one of its costs or bounds into the job's.
	ObjectiveOf(cost int64) int64
	// Import returns valid bins in its terms, without the items that it lacks.
	Import(bins []B) []order.Bin[P]
	// Export returns a solution, which it does not change, as a packing should list it.
	Export(sol []order.Bin[P]) []B
	// Finish picks among the solutions of one cost, for as long as ctx lasts. It may return sol.
	Finish(ctx context.Context, sol []order.Bin[P]) []order.Bin[P]
	// ExportTime is about how long it takes to export and verify a solution.
	ExportTime() time.Duration
}

// Front is a valid job with what its dimension supplies. Its methods are the public functions that all
// dimensions have. A K is a packing.
type Front[M Model[B, P], K ~[]B, B any, P order.Piece[P]] struct {
	*Job
	// Normalize makes the model of a part. Its errors are ready for the caller.
	Normalize func(*Part) (M, error)
	// Contents returns a bin without its geometry, with its items appended to a list.
	Contents     func(b B, items []Run) Bin
	NewInspector func() Inspector[B]
	// Pattern returns a text that is the same exactly for the valid bins of one pattern.
	Pattern func(B) string
	// Cuts says that its bins are cut from stock, so that the finish looks for few patterns and orders them.
	Cuts bool
	// Audit, if not nil, checks what the dimension asks of a whole packing, whose bins are valid. It returns what
	// that adds to the objective, or what is wrong.
	Audit func(K) (surcharge int64, fault string)
	// Prefers, if not nil, reports whether a packing is better than another of the same objective.
	Prefers func(a, b K) bool
	// Choices, if not nil, returns stocks of which a solution uses just one, the most promising first.
	Choices func() []int
}

// Result is the public packages' result.
type Result[K any] struct {
	Packing   K
	Objective int64
	Bound     int64
	Optimal   bool
	Stop      work.Stop
}

// prepare works out what all parts share. It returns ErrInfeasible if some item has no stock on hand.
func (j *Job) prepare(learn func()) error {
	if j.copies != nil {
		return nil
	}
	if !j.want() {
		return j.Wrap(ErrInfeasible)
	}
	learn()
	j.read()
	return nil
}

func (f *Front[M, K, B, P]) normalize(p *Part) (M, error) {
	m, err := f.Normalize(p)
	return m, cmp.Or(f.Breach(), err)
}

// Whole returns the model of all the job.
func (f *Front[M, K, B, P]) Whole() (m M, err error) {
	if err := f.prepare(func() {}); err != nil {
		return m, err
	}
	return f.normalize(f.whole())
}

// WholeFor is [Front.Whole] for a function that honors only some of what a job may use.
func (f *Front[M, K, B, P]) WholeFor(function string, honors rule.Set) (M, error) {
	m, err := f.Whole()
	if err != nil {
		return m, err
	}
	return m, f.Refuse(function, honors, m.Uses())
}

// Refuse returns an error that names the first thing in use that a function does not honor, or nil.
func (e Errors) Refuse(function string, honors rule.Set, uses rule.Uses) error {
	if name, missing := honors.Missing(uses); missing {
		return e.Refusal(function, name)
	}
	return nil
}

// Repaired is what [Construct] adds to what a constructor honors.
var Repaired = []rule.Name{rule.AnyFinishing, rule.AnyCosting, rule.BinLimitName}

// Construct runs a constructor on the hereditary rules of a model, and repairs what the others refuse.
func Construct[B any, P order.Piece[P]](ctx context.Context, p *Part, m Model[B, P], constructor func(hereditary []rule.Rule) ([]order.Bin[P], bool)) ([]order.Bin[P], error) {
	if p.hasCallbacks() {
		ctx = work.Wary(ctx)
	}
	sol, found, err := m.Solver().Construct(ctx, constructor)
	if err == nil && !found {
		err = ErrNotFound
	}
	return sol, p.explain(err)
}

// explain returns the caller's error for one that came up in a part, or for none.
func (p *Part) explain(err error) error {
	if breach := p.Breach(); breach != nil {
		return breach
	}
	if unfit, ok := errors.AsType[*solver.UnfitGroupError](err); ok {
		return p.unfitGroup(p.Members.First(int(unfit.Type)))
	}
	if errors.Is(err, rule.ErrNotAdmitted) && p.Allow != nil {
		return p.Wrap(fmt.Errorf("%w: Allow is not hereditary: it refuses a part of a bin that it allows, or changes its answers", ErrInvalid))
	}
	return p.Wrap(err)
}

// LowerBound returns the bound that needs no LP: with a choice of stocks, the least of theirs.
func (f *Front[M, K, B, P]) LowerBound() (int64, error) {
	if err := f.prepare(func() {}); err != nil {
		return 0, err
	}
	parts := []*Part{f.whole()}
	if f.Choices != nil {
		parts = f.alternatives()
	}
	var bounds []int64
	for _, p := range parts {
		m, err := f.normalize(p)
		if err != nil {
			return 0, err
		}
		if cost := m.LowerBound(); cost != order.Infeasible {
			bounds = append(bounds, m.ObjectiveOf(cost))
		}
	}
	if bounds == nil {
		return 0, f.Wrap(ErrInfeasible)
	}
	return slices.Min(bounds), f.Breach()
}

// alternatives returns a part with all the items for each of the choices.
func (f *Front[M, K, B, P]) alternatives() (parts []*Part) {
	items := f.wanted()
	for _, stock := range f.Choices() {
		parts = append(parts, &Part{Job: f.Job, Items: items, Stocks: []int{stock}})
	}
	return parts
}

// Judge makes a result of a packing, with the better of a quick bound and one that the caller has proved.
func (f *Front[M, K, B, P]) Judge(packing K, proved int64, stop work.Stop) (Result[K], error) {
	objective, err := f.Verify(packing)
	if err != nil {
		return Result[K]{}, err
	}
	quick, err := f.LowerBound()
	if err != nil {
		return Result[K]{}, err
	}
	bound, fault := check.Bound(proved, quick, objective, f.Objective.Optional)
	if fault != nil {
		return Result[K]{}, f.Input(fault)
	}
	return judged(packing, objective, bound, stop), nil
}

func judged[K any](packing K, objective, bound int64, stop work.Stop) Result[K] {
	optimal := objective == bound
	return Result[K]{packing, objective, bound, optimal, work.Judged(stop, optimal)}
}

// LowerBoundOf returns the bound of one model that needs no LP, in the job's terms.
func LowerBoundOf[B any, P order.Piece[P]](p *Part, m Model[B, P]) (int64, error) {
	cost := m.LowerBound()
	if cost == order.Infeasible {
		return 0, p.explain(ErrInfeasible)
	}
	return m.ObjectiveOf(cost), p.Breach()
}
