package jsonscan

import (
	"encoding/json"
	"strings"
)

// peek returns the first byte of the next token, or 0 after an error.
func (s *Scanner) peek() byte {
	for ; s.err == nil && s.at < len(s.text); s.at++ {
		switch c := s.text[s.at]; c {
		case '\n':
			s.line++
		case ' ', '\t':
		default:
			return c
		}
	}
	s.truncated()
	return 0
}

func (s *Scanner) truncated() {
	s.Fail("the file ends in the middle of the JSON; it may be truncated")
}

func (s *Scanner) unexpected(want string) {
	s.Fail("bad JSON: %.1q where %s should be", s.text[s.at:], want)
}

// take passes over a bracket, a comma or a colon, if it is next.
func (s *Scanner) take(mark byte) bool {
	if s.peek() != mark {
		return false
	}
	s.at++
	return true
}

// quoted reads the string that is next.
func (s *Scanner) quoted() string {
	start, plain := s.at, true
	for i := start + 1; i < len(s.text); i++ {
		switch c := s.text[i]; {
		case c == '\\':
			plain = false
			i++
		case c < ' ':
			s.Fail("bad JSON: a line end or a control character within quotes")
			return ""
		case c == '"' && plain:
			s.at = i + 1
			return s.text[start+1 : i]
		case c == '"':
			s.at = i + 1
			return s.unescape(s.text[start:s.at])
		}
	}
	s.truncated()
	return ""
}

func (s *Scanner) unescape(quoted string) (text string) {
	if err := json.Unmarshal([]byte(quoted), &text); err != nil {
		s.Fail("bad JSON: %w", err)
	}
	return text
}

// literal reads the number, true, false or null that is next.
func (s *Scanner) literal() string {
	start, digits := s.at, true
	for ; s.at < len(s.text); s.at++ {
		c := s.text[s.at]
		if c >= '0' && c <= '9' {
			continue
		}
		if strings.IndexByte(",]} \n\t:[{\"", c) >= 0 {
			break
		}
		digits = false
	}
	word := s.text[start:s.at]
	switch {
	case word == "":
		s.unexpected("a value")
	case digits && word[0] != '0', word == "true", json.Valid([]byte(word)):
		return word
	case s.at == len(s.text):
		s.truncated()
	default:
		s.Fail("bad JSON: %.40q is not a value", word)
	}
	return ""
}
