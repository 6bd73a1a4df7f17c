package online_test

import (
	"fmt"
	"slices"
	"testing"

	"github.com/packing/packing/binpack"
	"github.com/packing/packing/binpack/online"
	"github.com/packing/packing/internal/seeds"
	"github.com/packing/packing/internal/work"
)

func ExamplePacker_Lease() {
	machines := binpack.Problem{Capacity: 8, Resources: []binpack.Resource{{Name: "memory", Capacities: []int64{32}}}}
	packer, _ := online.FirstFit(machines)
	cache, _ := packer.Lease(binpack.Item{Size: 1}, 24) // one core, and 24 GB
	search, _ := packer.Lease(binpack.Item{Size: 2}, 16)
	cache.Release()
	build, _ := packer.Lease(binpack.Item{Size: 6}, 20)
	fmt.Println(cache.Bin, search.Bin, build.Bin)
	// Output: 0 1 0
}

type stay struct {
	lease  *online.Lease
	item   binpack.Item
	memory int64
}

// valid asks the verifier whether some items can share a bin.
func valid(rules binpack.Problem, stays []stay) bool {
	rules.Resources = []binpack.Resource{{Capacities: rules.Resources[0].Capacities}}
	bin := binpack.Bin{Repeat: 1}
	for i, s := range stays {
		rules.Items, rules.Resources[0].Sizes = append(rules.Items, s.item), append(rules.Resources[0].Sizes, s.memory)
		bin.Items = append(bin.Items, binpack.Run{Item: i, Count: 1})
	}
	_, err := binpack.Verify(rules, binpack.Packing{bin})
	return err == nil
}

func TestItemsComeAndGo(t *testing.T) {
	packers := []func(binpack.Problem) (*online.Packer, error){online.FirstFit, online.BestFit, online.NextFit, online.FirstFitByRange}
	for seed := range uint64(60) {
		rng, kind := work.Rand(seed, 0), int(seed)%len(packers)
		rules := binpack.Problem{Capacity: 20, Kerf: rng.Int64N(2), MaxItems: rng.Int64N(5), MaxClasses: rng.IntN(3)}
		rules.Resources = []binpack.Resource{{Capacities: []int64{15}}}
		packer, bins := seeds.Must(packers[kind](rules)), [][]stay{}
		for range 200 {
			if at := rng.IntN(2*len(bins) + 1); at < len(bins) && len(bins[at]) > 0 {
				if empty := bins[at][0].lease.Release(); empty != (len(bins[at]) == 1) || bins[at][0].lease.Release() {
					t.Fatalf("seed %d: bin %d is empty: %t", seed, at, empty)
				}
				bins[at] = bins[at][1:]
				continue
			}
			s := stay{item: binpack.Item{Size: rng.Int64N(12), Count: 1, Class: fmt.Sprint(rng.IntN(4))}, memory: 1 + rng.Int64N(9)}
			s.lease = seeds.Must(packer.Lease(s.item, s.memory))
			first := slices.IndexFunc(bins, func(held []stay) bool { return valid(rules, append(slices.Clone(held), s)) })
			isNew := s.lease.Bin == len(bins)
			if isNew {
				bins = append(bins, nil)
			}
			bins[s.lease.Bin] = append(bins[s.lease.Bin], s)
			if !valid(rules, bins[s.lease.Bin]) || (kind <= 1 && isNew != (first < 0)) || (kind == 0 && !isNew && s.lease.Bin != first) {
				t.Fatalf("seed %d: %+v went to bin %d, and the first that takes it is %d", seed, s, s.lease.Bin, first)
			}
		}
		if used := len(slices.DeleteFunc(bins, func(held []stay) bool { return len(held) == 0 })); packer.InUse() != used {
			t.Errorf("seed %d: %d bins in use, want %d", seed, packer.InUse(), used)
		}
	}
}
