package guillotine_test

import (
	"errors"
	"math"
	"slices"
	"testing"

	"github.com/packing/packing/instance"
	"github.com/packing/packing/internal/seeds"
	"github.com/packing/packing/internal/work"
	"github.com/packing/packing/twod"
	"github.com/packing/packing/twod/guillotine"
)

// plain is the recurrence over every integer cut. Stage 0 stands for any number of stages.
func plain(p twod.Problem, memo map[[3]int64]int64, w, h, stage int64) int64 {
	best, known := memo[[3]int64{w, h, stage}]
	if known {
		return best
	}
	for _, item := range p.Items {
		if (item.Width <= w && item.Height <= h) || (item.Rotate && item.Height <= w && item.Width <= h) {
			best = max(best, item.Value)
		}
	}
	if stage <= int64(p.Stages) {
		if stage > 0 {
			best = plain(p, memo, w, h, stage+1)
		}
		for y := int64(1); y+p.Kerf < h && (stage == 0 || stage%2 == 1); y++ {
			best = max(best, plain(p, memo, w, y, stage)+plain(p, memo, w, h-y-p.Kerf, stage))
		}
		for x := int64(1); x+p.Kerf < w && stage%2 == 0; x++ {
			best = max(best, plain(p, memo, x, h, stage)+plain(p, memo, w-x-p.Kerf, h, stage))
		}
	}
	memo[[3]int64{w, h, stage}] = best
	return best
}

func TestTableEqualsPlainRecurrence(t *testing.T) {
	for seed := range uint64(300) {
		rng := work.Rand(seed, 0)
		p := twod.Problem{Width: 10 + rng.Int64N(22), Height: 10 + rng.Int64N(22), Kerf: rng.Int64N(2), Guillotine: true, Stages: rng.IntN(6), Objective: twod.MostValue}
		var values []float64
		for range 1 + rng.IntN(6) {
			w, h := 2+rng.Int64N(12), 2+rng.Int64N(12)
			p.Items = append(p.Items, twod.Item{Width: w, Height: h, Count: twod.Unlimited, Rotate: rng.IntN(3) == 0, Value: w*h + rng.Int64N(9)})
			values = append(values, float64(p.Items[len(values)].Value))
		}
		want := plain(p, map[[3]int64]int64{}, p.Width, p.Height, int64(min(1, p.Stages)))
		res, err := guillotine.Knapsack(t.Context(), p, nil)
		if err != nil || res.Objective != want || !res.Optimal {
			t.Fatalf("seed %d: %+v\ngot %d with a bound of %d, %v; want %d", seed, p, res.Objective, res.Bound, err, want)
		}
		oracle, err := guillotine.NewOracle(p)
		if err != nil {
			t.Fatal(err)
		}
		answer, err := oracle.Solve(t.Context(), values, 4)
		if err != nil || answer.Bound != float64(want) || (want > 0 && answer.Layouts[0].Value != answer.Bound) {
			t.Fatalf("seed %d: %+v\nthe oracle gave %+v, %v; want %d", seed, p, answer, err, want)
		}
		for _, l := range answer.Layouts {
			if value, err := twod.Verify(p, twod.Packing{{Items: l.Items, Repeat: 1}}); err != nil || float64(value) != l.Value {
				t.Fatalf("seed %d: %+v\nbad layout %+v: %v", seed, p, l, err)
			}
		}
	}
}

// TestReplay follows the cut lists with a saw of its own.
func TestReplay(t *testing.T) {
	for seed := range uint64(120) {
		p, _ := instance.Rectangles(3+int(seed%8), 30, 0, seed)
		p.Guillotine, p.Stages, p.Kerf = true, int(seed%5), int64(seed%3)
		for i := range p.Items {
			p.Items[i].Rotate = seed%2 == 0
		}
		res, err := twod.Solve(t.Context(), p, &twod.Options{Workers: 1, Budget: 200})
		if err != nil {
			t.Fatal(err)
		}
		p.Width, p.Height = p.Width+2, p.Height+2 // a rim, which may be narrower than the kerf
		for _, b := range res.Packing {
			for i := range b.Items {
				b.Items[i].X, b.Items[i].Y = b.Items[i].X+int64(seed/3%3), b.Items[i].Y+int64(seed/9%3)
			}
			replay(t, p, b)
		}
	}
}

func replay(t *testing.T, p twod.Problem, b twod.Bin) {
	t.Helper()
	cuts, err := guillotine.Cuts(p, b)
	if err != nil {
		t.Fatal(err)
	}
	pieces := []guillotine.Rect{{Width: p.Width, Height: p.Height}}
	for _, c := range cuts {
		at := slices.Index(pieces, c.Piece)
		if at < 0 || c.Horizontal != (c.Stage%2 == 1) || (p.Stages > 0 && c.Stage > p.Stages && !c.Trim) {
			t.Fatalf("cut %+v of the pieces %v", c, pieces)
		}
		low, high := c.Piece, c.Piece
		if c.Horizontal {
			low.Height, high.Y, high.Height = c.At-low.Y, c.At+p.Kerf, high.Y+high.Height-c.At-p.Kerf
		} else {
			low.Width, high.X, high.Width = c.At-low.X, c.At+p.Kerf, high.X+high.Width-c.At-p.Kerf
		}
		pieces = append(slices.Delete(pieces, at, at+1), low, high)
	}
	for _, at := range b.Items {
		if w, h := p.Size(at); !slices.Contains(pieces, guillotine.Rect{X: at.X, Y: at.Y, Width: w, Height: h}) {
			t.Fatalf("%+v is not among the pieces %v", at, pieces)
		}
	}
}

func TestPinwheelHasNoTree(t *testing.T) {
	p := twod.Problem{Width: 5, Height: 5, Items: []twod.Item{{Width: 3, Height: 2, Count: 4, Rotate: true}}}
	b := twod.Bin{Items: []twod.Placement{{}, {X: 3, Rotated: true}, {X: 2, Y: 3}, {Y: 2, Rotated: true}}, Repeat: 1}
	if _, err := guillotine.Tree(p, b); !errors.Is(err, twod.ErrViolation) {
		t.Errorf("got %v", err)
	}
}

func TestCutsRefuseTooManyStages(t *testing.T) {
	// A tall item stands beside two that lie one above the other, which takes three stages.
	p := twod.Problem{Width: 4, Height: 4, Guillotine: true, Items: []twod.Item{{Width: 2, Height: 4, Count: 1}, {Width: 2, Height: 2, Count: 2}}}
	b := twod.Bin{Repeat: 1, Items: []twod.Placement{{Item: 0}, {Item: 1, X: 2}, {Item: 1, X: 2, Y: 2}}}
	for p.Stages = range 5 {
		_, err := guillotine.Cuts(p, b)
		if tooFew := p.Stages == 1 || p.Stages == 2; errors.Is(err, twod.ErrViolation) != tooFew {
			t.Errorf("%d stages: got %v", p.Stages, err)
		}
	}
}

func TestOracleBoundsASliverOnAHugeSheet(t *testing.T) {
	p := twod.Problem{Width: 100_000, Height: 100_000, Items: []twod.Item{{Width: 1, Height: 99_000, Count: 5}}}
	values := []float64{1}
	for k := range int64(20) {
		p.Items = append(p.Items, twod.Item{Width: 3001 + 211*k, Height: 2999 + 307*k, Count: 3})
		values = append(values, float64(2+k))
	}
	answer := seeds.Must(seeds.Must(guillotine.NewOracle(p)).Solve(t.Context(), values, 1))
	if math.IsInf(answer.Bound, 0) || answer.Bound < answer.Layouts[0].Value {
		t.Errorf("the bound is %v, and the best layout is worth %v", answer.Bound, answer.Layouts[0].Value)
	}
}
