package cover

import (
	"cmp"
	"slices"

	"github.com/packing/packing/colgen"
	"github.com/packing/packing/internal/order"
)

// wholeTol is how far below a whole number an LP's value may be and count as that number.
const wholeTol = 1e-6

// Whole returns the whole copies in an LP's value.
func Whole(value float64) int64 { return int64(value + wholeTol) }

// Round enters a solution of an LP in a ledger. It takes the whole part of each column, less
// the items in surplus. Then it takes one more copy of each fractional column that is still
// wanted in full, the largest fractions first. The caller packs what is left.
func Round[T any, P order.Piece[P]](ledger *order.Ledger[P], lp *colgen.Solution[T], binOf func(T) order.Bin[P]) {
	type fraction struct {
		bin   order.Bin[P]
		value float64
	}
	var fractions []fraction
	for _, u := range lp.Columns {
		bin := binOf(u.Data)
		bin.Repeat = Whole(u.Value)
		ledger.AddTrimmed(bin)
		if part := u.Value - float64(bin.Repeat); part > wholeTol {
			fractions = append(fractions, fraction{bin, part})
		}
	}
	slices.SortStableFunc(fractions, func(a, b fraction) int { return cmp.Compare(b.value, a.value) })
	for _, f := range fractions {
		ledger.Add(f.bin.Pieces, f.bin.Stock, 1)
	}
}

// AsItStands returns the bins of an integer solution of a formulation with equality rows, or false. Unlike
// [Round] it leaves nothing to a constructor, which may not know every rule.
func AsItStands[P order.Piece[P]](f *Formulation, lp *colgen.Solution[Pattern], binOf func(Pattern) order.Bin[P]) ([]order.Bin[P], bool) {
	if !f.shared.exact || !lp.Integer {
		return nil, false
	}
	ledger := order.NewLedger[P](f.shared.Order)
	for _, u := range lp.Columns {
		bin := binOf(u.Data)
		ledger.Add(bin.Pieces, bin.Stock, Whole(u.Value))
	}
	_, optional := f.shared.Objective.(MostValue)
	return ledger.Bins, optional || slices.Max(ledger.Left) == 0
}
