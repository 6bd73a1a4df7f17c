// Package number reads numbers and lengths as people write them, and keeps them exact.
package number

import (
	"errors"
	"strconv"
	"strings"

	"github.com/packing/packing/internal/arith"
)

// MaxDecimals is the most digits that matter after a decimal mark.
const MaxDecimals = 9

// Number is Digits / 10^Places, or the absence of a number. A length may have a unit.
type Number struct {
	Digits   int64
	Places   int8
	Set      bool
	Unit     Unit
	Notation Notation
	Rounding Rounding
}

// Whole returns an integer.
func Whole(n int64) Number { return Number{Digits: n, Set: true} }

// Or returns a whole number, or what stands for its absence.
func (n Number) Or(absent int64) int64 {
	if n.Set {
		return n.Digits
	}
	return absent
}

// At returns the number times 10^places, where places is at least its own. A result that
// overflows is the largest integer of its sign.
func (n Number) At(places int) int64 {
	size := max(n.Digits, -n.Digits, -(n.Digits + 1))
	for range places - int(n.Places) {
		size = arith.Mul(size, 10)
	}
	if n.Digits < 0 {
		return -size
	}
	return size
}

// Times returns the product of two lengths, as a plain number. A negative one counts as 0.
func (n Number) Times(m Number) Number {
	return Number{Digits: arith.Mul(max(0, n.Digits), max(0, m.Digits)), Places: n.Places + m.Places, Set: true}
}

// String returns the digits, without the unit.
func (n Number) String() string { return Format(n.Digits, int(n.Places)) }

// Format returns n / 10^places, exactly and without trailing zeros.
func Format(n int64, places int) string {
	digits := strconv.FormatInt(n, 10)
	if places <= 0 {
		return digits
	}
	digits, negative := strings.CutPrefix(digits, "-")
	digits = strings.Repeat("0", max(0, places+1-len(digits))) + digits
	point := len(digits) - places
	digits = strings.TrimRight(digits[:point]+"."+digits[point:], "0")
	if negative {
		digits = "-" + digits
	}
	return strings.TrimSuffix(digits, ".")
}

// ErrNotNumber is the error for a text that is no number at all. Like the package's other errors,
// it reads well after that text.
var ErrNotNumber = errors.New("is not a number")

// int64Digits is more digits than an int64 has.
const int64Digits = 20

// parseDecimal reads digits with an optional sign, point and exponent, and keeps at most so
// many decimals.
func parseDecimal(s string, most int64) (Number, error) {
	if !strings.Contains(s, ".") {
		if n, err := strconv.ParseInt(s, 10, 64); err == nil {
			return Whole(n), nil
		}
	}
	mantissa, power, scaled := strings.Cut(strings.ToLower(s), "e")
	mantissa, negative := strings.CutPrefix(mantissa, "-")
	if !negative {
		mantissa = strings.TrimPrefix(mantissa, "+")
	}
	before, after, _ := strings.Cut(mantissa, ".")
	digits, places := before+after, int64(len(after))
	if !AllDigits(digits) {
		return Number{}, ErrNotNumber
	}
	if scaled {
		exponent, err := strconv.ParseInt(power, 10, 16)
		if err != nil {
			return Number{}, ErrNotNumber
		}
		places -= exponent
	}
	trimmed := strings.TrimRight(digits, "0")
	if trimmed == "" {
		return Whole(0), nil
	}
	places -= int64(len(digits) - len(trimmed))
	if places > most {
		return shorten(strings.TrimLeft(trimmed, "0"), places, most, negative)
	}
	n, err := strconv.ParseInt(trimmed+strings.Repeat("0", int(min(int64Digits, max(0, -places)))), 10, 64)
	if err != nil {
		return Number{}, errors.New("is too large")
	}
	if negative {
		n = -n
	}
	return Number{Digits: n, Places: int8(max(0, places)), Set: true}, nil
}

// AllDigits reports whether a text is one digit or more, and nothing else.
func AllDigits(s string) bool {
	for i := range len(s) {
		if s[i] < '0' || s[i] > '9' {
			return false
		}
	}
	return s != ""
}

// Minus returns the number less a smaller one of its unit.
func (n Number) Minus(m Number) Number {
	places := int(max(n.Places, m.Places))
	n.Digits, n.Places = n.At(places)-m.At(places), int8(places)
	for n.Places > 0 && n.Digits%10 == 0 {
		n.Digits, n.Places = n.Digits/10, n.Places-1
	}
	return n
}
