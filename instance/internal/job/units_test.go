package job

import (
	"slices"
	"strings"
	"testing"

	"github.com/packing/packing/instance/internal/number"
)

func TestLengthsAreBroughtToTheUnitOfTheParts(t *testing.T) {
	j := &Job{Unit: number.Centimeter, Bin: Entry{Size: decimal("6 m")}, Kerf: decimal("3 mm"), Items: []Entry{{Size: decimal("25 cm")}}}
	if err := j.SettleUnits(); err != nil {
		t.Fatal(err)
	}
	if got := []int64{j.Bin.Size.At(1), j.Kerf.At(1), j.Items[0].Size.At(1)}; !slices.Equal(got, []int64{6000, 3, 250}) {
		t.Errorf("got %v tenths of a centimeter", got)
	}
}

func TestPartsWithoutAUnitAmongTwoAreRefused(t *testing.T) {
	j := &Job{Bin: Entry{Size: decimal("6 m")}, Kerf: decimal("3 mm"), Items: []Entry{{Size: decimal("25")}}}
	if err := j.SettleUnits(); err == nil || !strings.Contains(err.Error(), "-unit") {
		t.Errorf("got %v", err)
	}
}
