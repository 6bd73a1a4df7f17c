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
	words := strings.Fields(cases.Fold().String(norm.NFKC.String(label)))
	return strings.TrimRight(strings.Join(words, " "), ".")
}

// Plain returns a text folded, and without its accents.
func Plain(text string) string {
	return strings.Map(func(c rune) rune {
		if unicode.Is(unicode.Mn, c) {
			return -1
		}
		return c
	}, norm.NFD.String(Fold(text)))
}

// Flag reads yes or no in any of the headings' languages. The empty text is no.
func Flag(text string) (value, ok bool) {
	switch text {
	case "true":
		return true, true
	case "false", "":
		return false, true
	}
	switch Plain(text) {
	case "true", "yes", "y", "1", "x", "on", "✓", "✔", "sim", "si", "s", "oui", "ja", "j", "verdadeiro", "verdadero", "vrai", "wahr", "vero":
		return true, true
	case "false", "no", "n", "0", "", "off", "nao", "non", "nein", "falso", "faux", "falsch":
		return false, true
	}
	return false, false
}
