package number

import (
	"math"
	"math/big"
	"strings"
	"unicode"

	"github.com/packing/packing/instance/internal/vocab"
)

// Unit is a unit of length or of mass. Those of each kind are in rising order.
type Unit uint8

// The units.
const (
	NoUnit Unit = iota
	Millimeter
	Centimeter
	Inch
	Foot
	Meter

	Gram
	Ounce
	Pound
	Kilogram
	Tonne
)

var units = [...]struct {
	symbol string
	size   int64 // in tenths of a millimeter, or in nanograms
	term   vocab.Term
}{
	Millimeter: {"mm", 10, vocab.Millimeter},
	Centimeter: {"cm", 100, vocab.Centimeter},
	Inch:       {"in", 254, vocab.Inch},
	Foot:       {"ft", 3048, vocab.Foot},
	Meter:      {"m", 10000, vocab.Meter},
	Gram:       {"g", 1e9, vocab.Gram},
	Ounce:      {"oz", 28_349_523_125, vocab.Ounce},
	Pound:      {"lb", 453_592_370_000, vocab.Pound},
	Kilogram:   {"kg", 1e12, vocab.Kilogram},
	Tonne:      {"t", 1e15, vocab.Tonne},
}

// String returns the unit's symbol.
func (u Unit) String() string { return units[u].symbol }

// Imperial reports whether the unit is the inch or the foot.
func (u Unit) Imperial() bool { return u == Inch || u == Foot }

// UnitOf returns the unit of length that a symbol or a word names, or NoUnit.
func UnitOf(word string) Unit { return unitAmong(word, Millimeter, Meter) }

func unitAmong(word string, first, last Unit) Unit {
	word = strings.TrimSuffix(strings.ToLower(word), ".")
	for u := first; u <= last; u++ {
		if word == units[u].symbol || (u == Inch && word == `"`) || (u == Foot && word == "'") {
			return u
		}
	}
	if word == "" || strings.ContainsFunc(word, func(c rune) bool { return !unicode.IsLetter(c) }) {
		return NoUnit
	}
	return Named(vocab.Of(word), first, last)
}

// Named returns the unit that is among some terms, of those from first to last, or NoUnit.
func Named(terms vocab.Set, first, last Unit) Unit {
	for u := first; u <= last; u++ {
		if terms.Has(units[u].term) {
			return u
		}
	}
	return NoUnit
}

// In returns a length in another unit, and reports whether that is exact within [MaxDecimals].
// A length without a unit only takes the new one.
func (n Number) In(unit Unit) (converted Number, exact bool) {
	if n.Unit == unit || n.Unit == NoUnit || unit == NoUnit {
		n.Unit = unit
		return n, true
	}
	converted, exact = fromRatio(n.ratioIn(unit))
	exact = exact && n.Rounding != Cut
	converted.Unit, converted.Notation, converted.Rounding = unit, n.Notation, n.Rounding
	return converted, exact
}

// Less reports whether a length is shorter than another.
func (n Number) Less(m Number) bool {
	if n.Unit == m.Unit && n.Places == m.Places {
		return n.Digits < m.Digits
	}
	return n.ratioIn(m.Unit).Cmp(m.ratioIn(m.Unit)) < 0
}

func (n Number) ratioIn(unit Unit) *big.Rat {
	power := new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(n.Places)), nil)
	r := new(big.Rat).SetFrac(big.NewInt(n.Digits), power)
	if n.Unit != NoUnit && unit != NoUnit {
		r.Mul(r, big.NewRat(units[n.Unit].size, units[unit].size))
	}
	return r
}

func fromRatio(r *big.Rat) (n Number, exact bool) {
	places, exact := r.FloatPrec()
	if !exact || places > MaxDecimals {
		return Number{}, false
	}
	n, err := parseDecimal(r.FloatString(places), MaxDecimals)
	return n, err == nil
}

// Ceiling returns the length in a unit, times 10^places, rounded up. One too large is the largest integer.
func (n Number) Ceiling(unit Unit, places int) int64 {
	r := n.ratioIn(unit)
	r.Quo(r, Number{Digits: 1, Places: int8(places)}.ratioIn(NoUnit))
	whole := new(big.Int).Div(r.Num(), r.Denom())
	if !r.IsInt() {
		whole.Add(whole, big.NewInt(1))
	}
	if !whole.IsInt64() {
		return math.MaxInt64
	}
	return whole.Int64()
}
