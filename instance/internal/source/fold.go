package source

import (
	"strings"
	"unicode"

	"golang.org/x/text/cases"
	"golang.org/x/text/unicode/norm"
)

// Fold returns a label without what people vary when they mean the same: letter case, Unicode
// form, runs of spaces and a final period.
func Fold(label string) string {
	if isASCII(label) { // which is usual, and far quicker
		label = strings.ToLower(label)
	} else {
		label = cases.Fold().String(norm.NFKC.String(label))
	}
	return strings.TrimRight(strings.Join(strings.Fields(label), " "), ".")
}

func isASCII(text string) bool {
	return !strings.ContainsFunc(text, func(c rune) bool { return c > unicode.MaxASCII })
}

// Plain returns a text folded, and without its accents.
func Plain(text string) string {
	if isASCII(text) {
		return Fold(text)
	}
	return strings.Map(func(c rune) rune {
		if unicode.Is(unicode.Mn, c) {
			return -1
		}
		return c
	}, norm.NFD.String(Fold(text)))
}
