package jsonscan

import (
	"encoding/json"
	"strings"
	"testing"
	"unicode/utf8"
)

// FuzzAgreesWithTheStandardLibrary reads an object of texts and lists of texts.
func FuzzAgreesWithTheStandardLibrary(f *testing.F) {
	for _, seed := range []string{
		`{}`, `{"a": [1, -2.5e3, "é\u00e9\"", true, null], "b": 0}`, `{"a": [1,]}`, `{"a": 01}`, `{"a" 1}`, `{"a": 1,}`, `{a: 1}`,
		`{"a": "\x"}`, "{\"a\": \"\n\"}", `{"a": tru}`, `{"a": [1 2]}`, `{"a": 1} x`, `{"a": "`, `{"a": "\`, `{"a": 1.}`,
	} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		if !strings.HasPrefix(text, "{") || !strings.HasSuffix(text, "}") || strings.ContainsAny(text, "\r\x00") || !utf8.ValidString(text) {
			return
		}
		s := Find(text)
		s.Object("it", func(key string) bool {
			if s.AtList() {
				s.Array(key, func() { s.Label(key) })
			} else {
				s.Label(key)
			}
			return true
		})
		err, valid := s.Finish(), json.Valid([]byte(text))
		if (err == nil && !valid) || (err != nil && valid && strings.Contains(err.Error(), "JSON")) {
			t.Errorf("%q: got %v, but valid is %t", text, err, valid)
		}
	})
}
