package threed

import (
	"context"
	"errors"
	"strings"

	"github.com/packing/packing/internal/rule"
	"github.com/packing/packing/internal/work"
	"github.com/packing/packing/threed/internal/fit"
	"github.com/packing/packing/threed/internal/model"
	"github.com/packing/packing/twod"
)

// Verdict is the answer of [Fit]. It prints as "unknown", "yes" or "no".
type Verdict = twod.Verdict

// The verdicts.
const (
	Unknown = twod.Unknown // the search was stopped
	Yes     = twod.Yes     // the items fit
	No      = twod.No      // it is proved that they do not
)

// Fit decides whether all the items of p fit one bin, and if they do returns their places, in loading
// order. If ctx ends first or, with no deadline, after 10 s, the verdict is [Unknown], never [No].
//
// It tries greedy loads and dual feasible functions, and then searches for a side on which each two boxes
// are apart (Martello, Pisinger, Vigo, den Boef and Korst). That is exponential at worst, and usually quick
// up to some 10 boxes. Where they would fit only without their support, it has to try every whole
// coordinate, and can say No only of a small bin in a coarse unit. For the sake of the other rules of loading it says
// No only where a bound shows it.
//
// It honors every rule, but refuses several kinds of stock and objectives other than [LeastCost].
func Fit(ctx context.Context, p Problem) (Verdict, []Placement, error) {
	m, err := normalizeFor("Fit", fit.AllHonors, p)
	bad, _ := errors.AsType[*InputError](err)
	switch {
	case errors.Is(err, ErrInfeasible), bad != nil && (bad.Field == "size" || strings.HasSuffix(bad.Reason, tooHeavy) || strings.Contains(bad.Reason, unbalanced)):
		return No, nil, nil // some item does not fit even alone
	case err != nil:
		return Unknown, nil, err
	case len(m.Types) == 0:
		return Yes, nil, nil
	}
	ctx, end := work.WithSession(ctx, 0)
	defer end()
	switch verdict, places := fit.All(ctx, m.Model, m.unit == 1); verdict {
	case rule.No:
		return No, nil, nil
	case rule.Yes:
		return Yes, m.Export(model.Solution{{Pieces: places, Repeat: 1}})[0].Items, nil
	}
	return Unknown, nil, nil
}
