package portfolio

import (
	"context"
	"testing"

	"github.com/packing/packing/internal/work"
)

// needing returns a part that costs 10, and 1 once it has had so much work at a stretch.
func needing(units int) Part[int64] {
	problem := Problem[int64]{
		Cost:  numbers.Cost,
		Bound: func(context.Context) int64 { return 1 },
		First: func(context.Context) ([]int64, bool) { return []int64{10}, true },
	}
	search := func(ctx context.Context, task *Task[int64]) error { //nolint:unparam // the type of a search
		meter := work.NewMeter(ctx)
		meter.Spend(units * work.Unit)
		task.OfferIf([]int64{1}, !meter.Stopped())
		return nil
	}
	return Part[int64]{
		Solve: func(ctx context.Context, s Settings[int64]) (Outcome[int64], error) {
			return Solve(ctx, s, problem, search)
		},
		Objective: func(cost int64) int64 { return 100 * cost },
	}
}

func TestWorkThatOnePartLeavesGoesToTheOthers(t *testing.T) {
	var last int64
	settings := Settings[int64]{Budget: 10_000}
	whole, err := SolveParts(t.Context(), settings, []Part[int64]{needing(5000), needing(1), needing(300), needing(300)}, func(w Whole[int64]) { last = w.Objective })
	if err != nil || !whole.Found || whole.Bound != 400 || whole.Stop != work.Proved || last != 400 {
		t.Errorf("got %+v, %v, last reported %d", whole, err, last)
	}
}

func TestAHopelessPartDoesNotStarveTheOthers(t *testing.T) {
	whole, err := SolveParts(t.Context(), Settings[int64]{Budget: 10_000}, []Part[int64]{needing(1e6), needing(3000)}, nil)
	if err != nil || whole.Solutions[0][0] != 10 || whole.Solutions[1][0] != 1 || whole.Stop != work.Budget {
		t.Errorf("got %+v, %v", whole, err)
	}
}
