package online_test

import (
	"errors"
	"fmt"
	"log"
	"slices"
	"testing"

	"github.com/packing/packing/binpack"
	"github.com/packing/packing/binpack/online"
	"github.com/packing/packing/internal/work"
)

type start = func(binpack.Problem) (*online.Packer, error)

func harmonic(p binpack.Problem) (*online.Packer, error) { return online.Harmonic(p, 12) }
func bounded(p binpack.Problem) (*online.Packer, error)  { return online.BoundedSpace(p, 2) }

// planted cuts full bins into items, of as many classes as a bin takes, and shuffles them.
func planted(seed uint64, bins, maxClasses int) binpack.Problem {
	rng, p := work.Rand(seed, 0), binpack.Problem{Capacity: 1000, MaxClasses: maxClasses}
	for range bins {
		first := rng.IntN(bins)
		for left := p.Capacity; left > 0; {
			size := min(left, 1+rng.Int64N(600)>>rng.IntN(4))
			p.Items, left = append(p.Items, binpack.Item{Size: size, Count: 1, Class: fmt.Sprint(first + rng.IntN(max(1, maxClasses)))}), left-size
		}
	}
	rng.Shuffle(len(p.Items), func(i, j int) { p.Items[i], p.Items[j] = p.Items[j], p.Items[i] })
	return p
}

// pack runs a packer and returns its verified packing.
func pack(t *testing.T, p binpack.Problem, create start) (packing binpack.Packing) {
	t.Helper()
	rules := p
	rules.Items = nil
	packer, err := create(rules)
	for i := 0; i < len(p.Items) && err == nil; i++ {
		var bin int
		if bin, err = packer.Place(p.Items[i]); bin == len(packing) {
			packing = append(packing, binpack.Bin{Repeat: 1})
		}
		packing[bin].Items = append(packing[bin].Items, binpack.Run{Item: i, Count: 1})
	}
	if _, fault := binpack.Verify(p, packing); err != nil || fault != nil || packer.Bins() != len(packing) {
		t.Fatal(err, fault)
	}
	return packing
}

func TestRatios(t *testing.T) {
	const bins = 60
	for seed := range uint64(30) {
		for k, c := range []struct {
			create       start
			classes      int
			ratio, extra float64
		}{
			{online.NextFit, 0, 2, 0}, {online.FirstFit, 0, 1.7, 0}, {online.BestFit, 0, 1.7, 0}, {harmonic, 0, 1.695, 12}, {bounded, 0, 1.7, 2},
			{online.FirstFit, 1 + int(seed%3), 3, 1}, {online.FirstFitByRange, 2 + int(seed%3), 2.75, 3},
		} {
			if got := len(pack(t, planted(seed, bins, c.classes), c.create)); float64(got) > c.ratio*bins+c.extra {
				t.Errorf("seed %d, case %d: %d bins for %d", seed, k, got, bins)
			}
		}
	}
}

func TestSameAsOfflineUnderRules(t *testing.T) {
	for seed := range uint64(100) {
		p := planted(seed, 20, int(seed%4))
		p.Kerf, p.MaxItems = int64(seed%3), int64(seed%5)
		for _, create := range []start{harmonic, bounded, online.FirstFitByRange} {
			pack(t, p, create)
		}
		loads := func(packing binpack.Packing) (all []int64) {
			for _, b := range packing {
				all = append(all, slices.Repeat([]int64{p.Load(b)}, int(b.Repeat))...)
			}
			return slices.Sorted(slices.Values(all))
		}
		for k, offline := range []func(binpack.Problem) (binpack.Packing, error){binpack.NextFit, binpack.FirstFit, binpack.BestFit} {
			want, err := offline(p)
			if got := pack(t, p, []start{online.NextFit, online.FirstFit, online.BestFit}[k]); err != nil || !slices.Equal(loads(got), loads(want)) {
				t.Fatalf("seed %d, rule %d: got %v, want %v, %v", seed, k, loads(got), loads(want), err)
			}
		}
	}
}

func TestBoundedSpaceHasNoRatioUnderClasses(t *testing.T) {
	p := binpack.Problem{Capacity: 1000, MaxClasses: 1}
	for i := range 300 {
		p.Items = append(p.Items, binpack.Item{Size: 1, Count: 1, Class: fmt.Sprint(i % 3)})
	}
	if few, many := len(pack(t, p, online.FirstFit)), len(pack(t, p, bounded)); few != 3 || many < 100 {
		t.Errorf("First Fit took %d bins, bounded space %d", few, many)
	}
}

func TestRefusals(t *testing.T) {
	_, shelves := online.FirstFit(binpack.Problem{Capacity: 9, Shelf: binpack.Shelf{Capacity: 3}})
	_, capacity := online.FirstFit(binpack.Problem{})
	packer, _ := online.NextFit(binpack.Problem{Capacity: 9})
	_, large := packer.Place(binpack.Item{Size: 10})
	if !errors.Is(shelves, errors.ErrUnsupported) || !errors.Is(capacity, binpack.ErrInvalid) || !errors.Is(large, binpack.ErrInvalid) || packer.Bins() != 0 {
		t.Error(shelves, capacity, large)
	}
}

// show places some items and prints the bin of each.
func show(packer *online.Packer, err error) {
	var bins []int
	for _, item := range binpack.Sizes(5, 7, 3, 5, 2) {
		if err != nil {
			log.Fatal(err)
		}
		var bin int
		bin, err = packer.Place(item)
		bins = append(bins, bin)
	}
	fmt.Println(bins)
}

func Example() {
	packer, err := online.BestFit(binpack.Problem{Capacity: 10})
	if err != nil {
		log.Fatal(err)
	}
	for _, size := range []int64{5, 7, 3} {
		fmt.Println(packer.Place(binpack.Item{Size: size}))
	}
	// Output:
	// 0 <nil>
	// 1 <nil>
	// 1 <nil>
}

func ExampleNextFit() {
	show(online.NextFit(binpack.Problem{Capacity: 10})) // sizes 5, 7, 3, 5, 2
	// Output: [0 1 1 2 2]
}

func ExampleFirstFit() {
	show(online.FirstFit(binpack.Problem{Capacity: 10})) // sizes 5, 7, 3, 5, 2
	// Output: [0 1 0 2 0]
}

func ExampleBestFit() {
	show(online.BestFit(binpack.Problem{Capacity: 10})) // sizes 5, 7, 3, 5, 2
	// Output: [0 1 1 0 2]
}

func ExampleBoundedSpace() {
	show(online.BoundedSpace(binpack.Problem{Capacity: 10}, 2)) // sizes 5, 7, 3, 5, 2
	// Output: [0 1 1 0 2]
}

func ExampleHarmonic() {
	show(online.Harmonic(binpack.Problem{Capacity: 10}, 4)) // sizes 5, 7, 3, 5, 2
	// Output: [0 1 2 0 3]
}

func ExampleFirstFitByRange() {
	show(online.FirstFitByRange(binpack.Problem{Capacity: 10, MaxClasses: 2})) // sizes 5, 7, 3, 5, 2
	// Output: [0 1 2 0 2]
}
