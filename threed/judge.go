package threed

import (
	"github.com/packing/packing/internal/check"
	"github.com/packing/packing/internal/work"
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
	quick, err := m.quickBound()
	if err != nil {
		return Result{}, err
	}
	best, fault := check.Bound(proved, quick, objective, m.Objective.Optional)
	if fault != nil {
		return Result{}, wrap((*InputError)(fault))
	}
	res := Result{Packing: packing, Objective: objective, Bound: best}
	res.Optimal = res.Bound == objective
	res.Stop = work.Judged(stop, res.Optimal)
	return res, nil
}
