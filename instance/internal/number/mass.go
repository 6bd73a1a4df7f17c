package number

import (
	"cmp"
	"math"
	"math/big"
	"strings"
	"unicode"
)

// MassOf returns the unit of mass that a symbol or a word names, or NoUnit.
func MassOf(word string) Unit { return unitAmong(word, Gram, Tonne) }

// Mass reads a weight such as 800, 1,5 kg or 12 oz. One that names no unit gets the given one.
func (n Numerals) Mass(s string, unit Unit) (Number, error) {
	end := strings.LastIndexFunc(s, unicode.IsDigit) + 1
	named := MassOf(strings.TrimSpace(s[end:]))
	if named != NoUnit {
		s = s[:end]
	}
	mass, err := n.Parse(s)
	mass.Unit = cmp.Or(named, unit)
	return mass, err
}

// Volume returns the product of three lengths as a plain number, rounded up to at most so many decimals,
// and whether that is exact. A negative length counts as 0.
func Volume(sides [3]Number, places int) (volume Number, exact bool) {
	product, own := big.NewInt(1), 0
	for _, side := range sides {
		product.Mul(product, big.NewInt(max(0, side.Digits)))
		own += int(side.Places)
	}
	places = min(places, own)
	divisor := new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(own-places)), nil)
	_, rest := product.DivMod(product, divisor, new(big.Int))
	product.Add(product, big.NewInt(int64(rest.Sign())))
	volume = Number{Digits: math.MaxInt64, Places: int8(places), Set: true}
	if product.IsInt64() {
		volume.Digits = product.Int64()
	}
	return volume, rest.Sign() == 0
}
