package fit_test

import (
	"testing"

	"github.com/packing/packing/internal/rule"
	"github.com/packing/packing/threed/internal/boxtest"
	"github.com/packing/packing/threed/internal/fit"
	"github.com/packing/packing/threed/internal/model"
)

// The greedy loads and the scales settle most small cases, so the searches are tested without them.
func TestSearchesAloneEqualBruteForce(t *testing.T) {
	verdicts := map[rule.Verdict]int{}
	for seed := range uint64(1500) {
		c := boxtest.Tight(seed)
		verdict, places := fit.Decide(t.Context(), c.Model, c.Model.Support > 0)
		if want := boxtest.Fits(c.Problem, boxtest.Copies(c.Problem), 0); verdict == rule.Unknown || (verdict == rule.Yes) != want {
			c.Fatalf(t, "got verdict %d, want %v", verdict, want)
		}
		if verdict == rule.Yes {
			c.Verify(t, model.Solution{{Pieces: places, Repeat: 1}})
		}
		verdicts[verdict]++
	}
	if min(verdicts[rule.Yes], verdicts[rule.No]) < 200 {
		t.Errorf("the cases are one-sided: %v", verdicts)
	}
}
