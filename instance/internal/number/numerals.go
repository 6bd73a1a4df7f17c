package number

import (
	"fmt"
	"strings"
	"unicode"

	"golang.org/x/text/width"
)

// Numerals reads numbers with a decimal point or comma, and perhaps with their thousands set
// apart. It learns the decimal mark from the numbers that can be read in one way only.
type Numerals struct {
	Mark         rune // 0 while it is unknown
	Given        bool // the mark is the caller's
	Area         bool // the numbers may have the decimals of two lengths
	PointIsPlain bool // with no other evidence, 1.200 has decimals
}

var groupers = strings.NewReplacer(" ", "_", "\u00a0", "_", "\u202f", "_", "\u2009", "_", "'", "_", "’", "_", "−", "-")

// plainDigits narrows full-width characters, and writes each mark of thousands but a point
// or a comma as an underscore.
func plainDigits(s string) string {
	if isPlain(s) {
		return s
	}
	return groupers.Replace(width.Narrow.String(s))
}

// isPlain reports whether a text is just digits, points and commas. That is usual, and far quicker to read.
func isPlain(s string) bool { return s != "" && strings.Trim(s, "0123456789.,") == "" }

func otherMark(mark rune) rune { return '.' + ',' - mark }

// markOf returns the decimal mark that a number shows, or 0 if it shows none.
func markOf(s string) rune {
	at := strings.LastIndexAny(s, ".,")
	if at < 0 {
		return 0
	}
	mark, before := rune(s[at]), strings.TrimLeft(s[:at], "+-")
	switch {
	case strings.ContainsRune(before, mark):
		return otherMark(mark)
	case len(s)-at == len(",000") && AllDigits(s[at+1:]) && len(before) <= 3 && AllDigits(before) && before[0] != '0':
		return 0
	}
	return mark
}

// Ambiguous reports whether a text is a number like 1,200, with or without a unit.
func Ambiguous(s string) bool {
	s = plainDigits(bare(s))
	return strings.ContainsAny(s, ".,") && markOf(s) == 0
}

// bare returns a number without the unit or the currency around it.
func bare(s string) string {
	s = strings.TrimRightFunc(s, func(c rune) bool { return !unicode.IsDigit(c) })
	return strings.TrimLeftFunc(s, func(c rune) bool { return !unicode.IsDigit(c) && c != '.' && c != ',' })
}

// Learn takes the decimal mark from a number, if none is known and it shows one.
func (n *Numerals) Learn(s string) {
	if n.Mark != 0 || AllDigits(s) {
		return
	}
	s = plainDigits(bare(s))
	if strings.Trim(s, "0123456789.,_eE+-") == "" {
		n.Mark = markOf(s)
	}
}

// Parse reads a number without a unit.
func (n Numerals) Parse(s string) (Number, error) {
	most := int64(MaxDecimals)
	if n.Area {
		most *= 2
	}
	if AllDigits(s) {
		return parseDecimal(s, most)
	}
	s = plainDigits(s)
	mark := markOf(s)
	if mark == 0 || n.Given {
		mark = n.Mark
	}
	if mark == 0 && (strings.Contains(s, ",") || (strings.Contains(s, ".") && !n.PointIsPlain)) {
		plain := strings.NewReplacer(",", "", ".", "").Replace(s)
		return Number{}, fmt.Errorf("is ambiguous: it may be %s or have three decimals; write it without the separator, or state the decimal mark", plain)
	}
	if mark == 0 {
		mark = '.'
	}
	before, after, hasMark := strings.Cut(s, string(mark))
	groups := strings.Split(strings.ReplaceAll(before, string(otherMark(mark)), "_"), "_")
	for i, g := range groups {
		if len(groups) > 1 && (len(strings.TrimLeft(g, "+-")) > 3 || g == "" || (i > 0 && len(g) != 3)) {
			return Number{}, ErrNotNumber
		}
	}
	s = strings.Join(groups, "")
	if hasMark {
		s += "." + after
	}
	return parseDecimal(s, most)
}
