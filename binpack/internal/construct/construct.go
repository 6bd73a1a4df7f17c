// Package construct has the constructors of one dimension. Each returns a solution, or false if
// the stock ran out.
//
// The Fit rules take the items in a sequence and choose a bin for each. [MinimumBinSlack] and
// [TwoByTwo] choose the items for one bin after another. [MovingWindow] and [SplitClasses] are for
// items of one weight under a class limit. [Complete] and [Round] finish what an LP has begun.
//
// All open the stock of the best price that holds the item at hand, and in the end move each bin
// to the cheapest stock that holds it. All count equal bins and do not build them again. When its
// context ends, a constructor hands what is left to a First Fit that soon gives up on a bin.
package construct

import (
	"cmp"
	"context"
	"slices"

	"github.com/packing/packing/binpack/internal/model"
	"github.com/packing/packing/colgen"
	"github.com/packing/packing/internal/cover"
	"github.com/packing/packing/internal/firstfit"
	"github.com/packing/packing/internal/order"
	"github.com/packing/packing/internal/rule"
	"github.com/packing/packing/internal/work"
)

// Honors is what the constructors honor, unless one has a set of its own.
var Honors = rule.Set{
	rule.AnyHereditary, rule.SeveralStocks, model.ColorsName, model.ShelvesName,
	model.LeastCost.Name, model.MinSum.Name,
}

// Sequence is the order in which a constructor meets the items. Nil is by falling weight.
type Sequence = firstfit.Sequence

// Increasing returns the types by rising weight.
func Increasing(m *model.Model) Sequence {
	seq := Sequence(nil).Items(m.Demands())
	slices.Reverse(seq)
	return seq
}

// ByClass returns the types class by class, each by falling weight.
func ByClass(m *model.Model) Sequence {
	seq := Sequence(nil).Items(m.Demands())
	slices.SortStableFunc(seq, func(a, b model.Run) int { return cmp.Compare(m.Classes.Of(a.Type), m.Classes.Of(b.Type)) })
	return seq
}

// builder is a solution under construction, with the bin that is being filled.
type builder struct {
	model  *model.Model
	bin    *model.OpenBin
	packer *firstfit.Packer
	ledger *order.Ledger[model.Run]
	meter  *work.Meter
}

func newBuilder(ctx context.Context, m *model.Model) *builder {
	bin := m.NewOpenBin()
	packer := firstfit.New(ctx, &m.Order, bin, m.Rules...)
	b := &builder{model: m, bin: bin, packer: packer, ledger: packer.Ledger, meter: &packer.Meter}
	b.ledger.Mend = b.mend
	return b
}

// mend reports whether a bin that has lost items still alternates, and drops its empty shelves.
func (b *builder) mend(runs []model.Run, stock int) bool {
	model.RenumberShelves(runs)
	b.bin.Set(runs, stock)
	return b.bin.Contents().Lacking() == 0
}

// result returns the solution, if it is complete.
func (b *builder) result(complete bool) (model.Solution, bool) {
	if !complete {
		return nil, false
	}
	return b.model.Downsize(b.ledger.Bins), true
}

// looseRefusals is how many items the rules may refuse before a loose First Fit closes a bin. It
// keeps the time from growing with the square of the items.
const looseRefusals = 256

// finish packs what is left by a loose First Fit, in which a bin also looks again at the items
// that a color kept out. Optional items are taken by falling value per weight.
func (b *builder) finish(seq Sequence) (model.Solution, bool) {
	m := b.model
	opts := firstfit.Options{MaxRefusals: looseRefusals, Revisit: m.Colors.Used(), Optional: m.Objective.Optional}
	if opts.Optional {
		seq = Sequence{}
		for _, kind := range m.ByDensity(m.Values) {
			seq = append(seq, model.Run{Type: kind, Count: b.ledger.Left[kind]})
		}
	}
	return b.result(b.packer.FirstFit(seq, opts))
}

// FirstFit puts each item in the first bin that stays valid with it.
func FirstFit(ctx context.Context, m *model.Model, seq Sequence) (model.Solution, bool) {
	b := newBuilder(ctx, m)
	return b.result(b.packer.FirstFit(seq, firstfit.Options{}))
}

// LooseFit is [FirstFit] for speed rather than to the letter.
func LooseFit(ctx context.Context, m *model.Model, seq Sequence) (model.Solution, bool) {
	return newBuilder(ctx, m).finish(seq)
}

// NextFit keeps one bin open, and closes it for good when an item does not fit.
func NextFit(ctx context.Context, m *model.Model, seq Sequence) (model.Solution, bool) {
	b := newBuilder(ctx, m)
	return b.result(b.packer.NextFit(seq))
}

// Complete makes a solution from valid bins that may hold too much or too little in all. It takes
// them in order while the stock lasts, drops the surplus items, and packs what is missing.
func Complete(ctx context.Context, m *model.Model, bins model.Solution) (model.Solution, bool) {
	b := newBuilder(ctx, m)
	for _, bin := range bins {
		b.ledger.AddTrimmed(bin)
	}
	return b.finish(nil)
}

// Round turns a solution of the pattern LP into one of the model.
func Round(ctx context.Context, m *model.Model, lp *colgen.Solution[cover.Pattern]) (model.Solution, bool) {
	b := newBuilder(ctx, m)
	cover.Round(b.ledger, lp, cover.BinOf)
	b.meter.Spend(200 * len(lp.Columns))
	return b.finish(nil)
}
