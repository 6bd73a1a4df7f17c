package portfolio

import (
	"context"
	"math"

	"github.com/packing/packing/internal/work"
)

// SolveCheapest finds the best of some alternatives, each of which has a solution and an objective
// that is not negative. They share the time as in [SolveParts], until their bounds rule them out. Only
// the best has a solution in the whole.
//
// Once ctx has ended and there is a solution, those not yet begun are neither solved nor asked for an
// objective.
func SolveCheapest[B any](ctx context.Context, settings Settings[B], parts []Part[B], report func(Whole[B])) (Whole[B], error) {
	r := &rota[B]{settings: settings, parts: parts, report: report, anyWillDo: true, join: cheapest[B]}
	r.needless = func(i int) bool {
		out, whole := r.outcomes[i], r.whole()
		if out.Cost == None {
			return whole.Found && ctx.Err() != nil && parts[i].Start == nil
		}
		return parts[i].Objective(out.Bound) >= whole.Objective
	}
	whole, err := r.run(ctx)
	if whole.Stop != work.Proved && ctx.Err() != nil {
		whole.Stop = work.Reason(ctx)
	}
	return whole, err
}

// cheapest takes the best solution and the lowest bound of some alternatives.
func cheapest[B any](parts []Part[B], outcomes []Outcome[B]) Whole[B] {
	whole := Whole[B]{Solutions: make([][]B, len(parts)), Bound: math.MaxInt64, Stop: work.Finished}
	best := 0
	for i, out := range outcomes {
		if out.Cost == None {
			whole.Bound = 0
			continue
		}
		whole.Bound = min(whole.Bound, parts[i].Objective(out.Bound))
		if objective := parts[i].Objective(out.Cost); !whole.Found || objective < whole.Objective {
			best, whole.Objective, whole.Found = i, objective, true
		}
	}
	whole.Solutions[best] = outcomes[best].Solution
	if whole.Found && whole.Bound >= whole.Objective {
		whole.Stop = work.Proved
	}
	return whole
}
