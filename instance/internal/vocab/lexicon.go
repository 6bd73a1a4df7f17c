package vocab

import (
	"strings"
	"sync"
	"unicode"

	"github.com/packing/packing/instance/internal/source"
)

// table has the words of each term in one language, with spaces between them. Hyphens join the words of a
// phrase, and a final * stands for any ending. Letter case and accents do not matter.
type table map[Term]string

var languages = []table{english, portuguese, spanish, french, german, italian, dutch, polish, russian, chinese, japanese}

// lexicon is the words of all languages. A list may mix them, so none is ever chosen.
type lexicon struct {
	whole, stems map[string]Set
}

var theLexicon = sync.OnceValue(func() lexicon {
	l := lexicon{map[string]Set{}, map[string]Set{}}
	for _, language := range languages {
		for term, words := range language {
			for word := range strings.FieldsSeq(strings.ReplaceAll(plain(words), "-", "")) {
				into := l.whole
				word, isStem := strings.CutSuffix(word, "*")
				if isStem {
					into = l.stems
				}
				into[word] = into[word].With(SetOf(term))
			}
		}
	}
	return l
})

// longestEnding is the most bytes after a stem: four Cyrillic letters.
const longestEnding = 8

// find returns the terms of a word, or else of its longest stem.
func (l lexicon) find(word string) Set {
	if known, found := l.whole[word]; found {
		return known
	}
	for end := len(word); end > 0 && end >= len(word)-longestEnding; end-- {
		if known, found := l.stems[word[:end]]; found {
			return known
		}
	}
	return Set{}
}

// plain returns a text without letter case and accents. The stroke of ł is none to Unicode.
func plain(text string) string { return strings.ReplaceAll(source.Plain(text), "ł", "l") }

// Of returns the terms of a text that is one word or phrase, whatever its punctuation.
func Of(text string) Set { return theLexicon().find(Key(text)) }

// Key returns a text in a form that does not depend on letter case, accents, spaces and punctuation.
func Key(text string) string {
	return strings.Map(func(c rune) rune {
		if unicode.IsLetter(c) || unicode.IsDigit(c) {
			return c
		}
		return -1
	}, plain(text))
}

// Flag reads yes or no in any of the languages. The empty text is no.
func Flag(text string) (value, ok bool) {
	switch text {
	case "true", "1":
		return true, true
	case "false", "0", "":
		return false, true
	}
	word := plain(text)
	known := theLexicon().whole[word]
	return known.Has(Yes), known.Has(Yes, No) || word == ""
}
