package instance

import (
	"encoding/json"
	"errors"
	"io"
	"slices"
	"strings"
)

// scanner reads JSON value by value against a schema, and keeps the first error
// with its line. After an error every method does nothing.
type scanner struct {
	text         string
	start        int
	decoder      *json.Decoder
	err          error
	offset, line int // a place whose line is known
}

func newScanner(text string, start int) *scanner {
	s := &scanner{text: text, start: start, decoder: json.NewDecoder(strings.NewReader(text[start:])), line: 1}
	s.decoder.UseNumber()
	return s
}

// here returns the line of the last token.
func (s *scanner) here() int {
	now := s.start + int(s.decoder.InputOffset())
	s.line, s.offset = s.line+strings.Count(s.text[s.offset:now], "\n"), now
	return s.line
}

func (s *scanner) fail(format string, args ...any) {
	if s.err == nil {
		s.err = errorAt(s.here(), format, args...)
	}
}

func (s *scanner) next() json.Token {
	if s.err != nil {
		return nil
	}
	token, err := s.decoder.Token()
	if errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
		s.fail("the file ends in the middle of the JSON; it may be truncated")
	} else if err != nil {
		s.fail("bad JSON: %w", err)
	}
	return token
}

// open reads an opening bracket, and reports false for a null or an error.
func (s *scanner) open(what string, bracket json.Delim) bool {
	token := s.next()
	if token != nil && token != bracket {
		s.fail("%s must start with %q, not %.40q", what, bracket, describe(token))
	}
	return token == bracket
}

// object calls field for each key, in lower case. Field reads the value, or
// reports that the key is unknown.
func (s *scanner) object(what string, field func(key string) bool) {
	if !s.open(what, '{') {
		return
	}
	var buffer [8]string
	seen := buffer[:0]
	for s.err == nil && s.decoder.More() {
		name, _ := s.next().(string)
		key := strings.ToLower(strings.TrimSpace(name))
		if slices.Contains(seen, key) {
			s.fail("%s has the key %.40q twice", what, name)
		} else if s.err == nil && !field(key) {
			s.fail("%s has the unknown key %.40q", what, name)
		}
		if len(seen) < 64 {
			seen = append(seen, key)
		}
	}
	s.next()
}

func (s *scanner) array(what string, element func()) {
	if s.open(what, '[') {
		for s.err == nil && s.decoder.More() {
			element()
		}
		s.next()
	}
}

func describe(token json.Token) string {
	switch t := token.(type) {
	case json.Delim:
		return t.String()
	case json.Number:
		return t.String()
	case string:
		return t
	case bool:
		if t {
			return "true"
		}
		return "false"
	}
	return ""
}

// label reads a string, a number or a boolean as text. Null is empty.
func (s *scanner) label(what string) string {
	token := s.next()
	if _, nested := token.(json.Delim); nested {
		s.fail("%s must be a single value, not %q", what, describe(token))
	}
	return describe(token)
}

// number reads a number, bare or in quotes. Null is absent.
func (s *scanner) number(what string) decimal {
	text := strings.TrimSpace(s.label(what))
	if text == "" {
		return decimal{}
	}
	area := what == "cost" || what == "value" || what == "objective" || what == "bound"
	n, err := (&numerals{pointIsPlain: true, area: area}).parse(text)
	if err != nil {
		s.fail("%s %.40q %w", what, text, err)
	}
	return n
}

func (s *scanner) integer(what string) int64 {
	n := s.number(what)
	if !n.set || n.places > 0 {
		s.fail("%s must be a whole number", what)
	}
	return n.digits
}

func (s *scanner) flag(what string) (value, set bool) {
	text := s.label(what)
	value, ok := parseFlag(text)
	if !ok {
		s.fail("%s %.40q is neither true nor false", what, text)
	}
	return value, text != ""
}

func parseFlag(text string) (value, ok bool) {
	switch strings.ToLower(strings.TrimSpace(text)) {
	case "true", "yes", "y", "1", "x":
		return true, true
	case "false", "no", "n", "0", "":
		return false, true
	}
	return false, false
}

// skip passes over a value of any shape, without recursion.
func (s *scanner) skip() {
	for depth := 0; s.err == nil; {
		switch s.next() {
		case json.Delim('{'), json.Delim('['):
			depth++
		case json.Delim('}'), json.Delim(']'):
			depth--
		}
		if depth == 0 {
			return
		}
	}
}

// finish returns the first error, or one for text after the value.
func (s *scanner) finish() error {
	if rest := strings.TrimSpace(s.text[s.start+int(s.decoder.InputOffset()):]); s.err == nil && rest != "" {
		return errorAt(lineAt(s.text, strings.LastIndex(s.text, rest)), "text after the end of the JSON")
	}
	return s.err
}
