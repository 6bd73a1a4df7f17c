package objective

import (
	"math"
	"testing"
)

func TestWhatEachObjectiveAnswers(t *testing.T) {
	for _, c := range []struct {
		kind                  Kind
		separable, readsCosts bool
		binsOfThree           int64
	}{
		{LeastCost, true, true, 3},
		{MinSum, false, false, 3},
		{MostValue, false, false, 1},
		{Fill, true, false, 3},
		{Balance, false, false, 3},
		{Strip, false, true, math.MaxInt64},
	} {
		k := c.kind
		if k.Separable() != c.separable || k.ReadsCosts() != c.readsCosts || k.Bins(3) != c.binsOfThree || k.Bins(0) != 0 {
			t.Errorf("%s: separable %v, reads costs %v, %d bins of 3 and %d of none", k.Name, k.Separable(), k.ReadsCosts(), k.Bins(3), k.Bins(0))
		}
	}
}
