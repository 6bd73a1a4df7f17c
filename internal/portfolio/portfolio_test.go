package portfolio

import (
	"context"
	"errors"
	"slices"
	"sync"
	"sync/atomic"
	"testing"
	"testing/synctest"

	"github.com/packing/packing/colgen"
	"github.com/packing/packing/internal/rule"
	"github.com/packing/packing/internal/work"
)

// numbers is the problem of finding a small number. A solution is a list of one.
var numbers = Problem[int64]{
	Cost:    func(solution []int64) int64 { return solution[0] },
	Ceiling: 1 << 62,
	Bound:   func(context.Context) int64 { return 0 },
	First:   func(context.Context) ([]int64, bool) { return []int64{100}, true },
}

func solve(t *testing.T, settings Settings[int64], table ...Strategy[int64]) (Outcome[int64], error) {
	t.Helper()
	uses := rule.Uses{Others: []rule.Name{"the rule"}}
	for i := range table {
		if table[i].Honors == nil {
			table[i].Honors = rule.Set{"the rule"}
		}
	}
	return Solve(t.Context(), settings, numbers, func(ctx context.Context, task *Task[int64]) error {
		return Run(ctx, task, uses, table)
	})
}

// spin counts units of work until its context ends.
func spin(units *atomic.Int64) Search[int64] {
	return func(ctx context.Context, _ *Task[int64]) error {
		for meter := work.NewMeter(ctx); !meter.Stopped(); meter.Spend(work.Unit) {
			units.Add(1)
		}
		return nil
	}
}

func TestOneWorkerIsSharedAsTheTableSays(t *testing.T) {
	var units [4]atomic.Int64
	out, err := solve(t, Settings[int64]{Workers: 1, Budget: 800 * turn},
		Strategy[int64]{Name: "lead", When: true, Proves: true, Search: spin(&units[0])},
		Strategy[int64]{Name: "large", When: true, Share: 3, Search: spin(&units[1])},
		Strategy[int64]{Name: "small", When: true, Share: 1, Search: spin(&units[2])},
		Strategy[int64]{Name: "late", When: true, Share: 4, Delay: 200 * turn, Search: spin(&units[3])},
	)
	for i, want := range []int64{400, 225, 75, 100} {
		if got := units[i].Load() / turn; got < want-2 || got > want+2 {
			t.Errorf("strategy %d had %d turns, want %d", i, got, want)
		}
	}
	if err != nil || out.Stop != work.Budget {
		t.Errorf("stopped by %v, %v", out.Stop, err)
	}
}

func TestRowsAreSkippedOrderedAndLimited(t *testing.T) {
	var ran []string
	var units atomic.Int64
	note := func(name string) Search[int64] {
		return func(ctx context.Context, task *Task[int64]) error {
			err := spin(&units)(ctx, task)
			ran = append(ran, name)
			return err
		}
	}
	out, err := solve(t, Settings[int64]{Workers: 8},
		Strategy[int64]{Name: "first", When: true, Limit: 500, Search: note("first")},
		Strategy[int64]{Name: "unsuited", After: "first", Search: note("unsuited")},
		Strategy[int64]{Name: "unaware", When: true, Honors: rule.Set{}, After: "unsuited", Search: note("unaware")},
		Strategy[int64]{Name: "last", When: true, After: "unaware", Limit: 1, Search: note("last")},
	)
	if err != nil || !slices.Equal(ran, []string{"first", "last"}) || units.Load() != 501 || out.Stop != work.Finished {
		t.Errorf("ran %q for %d units, and stopped by %v, %v", ran, units.Load(), out.Stop, err)
	}
}

func TestOnlyProversRaiseTheBound(t *testing.T) {
	for _, proves := range []bool{false, true} {
		out, _ := solve(t, Settings[int64]{}, Strategy[int64]{Name: "claims", When: true, Proves: proves, Search: func(_ context.Context, task *Task[int64]) error {
			task.Offer([]int64{7})
			task.Raise(7)
			return nil
		}})
		if out.Cost != 7 || (out.Bound == 7) != proves || (out.Stop == work.Proved) != proves {
			t.Errorf("proves %v: got %+v", proves, out)
		}
	}
}

func TestEveryWorkerGetsASeed(t *testing.T) {
	for _, workers := range []int{1, 2, 8} {
		// The bubble fails if a goroutine outlives the call, or if fewer run than wait for each other.
		synctest.Test(t, func(t *testing.T) {
			var together sync.WaitGroup
			together.Add(workers)
			draws := make(chan uint64, workers)
			_, err := solve(t, Settings[int64]{Workers: workers}, Strategy[int64]{Name: "seeded", When: true, Reseed: true, Search: func(_ context.Context, task *Task[int64]) error {
				draws <- task.Rand.Uint64()
				together.Done()
				together.Wait()
				return nil
			}})
			close(draws)
			distinct := map[uint64]bool{}
			for draw := range draws {
				distinct[draw] = true
			}
			if err != nil || len(distinct) != workers {
				t.Errorf("%d workers had %d seeds: %v", workers, len(distinct), err)
			}
		})
	}
}

func TestFailureEndsTheOthers(t *testing.T) {
	broken := errors.New("broken")
	for _, workers := range []int{1, 2, 8} {
		run := func(fail Search[int64]) error {
			_, err := solve(t, Settings[int64]{Workers: workers, Budget: 1 << 60},
				Strategy[int64]{Name: "endless", When: true, Reseed: true, Search: spin(new(atomic.Int64))},
				Strategy[int64]{Name: "failing", When: true, Search: fail})
			return err
		}
		if err := run(func(context.Context, *Task[int64]) error { return broken }); !errors.Is(err, broken) {
			t.Errorf("%d workers: got %v", workers, err)
		}
		func() {
			defer func() {
				if recover() == nil {
					t.Errorf("%d workers: no panic", workers)
				}
			}()
			_ = run(func(context.Context, *Task[int64]) error { panic("in a callback") })
		}()
	}
}

// TestHugeBoundsProveNothing: above 2⁵³ a cutoff is rounded, so meeting it is no proof.
func TestHugeBoundsProveNothing(t *testing.T) {
	task := &Task[int64]{proves: true, best: newIncumbent(numbers, 0, func([]int64, int64, int64) {}, nil)}
	task.Offer([]int64{1<<60 - 1})
	task.RaiseFloat(task.Cutoff())
	if task.Bound() >= task.Cost() || task.Bound() < 1<<60-1<<30 {
		t.Errorf("bound %d for a cost of %d", task.Bound(), task.Cost())
	}
}

func TestABoundAboveTheBestSolutionIsAnError(t *testing.T) {
	problem := Problem[int64]{
		Cost:  func(sol []int64) int64 { return sol[0] },
		Bound: func(context.Context) int64 { return 0 },
		First: func(context.Context) ([]int64, bool) { return []int64{20}, true },
	}
	_, err := Solve(t.Context(), Settings[int64]{}, problem, func(_ context.Context, task *Task[int64]) error {
		task.Raise(36)
		return nil
	})
	if !errors.Is(err, colgen.ErrFalseBound) {
		t.Errorf("got %v", err)
	}
}
