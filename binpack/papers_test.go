package binpack_test

import (
	"cmp"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/packing/packing/binpack"
	"github.com/packing/packing/binpack/internal/packtest"
	"github.com/packing/packing/internal/seeds"
	"github.com/packing/packing/internal/work"
)

// paperBin is a bin of paperHardBFD.
type paperBin struct {
	room, items int64
	colors      map[string]int64
}

func (b *paperBin) takes(items ...binpack.Item) bool {
	room := b.room
	for _, item := range items {
		room -= item.Size
		if 2*(b.colors[item.Color]+1) > b.items+int64(len(items))+1 {
			return false
		}
	}
	return room >= 0
}

func (b *paperBin) put(item binpack.Item) {
	b.room -= item.Size
	b.items++
	b.colors[item.Color]++
}

// paperHardBFD is Hard BFD to the letter, one copy at a time. It returns the bins' sorted loads.
func paperHardBFD(p binpack.Problem) (loads []int64) {
	var left []binpack.Item
	for _, i := range packtest.Copies(p) {
		left = append(left, p.Items[i])
	}
	slices.SortStableFunc(left, func(a, b binpack.Item) int { return cmp.Compare(b.Size, a.Size) })
	var bins []*paperBin
	for len(left) > 0 {
		item := left[0]
		left = left[1:]
		var best *paperBin
		for _, b := range bins {
			if b.takes(item) && (best == nil || b.room < best.room) {
				best = b
			}
		}
		if best == nil {
			best, left = paperPair(bins, item, left)
		}
		if best == nil {
			best = &paperBin{room: p.Capacity, colors: map[string]int64{}}
			bins = append(bins, best)
		}
		best.put(item)
	}
	for _, b := range bins {
		loads = append(loads, p.Capacity-b.room)
	}
	return slices.Sorted(slices.Values(loads))
}

// paperPair puts an item's best partner into their bin, and returns that bin and the items left.
func paperPair(bins []*paperBin, item binpack.Item, left []binpack.Item) (best *paperBin, rest []binpack.Item) {
	partner := 0
	for j, other := range left {
		for _, b := range bins {
			if other.Color != item.Color && b.takes(item, other) && (best == nil || b.room-other.Size < best.room-left[partner].Size) {
				best, partner = b, j
			}
		}
	}
	if best == nil {
		return nil, left
	}
	best.put(left[partner])
	return best, slices.Delete(left, partner, partner+1)
}

func loadsOf(p binpack.Problem, packing binpack.Packing) (loads []int64) {
	for _, b := range packing.All() {
		loads = append(loads, p.Load(b))
	}
	return slices.Sorted(slices.Values(loads))
}

func TestHardBFDIsThePapersRule(t *testing.T) {
	check := func(name string, p binpack.Problem) {
		packing := seeds.Must(binpack.HardBFD(t.Context(), p))
		seeds.Must(binpack.Verify(p, packing))
		if got, want := loadsOf(p, packing), paperHardBFD(p); !slices.Equal(got, want) {
			t.Fatalf("%s: %+v\ngot the loads %v, want %v", name, p, got, want)
		}
	}
	// Many large items of one color stand between an item and its partners.
	p := binpack.Problem{Capacity: 100_000}
	for k := range int64(200) {
		p.Items = append(p.Items, binpack.Item{Size: 1000 + k, Count: 1, Color: "red"}, binpack.Item{Size: 1 + k, Count: 1, Color: "blue"})
	}
	check("red and blue", p)
	for seed := range seeds.Rounds(300) {
		// The sizes are so fine that no two choices tie.
		rng, p := work.Rand(seed, 16), binpack.Problem{Capacity: 1 << 40}
		for range 12 {
			size, count := 1+rng.Int64N(p.Capacity>>(seed%4)), 1+rng.Int64N(1+int64(seed%3)*4)
			p.Items = append(p.Items, binpack.Item{Size: size, Count: count, Color: []string{"a", "a", "b", "c"}[rng.IntN(4)]})
		}
		check(fmt.Sprint("seed ", seed), p)
	}
}

// smallItems returns classes of items that weigh at most one part in m of a bin.
func smallItems(rng *rand.Rand, m int64) binpack.Problem {
	p := binpack.Problem{Capacity: 600, MaxClasses: 1 + rng.IntN(6)}
	for class := range 1 + rng.IntN(200) {
		for range 1 + rng.IntN(3) {
			count := 1 + rng.Int64N(1<<rng.IntN(8))
			p.Items = append(p.Items, binpack.Item{Size: 1 + rng.Int64N(p.Capacity/m), Count: count, Class: fmt.Sprint(class)})
		}
	}
	return p
}

func TestMovingWindowSmallGuarantee(t *testing.T) {
	for seed := range seeds.Rounds(300) {
		m := 1 + int64(seed%9)
		p := smallItems(work.Rand(seed, 17), m)
		bins := seeds.Must(binpack.Verify(p, seeds.Must(binpack.MovingWindowSmall(p))))
		c := float64(p.MaxClasses)
		if limit := (1+1/c+1/min(c, float64(m)))*float64(seeds.Must(binpack.LowerBound(p))) + 2; float64(bins) > limit {
			t.Fatalf("seed %d: %+v\ngot %d bins, over %v", seed, p, bins, limit)
		}
	}
}

// The ratios are those of Xavier and Miyazawa, section 2.1. With few classes, each may cost the
// asymptotic ones two more bins.
func TestShelfRulesKeepThePapersRatios(t *testing.T) {
	rules := []struct {
		pack                 constructor
		absolute, asymptotic float64
	}{
		{binpack.FirstFit, 4, 3.4}, {binpack.BestFit, 4, 3.4},
		{binpack.FirstFitDecreasing, 3, 2.445}, {binpack.BestFitDecreasing, 3, 2.445},
	}
	for seed := range seeds.Rounds(300) {
		rng := work.Rand(seed, 18)
		p := binpack.Problem{Capacity: 100, Shelf: binpack.Shelf{Capacity: 5 + rng.Int64N(55), Divider: rng.Int64N(40)}}
		classes, few := 1+rng.IntN(4), seed%2 == 0
		for range 8 {
			item := binpack.Item{Size: 1 + rng.Int64N(p.Shelf.Capacity), Count: 1, Class: fmt.Sprint(rng.IntN(classes))}
			if !few {
				item.Count += rng.Int64N(300)
			}
			p.Items = append(p.Items, item)
		}
		least := seeds.Must(binpack.LowerBound(p))
		if few {
			least = packtest.Optimum(p)
		}
		for k, rule := range rules {
			bins := float64(seeds.Must(rule.pack(p)).Count())
			if bins > rule.absolute*float64(least) || bins > rule.asymptotic*float64(least)+float64(2*classes) {
				t.Fatalf("seed %d, rule %d: %+v\ngot %v bins against %d", seed, k, p, bins, least)
			}
		}
	}
}

// With a step for each copy, these would not end within the tests' time limit.
func TestConstructorsKeepCountsCompressed(t *testing.T) {
	const many = 1 << 40
	twoTypes := []binpack.Item{{Size: 3, Count: many, Color: "red"}, {Size: 2, Count: many, Color: "blue"}}
	for name, c := range map[string]struct {
		pack    constructor
		problem binpack.Problem
	}{
		"MovingWindow": {binpack.MovingWindow, binpack.Problem{Capacity: 10, MaxClasses: 1,
			Items: []binpack.Item{{Size: 1, Count: 1, Class: "a"}, {Size: 1, Count: 1, Class: "b"}, {Size: 1, Count: many, Class: "c"}}}},
		"MovingWindowSmall": {binpack.MovingWindowSmall, binpack.Problem{Capacity: 100, MaxClasses: 1,
			Items: []binpack.Item{{Size: 7, Count: many, Class: "a"}, {Size: 3, Count: many, Class: "a"}, {Size: 9, Count: many, Class: "b"}}}},
		"WorstFit": {binpack.WorstFit, binpack.Problem{Capacity: 8 * many,
			Items: []binpack.Item{{Size: 5 * many, Count: 2}, {Size: 1, Count: many}, {Size: 1, Count: many}}}},
		"HardBFD":  {with(t.Context(), binpack.HardBFD), binpack.Problem{Capacity: 100, Items: twoTypes}},
		"TwoByTwo": {with(t.Context(), binpack.TwoByTwo), binpack.Problem{Capacity: 100, Items: twoTypes}},
		"TwoByTwo in large bins": {with(t.Context(), binpack.TwoByTwo), binpack.Problem{Capacity: many,
			Items: []binpack.Item{{Size: 3, Count: many}, {Size: 2, Count: many}}}},
	} {
		packing := seeds.Must(c.pack(c.problem))
		if _, err := binpack.Verify(c.problem, packing); err != nil || len(packing) > 20_000 {
			t.Errorf("%s: got %d distinct bins, %v", name, len(packing), err)
		}
	}
}

func BenchmarkLargeCounts(b *testing.B) {
	p := binpack.Problem{Capacity: 200_000, Items: []binpack.Item{{Size: 3, Count: 40_000, Color: "red"}, {Size: 2, Count: 40_000, Color: "blue"}}}
	for name, pack := range map[string]constructor{
		"TwoByTwo": with(b.Context(), binpack.TwoByTwo), "HardBFD": with(b.Context(), binpack.HardBFD), "WorstFit": binpack.WorstFit,
	} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				seeds.Must(pack(p))
			}
		})
	}
}
