package twod

import (
	"context"
	"errors"

	"github.com/packing/packing/internal/rule"
	"github.com/packing/packing/internal/work"
	"github.com/packing/packing/twod/internal/fit"
	"github.com/packing/packing/twod/internal/model"
)

// Verdict is the answer of [Fit].
type Verdict int

// The verdicts.
const (
	Unknown Verdict = iota // the search was stopped
	Yes                    // the items fit
	No                     // it is proved that they do not
)

// String returns "unknown", "yes" or "no".
func (v Verdict) String() string {
	switch v {
	case Yes:
		return "yes"
	case No:
		return "no"
	}
	return "unknown"
}

// Fit decides whether all the items of p fit one bin, and if they do returns their places.
// It honors counts, rotation, kerf and conflicts. If ctx ends first or, with no deadline,
// after 10 s, the verdict is [Unknown], never [No].
//
// It tries greedy layouts and dual feasible functions, and then searches in the two steps of
// Clautiaux, Carlier and Moukrim: first an x for each item such that no vertical line is
// overfull, then the y's. That is exponential at worst, and usually quick up to some 15
// items. It refuses guillotine cuts, defects, several kinds of stock, and objectives but [LeastCost].
func Fit(ctx context.Context, p Problem) (Verdict, []Placement, error) {
	if p.Objective != LeastCost {
		return Unknown, nil, errs.Refusal("Fit", "an objective other than the least cost")
	}
	m, err := normalizeFor("Fit", fit.AllHonors, p)
	if bad, ok := errors.AsType[*InputError](err); errors.Is(err, ErrInfeasible) || (ok && bad.Field == "size") {
		return No, nil, nil // some item does not fit even alone
	} else if err != nil {
		return Unknown, nil, err
	}
	ctx, end := work.WithSession(ctx, 0)
	defer end()
	switch verdict, places := fit.All(ctx, m.Model); verdict {
	case rule.No:
		return No, nil, nil
	case rule.Yes:
		return Yes, m.export(model.Solution{{Pieces: places, Repeat: 1}})[0].Items, nil
	}
	return Unknown, nil, nil
}
