package finish

import (
	"slices"

	"github.com/packing/packing/threed/internal/model"
)

// looksPerBox, and leastLooks more, limit the pairs of boxes that [Sequence] compares.
const looksPerBox, leastLooks = 64, 1 << 21

// Sequence puts the boxes of a bin in loading order: the later stops first, and each stop from the far wall to
// the door. A box comes after every box beneath it. It also comes after those behind it, which it would shut in,
// unless some boxes block each other in a ring. Walls of thousands of boxes are loaded layer by layer instead.
func Sequence(m *model.Model, places []model.Place) {
	stopOf := func(kind int32) int32 {
		if !m.Stops {
			return 0
		}
		return m.Types[kind].Stop
	}
	sortBy := func(first, second, third int) {
		slices.SortFunc(places, func(a, b model.Place) int {
			switch {
			case stopOf(a.Type) != stopOf(b.Type):
				return int(stopOf(b.Type) - stopOf(a.Type))
			case a.Lo[first] != b.Lo[first]:
				return int(a.Lo[first] - b.Lo[first])
			case a.Lo[second] != b.Lo[second]:
				return int(a.Lo[second] - b.Lo[second])
			}
			return int(a.Lo[third] - b.Lo[third])
		})
	}
	if len(places) <= maxListed {
		sortBy(model.X, model.Z, model.Y)
		for _, behindFirst := range [...]bool{true, false} {
			s := sequencer{places: places, stopOf: stopOf, behindFirst: behindFirst, looks: leastLooks + looksPerBox*len(places)}
			if done := s.run(); done {
				copy(places, s.loaded)
				return
			}
		}
	}
	sortBy(model.Z, model.Y, model.X)
}

// sequencer is a depth-first topological sort of boxes that are sorted by stop and along x.
type sequencer struct {
	places      []model.Place
	stopOf      func(kind int32) int32
	behindFirst bool
	looks       int // that are left

	next              int // all boxes before it are loaded
	waiting, isAboard []bool
	loaded            []model.Place
}

func (s *sequencer) run() (done bool) {
	s.waiting, s.isAboard = make([]bool, len(s.places)), make([]bool, len(s.places))
	for done = true; done && s.next < len(s.places); s.next++ {
		done = s.load(s.next)
	}
	return done
}

// load loads a box after all that must come before it. It gives up at a ring, or when the looks run out.
func (s *sequencer) load(i int) (done bool) {
	if s.isAboard[i] || s.waiting[i] {
		return s.isAboard[i]
	}
	s.waiting[i] = true
	box, stop := &s.places[i].Cuboid, s.stopOf(s.places[i].Type)
	for k := s.next; k < len(s.places) && s.places[k].Lo[model.X] < box.Hi[model.X] && s.stopOf(s.places[k].Type) == stop; k++ {
		s.looks--
		if s.precedes(&s.places[k].Cuboid, box) {
			if done = s.load(k); !done {
				return false
			}
		}
	}
	s.isAboard[i], s.loaded = true, append(s.loaded, s.places[i])
	return s.looks > 0
}

func (s *sequencer) precedes(a, b *model.Cuboid) bool {
	if a.Shared(b, model.Y) == 0 {
		return false
	}
	beneath := a.Hi[model.Z] <= b.Lo[model.Z] && a.Shared(b, model.X) > 0
	return beneath || (s.behindFirst && a.Hi[model.X] <= b.Lo[model.X] && a.Shared(b, model.Z) > 0)
}
