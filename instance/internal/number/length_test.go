package number

import (
	"strings"
	"testing"
)

func TestLengths(t *testing.T) {
	for text, want := range map[string]string{
		"800": "800", "562,5 mm": "562.5 mm", "~ 12.5cm": "12.5 cm", "1 200 mm": "1200 mm", "1'200": "1200", "2,4 M": "2.4 m",
		`31 1/2"`: "31.5 in", "31-1/2 in.": "31.5 in", "31½″": "31.5 in", "10 3/4": "10.75", "3/8''": "0.375 in", "5/4": "1.25", `1.125"`: "1.125 in",
		`7'-8 1/2"`: "92.5 in", "7' 8": "92 in", "7’8”": "92 in", "7 ft 8 in": "92 in", `1' 1/2"`: "12.5 in", "8'": "8 ft", "010 1/2": "10.5",
		"311/2": "proper fraction", "600/400": "proper fraction", "1 1/3": "no exact", "1/0": "not a number", `7' 13"`: "13 inches",
		"1,200 mm": "ambiguous", "12 kg": "not a number", "2x4": "not a number", "mm": "not a number", "": "not a number", "7'8 mm": "not a number",
	} {
		n, err := Numerals{}.Length(text, NoUnit)
		got := strings.TrimSpace(n.String() + " " + n.Unit.String())
		if (err == nil && got != want) || (err != nil && !strings.Contains(err.Error(), want)) {
			t.Errorf("%q: got %s, %v, want %s", text, got, err, want)
		}
	}
}

func TestWrittenLengthsReadBack(t *testing.T) {
	const sixtyFourth = 15625 // in millionths
	for _, notation := range []Notation{Fractions, FeetAndInches} {
		for parts := range int64(2000) {
			want := Number{Digits: parts * sixtyFourth, Places: 6, Set: true, Unit: Inch, Notation: notation}
			metric, _ := want.In(Millimeter)
			got, err := Numerals{}.Length(metric.Written(), NoUnit)
			if err != nil || got.Unit != Inch || got.At(6) != want.Digits {
				t.Fatalf("%v is written %s, and read as %v, %v", want, metric.Written(), got, err)
			}
		}
	}
	odd := Number{Digits: 3, Set: true, Unit: Millimeter, Notation: Fractions}
	if _, exact := odd.In(Inch); exact || odd.Written() != "3 mm" {
		t.Errorf("3 mm is written %s, and exact in inches: %t", odd.Written(), exact)
	}
}
