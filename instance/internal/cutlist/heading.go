package cutlist

import (
	"strings"
	"unicode"

	"github.com/packing/packing/instance/internal/number"
	"github.com/packing/packing/instance/internal/source"
)

// meaning is what a heading says of its column.
type meaning struct {
	entry
	stage   stage
	unit    number.Unit
	ofStock bool // it has a word such as "bar"
	// doubtful is a side among words that are not known, such as "rebar length".
	doubtful bool
	hinted   bool // the caller has said what it is
}

func wordsOf(text string) []string {
	return strings.FieldsFunc(source.Plain(text), func(c rune) bool { return !unicode.IsLetter(c) && !unicode.IsDigit(c) })
}

// keyOf returns a heading in a form that does not depend on case, accents and punctuation.
func keyOf(heading string) string { return strings.Join(wordsOf(heading), "") }

// longestHeading is the most bytes of a heading that is looked at.
const longestHeading = 200

// meaningOf recognizes a heading such as "Length (mm)", "length_mm", "Length - raw" or "Rohlänge".
func meaningOf(heading string) meaning {
	m := meaning{stage: unstaged}
	if len(heading) > longestHeading {
		return m
	}
	main, aside := heading, ""
	if at := strings.IndexAny(heading, "(["); at > 0 {
		main, aside = heading[:at], heading[at:]
	}
	words := wordsOf(main)
	m.unit = number.UnitOf(strings.Trim(aside, "()[] "))
	if last := len(words) - 1; last > 0 && number.UnitOf(words[last]) != number.NoUnit {
		m.unit = number.UnitOf(words[last])
		words = words[:last]
	}
	if len(words) == 0 {
		if heading == "#" {
			m.role = serial
		}
		return m
	}
	m.entry = lookUp(strings.Join(words, ""))
	if m.role == unknown {
		m.readWords(words)
	}
	return m.withAside(aside)
}

// withAside takes in what stands in brackets.
func (m meaning) withAside(aside string) meaning {
	words := wordsOf(aside)
	for i, word := range words {
		u := number.UnitOf(word)
		switch {
		case m.role == cost && (u != number.NoUnit || word == "m2" || word == "ft2" || word == "kg"):
			return meaning{} // a price by the meter is not that of a bar
		case m.role.isSide() && among(otherLengthWords, word) && word != "per":
			return meaning{}
		case u != number.NoUnit && (word != "in" || i == len(words)-1):
			m.unit = u
		default:
			m.qualify(word)
		}
	}
	return m
}

// qualify takes in a word that may stand beside a role's, and reports whether it is one.
func (m *meaning) qualify(word string) bool {
	switch {
	case among(rawWords, word):
		m.stage = raw
	case among(finishedWords, word):
		m.stage = finished
	case among(stockWords, word):
		m.ofStock = true
	default:
		return among(neutralWords, word)
	}
	return true
}

// readWords looks for one role among a heading's words.
func (m *meaning) readWords(words []string) {
	var found entry
	strange := false
	for _, word := range words {
		if among(otherLengthWords, word) {
			return
		}
		if m.qualify(word) {
			continue
		}
		e := lookUp(word)
		if e.role == unknown {
			e = m.compound(word)
		}
		switch {
		case len(word) == 1 && unicode.IsLetter(rune(word[0])): // as in "Length L"
		case e.role == unknown || e.weak:
			strange = true
		case found.role != unknown && found.role != e.role:
			strange = true
			if !found.role.isSide() { // "material thickness" is a thickness
				found = e
			}
		default:
			found = e
		}
	}
	switch {
	case strange && found.role.isSide():
		m.entry, m.doubtful = found, true
	case !strange && (found.role.isSide() || found.role == quantity || found.role == name || found.role == cost || found.role == material):
		m.entry = found
	}
}

// compound splits a word such as "zuschnittlange" or "cutlength".
func (m *meaning) compound(word string) entry {
	const shortest = 3
	for at := shortest; at <= len(word)-shortest; at++ {
		trial := *m
		if !trial.qualify(word[:at]) && word[:at] != "material" {
			continue
		}
		if e := lookUp(word[at:]); e.role != unknown && !e.weak {
			*m = trial
			return e
		}
	}
	return entry{}
}
