package binpack_test

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"testing"

	"github.com/packing/packing/binpack"
	"github.com/packing/packing/binpack/internal/packtest"
	"github.com/packing/packing/instance"
	"github.com/packing/packing/internal/seeds"
	"github.com/packing/packing/internal/work"
)

type constructor = func(binpack.Problem) (binpack.Packing, error)

func with(ctx context.Context, f func(context.Context, binpack.Problem) (binpack.Packing, error)) constructor {
	return func(p binpack.Problem) (binpack.Packing, error) { return f(ctx, p) }
}

func TestConstructorsHonorEveryRule(t *testing.T) {
	ctx := context.Background()
	ended, cancel := context.WithCancel(ctx)
	cancel()
	constructors := []constructor{
		binpack.NextFit, binpack.FirstFit, binpack.BestFit, binpack.WorstFit, binpack.FirstFitDecreasing, binpack.BestFitDecreasing,
		binpack.FirstFitByClass, binpack.FirstFitDecreasingSorted, binpack.NextFitIncreasing,
		with(ctx, binpack.MinimumBinSlack), with(ctx, binpack.HardBFD), with(ctx, binpack.TwoByTwo),
		with(ended, binpack.MinimumBinSlack), with(ended, binpack.HardBFD), with(ended, binpack.TwoByTwo),
	}
	for seed := range seeds.Rounds(600) {
		p := packtest.Any(work.Rand(seed, 4), 30, 0.35)
		if p.Objective == binpack.MostValue || p.Objective == binpack.Fill {
			p.Objective = binpack.LeastCost
		}
		for i := range p.Items {
			p.Items[i].Count *= []int64{1, 1, 1, 70, 70, 1, 1, 1e7}[seed%8]
		}
		for k, construct := range constructors {
			packing, err := construct(p)
			if len(p.Stock) > 0 && (errors.Is(err, binpack.ErrNotFound) || errors.Is(err, binpack.ErrInfeasible)) {
				continue
			}
			if _, fault := binpack.Verify(p, packing); err != nil || fault != nil {
				t.Fatalf("seed %d, constructor %d: %+v\n%v, %v", seed, k, p, err, fault)
			}
		}
	}
}

// textbook packs copy by copy, into the best bin with room, and returns the sorted loads.
func textbook(p binpack.Problem, decreasing bool, better func(load, best int64) bool, newestOnly bool) (loads []int64) {
	list := packtest.Copies(p)
	if decreasing {
		slices.SortStableFunc(list, func(i, j int) int { return cmp.Compare(p.Items[j].Size, p.Items[i].Size) })
	}
	for _, i := range list {
		at := -1
		for b, load := range loads {
			if load+p.Items[i].Size <= p.Capacity && (!newestOnly || b == len(loads)-1) && (at < 0 || better(load, loads[at])) {
				at = b
			}
		}
		if at < 0 {
			at, loads = len(loads), append(loads, 0)
		}
		loads[at] += p.Items[i].Size
	}
	return slices.Sorted(slices.Values(loads))
}

func TestFitRulesEqualTheTextbook(t *testing.T) {
	never := func(_, _ int64) bool { return false }
	fuller, emptier := func(a, b int64) bool { return a > b }, func(a, b int64) bool { return a < b }
	for seed := range seeds.Rounds(300) {
		p := packtest.Random(work.Rand(seed, 5), 40, 0)
		if seed%20 == 0 {
			p.Items[len(p.Items)/2].Count *= 1000
		}
		for name, c := range map[string]struct {
			construct constructor
			want      []int64
		}{
			"NF": {binpack.NextFit, textbook(p, false, never, true)}, "FF": {binpack.FirstFit, textbook(p, false, never, false)},
			"BF": {binpack.BestFit, textbook(p, false, fuller, false)}, "WF": {binpack.WorstFit, textbook(p, false, emptier, false)},
			"FFD": {binpack.FirstFitDecreasing, textbook(p, true, never, false)}, "BFD": {binpack.BestFitDecreasing, textbook(p, true, fuller, false)},
		} {
			var got []int64
			for _, b := range seeds.Must(c.construct(p)) {
				got = append(got, slices.Repeat([]int64{p.Load(b)}, int(b.Repeat))...)
			}
			if slices.Sort(got); !slices.Equal(got, c.want) {
				t.Fatalf("seed %d, %s: %+v\ngot %v\nwant %v", seed, name, p, got, c.want)
			}
		}
	}
}

func TestBoundsAndReductionKeepTheOptimum(t *testing.T) {
	for seed := range seeds.Rounds(800) {
		p := packtest.Random(work.Rand(seed, 6), 8, float64(seed%2)*0.35)
		want := packtest.Optimum(p)
		if want == packtest.None {
			continue
		}
		quick, lp := seeds.Must(binpack.LowerBound(p)), seeds.Must(binpack.LPBound(t.Context(), p, nil))
		fixed, rest, err := binpack.Reduce(p)
		if quick > lp || lp > want || err != nil || (len(fixed) > 0 && len(p.Stock) == 0 && fixed.Count()+packtest.Optimum(rest) != want) {
			t.Fatalf("seed %d: %+v\nbounds %d and %d, fixed %v, %v; the optimum is %d", seed, p, quick, lp, fixed, err, want)
		}
		if len(p.Stock) == 0 && p.Objective == binpack.LeastCost {
			if bins := []int64{seeds.Must(binpack.BinsL1(p)), seeds.Must(binpack.BinsL2(p)), seeds.Must(binpack.BinsDFF(p)), want}; !slices.IsSorted(bins) || seeds.Must(binpack.BinsByRules(p)) > want {
				t.Fatalf("seed %d: %+v\nL1, L2, DFF and the optimum are %v", seed, p, bins)
			}
		}
	}
}

func TestGuaranteesOfTheConstructors(t *testing.T) {
	for seed := range seeds.Rounds(300) {
		rng := work.Rand(seed, 7)
		p := packtest.Random(rng, 9, 0)
		best := packtest.Optimum(p)
		if 10*seeds.Must(binpack.FirstFit(p)).Count() > 17*best || seeds.Must(binpack.NextFit(p)).Count() > 2*best || 9*seeds.Must(binpack.BestFitDecreasing(p)).Count() > 11*best+9 {
			t.Fatalf("seed %d: %+v", seed, p)
		}
		if p.Objective = binpack.MinSum; seeds.Must(binpack.Verify(p, seeds.Must(binpack.NextFitIncreasing(p)))) > 2*packtest.Optimum(p) {
			t.Fatalf("seed %d, min-sum: %+v", seed, p)
		}
		p = planted(rng, 30, 4, true)
		for _, construct := range []constructor{binpack.FirstFit, binpack.BestFit, binpack.FirstFitDecreasing, binpack.BestFitDecreasing} {
			light := 0
			for _, b := range seeds.Must(construct(p)) {
				if 2*p.Load(b) <= p.Capacity {
					light += int(b.Repeat)
				}
			}
			if light > 1 {
				t.Fatalf("seed %d: %d bins with shelves are half empty", seed, light)
			}
		}
	}
}

func TestMovingWindowGuarantee(t *testing.T) {
	for seed := range seeds.Rounds(500) {
		rng := work.Rand(seed, 8)
		disks, scale := 1+rng.Int64N(60), []int64{1, 1e7}[seed%2]
		p := binpack.Problem{Capacity: (10 + rng.Int64N(100)) * scale, MaxClasses: 1 + rng.IntN(6)}
		for range disks { // cut each disk into films, some of which go on from the last
			for left, slot := p.Capacity, 0; left > 0 && slot < p.MaxClasses; slot++ {
				n := 1 + rng.Int64N(left)
				if left -= n; slot == 0 && len(p.Items) > 0 && rng.IntN(2) == 0 {
					p.Items[len(p.Items)-1].Count += n
				} else {
					p.Items = append(p.Items, binpack.Item{Size: 1, Count: n, Class: fmt.Sprint(len(p.Items))})
				}
			}
		}
		got, err := binpack.Verify(p, seeds.Must(binpack.MovingWindow(p)))
		if c := int64(p.MaxClasses); err != nil || c*(got-1) > (c+1)*disks {
			t.Fatalf("seed %d: %+v\n%d disks for %d, %v", seed, p, got, disks, err)
		}
	}
	if _, err := binpack.MovingWindow(binpack.Problem{Capacity: 9, Items: binpack.Sizes(1, 2)}); !errors.Is(err, errors.ErrUnsupported) {
		t.Errorf("two sizes: got %v", err)
	}
}

func TestComplete(t *testing.T) {
	p := binpack.Problem{Capacity: 10, Items: []binpack.Item{{Size: 3, Count: 4}, {Size: 7, Count: 1}}}
	packing, err := binpack.Complete(p, binpack.Packing{{Items: []binpack.Run{{0, 3}}, Repeat: 5}})
	if _, fault := binpack.Verify(p, packing); err != nil || fault != nil {
		t.Errorf("got %v, %v, %v", packing, err, fault)
	}
	if _, err := binpack.Complete(p, binpack.Packing{{Items: []binpack.Run{{0, 4}}, Repeat: 1}}); !errors.Is(err, binpack.ErrViolation) {
		t.Errorf("an overfull bin: got %v", err)
	}
}

// distinct returns n items of distinct sizes, in random order.
func distinct(n int) binpack.Problem {
	p := seeds.Must(instance.Random(n, 1e9, 1e3, 7e8/int64(n)+1e3, 1))
	for i, rank := range work.Rand(1, 0).Perm(n) {
		p.Items[i].Size += int64(rank) * (7e8/int64(n) + 1)
	}
	return p
}

func BenchmarkDecreasing(b *testing.B) {
	for _, n := range []int{100_000, 1_000_000} {
		p := distinct(n)
		for k, construct := range []constructor{binpack.FirstFitDecreasing, binpack.BestFitDecreasing} {
			b.Run(fmt.Sprintf("rule=%s/n=%d", []string{"ffd", "bfd"}[k], n), func(b *testing.B) {
				b.ReportAllocs()
				for b.Loop() {
					b.ReportMetric(float64(seeds.Must(construct(p)).Count()), "bins")
				}
			})
		}
	}
}
