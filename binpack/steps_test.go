package binpack_test

import (
	"fmt"
	"slices"
	"testing"

	"github.com/packing/packing/binpack"
	"github.com/packing/packing/binpack/internal/packtest"
	"github.com/packing/packing/internal/seeds"
	"github.com/packing/packing/internal/work"
)

// replay makes the steps. It returns the copies of each item in each bin, or the first step that is not possible.
func replay(p binpack.Problem, plan binpack.Packing, steps []binpack.Step) (held [][]int64, fault string) {
	var stocks []int
	for _, b := range p.Current {
		held, stocks = append(held, make([]int64, len(p.Items))), append(stocks, b.Stock)
		for _, r := range b.Items {
			held[len(held)-1][r.Item] += r.Count
		}
	}
	for _, b := range plan.All() {
		if b.Was == nil {
			held, stocks = append(held, make([]int64, len(p.Items))), append(stocks, b.Stock)
		}
	}
	for _, s := range steps {
		if s.From != binpack.Outside {
			held[s.From][s.Item] -= s.Count
		}
		if s.To != binpack.Outside {
			held[s.To][s.Item] += s.Count
		}
		if (s.From != binpack.Outside && held[s.From][s.Item] < 0) || (s.To != binpack.Outside && !mayShare(p, held[s.To], stocks[s.To])) {
			return nil, fmt.Sprintf("%+v", s)
		}
	}
	return held, ""
}

// mayShare reports whether some copies fit a bin, without a conflict.
func mayShare(p binpack.Problem, copies []int64, stock int) bool {
	load := int64(0)
	for i, n := range copies {
		load += n * p.Items[i].Size
	}
	clash := func(pair [2]int) bool { return copies[pair[0]] > 0 && copies[pair[1]] > 0 }
	return load <= p.Stocks()[stock].Capacity && !slices.ContainsFunc(p.Conflicts, clash)
}

// canReach reports whether single items can each move once, straight to their bins, in some order.
func canReach(p binpack.Problem, at, goal []int) bool {
	for i, from := range at {
		if from == goal[i] {
			continue
		}
		at[i] = goal[i]
		copies := make([]int64, len(at))
		for k, bin := range at {
			if bin == goal[i] {
				copies[k] = 1
			}
		}
		reached := mayShare(p, copies, 0) && canReach(p, at, goal)
		at[i] = from
		if reached {
			return true
		}
	}
	return slices.Equal(at, goal)
}

func TestStepsOverfillNoBinAndWaitOnlyIfTheyMust(t *testing.T) {
	waited := 0
	for seed := range seeds.Rounds(3000) {
		rng := work.Rand(seed, 3)
		p := binpack.Problem{Capacity: 20, Current: make(binpack.Packing, 3), Conflicts: [][2]int{{0, 1}}}
		plan := binpack.Packing{{Repeat: 1, Was: new(0)}, {Repeat: 1, Was: new(1)}, {Repeat: 1, Was: new(2)}}
		var at, goal []int
		for i := range 7 {
			p.Items, at, goal = append(p.Items, binpack.Item{Size: 3 + rng.Int64N(8), Count: 1}), append(at, rng.IntN(3)), append(goal, rng.IntN(3))
			p.Current[at[i]].Items = append(p.Current[at[i]].Items, binpack.Run{Item: i, Count: 1})
			plan[goal[i]].Items = append(plan[goal[i]].Items, binpack.Run{Item: i, Count: 1})
		}
		steps, err := binpack.Steps(p, plan)
		if err != nil {
			continue // the plan is not valid
		}
		held, fault := replay(p, plan, steps)
		for i := 0; i < len(goal) && fault == ""; i++ {
			if held[goal[i]][i] != 1 {
				fault = fmt.Sprint("the end, for item ", i)
			}
		}
		waits := slices.ContainsFunc(steps, func(s binpack.Step) bool { return s.Kind == binpack.Waits })
		if fault != "" || waits == canReach(p, at, goal) {
			t.Errorf("seed %d: %+v\n%+v fails at %q, or waits: %v", seed, p, steps, fault, waits)
		}
		if waits {
			waited++
		}
	}
	if waited == 0 {
		t.Error("no item has waited")
	}
}

func TestStepsOfSolvedPlansAddUpToTheirMoves(t *testing.T) {
	for seed := range seeds.Rounds(500) {
		p := changing(seed)
		res, err := binpack.Solve(t.Context(), p, &binpack.Options{Workers: 1, Budget: 100})
		if err != nil || p.Objective == binpack.Fill || p.Objective == binpack.MostValue {
			continue
		}
		moves := int64(0)
		for _, s := range seeds.Must(binpack.Steps(p, res.Packing)) {
			if s.Kind == binpack.Moves || s.Kind == binpack.Waits {
				moves += s.Count
			}
		}
		if want := packtest.Moves(p, res.Packing); moves != want {
			t.Errorf("seed %d: %+v\ngot %d moves, want %d", seed, p, moves, want)
		}
	}
}

func TestManyCopiesSwapInFewSteps(t *testing.T) {
	const many = 1_000_000_000
	p := binpack.Problem{
		Capacity: 3*many + 7, Items: []binpack.Item{{Size: 3, Count: many}, {Size: 3, Count: many}},
		Current: binpack.Packing{{Items: []binpack.Run{{Item: 0, Count: many}}}, {Items: []binpack.Run{{Item: 1, Count: many}}}},
	}
	plan := binpack.Packing{{Items: []binpack.Run{{Item: 1, Count: many}}, Repeat: 1, Was: new(0)}, {Items: []binpack.Run{{Item: 0, Count: many}}, Repeat: 1, Was: new(1)}}
	steps := seeds.Must(binpack.Steps(p, plan))
	if held, fault := replay(p, plan, steps); fault != "" || held[0][1] != many || held[1][0] != many || len(steps) > 100 {
		t.Errorf("%d steps fail at %q", len(steps), fault)
	}
}
