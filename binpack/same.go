package binpack

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
)

// sameBudget, about a second, is the work of a search under Options.SameEverywhere that has no budget.
const sameBudget = 20_000

// solveSame is Solve under Options.SameEverywhere.
func solveSame(ctx context.Context, p Problem, opts Options) (Result, error) {
	if err := p.Validate(); err != nil {
		return Result{}, err
	}
	if opts.Start != nil {
		if _, err := Verify(p, opts.Start); err != nil {
			return Result{}, err
		}
	}
	sorted := p.byName()
	opts.SameEverywhere, opts.Workers, opts.Budget = false, 1, cmp.Or(opts.Budget, sameBudget)
	opts.Start = renumbered(opts.Start, sorted.place)
	if report := opts.Improved; report != nil {
		opts.Improved = func(res Result) {
			res.Packing = renumbered(res.Packing, sorted.original)
			report(res)
		}
	}
	// The search must not see the deadline, by which it would share out its time.
	timeless, cancel := context.WithCancel(context.WithoutCancel(ctx))
	defer cancel()
	defer context.AfterFunc(ctx, cancel)()
	res, err := Solve(timeless, sorted.problem, &opts)
	if cause := context.Cause(ctx); cause != nil {
		return Result{}, errs.Wrap(fmt.Errorf("stopped before its work was done, so the packing might not be the same everywhere: %w", cause))
	}
	if bad, ok := errors.AsType[*InputError](err); ok && bad.List == "item" {
		bad.Index = sorted.original[bad.Index]
	}
	res.Packing = renumbered(res.Packing, sorted.original)
	return res, err
}

// reordered is a problem whose items are in another order.
type reordered struct {
	problem Problem
	// original is, by item, its index in the first problem, and place is the other way round.
	original, place []int
}

// byName sorts the items of a valid problem by name, and then by whatever else they have. It sorts the lists of
// items too.
func (p *Problem) byName() reordered {
	r := reordered{problem: *p, original: make([]int, len(p.Items)), place: make([]int, len(p.Items))}
	for i := range r.original {
		r.original[i] = i
	}
	slices.SortStableFunc(r.original, p.compareItems)
	for place, i := range r.original {
		r.place[i] = place
	}
	q := &r.problem
	q.Items, q.Resources, q.OnlyIn, q.Conflicts = pick(p.Items, r.original), slices.Clone(p.Resources), map[int][]int{}, nil
	for k := range q.Resources {
		q.Resources[k].Sizes = pick(q.Resources[k].Sizes, r.original)
	}
	for i, stocks := range p.OnlyIn {
		q.OnlyIn[r.place[i]] = slices.Sorted(slices.Values(stocks))
	}
	var pairs [][]int
	for _, pair := range p.Conflicts {
		pairs = append(pairs, pair[:])
	}
	for _, pair := range r.lists(pairs) {
		q.Conflicts = append(q.Conflicts, [2]int(pair))
	}
	q.Together, q.Apart, q.Current = r.lists(p.Together), r.lists(p.Apart), renumbered(p.Current, r.place)
	q.Allow, q.Accept, q.ExtraCost = askedAsBefore(p.Allow, r.original), askedAsBefore(p.Accept, r.original), askedAsBefore(p.ExtraCost, r.original)
	return r
}

func (p *Problem) compareItems(i, j int) int {
	a, b := &p.Items[i], &p.Items[j]
	order := cmp.Or(
		strings.Compare(a.Name, b.Name), cmp.Compare(a.Size, b.Size), cmp.Compare(a.Count, b.Count), cmp.Compare(a.Value, b.Value),
		strings.Compare(a.Class, b.Class), strings.Compare(a.Color, b.Color), strings.Compare(a.Material, b.Material),
	)
	for _, r := range p.Resources {
		order = cmp.Or(order, cmp.Compare(r.Sizes[i], r.Sizes[j]))
	}
	return order
}

func pick[T Item | int64 | int](values []T, indices []int) []T {
	picked := make([]T, len(indices))
	for k, i := range indices {
		picked[k] = values[i]
	}
	return picked
}

// lists returns lists of items in the new numbers, in rising order.
func (r *reordered) lists(lists [][]int) (sorted [][]int) {
	for _, items := range lists {
		items = pick(r.place, items)
		slices.Sort(items)
		sorted = append(sorted, items)
	}
	slices.SortFunc(sorted, slices.Compare)
	return sorted
}

// renumbered returns a copy of a packing with each item i as numbers[i].
func renumbered(packing Packing, numbers []int) Packing {
	runs := func(runs []Run) []Run {
		runs = slices.Clone(runs)
		for k := range runs {
			runs[k].Item = numbers[runs[k].Item]
		}
		return runs
	}
	packing = slices.Clone(packing)
	for k := range packing {
		b := &packing[k]
		b.Items, b.Shelves = runs(b.Items), slices.Clone(b.Shelves)
		for s := range b.Shelves {
			b.Shelves[s] = runs(b.Shelves[s])
		}
	}
	return packing
}

// askedAsBefore returns a function of the caller's, or nil, for items in another order.
func askedAsBefore[T bool | int64](f func(int, []Run) T, original []int) func(int, []Run) T {
	if f == nil {
		return nil
	}
	return func(stock int, items []Run) T {
		for k := range items {
			items[k].Item = original[items[k].Item]
		}
		slices.SortFunc(items, func(a, b Run) int { return a.Item - b.Item })
		return f(stock, items)
	}
}
