package number

import (
	"fmt"
	"math"
	"math/big"
	"strconv"

	"github.com/packing/packing/internal/arith"
)

// Rounding says how a number differs from the one that was written.
type Rounding uint8

// The kinds of rounding.
const (
	Exact Rounding = iota
	// Noise is what binary arithmetic leaves in the last of 17 digits, as in 0.30000000000000004.
	Noise
	// Rounded is a number that has lost decimals, up or down.
	Rounded
	// Cut is one that has lost them, and is yet to be rounded: it is a little more, in size, than its digits.
	Cut
)

// sureDigits is how many of the digits that a program prints of a float64 were meant.
const sureDigits = 15

// shorten returns some digits, of which so many are decimals, with at most so many decimals.
func shorten(digits string, places, most int64, negative bool) (n Number, err error) {
	x, _ := strconv.ParseFloat(fmt.Sprintf("%se-%d", digits, places), 64) // one out of range is cut, or too large
	if len(digits) > sureDigits && x > 0 && !math.IsInf(x, 0) {
		n, err = parseDecimal(strconv.FormatFloat(x, 'e', sureDigits-1, 64), most)
		n.Rounding = max(n.Rounding, Noise)
	}
	if n.Rounding != Noise {
		kept := digits[:max(0, int64(len(digits))-places+most)]
		n, err = parseDecimal(fmt.Sprintf("0%se-%d", kept, most), most)
		n.Rounding = Cut
	}
	if negative {
		n.Digits = -n.Digits
	}
	return n, err
}

// cutRatio returns a fraction with at most so many decimals. One too large is the largest number.
func cutRatio(r *big.Rat, most int) Number {
	digits, rest := new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(most)), nil), new(big.Int)
	digits.QuoRem(digits.Mul(digits, r.Num()), r.Denom(), rest)
	n, err := parseDecimal(fmt.Sprintf("%ve-%d", digits, most), MaxDecimals)
	switch {
	case err != nil && most > 0:
		return cutRatio(r, most-1)
	case err != nil:
		return Whole(math.MaxInt64)
	case rest.Sign() != 0:
		n.Rounding = Cut
	}
	return n
}

// like gives a number that was worked out from another that one's unit and rounding.
func (n Number) like(from Number) Number {
	n.Unit, n.Notation, n.Rounding = from.Unit, from.Notation, max(n.Rounding, from.Rounding)
	return n
}

// Scaled returns the number times a factor.
func (n Number) Scaled(factor *big.Rat) Number {
	if factor.IsInt() && factor.Num().IsInt64() && n.Places == 0 && n.Digits >= 0 { // which is usual, and far quicker
		return Whole(arith.Mul(n.Digits, factor.Num().Int64())).like(n)
	}
	if factor.Num().IsInt64() && factor.Num().Int64() == 1 && factor.Denom().IsInt64() && n.Rounding == Exact {
		shifted, over := n, factor.Denom().Int64()
		for ; over%10 == 0 && shifted.Places < MaxDecimals; over /= 10 { // as from millicores to cores
			shifted.Places++
			if shifted.Digits%10 == 0 {
				shifted.Digits, shifted.Places = shifted.Digits/10, shifted.Places-1
			}
		}
		if over == 1 {
			return shifted
		}
	}
	r := n.ratioIn(NoUnit)
	return cutRatio(r.Mul(r, factor), MaxDecimals).like(n)
}

// Share returns the number times one whole number over another, which is positive. If that does not end, it
// is rounded up to three decimals more than the number has.
func (n Number) Share(times, over int64) Number {
	const moreDecimals = 3
	r := n.ratioIn(NoUnit)
	share := cutRatio(r.Mul(r, big.NewRat(times, over)), MaxDecimals)
	if share.Rounding == Cut {
		share = share.Round(min(MaxDecimals, int(n.Places)+moreDecimals), true)
	}
	return share.like(n)
}

// Nearly is [Number.In] that cuts off the decimals which cannot be held.
func (n Number) Nearly(unit Unit) Number {
	converted := cutRatio(n.ratioIn(unit), MaxDecimals).like(n)
	converted.Unit = unit
	return converted
}

// Round returns the number with at most so many decimals, rounded up or down.
func (n Number) Round(places int, up bool) Number {
	lost := n.Rounding == Cut
	if !lost && int(n.Places) <= places {
		return n
	}
	for int(n.Places) > places {
		lost = lost || n.Digits%10 != 0
		n.Digits, n.Places = n.Digits/10, n.Places-1
	}
	if lost && up && n.Digits >= 0 {
		n.Digits, n.Places = arith.Add(n.At(places), 1), int8(places)
	}
	for n.Places > 0 && n.Digits%10 == 0 {
		n.Digits, n.Places = n.Digits/10, n.Places-1
	}
	if lost {
		n.Rounding = Rounded
	}
	return n
}

// Roughly returns the number as a float64, in the least unit of its kind if it has one.
func (n Number) Roughly() float64 {
	return float64(n.Digits) / math.Pow10(int(n.Places)) * float64(max(1, units[n.Unit].size))
}

// Ratio returns how many of another unit, of the same kind, this one is.
func (u Unit) Ratio(other Unit) *big.Rat { return big.NewRat(units[u].size, units[other].size) }
