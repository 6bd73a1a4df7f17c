package twod_test

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/packing/packing/instance"
	"github.com/packing/packing/internal/seeds"
	"github.com/packing/packing/internal/work"
	"github.com/packing/packing/twod"
	"github.com/packing/packing/twod/internal/sheettest"
)

var constructors = []struct {
	name string
	run  func(twod.Problem) (twod.Packing, error)
}{
	{"maxrects", func(p twod.Problem) (twod.Packing, error) { return twod.MaxRects(context.Background(), p) }},
	{"skyline", func(p twod.Problem) (twod.Packing, error) { return twod.Skyline(context.Background(), p) }},
	{"nfdh", twod.NextFitDecreasingHeight}, {"ffdh", twod.FirstFitDecreasingHeight}, {"hff", twod.HybridFirstFit}, {"harmonic", twod.Harmonic},
}

func TestConstructorsHonorEveryRuleAndTurningNeverHurts(t *testing.T) {
	for seed := range seeds.Rounds(400) {
		p := sheettest.Random(work.Rand(seed, 3), 25, 0.4)
		upright := p
		upright.Items = slices.Clone(p.Items)
		for i := range p.Items {
			p.Items[i].Count *= []int64{1, 1e8}[seed%2]
			upright.Items[i].Count, upright.Items[i].Rotate = p.Items[i].Count, false
		}
		for _, c := range constructors {
			packing, err := c.run(p)
			if errors.Is(err, errors.ErrUnsupported) || (len(p.Stock) > 0 && err != nil) {
				continue
			}
			got, fault := twod.Verify(p, packing)
			if err != nil || fault != nil || len(packing) > 200 {
				t.Fatalf("seed %d, %s: %+v\n%d layouts, %v, %v", seed, c.name, p, len(packing), err, fault)
			}
			if fixed, err := c.run(upright); err == nil && p.Objective != twod.MostValue && got > seeds.Must(twod.Verify(upright, fixed)) {
				t.Fatalf("seed %d, %s: %+v\nturning made it worse", seed, c.name, p)
			}
		}
	}
}

// dissect cuts a rectangle into about n items.
func dissect(rng *rand.Rand, w, h int64, n int) []twod.Item {
	switch {
	case n <= 1 || min(w, h) < 2:
		return []twod.Item{{Width: w, Height: h, Count: 20}}
	case rng.IntN(2) == 0:
		x := 1 + rng.Int64N(w-1)
		return append(dissect(rng, x, h, n/2), dissect(rng, w-x, h, n-n/2)...)
	}
	y := 1 + rng.Int64N(h-1)
	return append(dissect(rng, w, y, n/2), dissect(rng, w, h-y, n-n/2)...)
}

func TestLevelGuarantees(t *testing.T) {
	const side, bins = 1000, 30 * 20
	for seed := range seeds.Rounds(40) {
		rng, p := work.Rand(seed, 4), twod.Problem{Width: side, Height: side}
		for range bins / 20 {
			p.Items = append(p.Items, dissect(rng, side, side, 2+int(seed%12))...)
		}
		within := func(construct func(twod.Problem) (twod.Packing, error), limit float64) {
			if got := seeds.Must(twod.Verify(p, seeds.Must(construct(p)))); float64(got) > limit {
				t.Errorf("seed %d: got %d, above %v", seed, got, limit)
			}
		}
		within(twod.HybridFirstFit, 17.0/8*bins+5)
		within(twod.Harmonic, 2.072*bins+20)
		p.Objective, p.Height = twod.Strip, 0
		within(twod.NextFitDecreasingHeight, (2*bins+1)*side)
		within(twod.FirstFitDecreasingHeight, (1.7*bins+1)*side)
		within(twod.Harmonic, (1.695*bins+20)*side)
	}
}

func BenchmarkConstructors(b *testing.B) {
	for _, class := range []int{5, 6} {
		p := seeds.Must(instance.Rectangles(class, 10_000, 0, 1))
		for _, c := range constructors {
			b.Run(fmt.Sprintf("class=%d/n=10000/rule=%s", class, c.name), func(b *testing.B) {
				for b.Loop() {
					b.ReportMetric(float64(seeds.Must(twod.Verify(p, seeds.Must(c.run(p))))), "bins")
				}
			})
		}
	}
}
