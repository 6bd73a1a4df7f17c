package rule

import (
	"fmt"
	"testing"
)

func TestPartsJoinOnlyOverStockThatCanRunOut(t *testing.T) {
	items, stocks := []string{"oak", "ash", "elm", "oak"}, []string{"oak", "", "elm"}
	for _, c := range []struct {
		shared int64
		onlyIn map[int][]int
		want   string
	}{
		{4, nil, "[{[true false false true] [true true false]} {[false true false false] [false true false]} {[false false true false] [false true true]}]"},
		{3, nil, "[{[true true true true] [true true true]}]"},
		{3, map[int][]int{2: {2}}, "[{[true true false true] [true true false]} {[false false true false] [false false true]}]"},
	} {
		p := NewPairing(4, 3, func(i int) string { return items[i] }, func(k int) string { return stocks[k] }, c.onlyIn)
		if got := fmt.Sprint(p.Parts([]int64{1, 1, 1, 1}, []int64{1, c.shared, 1}, true)); got != c.want {
			t.Errorf("%d shared bins, lists %v: got %s", c.shared, c.onlyIn, got)
		}
	}
}
