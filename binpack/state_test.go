package binpack_test

import (
	"slices"
	"testing"

	"github.com/packing/packing/binpack"
	"github.com/packing/packing/binpack/internal/packtest"
	"github.com/packing/packing/internal/seeds"
	"github.com/packing/packing/internal/work"
	"github.com/packing/packing/meta"
)

var neighborhoods = []meta.Neighborhood[*binpack.State]{binpack.MoveItem, binpack.SwapItems, binpack.SwapAndMoveIn, binpack.MoveTwoToOne}

// rank is the lexicographic objective: the number of bins, and then their sorted rooms.
func rank(p binpack.Problem, packing binpack.Packing) (rooms []int64) {
	for _, b := range packing {
		rooms = append(rooms, slices.Repeat([]int64{p.Capacity - p.Load(b)}, int(b.Repeat))...)
	}
	return append([]int64{packing.Count()}, slices.Sorted(slices.Values(rooms))...)
}

func TestMovesKeepEveryRuleAndImprove(t *testing.T) {
	improved := make([]int, len(neighborhoods))
	for seed := range seeds.Rounds(400) {
		rng := work.Rand(seed, 11)
		p := packtest.Random(rng, 30, 0.3)
		start, err := binpack.NextFit(p)
		if err != nil {
			continue
		}
		s := seeds.Must(binpack.NewState(p, start))
		for round := range 8 {
			[]meta.Shake[*binpack.State]{binpack.ShakeMoves, binpack.ShakeRepack}[round%2](s, rng)
			s.Save()
			before, k := rank(p, s.Best()), (round+int(seed))%4
			moved := neighborhoods[k](t.Context(), s)
			order := s.Compare()
			s.Save()
			if _, err := binpack.Verify(p, s.Best()); err != nil || moved != (order < 0) {
				t.Fatalf("seed %d, neighborhood %d: %+v\nmoved %v, order %d, %v", seed, k, p, moved, order, err)
			}
			if moved && len(p.Stock) == 0 && p.Shelf.Capacity == 0 {
				if improved[k]++; slices.Compare(rank(p, s.Best()), before) >= 0 {
					t.Fatalf("seed %d, neighborhood %d: %v is no better than %v", seed, k, rank(p, s.Best()), before)
				}
			}
		}
		seeds.Must(meta.Anneal(t.Context(), s, &meta.AnnealOptions{Steps: 500, Seed: seed}))
		if _, err := binpack.Verify(p, s.Best()); err != nil {
			t.Fatalf("seed %d, annealing: %+v\n%v", seed, p, err)
		}
	}
	if slices.Contains(improved, 0) {
		t.Errorf("some neighborhood never moved: %v", improved)
	}
}

func TestDeltaIsTheFallInSquaredLoads(t *testing.T) {
	rng := work.Rand(1, 12)
	p := packtest.Random(rng, 30, 0)
	s := seeds.Must(binpack.NewState(p, seeds.Must(binpack.NextFit(p))))
	squares := func() (sum float64) {
		s.Save()
		for _, b := range s.Best() {
			sum += float64(b.Repeat*p.Load(b)*p.Load(b)) / float64(p.Capacity*p.Capacity)
		}
		return sum
	}
	for range 500 {
		before := squares()
		if move, delta, ok := s.Propose(rng); ok {
			s.Apply(move)
			if fall := before - squares(); fall < delta-1e-9 || fall > delta+1e-9 {
				t.Fatalf("delta %v, fall %v", delta, fall)
			}
		}
	}
}
