package main

import (
	"context"
	"fmt"
	"slices"
	"time"

	"github.com/packing/packing/colgen"
	"github.com/packing/packing/twod"
)

type (
	cut      = colgen.Cut[struct{}]
	solution = colgen.Solution[struct{}]
)

// maxItems is the most items for which the model, with its n² variables, is built.
const maxItems = 150

// model is the assignment model. With yₖ = 1 if bin k is used, and xᵢₖ = 1 if item i is in it:
//
//	minimize    Σ yₖ                                                            (1)
//	subject to  Σᵢ areaᵢ·xᵢₖ ≤ area·yₖ     for each bin k                        (2)
//	            Σₖ xᵢₖ = 1                 for each item i                       (3)
//	            xᵢₖ + xⱼₖ ≤ yₖ             for each conflict {i, j} and bin k    (4)
//	            Σᵢ∈S xᵢₖ ≤ (|S| − 1)·yₖ    for each set S that does not fit      (5)
//
// There are too many rows (5) to write down. The branch and bound asks for them at each whole
// solution, and twod.Fit finds the sets. The other rows that hold per bin are kept aside in the
// same way until a solution violates them, which keeps the LP small.
type model struct {
	twod.Problem       // with one item for each copy
	origin       []int // the caller's index of each
	bins         int
	rules        []rule
	fits         map[string][]twod.Placement // nil for a set that does not
	stopped      bool                        // some test was, so a nil no longer proves anything
	best         twod.Packing
}

// rule is the row Σ weights[j]·x[items[j]][k] ≤ yₖ for every bin k.
type rule struct {
	items   []int
	weights []float64
}

// atMost returns the rule that no bin holds more than n of the items.
func atMost(n int, items ...int) rule {
	return rule{items, slices.Repeat([]float64{1 / float64(n)}, len(items))}
}

func (m *model) x(i, k int) int { return m.bins + i*m.bins + k } // and yₖ is variable k

// ilp solves the model with the improvements of improvements.go that are on.
func ilp(ctx context.Context, p twod.Problem, on improvements, opts *twod.Options) (twod.Result, error) {
	if _, timed := ctx.Deadline(); !timed {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, 10*time.Second)
		defer cancel()
	}
	m, err := newModel(p, on)
	if err != nil {
		return twod.Result{}, err
	}
	program, bound, err := m.program(on)
	if err != nil {
		return twod.Result{}, err
	}
	master, err := colgen.New(program, opts.Solver())
	if err != nil {
		return twod.Result{}, err
	}
	run, err := master.BranchAndPrice(ctx, &colgen.Options[struct{}]{
		Cutoff:   func() float64 { return float64(m.best.Count()) },
		Separate: func(sol *solution) []cut { return m.separate(ctx, sol) },
		Visit:    func(sol *solution) { m.round(ctx, sol) },
		Branch:   func(sol *solution) []colgen.Decision { return m.branch(master, program.Variables, sol) },
	})
	if err != nil {
		return twod.Result{}, err
	}
	for _, b := range m.best {
		for j := range b.Items {
			b.Items[j].Item = m.origin[b.Items[j].Item]
		}
	}
	return twod.Judge(p, m.best, int64(max(float64(bound), run.Bound)), run.Stop)
}

// separate returns the rows that a solution violates.
func (m *model) separate(ctx context.Context, sol *solution) (cuts []cut) {
	add := func(r rule) {
		for k := range m.bins {
			excess := -sol.Variables[k]
			for j, i := range r.items {
				excess += r.weights[j] * sol.Variables[m.x(i, k)]
			}
			if excess > 0.05 || (sol.Integer && excess > 1e-6) {
				c := cut{Row: colgen.AtMost(1e-9), Terms: []colgen.Term{{Variable: k, Coef: -1}}} // the weights are rounded
				for j, i := range r.items {
					c.Terms = append(c.Terms, colgen.Term{Variable: m.x(i, k), Coef: r.weights[j]})
				}
				cuts = append(cuts, c)
			}
		}
	}
	for _, r := range m.rules {
		add(r)
	}
	for k := 0; k < m.bins && len(cuts) == 0; k++ {
		var set []int
		for i := range m.Items {
			if sol.Variables[m.x(i, k)] > 0.99 {
				set = append(set, i)
			}
		}
		if m.place(ctx, set) != nil || len(set) == 0 {
			continue
		}
		for j := len(set) - 1; j >= 0; j-- { // a smaller set makes a stronger row
			if less := slices.Delete(slices.Clone(set), j, j+1); m.place(ctx, less) == nil {
				set = less
			}
		}
		if !m.stopped {
			m.rules = append(m.rules, atMost(len(set)-1, set...))
			add(m.rules[len(m.rules)-1])
		}
	}
	return cuts
}

// place returns a layout of a set of items in one bin, or nil.
func (m *model) place(ctx context.Context, set []int) []twod.Placement {
	key := fmt.Sprint(set)
	if places, known := m.fits[key]; known || m.stopped {
		return places
	}
	one := m.Problem
	one.Items = slices.Clone(m.Items)
	for i := range one.Items {
		if !slices.Contains(set, i) {
			one.Items[i].Count = 0
		}
	}
	verdict, places, _ := twod.Fit(ctx, one) // the problem is valid
	m.fits[key], m.stopped = places, verdict == twod.Unknown
	return places
}

// round puts each item in the bin that has most of it, among those where it fits.
func (m *model) round(ctx context.Context, sol *solution) {
	sets := make([][]int, min(m.bins, int(m.best.Count())-1))
	for i := range m.Items {
		best := -1
		for k, set := range sets {
			if (best < 0 || sol.Variables[m.x(i, k)] > sol.Variables[m.x(i, best)]) && m.admits(set, i) && m.place(ctx, append(slices.Clip(set), i)) != nil {
				best = k
			}
		}
		if best < 0 {
			return
		}
		sets[best] = append(sets[best], i)
	}
	m.best = nil
	for _, set := range sets {
		if len(set) > 0 {
			m.best = append(m.best, twod.Bin{Items: slices.Clone(m.place(ctx, set)), Repeat: 1})
		}
	}
}

// admits is a quick test that saves most calls of place.
func (m *model) admits(set []int, i int) bool {
	area := m.Items[i].Width * m.Items[i].Height
	for _, j := range set {
		area += m.Items[j].Width * m.Items[j].Height
	}
	return area <= m.Width*m.Height
}

// branch takes the first item that is not whole in one bin, and puts it in or keeps it out of
// the bin that has most of it. Bins come first: their number is what the bound is about.
func (m *model) branch(master *colgen.Master[struct{}], vars []colgen.Variable, sol *solution) []colgen.Decision {
	for from := 0; from < len(vars); from += m.bins {
		best := -1
		for v := from; v < from+m.bins; v++ {
			if x := sol.Variables[v]; x > 1e-6 && x < 1-1e-6 && (best < 0 || x > sol.Variables[best]) {
				best = v
			}
		}
		if best >= 0 {
			set := func(lower, upper float64) func() {
				return func() { _ = master.SetVariableBounds(best, lower, upper) } // the variable exists
			}
			return []colgen.Decision{{Apply: set(1, 1), Undo: set(0, 1)}, {Apply: set(0, 0), Undo: set(0, 1)}}
		}
	}
	return nil
}
