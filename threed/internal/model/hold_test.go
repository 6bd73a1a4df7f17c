package model

import (
	"slices"
	"testing"

	"github.com/packing/packing/internal/work"
)

// scattered returns boxes at random places of a bin, none of which overlap.
func scattered(seed uint64, bin Vec, tries int) (places []Place) {
	rng := work.Rand(seed, 0)
	for range tries {
		var box Place
		for axis, side := range bin {
			box.Lo[axis] = rng.Int32N(side)
			box.Hi[axis] = min(side, box.Lo[axis]+1+rng.Int32N(3))
		}
		if !slices.ContainsFunc(places, func(other Place) bool { return other.Meets(&box.Cuboid) }) {
			places = append(places, box)
		}
	}
	return places
}

// maximalSpaces tries every cuboid of a bin.
func maximalSpaces(places []Place, bin Vec) (spaces []Cuboid) {
	whole := Cuboid{Hi: bin}
	free := func(c Cuboid) bool {
		return whole.Contains(&c) && !slices.ContainsFunc(places, func(p Place) bool { return p.Meets(&c) })
	}
	cells := (&Block{Shape: Vec{1, 1, 1}, Counts: bin}).AppendPlaces(nil, Vec{})
	for _, first := range cells {
		for _, last := range cells {
			c := Cuboid{first.Lo, last.Hi}
			maximal := first.Lo.Within(&last.Lo) && free(c)
			for axis := range 3 {
				lower, higher := c, c
				lower.Lo[axis]--
				higher.Hi[axis]++
				maximal = maximal && !free(lower) && !free(higher)
			}
			if maximal {
				spaces = append(spaces, c)
			}
		}
	}
	return spaces
}

func TestHoldKeepsExactlyTheMaximalSpaces(t *testing.T) {
	m := &Model{Stocks: []Stock{{Size: Vec{5, 4, 6}}}}
	for seed := range uint64(60) {
		var h Hold
		var carver Carver
		h.Reset(m, 0, Vec{1, 1, 1})
		for _, box := range scattered(seed, h.Size, 8) {
			carver.Put(&h, box)
		}
		want := maximalSpaces(h.Solids, h.Size)
		if len(h.Free) != len(want) || slices.ContainsFunc(want, func(c Cuboid) bool { return !slices.Contains(h.Free, c) }) {
			t.Fatalf("seed %d: got %v, want %v", seed, h.Free, want)
		}
	}
}

func TestSlideStopsEachBoxAtAnother(t *testing.T) {
	var slider Slider
	bin := Vec{30, 25, 20}
	for seed := range uint64(12) {
		places, axis := scattered(seed, bin, []int{20, 2000}[seed%2]), int(seed%3)
		slider.Slide(places, bin, axis)
		for i, box := range places {
			further, stopped := box.Cuboid, box.Lo[axis] == 0
			further.Lo[axis]--
			for j := range places {
				if i != j && places[j].Meets(&box.Cuboid) {
					t.Fatalf("seed %d: %v meets %v", seed, box, places[j])
				}
				stopped = stopped || (i != j && places[j].Meets(&further))
			}
			if !stopped {
				t.Fatalf("seed %d: %v could go further", seed, box)
			}
		}
	}
}
