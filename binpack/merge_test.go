package binpack_test

import (
	"errors"
	"testing"

	"github.com/packing/packing/binpack"
	"github.com/packing/packing/binpack/internal/packtest"
	"github.com/packing/packing/internal/seeds"
	"github.com/packing/packing/internal/work"
)

func TestMergingKeepsTheOptimum(t *testing.T) {
	shrunk := 0
	for seed := range seeds.Rounds(500) {
		p := packtest.Random(work.Rand(seed, 15), 8, 0.3)
		want := packtest.Optimum(p)
		if want == packtest.None {
			continue
		}
		merged := seeds.Must(binpack.Merge(p))
		shrunk += len(p.Items) - len(merged.Problem.Items)
		res := seeds.Must(binpack.Solve(t.Context(), merged.Problem, nil))
		got, err := binpack.Judge(p, seeds.Must(merged.Spread(res.Packing)), res.Bound, res.Stop)
		if err != nil || got.Objective != want || !got.Optimal {
			t.Fatalf("seed %d: %+v\ngot %+v, %v; want %d", seed, p, got, err, want)
		}
	}
	if shrunk == 0 {
		t.Error("nothing was merged")
	}
}

func TestJudgeRefusesAFalseBound(t *testing.T) {
	p := binpack.Problem{Capacity: 10, Items: binpack.Sizes(6, 5)}
	if res, err := binpack.Judge(p, seeds.Must(binpack.FirstFit(p)), 3, binpack.Proved); !errors.Is(err, binpack.ErrInvalid) {
		t.Errorf("got %+v, %v", res, err)
	}
}
