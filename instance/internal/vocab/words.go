package vocab

import (
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"
)

// Word is a word or a phrase of a text. One that is not known has no terms.
type Word struct {
	Text  string
	Terms Set
}

// longestPhrase is the most words of a phrase.
const longestPhrase = 5

// Words splits a text into the longest phrases that are known, and the other words. It also splits compounds,
// as in "Zuschnittlänge", "grossWeight" and "单箱毛重".
func Words(text string) (words []Word) {
	l := theLexicon()
	for tokens := tokensOf(text); len(tokens) > 0; {
		n := min(len(tokens), longestPhrase)
		for n > 1 && l.whole[strings.Join(tokens[:n], "")] == (Set{}) {
			n--
		}
		words = l.appendWord(words, strings.Join(tokens[:n], ""))
		tokens = tokens[n:]
	}
	return words
}

// TermsOf returns those of all the words of a text.
func TermsOf(text string) (all Set) {
	for _, w := range Words(text) {
		all = all.With(w.Terms)
	}
	return all
}

// script is a kind of character. A word is of one kind.
type script int

const (
	blank script = iota
	letters
	digits
	ideographs // which have no spaces between their words
	symbols
)

func scriptOf(c rune) script {
	switch {
	case unicode.In(c, unicode.Han, unicode.Hiragana, unicode.Katakana) || c == 'ー':
		return ideographs
	case unicode.IsLetter(c):
		return letters
	case unicode.IsDigit(c):
		return digits
	case unicode.Is(unicode.Sc, c) || strings.ContainsRune("/%#⌀", c):
		return symbols
	}
	return blank
}

var (
	// camelHump is where a word starts in "unitWeight", but not in "vCPU" or "GiB".
	camelHump = regexp.MustCompile(`(\p{Ll}{2})(\p{Lu})`)
	// sideLetters is a word such as "lxwxh".
	sideLetters = regexp.MustCompile(`^[lwhdbtpac](x[lwhdbtpac]){1,2}$|^[дшвг](х[дшвг]){1,2}$|^lwh$`)
)

func tokensOf(text string) (tokens []string) {
	text = plain(camelHump.ReplaceAllString(text, "$1 $2")) + " "
	start, last := 0, blank
	for at, c := range text {
		now := scriptOf(c)
		if now == last && now != symbols {
			continue
		}
		switch token := text[start:at]; {
		case last == blank:
		case sideLetters.MatchString(token):
			tokens = append(tokens, strings.Split(strings.NewReplacer("x", "", "х", "").Replace(token), "")...)
		default:
			tokens = append(tokens, token)
		}
		start, last = at, now
	}
	return tokens
}

func (l lexicon) appendWord(words []Word, token string) []Word {
	first, _ := utf8.DecodeRuneInString(token)
	known := l.find(token)
	switch {
	case known != Set{}:
	case unicode.Is(unicode.Sc, first):
		known = SetOf(Currency)
	case scriptOf(first) == ideographs:
		return l.appendIdeographs(words, token)
	case scriptOf(first) == letters:
		if parts := l.compound(token); parts != nil {
			return append(words, parts...)
		}
	}
	return append(words, Word{token, known})
}

// appendIdeographs takes the longest known word at each place, or else one character.
func (l lexicon) appendIdeographs(words []Word, text string) []Word {
	for rest := []rune(text); len(rest) > 0; {
		n := len(rest)
		for n > 1 && l.whole[string(rest[:n])] == (Set{}) {
			n--
		}
		words = append(words, Word{string(rest[:n]), l.whole[string(rest[:n])]})
		rest = rest[n:]
	}
	return words
}

const (
	// A part of a compound has at least shortestPart bytes, unless it is a unit at the end. After a part that
	// is not known, the rest has at least shortestHead, since short words turn up in others by chance.
	shortestPart, shortestHead = 3, 5
	// longestCompound is the most bytes that are split.
	longestCompound = 40
)

// compound splits a word into known ones, of which the first may be unknown. It returns nil if it cannot.
func (l lexicon) compound(word string) []Word {
	if len(word) > longestCompound {
		return nil
	}
	if parts := l.knownParts(word); parts != nil {
		return parts
	}
	for at := shortestPart; at <= len(word)-shortestHead; at++ {
		if head := l.whole[word[at:]]; head.Within(Between(Length, Quantity).With(SetOf(Material, Remark))) != (Set{}) {
			return []Word{{Text: word[:at]}, {word[at:], head}}
		}
	}
	return nil
}

// knownParts takes the longest first part with which the rest can be split. An s or an n may link two.
func (l lexicon) knownParts(word string) []Word {
	headingTerms, units := Between(Length, Not), Between(Millimeter, Tonne)
	whole := l.whole[word]
	if (len(word) >= shortestPart && whole.Within(headingTerms) != Set{}) || (len(word) > 1 && whole.Within(units) != Set{} && !whole.Has(Filler)) {
		return []Word{{word, whole}}
	}
	for at := len(word) - 2; at >= shortestPart; at-- {
		first := l.whole[word[:at]]
		if first.Within(headingTerms) == (Set{}) {
			continue
		}
		rest := l.knownParts(word[at:])
		if rest == nil && (word[at] == 's' || word[at] == 'n') {
			rest = l.knownParts(word[at+1:])
		}
		if rest != nil {
			return append([]Word{{word[:at], first}}, rest...)
		}
	}
	return nil
}
