package binpack

import (
	"context"

	"github.com/packing/packing/binpack/internal/balance"
	"github.com/packing/packing/binpack/internal/construct"
	"github.com/packing/packing/binpack/internal/model"
	"github.com/packing/packing/internal/rule"
)

// balanceRefusal names what a problem has that means nothing without a capacity, if anything.
func (p *Problem) balanceRefusal() rule.Name {
	switch {
	case len(p.Stock) > 0:
		return rule.StockList
	case p.Kerf > 0:
		return "a kerf"
	case p.Trim != Trim{}:
		return rule.TrimName
	case p.Shelf.Capacity > 0:
		return model.ShelvesName
	case len(p.Resources) > 0:
		return rule.ResourcesName
	}
	return ""
}

// LongestProcessingTime is for the objective [Balance]. It takes the items by falling size, and puts
// each in the emptiest bin that stays valid with it. Without rules, the largest of its m loads is at
// most 4/3 − 1/(3m) times the least possible (Graham, "Bounds on multiprocessing timing anomalies",
// 1969), and it takes O(n log n) time for n single items. If the rules leave some item no bin, the
// error is [ErrNotFound].
func LongestProcessingTime(p Problem) (Packing, error) {
	honors := rule.Set{rule.AnyHereditary, model.ColorsName, model.Balance.Name}
	return buildFor(context.Background(), "LongestProcessingTime", honors, p, func(m *normalized) (model.Solution, bool) {
		return construct.LeastLoaded(context.Background(), m.Model)
	})
}

// Differencing is the largest differencing method of Karmarkar and Karp, for the objective [Balance].
// Each item starts as a partial packing. It joins the two with the widest spread of loads, the fullest
// bin of one with the emptiest of the other, until one is left.
//
// It has the guarantee of [LongestProcessingTime] (Michiels, Korst, Aarts and van Leeuwen, "Performance
// ratios for the differencing method"), and on random sizes it comes far closer to the mean. It takes
// O(n (log n + m)) time for n copies and m bins, so past two million copies it hands over to
// LongestProcessingTime. It refuses every rule.
func Differencing(p Problem) (Packing, error) {
	m, _, err := normalizeFor("Differencing", balance.Honors, p)
	if err != nil {
		return nil, err
	}
	if m.Items() > balance.MostCopies {
		return m.exportIf(construct.LeastLoaded(context.Background(), m.Model))
	}
	return m.exportIf(balance.Differencing(context.Background(), m.Model))
}
