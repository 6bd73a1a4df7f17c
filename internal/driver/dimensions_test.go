package driver_test

import (
	"context"
	"slices"
	"testing"

	"github.com/packing/packing/binpack"
	"github.com/packing/packing/internal/searchtest"
	"github.com/packing/packing/threed"
	"github.com/packing/packing/twod"
)

// side is the length of a job's items and bins along the further axes.
const side = 1000

// job is a problem of one dimension, which [inEveryDimension] also poses as rectangles and as boxes.
type job = binpack.Problem

// answer is a result without its geometry. Bins has each bin singly, with an item's index for each copy.
type answer struct {
	bins             [][]int
	stocks           []int
	objective, bound int64
}

// options are those that the tests set.
type options struct {
	workers  int
	budget   int64
	improved func(objective int64)
}

// solver solves a job in one dimension.
type solver func(ctx context.Context, j job, o options) (answer, error)

func inEveryDimension(t *testing.T, test func(t *testing.T, solve solver)) {
	t.Helper()
	t.Run("bars", func(t *testing.T) { test(t, solveBars) })
	t.Run("sheets", func(t *testing.T) { test(t, solveSheets) })
	t.Run("boxes", func(t *testing.T) { test(t, solveBoxes) })
}

func (a *answer) add(items []int, stock int, repeat int64) {
	for range repeat {
		a.bins = append(a.bins, items)
		a.stocks = append(a.stocks, stock)
	}
}

func solveBars(ctx context.Context, j job, o options) (answer, error) {
	opts := &binpack.Options{Workers: o.workers, Budget: o.budget}
	if o.improved != nil {
		opts.Improved = func(res binpack.Result) { o.improved(res.Objective) }
	}
	res, err := binpack.Solve(ctx, j, opts)
	a := answer{objective: res.Objective, bound: res.Bound}
	for _, b := range res.Packing {
		var items []int
		for _, r := range b.Items {
			items = append(items, slices.Repeat([]int{r.Item}, int(r.Count))...)
		}
		a.add(items, b.Stock, b.Repeat)
	}
	return a, err
}

func asSheets(j job) twod.Problem {
	p := twod.Problem{
		OnlyIn: j.OnlyIn, Conflicts: j.Conflicts, Together: j.Together, Apart: j.Apart, MaxItems: j.MaxItems,
		MaxClasses: j.MaxClasses, MaxBins: j.MaxBins, Allow: j.Allow, Accept: j.Accept, ExtraCost: j.ExtraCost, SetupCost: j.SetupCost,
	}
	if j.Objective == binpack.Fill {
		p.Objective = twod.Fill
	}
	for _, s := range j.Stocks() {
		p.Stock = append(p.Stock, twod.Stock{Width: s.Capacity, Height: side, Cost: s.Cost, Count: s.Count, Material: s.Material})
	}
	for _, i := range j.Items {
		p.Items = append(p.Items, twod.Item{Width: i.Size, Height: side, Count: i.Count, Name: i.Name, Class: i.Class, Material: i.Material, Value: i.Value, Surplus: i.Surplus})
	}
	return p
}

func solveSheets(ctx context.Context, j job, o options) (answer, error) {
	opts := &twod.Options{Workers: o.workers, Budget: o.budget}
	if o.improved != nil {
		opts.Improved = func(res twod.Result) { o.improved(res.Objective) }
	}
	res, err := twod.Solve(ctx, asSheets(j), opts)
	a := answer{objective: res.Objective, bound: res.Bound}
	for _, b := range res.Packing {
		a.add(searchtest.Each(b.Items, func(at twod.Placement) int { return at.Item }), b.Stock, b.Repeat)
	}
	return a, err
}

func asBoxes(j job) threed.Problem {
	p := threed.Problem{
		OnlyIn: j.OnlyIn, Conflicts: j.Conflicts, Together: j.Together, Apart: j.Apart, MaxItems: j.MaxItems,
		MaxClasses: j.MaxClasses, MaxBins: j.MaxBins, Allow: j.Allow, Accept: j.Accept, ExtraCost: j.ExtraCost, SetupCost: j.SetupCost,
	}
	if j.Objective == binpack.Fill {
		p.Objective = threed.Fill
	}
	for _, s := range j.Stocks() {
		p.Stock = append(p.Stock, threed.Stock{Width: s.Capacity, Depth: side, Height: side, Cost: s.Cost, Count: s.Count, Material: s.Material})
	}
	for _, i := range j.Items {
		p.Items = append(p.Items, threed.Item{Width: i.Size, Depth: side, Height: side, Count: i.Count, Name: i.Name, Class: i.Class, Material: i.Material, Value: i.Value, Surplus: i.Surplus})
	}
	return p
}

func solveBoxes(ctx context.Context, j job, o options) (answer, error) {
	opts := &threed.Options{Workers: o.workers, Budget: o.budget}
	if o.improved != nil {
		opts.Improved = func(res threed.Result) { o.improved(res.Objective) }
	}
	res, err := threed.Solve(ctx, asBoxes(j), opts)
	a := answer{objective: res.Objective, bound: res.Bound}
	for _, b := range res.Packing {
		a.add(searchtest.Each(b.Items, func(at threed.Placement) int { return at.Item }), b.Stock, b.Repeat)
	}
	return a, err
}

// copies returns the number of items in some runs.
func copies(items []binpack.Run) (n int64) {
	for _, r := range items {
		n += r.Count
	}
	return n
}
