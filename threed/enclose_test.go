package threed_test

import (
	"context"
	"testing"

	"github.com/packing/packing/internal/searchtest"
	"github.com/packing/packing/internal/seeds"
	"github.com/packing/packing/internal/work"
	"github.com/packing/packing/threed"
	"github.com/packing/packing/threed/internal/boxtest"
)

// smallestBin tries every size, for a strip only every height.
func smallestBin(p threed.Problem) (best int64, found bool) {
	most, items := p.Stock[0], boxtest.Copies(p)
	for size := range most.Width * most.Depth * most.Height {
		s := most
		s.Width, s.Depth, s.Height = 1+size%most.Width, 1+size/most.Width%most.Depth, 1+size/most.Width/most.Depth
		cost := s.Width * s.Depth * s.Height
		if p.Objective == threed.Strip {
			s.Width, s.Depth, cost = most.Width, most.Depth, s.Height
		}
		p.Stock = []threed.Stock{s}
		if (!found || cost < best) && searchtest.Sides(p.Enclosure).Allow(s.Width, s.Depth, s.Height) && boxtest.Fits(p, items, 0) {
			best, found = cost, true
		}
	}
	return best, found
}

func TestEncloseAndStripAgainstBruteForce(t *testing.T) {
	feasible := 0
	for seed := range seeds.Rounds(600) {
		p := boxtest.Random(seed, 1+int64(seed%4))
		p.Stock, p.OnlyIn = []threed.Stock{{Width: 4, Depth: 3 + int64(seed%2), Height: 4, Count: 1}}, nil
		p.Objective = threed.Strip
		if seed%3 > 0 {
			p.Objective, p.Enclosure = threed.Enclose, threed.Enclosure(searchtest.RandomSides(work.Rand(seed, 1)))
		}
		want, found := smallestBin(p)
		res, err := threed.Solve(t.Context(), p, &threed.Options{Workers: 1, Budget: 500})
		if !found {
			if err == nil {
				t.Fatalf("seed %d: %+v has no packing, but got %+v", seed, p, res)
			}
			continue
		}
		feasible++
		if err != nil || res.Bound > want || res.Objective != want || (p.Support == 0 && !res.Optimal) {
			t.Fatalf("seed %d: %+v: got %+v and %v, want %d", seed, p, res, err, want)
		}
		if bound := seeds.Must(threed.LowerBound(p)); bound > want {
			t.Fatalf("seed %d: %+v: the bound %d is above %d", seed, p, bound, want)
		}
	}
	if feasible == 0 {
		t.Error("no problem had a packing")
	}
}

func TestVerifyAStrip(t *testing.T) {
	p := threed.Problem{Width: 2, Depth: 2, Height: 9, Objective: threed.Strip, Items: []threed.Item{{Width: 2, Depth: 2, Height: 3, Count: 1}}}
	for height, valid := range map[int64]bool{-1: false, 2: false, 3: true, 9: true, 10: false} {
		got, err := threed.Verify(p, threed.Packing{{Repeat: 1, Height: height, Items: []threed.Placement{{Width: 2, Depth: 2, Height: 3}}}})
		if (err == nil) != valid || (valid && got != height) {
			t.Errorf("height %d: got %d and %v", height, got, err)
		}
	}
}

func TestNothingNeedsNoRoom(t *testing.T) {
	for _, objective := range []threed.Objective{threed.Enclose, threed.Strip} {
		res, err := threed.Solve(t.Context(), threed.Problem{Objective: objective}, nil)
		if err != nil || res.Objective != 0 || !res.Optimal || len(res.Packing) > 0 {
			t.Errorf("%v: got %+v and %v", objective, res, err)
		}
	}
}

func TestALateSearchStillEncloses(t *testing.T) {
	late, cancel := context.WithCancel(t.Context())
	cancel()
	rng, items := work.Rand(1, 0), make([]threed.Item, 3000)
	for i := range items {
		items[i] = threed.Item{Width: 5 + rng.Int64N(60), Depth: 5 + rng.Int64N(60), Height: 5 + rng.Int64N(60), Count: 1}
	}
	for _, p := range []threed.Problem{
		{Width: 200, Depth: 200, Objective: threed.Strip},
		{Width: 1e5, Depth: 1e5, Height: 1e5, Objective: threed.Enclose},
		{Width: 1e5, Depth: 1e5, Height: 1e5, Objective: threed.Enclose, Support: 90},
	} {
		p.Items = items
		res, err := threed.Solve(late, p, nil)
		if err != nil || (p.Support == 0 && res.Objective > 4*res.Bound) {
			t.Errorf("%v with a support of %d: got %d, bound %d, %v", p.Objective, p.Support, res.Objective, res.Bound, err)
		}
	}
}
