package main

import (
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/packing/packing/examples/internal/clitest"
	"github.com/packing/packing/twod"
)

func TestMethods(t *testing.T) { clitest.Methods(t, program(), 3) }

// TestRefusal: the method's bound would not hold for this problem.
func TestRefusal(t *testing.T) {
	p := program()
	p.Sample = `{"width": 5, "height": 5, "items": [{"width": 3, "height": 2, "count": 4, "rotate": true}]}`
	if _, stderr, status := clitest.Run(t, p, "-method", "colgen", "-guillotine=false"); status != 1 || !strings.Contains(stderr, "free layouts") {
		t.Errorf("status %d, %s", status, stderr)
	}
}

func TestStripsAgainstTheExactMethod(t *testing.T) {
	beaten := 0
	for seed := range uint64(40) {
		rng := rand.New(rand.NewPCG(seed, 0))
		p := twod.Problem{Width: 30, Kerf: rng.Int64N(3), Guillotine: true, Stages: 2, Objective: twod.Strip}
		for range 5 {
			p.Items = append(p.Items, twod.Item{Width: 3 + rng.Int64N(15), Height: 3 + rng.Int64N(9), Count: rng.Int64N(30), Rotate: rng.IntN(3) == 0})
		}
		want, err := twod.Solve(t.Context(), p, nil)
		if err != nil {
			t.Fatal(err)
		}
		got, err := columnGeneration(t.Context(), p, nil)
		if err != nil || got.Bound > want.Objective || got.Objective < want.Bound {
			t.Fatalf("seed %d: got %d with a bound of %d, %v; want %d", seed, got.Objective, got.Bound, err, want.Objective)
		}
		if start, _ := greedy(p); float64(got.Objective+p.Kerf) < cost(start...) {
			beaten++
		}
	}
	if beaten == 0 {
		t.Error("it never beat the levels that it starts from")
	}
}
