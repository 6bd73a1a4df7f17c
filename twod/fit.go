package twod

import (
	"context"
	"errors"

	"github.com/packing/packing/internal/work"
	"github.com/packing/packing/twod/internal/flat"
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
// items. It refuses guillotine cuts, several kinds of stock, and objectives but [LeastCost].
func Fit(ctx context.Context, p Problem) (Verdict, []Placement, error) {
	switch {
	case p.Guillotine:
		return Unknown, nil, refusal("Fit", "guillotine cuts")
	case len(p.Stock) > 1:
		return Unknown, nil, refusal("Fit", "several kinds of stock")
	case p.Objective != LeastCost:
		return Unknown, nil, refusal("Fit", "an objective other than the least cost")
	}
	m, err := normalize(p)
	if bad, ok := errors.AsType[*InputError](err); errors.Is(err, ErrInfeasible) || (ok && bad.Field == "size") {
		return No, nil, nil // some item does not fit even alone
	} else if err != nil {
		return Unknown, nil, err
	}
	for _, pair := range p.Conflicts {
		if a, b := p.Items[pair[0]].Count, p.Items[pair[1]].Count; a > 0 && b > 0 && (pair[0] != pair[1] || a > 1) {
			return No, nil, nil
		}
	}
	session := work.Start(ctx, 1, 0)
	defer session.End()
	meter := work.NewMeter(session)
	switch verdict, places := m.Fit(&meter); verdict {
	case flat.No:
		return No, nil, nil
	case flat.Yes:
		return Yes, m.export(flat.Solution{{Places: places, Repeat: 1}})[0].Items, nil
	}
	return Unknown, nil, nil
}
