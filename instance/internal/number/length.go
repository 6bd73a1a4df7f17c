package number

import (
	"cmp"
	"errors"
	"fmt"
	"math/big"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// Notation is how a length is written.
type Notation uint8

// The notations.
const (
	Decimals      Notation = iota // 31.5
	Fractions                     // 31 1/2"
	FeetAndInches                 // 2'-7 1/2"
)

const inchesPerFoot = 12

var errInexact = errors.New("has no exact decimal form; round it")

// Length reads a length such as 800, 562,5 mm, 31 1/2" or 7'-8 1/2". One that names no unit gets
// the given one. The tilde with which a program marks a rounded length is passed over.
func (n Numerals) Length(s string, unit Unit) (Number, error) {
	if isPlain(s) {
		n.PointIsPlain = n.PointIsPlain || unit.Imperial()
		length, err := n.Parse(s)
		length.Unit = unit
		return length, err
	}
	amount, named := cutUnit(plainMarks(s))
	unit = cmp.Or(named, unit)
	n.PointIsPlain = n.PointIsPlain || unit.Imperial() // nothing is 1,125 inches long
	length, err := n.amount(amount)
	length.Unit = unit
	if named == Foot {
		length.Notation = FeetAndInches
	}
	if errors.Is(err, ErrNotNumber) && (named == NoUnit || named == Inch) {
		return n.feetAndInches(amount)
	}
	return length, err
}

var marks = strings.NewReplacer("''", `"`, "′′", `"`, "’’", `"`, "”", `"`, "“", `"`, "′", "'", "’", "'", "‘", "'", "⁄", "/", "–", "-")

// plainMarks writes the marks of feet and inches in ASCII, and 3½ as 3 1/2.
func plainMarks(s string) string {
	var spaced strings.Builder
	for _, c := range strings.TrimLeft(s, "~≈ ") {
		if unicode.Is(unicode.No, c) {
			spaced.WriteByte(' ')
		}
		spaced.WriteRune(c)
	}
	return strings.Join(strings.Fields(marks.Replace(norm.NFKC.String(spaced.String()))), " ")
}

// cutUnit takes a unit off the end of a length.
func cutUnit(s string) (amount string, unit Unit) {
	end := strings.LastIndexFunc(s, unicode.IsDigit) + 1
	unit = UnitOf(strings.TrimSpace(s[end:]))
	if unit == NoUnit {
		return s, NoUnit
	}
	return s[:end], unit
}

// amount reads a number, a fraction, or a whole number and a proper fraction.
func (n Numerals) amount(s string) (Number, error) {
	above, below, isFraction := strings.Cut(s, "/")
	if !isFraction {
		return n.Parse(s)
	}
	whole := "0"
	if at := strings.LastIndexAny(above, " -"); at >= 0 {
		whole, above = strings.TrimRight(above[:at], " -"), above[at+1:]
	}
	if !AllDigits(whole) || !AllDigits(above) || !AllDigits(below) || len(s) > 3*int64Digits {
		return Number{}, ErrNotNumber
	}
	numerator, _ := new(big.Int).SetString(above, 10)
	denominator, _ := new(big.Int).SetString(below, 10)
	if denominator.Sign() == 0 {
		return Number{}, ErrNotNumber
	}
	// 311/2 is 31 1/2 without its space, and 600/400 is two lengths. Only timber is 5/4 thick.
	const largestImproper = 16
	if numerator.Cmp(denominator) >= 0 && (whole != "0" || numerator.Cmp(big.NewInt(largestImproper)) > 0 || below != "4") {
		return Number{}, errors.New("is not a proper fraction; write it like 31 1/2")
	}
	sum, _ := new(big.Rat).SetString(whole + ".0")
	length, exact := fromRatio(sum.Add(sum, new(big.Rat).SetFrac(numerator, denominator)))
	if !exact {
		return Number{}, errInexact
	}
	length.Notation = Fractions
	return length, nil
}

// feetAndInches reads 7'-8 1/2 or 7 ft 8.
func (n Numerals) feetAndInches(s string) (Number, error) {
	end := strings.IndexFunc(s, func(c rune) bool { return !unicode.IsDigit(c) })
	start := end + 1 + strings.IndexFunc(s[end+1:], unicode.IsDigit)
	if end <= 0 || start <= end || UnitOf(strings.Trim(s[end:start], " -")) != Foot {
		return Number{}, ErrNotNumber
	}
	feet, err := n.Parse(s[:end])
	if err != nil {
		return Number{}, err
	}
	inches, err := n.amount(s[start:])
	if err != nil {
		return Number{}, err
	}
	if !inches.Less(Whole(inchesPerFoot)) {
		return Number{}, fmt.Errorf("has %v inches beside its feet", inches)
	}
	feet.Unit = Foot
	sum := feet.ratioIn(Inch)
	length, exact := fromRatio(sum.Add(sum, inches.ratioIn(NoUnit)))
	if !exact {
		return Number{}, errInexact
	}
	length.Unit, length.Notation = Inch, FeetAndInches
	return length, nil
}

// finest is the smallest part of an inch that is written as a fraction.
const finest = 128

// Written returns a length in its notation. A decimal has no unit. A length that no fraction
// gives exactly is a decimal with its unit.
func (n Number) Written() string {
	if n.Notation == Decimals {
		return n.String()
	}
	inches := n.ratioIn(Inch)
	parts := inches.Mul(inches, big.NewRat(finest, 1))
	if !parts.IsInt() || !parts.Num().IsInt64() || n.Digits < 0 {
		return strings.TrimSpace(n.String() + " " + n.Unit.String())
	}
	whole, rest := parts.Num().Int64()/finest, parts.Num().Int64()%finest
	feet := ""
	if n.Notation == FeetAndInches && whole >= inchesPerFoot {
		feet = fmt.Sprintf("%d'-", whole/inchesPerFoot)
		whole %= inchesPerFoot
	}
	text := fmt.Sprint(feet, whole)
	switch {
	case rest > 0 && text == "0":
		text = big.NewRat(rest, finest).String()
	case rest > 0:
		text += " " + big.NewRat(rest, finest).String()
	}
	if n.Unit == NoUnit {
		return text
	}
	return text + `"`
}
