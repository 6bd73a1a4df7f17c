package binpack_test

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"sync"
	"testing"
	"testing/synctest"
	"time"

	"github.com/google/go-cmp/cmp"

	"github.com/packing/packing/binpack"
	"github.com/packing/packing/binpack/internal/packtest"
	"github.com/packing/packing/colgen"
	"github.com/packing/packing/colgen/simplex"
	"github.com/packing/packing/instance"
	"github.com/packing/packing/internal/seeds"
	"github.com/packing/packing/internal/work"
)

func checkExact(t *testing.T, seed uint64, p binpack.Problem) (feasible bool) {
	t.Helper()
	want := packtest.Optimum(p)
	res, err := binpack.Solve(t.Context(), p, &binpack.Options{Seed: seed, Workers: 1 + int(seed%2), Budget: 50_000})
	if want == packtest.None {
		if !errors.Is(err, binpack.ErrInfeasible) {
			t.Fatalf("seed %d: %+v\ngot %+v, %v; want infeasible", seed, p, res, err)
		}
		return false
	}
	if err != nil || res.Objective != want || res.Bound != want || !res.Optimal || res.Stop != binpack.Proved {
		t.Fatalf("seed %d: %+v\ngot %+v, %v; want %d", seed, p, res, err, want)
	}
	return true
}

func TestSolveEqualsBruteForceUnderMixedRules(t *testing.T) {
	infeasible := 0
	for seed := range seeds.Rounds(3000) {
		if !checkExact(t, seed, packtest.Any(work.Rand(seed, 0), 8, 0.35)) {
			infeasible++
		}
	}
	if infeasible == 0 {
		t.Error("no problem was infeasible")
	}
}

func TestMinSumEqualsBruteForce(t *testing.T) {
	for seed := range seeds.Rounds(150) {
		rng := work.Rand(seed, 1)
		p := packtest.Random(rng, 12, 0)
		p.Objective, p.Kerf, p.MaxItems = binpack.MinSum, rng.Int64N(2), 4*rng.Int64N(2)
		checkExact(t, seed, p)
	}
}

// branchAndPrice solves a problem with no constructor, no dive and no rounding.
func branchAndPrice(t *testing.T, p binpack.Problem, ceiling int64) (objective int64, relaxed float64) {
	t.Helper()
	model := seeds.Must(binpack.NewPatternModel(p, simplex.New()))
	relaxed = seeds.Must(model.Master.Relax(t.Context(), nil)).Bound
	best := float64(ceiling)
	res := seeds.Must(model.Master.BranchAndPrice(t.Context(), &colgen.Options[binpack.Pattern]{
		Branch: model.Branch, Separate: model.Separate, DiveShare: -1,
		Cutoff: func() float64 { return best },
		Visit: func(sol *colgen.Solution[binpack.Pattern]) {
			if sol.Integer {
				best = min(best, float64(seeds.Must(binpack.Verify(p, seeds.Must(model.Packing(sol))))/model.Unit))
			}
		},
	}))
	if res.Bound != best {
		t.Fatalf("%+v: bound %v, objective %v", p, res.Bound, best)
	}
	return int64(best) * model.Unit, relaxed
}

func TestBranchAndPriceAloneEqualsBruteForce(t *testing.T) {
	for seed := range seeds.Rounds(500) {
		p := packtest.Random(work.Rand(seed, 2), 10, float64(seed%3)*0.2)
		if want := packtest.Optimum(p); want != packtest.None {
			if got, _ := branchAndPrice(t, p, 1000); got != want {
				t.Fatalf("seed %d: %+v\ngot %d, want %d", seed, p, got, want)
			}
		}
	}
}

// TestOptimumAboveTheRoundedLP takes problems whose optimum is above their LP value rounded up.
func TestOptimumAboveTheRoundedLP(t *testing.T) {
	for seed := range seeds.Rounds(10) {
		// The Grötzsch graph needs 4 colors, and 2.9 fractionally.
		p, rng := binpack.Problem{Capacity: 100}, work.Rand(seed, 3)
		for i := range 11 {
			if p.Items = append(p.Items, binpack.Item{Size: 1 + rng.Int64N(9), Count: 1}); i < 5 {
				p.Conflicts = append(p.Conflicts, [2]int{i, (i + 1) % 5}, [2]int{5 + i, (i + 1) % 5}, [2]int{5 + i, (i + 4) % 5}, [2]int{5 + i, 10})
			}
		}
		if seed%2 == 1 {
			p = petersen(rng)
		}
		got, relaxed := branchAndPrice(t, p, 1000)
		if want := packtest.Optimum(p); got != want || relaxed > float64(want-1) {
			t.Fatalf("seed %d: %+v\ngot %d with an LP bound of %v, want %d", seed, p, got, relaxed, want)
		}
	}
}

// petersen has an item for each edge of the Petersen graph, such that the full bins are its
// perfect matchings. The six of them at one half each cover all edges with 3 bins, but no three
// are disjoint, so it takes 4.
func petersen(rng *rand.Rand) binpack.Problem {
	var p binpack.Problem
	var weight [10]int64
	for v := range weight {
		weight[v] = 1<<20 + rng.Int64N(1<<19)
		p.Capacity += weight[v]
	}
	for i := range 5 {
		p.Items = append(p.Items, binpack.Sizes(weight[i]+weight[(i+1)%5], weight[i]+weight[5+i], weight[5+i]+weight[5+(i+2)%5])...)
	}
	return p
}

// TestPatternModelResumes stops a search right after it has found cuts.
func TestPatternModelResumes(t *testing.T) {
	model := seeds.Must(binpack.NewPatternModel(petersen(work.Rand(1, 3)), simplex.New()))
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	opts := &colgen.Options[binpack.Pattern]{Branch: model.Branch, Separate: func(sol *colgen.Solution[binpack.Pattern]) []colgen.Cut[binpack.Pattern] {
		cuts := model.Separate(sol)
		if len(cuts) > 0 {
			cancel()
		}
		return cuts
	}}
	first := seeds.Must(model.Master.BranchAndPrice(ctx, opts))
	if second := seeds.Must(model.Master.BranchAndPrice(t.Context(), opts)); first.Stop != colgen.Canceled || !second.Optimal || second.Bound != 4 {
		t.Errorf("got %+v and then %+v", first, second)
	}
}

func TestNamedCases(t *testing.T) {
	unlimited := int64(binpack.Unlimited)
	for name, c := range map[string]struct {
		p    binpack.Problem
		want int64
	}{
		"empty":               {binpack.Problem{}, 0},
		"nothing wanted":      {binpack.Problem{Capacity: 5, Items: []binpack.Item{{Size: 9}}}, 0},
		"exact fit with kerf": {binpack.Problem{Capacity: 1500, Kerf: 3, Items: binpack.Sizes(1500, 748, 749)}, 2},
		"ties":                {binpack.Problem{Capacity: 10, Items: binpack.Sizes(5, 5, 5, 5, 5)}, 3},
		"huge capacity":       {binpack.Problem{Capacity: 1e12, Items: binpack.Sizes(4e11+1, 4e11+3, 3e11-1, 3e11-3, 3e11, 3e11)}, 2},
		"a billion in a bin":  {binpack.Problem{Capacity: 1e9, Items: []binpack.Item{{Size: 1, Count: 3e9}}}, 3},
		"free offcut":         {binpack.Problem{Stock: []binpack.Stock{{Capacity: 10, Cost: 7, Count: unlimited}, {Capacity: 6, Cost: 0, Count: 1}}, Items: binpack.Sizes(6, 5, 5)}, 7},
		"copies apart":        {binpack.Problem{Capacity: 9, Items: []binpack.Item{{Size: 1, Count: 1e9}}, Conflicts: [][2]int{{0, 0}}}, 1e9},
		"billions of colors":  {binpack.Problem{Capacity: 9, Items: []binpack.Item{{Size: 3, Count: 2e9, Color: "a"}, {Size: 3, Count: 1e9, Color: "b"}}}, 1e9},
		"many, min-sum":       {binpack.Problem{Capacity: 2, Objective: binpack.MinSum, Items: []binpack.Item{{Size: 1, Count: 2e4}}}, 1e4 * (1e4 + 1)},
	} {
		if res, err := binpack.Solve(t.Context(), c.p, nil); err != nil || res.Objective != c.want || !res.Optimal || len(res.Packing) > 5 {
			t.Errorf("%s: got %+v, %v; want %d", name, res, err, c.want)
		}
	}
}

func TestBadInput(t *testing.T) {
	one := binpack.Sizes(1)
	for want, p := range map[string]binpack.Problem{
		"item 1: size 0 is not positive":        {Capacity: 9, Items: binpack.Sizes(1, 0)},
		"item 0: size 120 exceeds capacity 100": {Capacity: 100, Items: binpack.Sizes(120)},
		"item 0: count -1 is negative":          {Capacity: 9, Items: []binpack.Item{{Size: 1, Count: -1}}},
		"makes the totals overflow":             {Capacity: 1e12, Items: []binpack.Item{{Size: 1e12, Count: 1e12}}},
		"capacity 0 is not positive":            {Items: one},
		"stock 0: cost -1 is negative":          {Stock: []binpack.Stock{{Capacity: 1, Cost: -1}}},
		"conflict 0: item 4 does not exist":     {Capacity: 9, Items: one, Conflicts: [][2]int{{0, 4}}},
		"exceeds shelf capacity 2":              {Capacity: 9, Items: binpack.Sizes(3), Shelf: binpack.Shelf{Capacity: 2}},
		"too many to list":                      {Capacity: 1e9, Items: []binpack.Item{{Size: 1, Count: 1e9, Color: "a"}}},
	} {
		_, err := binpack.Solve(t.Context(), p, nil)
		if _, typed := errors.AsType[*binpack.InputError](err); !typed || !errors.Is(err, binpack.ErrInvalid) || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

// hard returns problems that the first packing and bound do not settle.
func hard() []binpack.Problem {
	triplets := seeds.Must(instance.Triplets(120, 1))
	sum, stock, shelves := triplets, triplets, seeds.Must(instance.Random(150, 1000, 30, 150, 1))
	sum.Objective = binpack.MinSum
	stock.Capacity, stock.Stock = 0, []binpack.Stock{{Capacity: 1000, Cost: 101, Count: binpack.Unlimited}, {Capacity: 760, Cost: 77, Count: 9}}
	shelves.Shelf, shelves.MaxClasses = binpack.Shelf{Capacity: 250, Divider: 30}, 3
	for i := range shelves.Items {
		shelves.Items[i].Class = fmt.Sprint(i % 17)
	}
	return []binpack.Problem{triplets, sum, stock, shelves, seeds.Must(instance.ColorfulTriplets(1200, 100_001, 1))}
}

func TestStoppedAtAnyPoint(t *testing.T) {
	for k, p := range hard() {
		var bound, objective int64 = 0, packtest.None
		for budget := int64(1); budget < 3000; budget += 1 + budget/int64(seeds.Rounds(2)) {
			// The bubble fails if a goroutine outlives the call.
			synctest.Test(t, func(t *testing.T) {
				res, err := binpack.Solve(t.Context(), p, &binpack.Options{Budget: budget, Workers: 1 + int(budget%2)})
				if err != nil || seeds.Must(binpack.Verify(p, res.Packing)) != res.Objective || (res.Stop != binpack.Budget && !res.Optimal) {
					t.Fatalf("problem %d, budget %d: stopped by %v, %v", k, budget, res.Stop, err)
				}
				bound, objective = max(bound, res.Bound), min(objective, res.Objective)
			})
		}
		if bound > objective {
			t.Errorf("problem %d: a bound of %d passes a packing of %d", k, bound, objective)
		}
	}
}

func TestCancelled(t *testing.T) {
	p := hard()[4]
	for after := range 4 {
		synctest.Test(t, func(t *testing.T) {
			ctx, cancel := context.WithCancel(t.Context())
			defer cancel()
			if after == 0 {
				cancel()
			}
			calls := 0
			res, err := binpack.Solve(ctx, p, &binpack.Options{Progress: func(binpack.Progress) {
				if calls++; calls == after {
					cancel()
				}
			}})
			if err != nil || res.Stop != binpack.Canceled || res.Bound != 400 || seeds.Must(binpack.Verify(p, res.Packing)) != res.Objective {
				t.Errorf("after %d calls: bound %d, %v, %v", after, res.Bound, res.Stop, err)
			}
		})
	}
}

func TestRepeatsAndLeavesItsInput(t *testing.T) {
	for k, p := range hard() {
		before := slices.Clone(p.Items)
		opts := &binpack.Options{Workers: 1, Seed: 7, Budget: int64(seeds.Rounds(3000))}
		first := seeds.Must(binpack.Solve(t.Context(), p, opts))
		if diff := cmp.Diff(first, seeds.Must(binpack.Solve(t.Context(), p, opts))); diff != "" || !slices.Equal(before, p.Items) {
			t.Errorf("problem %d: %s", k, diff)
		}
		opts.Start, opts.Budget = first.Packing, 1
		if res := seeds.Must(binpack.Solve(t.Context(), p, opts)); res.Objective > first.Objective {
			t.Errorf("problem %d: got %d from a start of %d", k, res.Objective, first.Objective)
		}
	}
}

func TestFreeOffcutGoesFirst(t *testing.T) {
	p := binpack.Problem{Stock: []binpack.Stock{{Capacity: 60, Cost: 5, Count: binpack.Unlimited}, {Capacity: 25, Cost: 0, Count: 1}}, Items: binpack.Sizes(30, 21)}
	if res := seeds.Must(binpack.Solve(t.Context(), p, nil)); res.Objective != 5 || len(res.Packing) != 2 || res.Packing[0].Stock != 1 {
		t.Errorf("got %+v", res)
	}
}

func billions() binpack.Problem {
	p := seeds.Must(instance.Random(100, 10_000, 500, 6000, 1))
	for i := range p.Items {
		p.Items[i].Count = 1e9
	}
	return p
}

func TestBillionsStayCompressed(t *testing.T) {
	res := seeds.Must(binpack.Solve(t.Context(), billions(), &binpack.Options{Workers: 1, Budget: 20_000}))
	if res.Objective > res.Bound+1 || len(res.Packing) > 500 {
		t.Errorf("%d bins in %d patterns, bound %d", res.Objective, len(res.Packing), res.Bound)
	}
}

func BenchmarkSolve(b *testing.B) {
	for _, c := range []struct {
		name string
		p    binpack.Problem
	}{
		{"class=uniform/n=1000", seeds.Must(instance.Uniform(1000, 1))},
		{"class=triplet/n=501", seeds.Must(instance.Triplets(501, 1))},
		{"class=billions/n=100", billions()},
	} {
		b.Run(c.name, func(b *testing.B) {
			for b.Loop() {
				res := seeds.Must(binpack.Solve(context.Background(), c.p, nil))
				b.ReportMetric(float64(res.Objective-res.Bound), "gap")
			}
		})
	}
}

// pollingSolver looks at its context from a second goroutine, as a wrapper of a C library would.
type pollingSolver struct {
	colgen.Solver
	deadlines chan time.Time
}

func (s pollingSolver) Solve(ctx context.Context) error {
	var pollers sync.WaitGroup
	pollers.Go(func() {
		for range 100 {
			_ = ctx.Err()
		}
	})
	defer pollers.Wait()
	deadline, _ := ctx.Deadline()
	select {
	case s.deadlines <- deadline:
		<-ctx.Done()
	default:
	}
	return s.Solver.Solve(ctx)
}

// TestACallersSolverGetsARealContext waits for the default deadline on the bubble's clock.
func TestACallersSolverGetsARealContext(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		began, deadlines := time.Now(), make(chan time.Time, 1)
		opts := &binpack.Options{Workers: 1, NewSolver: func() colgen.Solver { return pollingSolver{simplex.New(), deadlines} }}
		res := seeds.Must(binpack.Solve(t.Context(), petersen(work.Rand(1, 3)), opts))
		if given := (<-deadlines).Sub(began); given != 10*time.Second || res.Stop != binpack.Deadline {
			t.Errorf("the solver had %v, and the search stopped by %v", given, res.Stop)
		}
	})
}

func TestFreeStockTakesTheFewestBins(t *testing.T) {
	p := binpack.Problem{Stock: []binpack.Stock{{Capacity: 10, Count: binpack.Unlimited}}, Items: binpack.Sizes(5, 4, 4, 3, 2, 2)}
	if res := seeds.Must(binpack.Solve(t.Context(), p, nil)); res.Packing.Count() != 2 || res.Objective != 0 || !res.Optimal {
		t.Errorf("got %+v, want 2 bins at no cost", res)
	}
}

func TestAnOptimalStartComesBackAsItWas(t *testing.T) {
	for seed := range seeds.Rounds(50) {
		p := seeds.Must(instance.Random(30, 100, 10, 60, seed))
		start := seeds.Must(binpack.Solve(t.Context(), p, nil)).Packing
		slices.Reverse(start)
		slices.Reverse(start[0].Items)
		res := seeds.Must(binpack.Solve(t.Context(), p, &binpack.Options{Start: start}))
		if !reflect.DeepEqual(res.Packing, start) || !res.Optimal {
			t.Fatalf("seed %d: the start %v became %+v", seed, start, res)
		}
	}
}
