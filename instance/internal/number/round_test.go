package number

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"testing"
)

func ratioOf(t *testing.T, text string) *big.Rat {
	t.Helper()
	r, ok := new(big.Rat).SetString(text)
	if !ok {
		t.Fatalf("%q is no number", text)
	}
	return r
}

func TestRoundingBracketsTheNumber(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 0))
	for range 2000 {
		text := fmt.Sprintf("%d.%0*d", rng.IntN(100), 1+rng.IntN(12), rng.Int64N(1e6))
		n, err := Numerals{Mark: '.'}.Parse(text)
		if err != nil {
			t.Fatal(err)
		}
		places := rng.IntN(MaxDecimals + 1)
		down, up := n.Round(places, false), n.Round(places, true)
		exact := ratioOf(t, text)
		if down.ratioIn(NoUnit).Cmp(exact) > 0 || up.ratioIn(NoUnit).Cmp(exact) < 0 || up.At(places)-down.At(places) > 1 {
			t.Errorf("%s to %d places: got %v and %v", text, places, down, up)
		}
	}
}

func TestScaledIsExactOrSaysSo(t *testing.T) {
	for _, text := range []string{"0", "500", "250", "0.25", "1.5", "7", "0.0000001"} {
		for _, by := range []string{"1/1000", "1/1000000000", "1024", "1/1024", "60", "1/3"} {
			n, _ := Numerals{Mark: '.'}.Parse(text)
			want := ratioOf(t, text)
			want.Mul(want, ratioOf(t, by))
			got := n.Scaled(ratioOf(t, by))
			if order := got.ratioIn(NoUnit).Cmp(want); order > 0 || (order < 0) != (got.Rounding == Cut) {
				t.Errorf("%s times %s: got %v, rounding %d", text, by, got, got.Rounding)
			}
		}
	}
}

func TestAShareIsRoundedUp(t *testing.T) {
	if got := Whole(10).Share(1, 3); got.String() != "3.334" {
		t.Errorf("got %v", got)
	}
}

func TestBinaryNoiseIsDropped(t *testing.T) {
	n, err := Numerals{Mark: '.'}.Parse("0.30000000000000004")
	if err != nil || n.String() != "0.3" || n.Rounding != Noise {
		t.Errorf("got %+v, %v", n, err)
	}
}
