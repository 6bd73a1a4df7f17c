package vocab

import "testing"

func TestWordsAreFoundWhateverStandsAroundThem(t *testing.T) {
	for text, want := range map[string][]Term{
		"Weight per carton (kg)": {Weight, Per, Carton, Kilogram},
		"grossWeight":            {Gross, Weight},
		"THIS_SIDE_UP":           {Upright},
		"Zuschnittlänge":         {Raw, Length},
		"Długość [mm]":           {Length, Millimeter},
		"Общий вес":              {Total, Weight},
		"单箱毛重":                   {Gross, Weight},
		"LxWxH":                  {Length, Width, Height},
	} {
		for _, term := range want {
			if !TermsOf(text).Has(term) {
				t.Errorf("%q lacks the term %d", text, term)
			}
		}
	}
	if got := TermsOf("zork"); got != (Set{}) {
		t.Errorf("an unknown word has the terms %v", got)
	}
}

func TestEveryLanguageHasTheEverydayWords(t *testing.T) {
	for i, language := range languages {
		for _, term := range []Term{Length, Width, Height, Thickness, Weight, Quantity, Material, Name, Cost, Total, Yes, No} {
			if language[term] == "" {
				t.Errorf("language %d has no word for the term %d", i, term)
			}
		}
	}
}

// Languages are never told apart, so a word may not mean opposites in two of them.
func TestNoWordMeansOpposites(t *testing.T) {
	opposites := [][2]Term{{Yes, No}, {Length, Width}, {Length, Height}, {Width, Height}, {Gross, Net}, {Inner, Outer}, {Enabled, Disabled}, {Max, Min}}
	for word, terms := range theLexicon().whole {
		for _, pair := range opposites {
			if terms.Has(pair[0]) && terms.Has(pair[1]) {
				t.Errorf("%q means both %d and %d", word, pair[0], pair[1])
			}
		}
	}
}

func TestFlag(t *testing.T) {
	for text, want := range map[string]bool{"Yes": true, "TAK": true, "да": true, "是": true, "x": true, "nein": false, "": false, "いいえ": false} {
		if got, ok := Flag(text); !ok || got != want {
			t.Errorf("%q: got %v, %v", text, got, ok)
		}
	}
	if _, ok := Flag("maybe"); ok {
		t.Error("maybe is an answer")
	}
}
