package recreate

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/packing/packing/internal/order"
	"github.com/packing/packing/internal/rule"
	"github.com/packing/packing/internal/work"
)

// mover moves units into and out of bins. A unit is a single item or a whole group, and goes by the type
// of its leader.
type mover[P order.Piece[P], S any] struct {
	Problem[P, S]
	packer   Packer[P, S]
	meter    work.Meter
	rng      *rand.Rand
	together rule.Together

	trial, chosen S // a bin with a group added: the last that was tried, and the one that was kept
	leaving       []int32
	single        [1]order.Run
}

func newMover[P order.Piece[P], S any](p Problem[P, S], rng *rand.Rand) *mover[P, S] {
	m := &mover[P, S]{Problem: p, rng: rng, together: rule.Find[rule.Together](p.Rules)}
	m.packer = p.NewPacker(&m.meter, rng)
	return m
}

func (m *mover[P, S]) inGroup(kind int32) bool { return m.together.Of(kind) != rule.NoGroup }

// runsOf returns the items of a unit. They are valid until the next call.
func (m *mover[P, S]) runsOf(unit int32) []order.Run {
	if m.inGroup(unit) {
		return m.together.Groups[m.together.Of(unit)]
	}
	m.single[0] = order.Run{Type: unit, Count: 1}
	return m.single[:]
}

func (m *mover[P, S]) weightOf(unit int32) int64 {
	return order.Weight(m.Order, order.Bin[order.Run]{Pieces: m.runsOf(unit)})
}

// unitsIn returns how many units some copies of a type lead. A group counts only at its leader.
func (m *mover[P, S]) unitsIn(kind int32, copies int64) int64 {
	switch {
	case !m.inGroup(kind):
		return copies
	case m.together.Leader(kind) == kind:
		return min(copies, 1)
	}
	return 0
}

// worths returns, by leader, what it is worth to place a unit.
func (m *mover[P, S]) worths() []float64 {
	worths := slices.Clone(m.Worth)
	for _, group := range m.together.Groups {
		sum := 0.0
		for _, r := range group {
			sum += float64(r.Count) * m.Worth[r.Type]
		}
		worths[group[0].Type] = sum
	}
	return worths
}

// appendUnit appends the unit of an item, unless that is a group which the list has.
func (m *mover[P, S]) appendUnit(units []int32, kind int32) []int32 {
	leader := m.together.Leader(kind)
	if m.inGroup(kind) && slices.Contains(units, leader) {
		return units
	}
	return append(units, leader)
}

func (m *mover[P, S]) appendUnits(units []int32, pieces []P) []int32 {
	for _, piece := range pieces {
		kind, _ := piece.Copies()
		units = m.appendUnit(units, kind)
	}
	return units
}

// takeOut takes out all pieces but the first n, and the rest of each group that loses an item. It returns
// the units, which are valid until the next call.
func (m *mover[P, S]) takeOut(s *S, n int) []int32 {
	m.leaving = m.appendUnits(m.leaving[:0], m.packer.Truncate(s, n))
	m.followGroups(s)
	return m.leaving
}

// followGroups takes out what a bin still has of the groups that are leaving. That may cost further
// items their support.
func (m *mover[P, S]) followGroups(s *S) {
	for m.together.Groups != nil {
		pieces, staying := m.packer.Bin(s).Pieces, 0
		for i, piece := range pieces {
			kind, _ := piece.Copies()
			if !m.inGroup(kind) || !slices.Contains(m.leaving, m.together.Leader(kind)) {
				pieces[staying], pieces[i] = piece, pieces[staying]
				staying++
			}
		}
		if staying == len(pieces) {
			return
		}
		m.leaving = m.appendUnits(m.leaving, m.packer.Truncate(s, staying))
	}
}

// lay makes s a bin with a copy of a layout. It returns the units that it had to leave out, which are
// valid until the next call.
func (m *mover[P, S]) lay(s *S, stock int, pieces []P) []int32 {
	m.leaving = m.leaving[:0]
	for _, kind := range m.packer.Open(s, stock, slices.Clone(pieces)) {
		m.leaving = m.appendUnit(m.leaving, kind)
	}
	m.followGroups(s)
	return m.leaving
}

// find returns the best spot for a unit's leader, if its misfit is below a limit and the whole unit fits.
// Call choose to keep it while other bins are tried.
func (m *mover[P, S]) find(s *S, unit int32, limit float64) (spot Spot[P], found bool) {
	if !m.inGroup(unit) {
		return m.packer.Find(s, unit, limit)
	}
	if load, capacity := m.packer.Load(s); m.weightOf(unit) > capacity-load {
		return spot, false
	}
	spot, found = m.packer.Find(s, unit, limit)
	if !found {
		return spot, false
	}
	m.packer.Copy(&m.trial, s)
	m.packer.Put(&m.trial, spot)
	for _, r := range m.runsOf(unit) {
		if r.Type == unit {
			r.Count--
		}
		for range r.Count {
			next, fits := m.packer.Find(&m.trial, r.Type, math.Inf(1))
			if !fits {
				return spot, false
			}
			m.packer.Put(&m.trial, next)
		}
	}
	return spot, true
}

// choose keeps what the last call of find has found.
func (m *mover[P, S]) choose(unit int32) {
	if m.inGroup(unit) {
		m.trial, m.chosen = m.chosen, m.trial
	}
}

// put places a unit at the spot that was chosen in a bin.
func (m *mover[P, S]) put(s *S, unit int32, spot Spot[P]) {
	if m.inGroup(unit) {
		*s, m.chosen = m.chosen, *s
		return
	}
	m.packer.Put(s, spot)
}

// add places a unit at its best spot in a bin, and reports whether it has one.
func (m *mover[P, S]) add(s *S, unit int32) (added bool) {
	spot, found := m.find(s, unit, math.Inf(1))
	if found {
		m.choose(unit)
		m.put(s, unit, spot)
	}
	return found
}

// export appends a copy of each bin that is not empty.
func (m *mover[P, S]) export(sol []order.Bin[P], bins []S) []order.Bin[P] {
	for i := range bins {
		if bin := m.packer.Bin(&bins[i]); len(bin.Pieces) > 0 {
			bin.Pieces = slices.Clone(bin.Pieces)
			sol = append(sol, bin)
		}
	}
	return sol
}
