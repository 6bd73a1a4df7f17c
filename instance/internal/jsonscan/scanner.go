// Package jsonscan reads JSON value by value against the caller's schema. Unlike encoding/json it
// knows the line of each value, keeps decimals exact, and allocates nothing for a plain token.
package jsonscan

import (
	"slices"
	"strings"

	"github.com/packing/packing/instance/internal/number"
	"github.com/packing/packing/instance/internal/source"
	"github.com/packing/packing/instance/internal/vocab"
)

// Scanner keeps the first error with its line. After an error every method does nothing.
type Scanner struct {
	text     string
	at, line int
	err      error
}

// Find returns a scanner for the JSON object that opens one of a text's first lines, or nil.
// After a title, it must start with a key.
func Find(text string) *Scanner {
	offset, lines := 0, 0
	for line := range strings.Lines(text) {
		rest := strings.TrimLeft(text[offset:], " \t\n")
		body, opens := strings.CutPrefix(rest, "{")
		if opens && (lines == 0 || strings.HasPrefix(strings.TrimSpace(body), `"`)) {
			return &Scanner{text: text, at: offset, line: lines + 1}
		}
		offset += len(line)
		lines++
		if lines > source.MaxTitle {
			break
		}
	}
	return nil
}

// Line returns the line of the last token.
func (s *Scanner) Line() int { return s.line }

// Fail notes an error, unless there is one.
func (s *Scanner) Fail(format string, args ...any) {
	if s.err == nil {
		s.err = source.Errorf(s.line, format, args...)
	}
}

// Check notes an error that has its line, unless it is nil or there is one.
func (s *Scanner) Check(err error) {
	if s.err == nil {
		s.err = err
	}
}

// AtList reports whether the next value is a list.
func (s *Scanner) AtList() bool { return s.peek() == '[' }

// AtObject reports whether an object comes next.
func (s *Scanner) AtObject() bool { return s.peek() == '{' }

// open reads an opening bracket, and reports false for a null or an error.
func (s *Scanner) open(what string, bracket byte) bool {
	if s.take(bracket) {
		return true
	}
	found := string(s.peek())
	if found != "[" && found != "{" {
		found = s.Label(what)
	}
	if found != "" {
		s.Fail("%s must start with %q, not %.40q", what, string(bracket), found)
	}
	return false
}

// members calls read for each member up to the closing bracket.
func (s *Scanner) members(closing byte, read func()) {
	if s.take(closing) {
		return
	}
	read()
	for s.take(',') {
		read()
	}
	if !s.take(closing) && s.err == nil {
		s.unexpected("a comma or " + string(closing))
	}
}

// mostKeys is more than any object of the formats has. Only so many are checked for repeats.
const mostKeys = 64

// Object calls field for each key, in lower case. Field reads the value, or reports that the key
// is unknown.
func (s *Scanner) Object(what string, field func(key string) bool) {
	if !s.open(what, '{') {
		return
	}
	var buffer [8]string
	seen := buffer[:0]
	s.members('}', func() {
		name := s.key()
		key := strings.ToLower(strings.TrimSpace(name))
		if slices.Contains(seen, key) {
			s.Fail("%s has the key %.40q twice", what, name)
		}
		if s.err == nil && !field(key) {
			s.Fail("%s has the unknown key %.40q", what, name)
		}
		if len(seen) < mostKeys {
			seen = append(seen, key)
		}
	})
}

// Map calls value for each key of an object, as it is written, to read its value.
func (s *Scanner) Map(what string, value func(key string)) {
	if s.open(what, '{') {
		s.members('}', func() { value(s.key()) })
	}
}

func (s *Scanner) key() string {
	if s.peek() != '"' {
		s.unexpected("a key in quotes")
		return ""
	}
	name := s.quoted()
	if !s.take(':') {
		s.unexpected("a colon")
	}
	return name
}

// Array calls element for each element, which it must read.
func (s *Scanner) Array(what string, element func()) {
	if s.open(what, '[') {
		s.members(']', element)
	}
}

// Label reads a string, a number or a boolean as text. Null is empty.
func (s *Scanner) Label(what string) string {
	switch c := s.peek(); c {
	case 0:
		return ""
	case '"':
		return s.quoted()
	case '[', '{':
		s.Fail("%s must be a single value, not %q", what, string(c))
		return ""
	}
	if word := s.literal(); word != "null" {
		return word
	}
	return ""
}

var (
	plain = number.Numerals{PointIsPlain: true}
	areas = number.Numerals{PointIsPlain: true, Area: true}
)

func (s *Scanner) parsed(what string, parse func(string) (number.Number, error)) number.Number {
	text := strings.TrimSpace(s.Label(what))
	if text == "" {
		return number.Number{}
	}
	n, err := parse(text)
	if err != nil {
		s.Fail("%s %.40q %w", what, text, err)
	}
	return n
}

// Number reads a number, bare or in quotes. Null is absent.
func (s *Scanner) Number(what string) number.Number { return s.parsed(what, plain.Parse) }

// Worth reads a cost or a value, which may have the decimals of an area.
func (s *Scanner) Worth(what string) number.Number { return s.parsed(what, areas.Parse) }

// Length reads a number, or a length with its unit in quotes.
func (s *Scanner) Length(what string) number.Number {
	return s.parsed(what, func(text string) (number.Number, error) { return plain.Length(text, number.NoUnit) })
}

// Mass reads a weight, which may have a unit if it is a string.
func (s *Scanner) Mass(what string) number.Number {
	return s.parsed(what, func(text string) (number.Number, error) { return plain.Mass(text, number.NoUnit) })
}

// Integer reads a whole number that must be there.
func (s *Scanner) Integer(what string) int64 {
	n := s.Number(what)
	if !n.Set || n.Places > 0 {
		s.Fail("%s must be a whole number", what)
	}
	return n.Digits
}

// Flag reads true or false. Null is not set.
func (s *Scanner) Flag(what string) (value, set bool) {
	text := s.Label(what)
	value, ok := vocab.Flag(text)
	if !ok {
		s.Fail("%s %.40q is neither true nor false", what, text)
	}
	return value, text != ""
}

// Skip passes over a value of any shape, without recursion.
func (s *Scanner) Skip() {
	for depth := 0; s.err == nil; {
		switch c := s.peek(); {
		case c == '{' || c == '[':
			depth++
			s.at++
		case depth > 0 && (c == '}' || c == ']'):
			depth--
			s.at++
		case depth > 0 && (c == ',' || c == ':'):
			s.at++
		default:
			s.Label("a value")
		}
		if depth == 0 {
			return
		}
	}
}

// Finish returns the first error, or one for text after the value.
func (s *Scanner) Finish() error {
	if s.err == nil && strings.TrimSpace(s.text[s.at:]) != "" {
		s.peek()
		s.Fail("text after the end of the JSON")
	}
	return s.err
}
