package model

import (
	"slices"

	"github.com/packing/packing/internal/arith"
	"github.com/packing/packing/internal/rule"
)

// ShelvesName is the name of [Shelves].
const ShelvesName rule.Name = "shelves"

// Shelves is the rule that a bin's items stand on shelves, each of one class, and that each shelf
// takes a divider from the bin. The zero value switches the rule off.
type Shelves struct {
	Capacity, Divider int64
	// Kerf is the part of a type's weight that counts against the bin, but not against the shelf.
	Kerf int64
}

// Used reports whether the rule is on.
func (s Shelves) Used() bool { return s.Capacity > 0 }

// ShelfSize returns what an item takes of its shelf.
func (m *Model) ShelfSize(kind int32) int64 { return m.Weight(kind) - m.Shelves.Kerf }

// shelfCounter bounds the number of shelves that a bin needs, by the size of each class.
type shelfCounter struct {
	model  *Model
	size   []int64 // by class
	fewest int64
}

func (c *shelfCounter) Count(kind int32, copies int64) {
	size, capacity := &c.size[c.model.Classes.Of(kind)], c.model.Shelves.Capacity
	c.fewest -= arith.CeilDiv(*size, capacity)
	*size += copies * c.model.ShelfSize(kind)
	c.fewest += arith.CeilDiv(*size, capacity)
}

const (
	// The search for an arrangement on fewer shelves takes on at most maxShelfSearch items, for at
	// most shelfSteps steps. The pricer may ask for it at every pattern, so it must stay short.
	maxShelfSearch, shelfSteps = 64, 5000
	// anyNumber is a limit on the shelves that is never reached.
	anyNumber = 1 << 30
)

// shelver puts the items of a bin on few shelves.
type shelver struct {
	rack    rack
	sorted  []Run
	shelved []Run
	steps   int
}

// arrange puts runs on at most so many shelves: by First Fit Decreasing and, if that takes too
// many and thorough is set, by exhaustive search.
func (s *shelver) arrange(runs []Run, limit int, thorough bool) rule.Verdict {
	s.sorted = append(s.sorted[:0], runs...)
	slices.SortFunc(s.sorted, func(a, b Run) int { return int(a.Type - b.Type) })
	s.clear()
	for _, r := range s.sorted {
		s.shelved = s.rack.stack(s.shelved, r.Type, r.Count, false)
	}
	if len(s.rack.shelves) <= limit {
		return rule.Yes
	}
	if !thorough || (Bin{Pieces: runs}).Items() > maxShelfSearch {
		return rule.Unknown
	}
	s.clear()
	for _, r := range s.sorted {
		for range r.Count {
			s.shelved = append(s.shelved, Run{Type: r.Type, Count: 1})
		}
	}
	s.steps = shelfSteps
	found := s.assign(0, limit)
	switch {
	case found:
		return rule.Yes
	case s.steps <= 0:
		return rule.Unknown
	}
	return rule.No
}

func (s *shelver) clear() {
	s.rack.clear()
	s.shelved = s.shelved[:0]
}

// assign puts the items of shelved, from i on, onto at most limit shelves.
func (s *shelver) assign(i, limit int) (found bool) {
	if i == len(s.shelved) {
		return true
	}
	s.steps--
	if s.steps <= 0 {
		return false
	}
	m, item := s.rack.model, &s.shelved[i]
	class, size := m.Classes.Of(item.Type), m.ShelfSize(item.Type)
	for at, old := range s.rack.shelves {
		if old.class != class || old.room < size || slices.Index(s.rack.shelves, old) < at {
			continue
		}
		item.Shelf = int32(at)
		s.rack.shelves[at].room -= size
		found = s.assign(i+1, limit)
		if found {
			return true
		}
		s.rack.shelves[at].room += size
	}
	open := len(s.rack.shelves)
	if open == limit {
		return false
	}
	item.Shelf = int32(open)
	s.rack.shelves = append(s.rack.shelves, shelf{class: class, room: m.Shelves.Capacity - size})
	found = s.assign(i+1, limit)
	if !found {
		s.rack.shelves = s.rack.shelves[:open]
	}
	return found
}

// RenumberShelves closes the gaps that empty shelves leave.
func RenumberShelves(runs []Run) {
	slices.SortStableFunc(runs, func(a, b Run) int { return int(a.Shelf - b.Shelf) })
	previous, number := int32(-1), int32(-1)
	for i, r := range runs {
		if r.Shelf != previous {
			previous = r.Shelf
			number++
		}
		runs[i].Shelf = number
	}
}
