package meta_test

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/packing/packing/meta"
)

// A choice settles one item of a knapsack. It carries the totals up to there.
type choice struct{ weight, value int }

// bag is the tree that takes or leaves one item at each depth.
type bag struct {
	items    []choice
	capacity int
	path     []choice
	best     int
}

func (b *bag) Enter(c *choice) { b.path = append(b.path, *c) }
func (b *bag) Leave(*choice)   { b.path = b.path[:len(b.path)-1] }

func (b *bag) Expand(beam *meta.Beam[choice]) {
	var now choice
	if len(b.path) > 0 {
		now = b.path[len(b.path)-1]
	}
	b.best = max(b.best, now.value)
	if len(b.path) == len(b.items) {
		return
	}
	item := b.items[len(b.path)]
	for _, next := range []choice{now, {now.weight + item.weight, now.value + item.value}} {
		if next.weight <= b.capacity {
			beam.Add(next, -float64(next.value), 0)
		}
	}
}

func (b *bag) Dominates(x, y *choice) bool { return x.weight <= y.weight && x.value >= y.value }

// The greedy pass, of width 1, takes the first item and is worth 7. Wider ones do better.
func ExampleBeam() {
	tree := &bag{items: []choice{{6, 7}, {5, 5}, {5, 5}}, capacity: 10}
	var beam meta.Beam[choice]
	res, err := beam.Search(context.Background(), tree, nil)
	fmt.Println(tree.best, res.Stop, err)
	// Output: 10 proved <nil>
}

func TestABeamThatDropsNothingEqualsBruteForce(t *testing.T) {
	var beam meta.Beam[choice]
	for seed := range uint64(300) {
		rng := rand.New(rand.NewPCG(seed, 0))
		tree := &bag{capacity: 100}
		for range 10 {
			tree.items = append(tree.items, choice{1 + rng.IntN(40), rng.IntN(50)})
		}
		want := 0
		for set := range 1 << len(tree.items) {
			var sum choice
			for i, item := range tree.items {
				sum.weight += item.weight * (set >> i & 1)
				sum.value += item.value * (set >> i & 1)
			}
			if sum.weight <= tree.capacity {
				want = max(want, sum.value)
			}
		}
		widest := []int{3, 0}[seed%2]
		res, err := beam.Search(t.Context(), tree, &meta.BeamOptions{MaxWidth: widest, Growth: 1.5})
		proved := res.Stop == meta.Proved
		if err != nil || len(tree.path) > 0 || tree.best > want || (proved && tree.best != want) || (widest == 0 && !proved) {
			t.Fatalf("seed %d: got %d by %+v, %v; want %d", seed, tree.best, res, err, want)
		}
	}
}

func TestABeamStopsAndRefuses(t *testing.T) {
	var beam meta.Beam[choice]
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if res, err := beam.Search(ctx, &bag{}, nil); err != nil || res.Stop != meta.Canceled {
		t.Errorf("got %+v, %v", res, err)
	}
	for _, o := range []meta.BeamOptions{{Width: -1}, {Width: 5, MaxWidth: 4}, {Growth: 1}} {
		if _, err := beam.Search(t.Context(), &bag{}, &o); !errors.Is(err, meta.ErrInvalid) {
			t.Errorf("%+v: got %v", o, err)
		}
	}
}
