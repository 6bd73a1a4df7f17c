package source

import (
	"strings"
	"testing"
)

func TestTextIsUTF8WithPlainLineEnds(t *testing.T) {
	for _, c := range []struct {
		data, encoding string
		notes          int
	}{
		{"é\n1\n", "", 0},
		{"\ufeffé\r\n1\r\n\x1a", "", 0},
		{"é\r1\r", "", 0},
		{"\xe9\n1\n", "", 1},
		{"\xe9\n1\n", "latin2", 0},
		{"\xff\xfe\xe9\x00\n\x001\x00\n\x00", "", 0},
	} {
		var notes []string
		got, err := Text(strings.NewReader(c.data), c.encoding, &notes)
		if err != nil || got != "é\n1\n" || len(notes) != c.notes {
			t.Errorf("%q: got %q, %v, %v", c.data, got, notes, err)
		}
	}
}

func TestWhatIsNoTextIsRefusedByName(t *testing.T) {
	for data, want := range map[string]string{"PK\x03\x04": "workbook", "\x1f\x8b": "compressed", " \n": "empty", "a long line\nb\x00c": "line 2: a zero byte"} {
		if _, err := Text(strings.NewReader(data), "", new([]string)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %q", data, err, want)
		}
	}
}

func TestACodeFenceKeepsTheLineNumbers(t *testing.T) {
	if got := unfence("```csv\na\n```\n"); got != "\na\n\n" {
		t.Errorf("got %q", got)
	}
}

func TestFoldKeepsAccentsAndPlainDropsThem(t *testing.T) {
	if fold, plain := Fold(" Grün  ＭＤＦ."), Plain("Grün"); fold != "grün mdf" || plain != "grun" {
		t.Errorf("got %q and %q", fold, plain)
	}
}
