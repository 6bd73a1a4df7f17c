package line

import (
	"context"
	"math"
	"slices"

	"github.com/packing/packing/internal/work"
)

// reference returns the smallest container, a bin or a shelf, against which an
// item counts as small.
func (m *Model) reference() int64 {
	least := m.Capacity()
	for _, s := range m.Stocks {
		least = min(least, s.Capacity)
	}
	if least -= m.Divider; m.Shelf > 0 {
		return min(least, m.Shelf)
	}
	return least
}

// Approximate is the asymptotic scheme that binpack.Approximate describes.
func (m *Model) Approximate(ctx context.Context, settings Settings, epsilon float64) (Outcome, error) {
	return m.run(ctx, settings, 0, func(s *solver, session *work.Session) error {
		cheapest, dearest := int64(math.MaxInt64), int64(0)
		for _, stock := range m.Stocks {
			cheapest, dearest = min(cheapest, stock.Cost), max(dearest, stock.Cost)
		}
		reference, classes := float64(m.reference()), float64(max(1, m.Classes))
		finest := epsilon / (float64(dearest) / float64(cheapest) * (8*classes + 17*float64(m.Capacity())/reference))
		good := func() bool {
			return float64(s.best.Cost()) <= (1+epsilon)*float64(s.best.Bound()) || session.Err() != nil
		}
		for delta := 0.125; !good(); delta = max(finest, delta/math.Sqrt2) {
			groups := int64(min(1<<40, math.Ceil(1/(delta*delta))))
			c := m.coarsen(session, grouping{block: int64(2 * delta * reference), groups: groups})
			if err := s.packGrouped(session, c); err != nil || good() {
				return err
			}
			if err := s.boundGrouped(session, m, min(groups, maxRows/int64(2*classes)+1)); err != nil {
				return err
			}
			if delta <= finest || (len(c.blocks) == 0 && len(c.Types) == len(m.Types)) {
				break
			}
			if float64(s.best.Cost()) <= (1+epsilon)*float64(s.best.Bound())+float64(dearest) {
				break
			}
		}
		return nil
	})
}

// ApproximateDual is the dual scheme that binpack.ApproximateDual describes.
// Its outcome's bound holds for m, and its stop is Proved if the cost is at
// most m's optimum.
func (m *Model) ApproximateDual(ctx context.Context, settings Settings, epsilon float64) (Outcome, error) {
	compartments := float64(max(1, m.Classes))
	if m.Shelf > 0 {
		compartments += 2 * float64(m.Capacity()) / float64(m.Shelf)
	} else if m.MaxClasses > 0 {
		compartments = float64(m.MaxClasses)
	}
	c := m.coarsen(ctx, grouping{block: int64(epsilon / 2 * float64(m.reference()) / compartments), spread: epsilon / 4})
	c.Stocks, c.Shelf = slices.Clone(m.Stocks), Stretch(m.Shelf, epsilon)
	for k, s := range c.Stocks {
		c.Stocks[k].Capacity = Stretch(s.Capacity, epsilon)
	}
	bound := m.Bound(ctx)
	settings.Start, settings.Progress = nil, nil
	out, err := c.run(ctx, settings, bound, (*solver).solve)
	if out.Bound = max(out.Bound, bound); out.Cost != work.None {
		out.Solution = c.refine(out.Solution)
	}
	return out, err
}

// Stretch returns a capacity enlarged by the factor 1+epsilon, rounded down.
func Stretch(capacity int64, epsilon float64) int64 {
	return capacity + int64(epsilon*float64(capacity))
}
