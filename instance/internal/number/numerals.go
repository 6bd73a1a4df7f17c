package instance

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"golang.org/x/text/width"

	"github.com/packing/packing/internal/arith"
)

// Scale is a number of decimal places: an integer n stands for n / 10^Scale.
type Scale int

// Format returns what n stands for, exactly and without trailing zeros.
func (s Scale) Format(n int64) string {
	digits := strconv.FormatInt(n, 10)
	if s <= 0 {
		return digits
	}
	digits, negative := strings.CutPrefix(digits, "-")
	digits = strings.Repeat("0", max(0, int(s)+1-len(digits))) + digits
	point := len(digits) - int(s)
	digits = strings.TrimRight(digits[:point]+"."+digits[point:], "0")
	if negative {
		digits = "-" + digits
	}
	return strings.TrimSuffix(digits, ".")
}

// decimal is an exact number, or the absence of one.
type decimal struct {
	digits int64
	places int8
	set    bool
}

func whole(n int64) decimal { return decimal{digits: n, set: true} }

var errNotNumber = errors.New("is not a number")

// parseDecimal reads digits with an optional sign, point and exponent, and at most so
// many decimals.
func parseDecimal(s string, most int64) (decimal, error) {
	if n, err := strconv.ParseInt(s, 10, 64); err == nil {
		return whole(n), nil
	}
	mantissa, power, scaled := strings.Cut(strings.ToLower(s), "e")
	mantissa, negative := strings.CutPrefix(mantissa, "-")
	if !negative {
		mantissa = strings.TrimPrefix(mantissa, "+")
	}
	before, after, _ := strings.Cut(mantissa, ".")
	digits, places := before+after, int64(len(after))
	if !allDigits(digits) {
		return decimal{}, errNotNumber
	}
	if scaled {
		exponent, err := strconv.ParseInt(power, 10, 16)
		if err != nil {
			return decimal{}, errNotNumber
		}
		places -= exponent
	}
	trimmed := strings.TrimRight(digits, "0")
	if places -= int64(len(digits) - len(trimmed)); trimmed == "" {
		return whole(0), nil
	}
	if places > most {
		return decimal{}, fmt.Errorf("has more than %d decimals; round it", most)
	}
	n, err := strconv.ParseInt(trimmed+strings.Repeat("0", int(min(20, max(0, -places)))), 10, 64)
	if err != nil {
		return decimal{}, errors.New("is too large")
	}
	if negative {
		n = -n
	}
	return decimal{n, int8(max(0, places)), true}, nil
}

func allDigits(s string) bool {
	for _, c := range []byte(s) {
		if c < '0' || c > '9' {
			return false
		}
	}
	return s != ""
}

// at returns the number as an integer of a scale that is at least its own. A
// result that overflows is the largest integer of its sign.
func (d decimal) at(s Scale) int64 {
	n := max(d.digits, -d.digits, -(d.digits + 1))
	for range int(s) - int(d.places) {
		n = arith.Mul(n, 10)
	}
	if d.digits < 0 {
		return -n
	}
	return n
}

func (d decimal) String() string { return Scale(d.places).Format(d.digits) }

func (d decimal) times(e decimal) decimal {
	return decimal{arith.Mul(max(0, d.digits), max(0, e.digits)), d.places + e.places, true}
}

// numerals reads numbers as people write them: with a decimal point or comma, and
// perhaps with their thousands set apart. It learns the decimal mark from the
// numbers that can be read in one way only.
type numerals struct {
	mark         rune // 0 while it is unknown
	given        bool // the mark is the caller's
	area         bool // the numbers may have the decimals of two lengths
	pointIsPlain bool // with no other evidence, 1.200 has decimals
}

var groupers = strings.NewReplacer(" ", "_", "\u00a0", "_", "\u202f", "_", "\u2009", "_", "'", "_", "’", "_", "−", "-")

// plainDigits narrows full-width characters, and writes each mark of thousands but a point
// or a comma as an underscore.
func plainDigits(s string) string { return groupers.Replace(width.Narrow.String(s)) }

// markOf returns the decimal mark that a number shows, or 0 if it shows none.
func markOf(s string) rune {
	at := strings.LastIndexAny(s, ".,")
	if at < 0 {
		return 0
	}
	mark, before := rune(s[at]), strings.TrimLeft(s[:at], "+-")
	switch {
	case strings.ContainsRune(before, mark):
		return '.' + ',' - mark
	case len(s)-at == 4 && allDigits(s[at+1:]) && len(before) <= 3 && allDigits(before) && before[0] != '0':
		return 0
	}
	return mark
}

func (n *numerals) learn(s string) {
	if n.mark == 0 && !allDigits(s) {
		n.mark = markOf(plainDigits(s))
	}
}

func (n *numerals) parse(s string) (decimal, error) {
	most := int64(MaxDecimals)
	if n.area {
		most *= 2
	}
	if allDigits(s) {
		return parseDecimal(s, most)
	}
	s = plainDigits(s)
	mark := markOf(s)
	if mark == 0 || n.given {
		mark = n.mark
	}
	if mark == 0 && (strings.Contains(s, ",") || (strings.Contains(s, ".") && !n.pointIsPlain)) {
		plain := strings.NewReplacer(",", "", ".", "").Replace(s)
		return decimal{}, fmt.Errorf("is ambiguous: it may be %s or have three decimals; write it without the separator, or state the decimal mark", plain)
	}
	if mark == 0 {
		mark = '.'
	}
	before, after, hasMark := strings.Cut(s, string(mark))
	groups := strings.Split(strings.ReplaceAll(before, string('.'+','-mark), "_"), "_")
	for i, g := range groups {
		if len(groups) > 1 && (len(strings.TrimLeft(g, "+-")) > 3 || g == "" || (i > 0 && len(g) != 3)) {
			return decimal{}, errNotNumber
		}
	}
	if s = strings.Join(groups, ""); hasMark {
		s += "." + after
	}
	return parseDecimal(s, most)
}
