package main

import (
	"context"
	"strings"
	"testing"
	"time"

	"github.com/packing/packing/examples/internal/clitest"
	"github.com/packing/packing/instance"
	"github.com/packing/packing/twod"
)

func TestMethods(t *testing.T) { clitest.Methods(t, program(), 4) }

// lateTimer is a context whose deadline has passed, although it has not noticed yet.
type lateTimer struct{ context.Context }

func (lateTimer) Deadline() (time.Time, bool) { return time.Unix(1, 0), true }

func TestStoppedFitTestCutsNothing(t *testing.T) {
	p := twod.Problem{Width: 5, Height: 5, Items: []twod.Item{{Width: 3, Height: 2, Count: 4, Rotate: true}}}
	if got, err := ilp(lateTimer{t.Context()}, p, improvements{}, nil); err != nil || got.Bound > 1 {
		t.Errorf("got a bound of %d, %v; the optimum is 1", got.Bound, err)
	}
}

// TestNoImprovementExcludesAnOptimum compares the model, with each improvement alone and with
// all, against the other exact method.
func TestNoImprovementExcludesAnOptimum(t *testing.T) {
	for seed := range uint64(20) {
		p, err := instance.Rectangles([]int{1, 3, 5, 7, 10}[seed%5], 4, float64(seed%3)*0.2, seed)
		if err != nil {
			t.Fatal(err)
		}
		p.Kerf, p.Items[0].Count, p.Items[1].Rotate, p.Items[2].Rotate = int64(seed%2), 2, true, true
		want, err := twod.Solve(t.Context(), p, nil)
		if err != nil || !want.Optimal {
			t.Fatal(want, err)
		}
		for _, list := range append(strings.Fields("none F B1 I R2 R3 R4 Rk Rk1 O L1 L2 C D"), allGroups) {
			on, err := parseImprovements(list)
			if err != nil {
				t.Fatal(err)
			}
			if got, err := ilp(t.Context(), p, on, nil); err != nil || got.Objective != want.Objective || !got.Optimal {
				t.Fatalf("seed %d with %s: got %d with a bound of %d, %v; want %d", seed, list, got.Objective, got.Bound, err, want.Objective)
			}
		}
	}
}
