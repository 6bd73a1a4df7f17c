package solver

import (
	"context"

	"github.com/packing/packing/internal/order"
	"github.com/packing/packing/internal/portfolio"
	"github.com/packing/packing/internal/recreate"
	"github.com/packing/packing/internal/rule"
)

// kitUnits, about a second, is the most work for fitting one group into one stock.
const kitUnits = 20_000

// UnfitGroupError is the error for a group that is proved to fit no bin.
type UnfitGroupError struct {
	Type int32 // of one of its items
}

// Error implements error.
func (*UnfitGroupError) Error() string { return "a group fits no bin" }

// layOutGroups tests once that each group fits a bin. For those that do not when their items are placed
// one by one, it keeps the layout that a search finds.
func (m *Model[P]) layOutGroups(ctx context.Context) error {
	groups := rule.Find[rule.Together](m.Rules).Groups
	if groups == nil {
		return nil
	}
	m.kits = recreate.Kits[P]{}
	fitsAlone, contract := m.Mover().FitsAlone(ctx), m.contract()
	for group, runs := range groups {
		if fitsAlone(int32(group)) {
			continue
		}
		kit, verdict, err := m.layOut(ctx, contract, runs)
		switch {
		case err != nil:
			return err
		case verdict == rule.Yes:
			m.kits[int32(group)] = kit
		case verdict == rule.No && !m.Objective.Optional:
			return &UnfitGroupError{runs[0].Type}
		}
	}
	return nil
}

// layOut searches for a bin that holds some runs, in the stocks by price.
func (m *Model[P]) layOut(ctx context.Context, contract *rule.Contract, runs []order.Run) (kit order.Bin[P], verdict rule.Verdict, err error) {
	var kinds []int32
	for _, r := range runs {
		kinds = append(kinds, r.Type)
	}
	verdict = rule.No
	for _, stock := range m.Order.StocksByPrice() {
		tooHeavy := order.Weight(m.Order, order.Bin[order.Run]{Pieces: runs}) > m.Order.Stocks[stock].Capacity
		if tooHeavy || !contract.Admits(runs, stock) {
			continue
		}
		alone, eachFits := m.Alone(runs, stock)
		if !eachFits {
			continue
		}
		out, err := alone.Solve(ctx, portfolio.Settings[order.Bin[P]]{Workers: 1, Budget: kitUnits})
		if err != nil {
			return kit, rule.Unknown, err
		}
		if out.Cost != portfolio.None {
			kit = order.Rename(out.Solution, kinds)[0]
			kit.Stock = stock
			return kit, rule.Yes, nil
		}
		if out.Bound != portfolio.None {
			verdict = rule.Unknown
		}
	}
	return kit, verdict, nil
}
