package construct

import (
	"context"
	"slices"

	"github.com/packing/packing/colgen"
	"github.com/packing/packing/internal/cover"
	"github.com/packing/packing/internal/order"
	"github.com/packing/packing/internal/work"
	"github.com/packing/packing/twod/internal/model"
)

// Round turns a solution of a pattern LP into one of the model.
// What rounding leaves goes into further bins or, on a strip, onto levels.
func Round[T any](ctx context.Context, m *model.Model, lp *colgen.Solution[T], binOf func(T) model.Bin) (model.Solution, bool) {
	meter, ledger := work.NewMeter(ctx), order.NewLedger[model.Place](m.ByArea())
	cover.Round(ledger, lp, binOf)
	meter.Spend(500 * len(lp.Columns))
	return complete(&meter, m, ledger)
}

// Complete adds to some valid bins what they lack, as [Round] does.
func Complete(ctx context.Context, m *model.Model, bins model.Solution) (model.Solution, bool) {
	meter := work.NewMeter(ctx)
	return complete(&meter, m, order.LedgerOf(m.ByArea(), bins))
}

func complete(meter *work.Meter, m *model.Model, ledger *order.Ledger[model.Place]) (model.Solution, bool) {
	if m.Objective.Optional {
		return finish(meter, m.NewPacker(model.MaxRects), ledger, Sorted(m, ByDensity))
	}
	if !m.Objective.OpenTop {
		return finish(meter, m.NewPacker(model.MaxRects), ledger, Sorted(m, ByArea))
	}
	rest := *m
	rest.Types = slices.Clone(m.Types)
	for i, n := range ledger.Left {
		rest.Types[i].Count = n
	}
	return append(ledger.Bins, FormLevels(meter.Context(), &rest, FirstFit)...), true
}
