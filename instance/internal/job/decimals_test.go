package job

import (
	"fmt"
	"testing"

	"github.com/packing/packing/instance/internal/number"
	"github.com/packing/packing/internal/seeds"
)

func decimal(text string) number.Number {
	return seeds.Must(number.Numerals{Mark: '.'}.Length(text, number.NoUnit))
}

func TestTooManyDecimalsAreRoundedAgainstThePlan(t *testing.T) {
	j := &Job{Bin: Entry{Width: decimal("99.9996"), Height: decimal("50")}, Kerf: decimal("0.0101"), Items: []Entry{{Width: decimal("3.3331"), Height: decimal("2.5")}}}
	j.Bin.Edit().Defects = []Defect{{X: decimal("1.009"), Y: decimal("1"), Width: decimal("1"), Height: decimal("1")}}
	j.SettleDecimals(Limits{Length: 10_000, Amount: 10_000})
	got := fmt.Sprint(j.Bin.Width, j.Kerf, j.Items[0].Width, j.Items[0].Height, j.Bin.Rare().Defects)
	if want := "99.99 0.02 3.34 2.5 [{1 1 1.01 1}]"; got != want || len(j.Notes) != 1 {
		t.Errorf("got %s, want %s; notes %q", got, want, j.Notes)
	}
}

func TestDecimalsThatFitStay(t *testing.T) {
	j := &Job{Bin: Entry{Size: decimal("10.125")}, Items: []Entry{{Size: decimal("0.001")}}}
	j.SettleDecimals(Limits{Length: 10_125, Amount: 10_125})
	if got := fmt.Sprint(j.Bin.Size, j.Items[0].Size); got != "10.125 0.001" || j.Notes != nil {
		t.Errorf("got %s; notes %q", got, j.Notes)
	}
}

func TestOnlyZerosAreLifted(t *testing.T) {
	j := &Job{Items: []Entry{{Size: decimal("0")}, {Size: decimal("2")}}}
	j.LiftZeros()
	if got := fmt.Sprint(j.Items[0].Size, j.Items[1].Size); got != "0.000001 2" {
		t.Errorf("got %s", got)
	}
}
