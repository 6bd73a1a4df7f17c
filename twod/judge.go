package twod

import (
	"context"
	"fmt"

	"github.com/packing/packing/internal/work"
	"github.com/packing/packing/twod/internal/bound"
)

// Judge makes a result of a packing, as the last step of a solver of your own. It verifies the
// packing, and pairs it with the better of a quick bound and one that you have proved; pass 0 if
// you have none. A bound that passes the packing's objective is an [InputError].
//
// The result's Stop is [Proved] exactly if it is optimal, and otherwise your reason for stopping.
func Judge(p Problem, packing Packing, proved int64, stop Stop) (Result, error) {
	objective, err := Verify(p, packing)
	if err != nil {
		return Result{}, err
	}
	m, err := normalize(p)
	if err != nil {
		return Result{}, err
	}
	res := Result{Packing: packing, Objective: objective, Bound: m.objective(bound.Quick(context.Background(), m.Model))}
	passes := proved > objective
	if m.Objective.Optional && proved != 0 {
		passes = proved < objective
		res.Bound = min(res.Bound, proved)
	} else {
		res.Bound = max(res.Bound, proved)
	}
	if passes {
		return Result{}, wrap(&InputError{Field: "bound", Value: proved, Reason: fmt.Sprintf("passes the objective %d", objective)})
	}
	res.Optimal = res.Bound == objective
	res.Stop = work.Judged(stop, res.Optimal)
	return res, nil
}
