package matrix

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/packing/packing/colgen"
)

// A limit on the cost starts one dearest variable above the relaxation. While no solution is within
// it, the distance grows by limitGrowth, at most limitRounds times: to 10⁹ times that variable.
const limitGrowth, limitRounds = 8, 10

// solveWhole solves the integer program, given its relaxation.
//
// The bounds of package colgen need every variable to lie in a finite range. The rows alone may
// imply such ranges. If not, a limit on the cost does, and a solution that is the best within those
// ranges and also within the limit is the best of all.
func (s solver) solveWhole(ctx context.Context, relaxed Result) (Result, error) {
	res := Result{Objective: math.Inf(1), Duals: relaxed.Duals, Bound: relaxed.Bound}
	distance := 1.0
	for _, v := range s.variables {
		distance = max(distance, math.Abs(v.Cost))
	}
	limit := math.Inf(1)
	for round := 0; round <= limitRounds+1 && ctx.Err() == nil; round++ {
		boxed, err := s.boxed(ctx, limit)
		switch {
		case errors.Is(err, colgen.ErrUnbounded) && round == 0:
			limit = relaxed.Objective + distance
			continue
		case errors.Is(err, colgen.ErrUnbounded):
			return res, fmt.Errorf("%w: a variable can grow without end at no cost, and needs a finite bound", colgen.ErrInvalid)
		case err != nil:
			return res, err
		}
		run, err := s.branchAndBound(ctx, boxed)
		if err != nil {
			return res, err
		}
		res.Bound = max(res.Bound, min(run.Bound, limit))
		if run.Best != nil {
			res.X, res.Objective = run.Best.Variables, run.Best.Objective
		}
		switch {
		case math.IsInf(res.Bound, 1):
			return res, colgen.ErrInfeasible
		case round == 0 || res.Objective <= limit:
			res.Optimal = run.Optimal
			return res, nil
		}
		distance *= limitGrowth
		limit = min(res.Objective, relaxed.Objective+distance)
	}
	return res, nil
}

// boxed returns the variables with finite bounds that hold for every solution of at most some cost.
func (s solver) boxed(ctx context.Context, limit float64) ([]colgen.Variable, error) {
	lp := s.load()
	defer release(lp)
	var cols []int
	var costs []float64
	for j, v := range s.variables {
		if v.Cost != 0 {
			cols = append(cols, j)
			costs = append(costs, v.Cost)
		}
		lp.SetCost(j, 0)
	}
	lp.AddRow(math.Inf(-1), limit, cols, costs)
	boxed := slices.Clone(s.variables)
	for j := range boxed {
		for _, bound := range []*float64{&boxed[j].Lower, &boxed[j].Upper} {
			if !math.IsInf(*bound, 0) {
				continue
			}
			outward := math.Copysign(1, *bound)
			lp.SetCost(j, -outward)
			if err := lp.Solve(ctx); err != nil {
				return nil, err
			}
			*bound = math.Round(lp.Primal(nil)[j]) + outward // with room for the solver's errors
		}
		lp.SetCost(j, 0)
	}
	return boxed, nil
}

func (s solver) branchAndBound(ctx context.Context, variables []colgen.Variable) (colgen.Result[struct{}], error) {
	model := colgen.Model[struct{}]{Rows: s.rows, Variables: variables, Step: 1}
	for _, v := range variables {
		if v.Cost != 0 && (!v.Integer || v.Cost != math.Round(v.Cost)) {
			model.Step = 0
		}
	}
	lp := s.create()
	defer release(lp)
	master, err := colgen.New(model, lp)
	if err != nil {
		return colgen.Result[struct{}]{}, err
	}
	return master.SolveRestricted(ctx, nil)
}
