package cutlist

import (
	"cmp"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/packing/packing/instance/internal/number"
	"github.com/packing/packing/instance/internal/vocab"
)

// This file takes a heading apart into its words. decide.go says what they add up to.

// longestHeading is the most bytes of a heading that is looked at.
const longestHeading = 200

// heading is what the words of one say.
type heading struct {
	vocab.Set
	// sides are those that it names, in order.
	sides []role
	// strange says that some word is not known, and numbered that one is a number.
	strange, numbered bool
	// lettered says that only single letters name the sides.
	lettered     bool
	length, mass number.Unit
	boxes        bool // it is in a list of boxes or of their bins
}

var (
	// subjects say what a column is about. The other terms only qualify one.
	subjects = vocab.Between(vocab.Length, vocab.Duration).Without(vocab.Letter)
	// asideTerms are those that count in brackets, beside a subject outside them.
	asideTerms = vocab.Between(vocab.Raw, vocab.Used).With(vocab.SetOf(
		vocab.Derived, vocab.Volume, vocab.Currency, vocab.Edge, vocab.Pieces, vocab.Carton, vocab.Cartons, vocab.Pallet, vocab.Unit))
)

// splitAside parts a heading from what stands in brackets.
func splitAside(text string) (main, aside string) {
	var parts [2]strings.Builder
	depth := 0
	for _, c := range text {
		switch {
		case strings.ContainsRune("([{（【", c):
			depth, c = depth+1, ' '
		case strings.ContainsRune(")]}）】", c):
			depth, c = max(0, depth-1), ' '
		}
		parts[min(1, depth)].WriteRune(c)
	}
	return strings.TrimSpace(parts[0].String()), strings.TrimSpace(parts[1].String())
}

func parseHeading(text string, boxes bool) heading {
	h := heading{boxes: boxes}
	if len(text) > longestHeading {
		h.strange = true
		return h
	}
	mainText, asideText := splitAside(text)
	main, aside := vocab.Words(mainText), vocab.Words(asideText)
	if strings.Contains(asideText, "=") { // a legend of the cells
		aside = nil
	}
	h.length = cmp.Or(number.UnitOf(asideText), h.takeUnits(main, false), h.takeUnits(aside, true))
	h.take(main)
	var inBrackets heading
	inBrackets.take(aside)
	switch {
	case h.Within(subjects) == vocab.Set{} && inBrackets.Within(subjects) != vocab.Set{} && !inBrackets.lettered: // a translation
		h.Set, h.sides, h.strange = h.With(inBrackets.Set), inBrackets.sides, inBrackets.strange
	case h.sides == nil && h.Has(vocab.Size):
		h.sides = inBrackets.sides
		fallthrough
	default:
		h.Set = h.With(inBrackets.Within(asideTerms))
	}
	if h.Has(vocab.Capacity) && slices.Contains(inBrackets.sides, length) { // in liters
		h.Set = h.With(vocab.SetOf(vocab.Derived, vocab.Volume))
	}
	return h
}

// takeUnits notes a unit of mass among some words, and returns one of length. A word that may be something
// else, as "in" and "t" may, counts only at the end.
func (h *heading) takeUnits(words []vocab.Word, inBrackets bool) (unit number.Unit) {
	for i, w := range words {
		isLast := i == len(words)-1 && (i > 0 || inBrackets)
		if !isLast && (w.Terms.Has(vocab.Filler, vocab.Context) || utf8.RuneCountInString(w.Text) == 1) {
			continue
		}
		unit = cmp.Or(unit, number.Named(w.Terms, number.Millimeter, number.Meter))
		h.mass = cmp.Or(h.mass, number.Named(w.Terms, number.Gram, number.Tonne))
	}
	return unit
}

// take adds the terms of some words. A single letter names a side only where no whole word says more.
func (h *heading) take(words []vocab.Word) {
	spelled := slices.ContainsFunc(words, func(w vocab.Word) bool {
		says := w.Terms.Within(subjects).Without(vocab.Size, vocab.Part, vocab.Carton, vocab.Stock, vocab.Unit)
		return !w.Terms.Has(vocab.Letter) && says != vocab.Set{}
	})
	for _, w := range words {
		if w.Terms.Has(vocab.Letter) && spelled {
			w.Terms = w.Terms.Within(vocab.SetOf(vocab.Per)).With(vocab.SetOf(vocab.Filler))
		}
		h.Set = h.With(w.Terms)
		h.lettered = h.lettered || w.Terms.Has(vocab.Letter)
		h.numbered = h.numbered || number.AllDigits(w.Text)
		h.strange = h.strange || (w.Terms == vocab.Set{} && len(w.Text) > 1) || number.AllDigits(w.Text)
		if side := sideOf(w.Terms); side != unknown && !slices.Contains(h.sides, side) {
			h.sides = append(h.sides, side)
		}
	}
}

// sideOf returns the side among the terms of a word, or unknown.
func sideOf(terms vocab.Set) role {
	for term := vocab.Length; term <= vocab.Thickness; term++ {
		if terms.Has(term) {
			return length + role(term-vocab.Length)
		}
	}
	return unknown
}

// only reports whether the heading is all known words, and has no subject but some.
func (h heading) only(terms ...vocab.Term) bool {
	return !h.strange && h.Within(subjects).Without(terms...) == vocab.Set{}
}

// negated reports whether it says the opposite of its subject. "Yes/no" does not.
func (h heading) negated() bool { return h.Has(vocab.Not) && !h.Has(vocab.Yes) }
