package order

import "github.com/packing/packing/internal/ordered"

// Pending is the weights of the types that have items left. Its First finds the next such type
// that fits a room, in O(log n).
type Pending struct {
	ordered.Tournament
	order *Order
	left  []int64
}

// NewPending returns the pending types, given a list of what is left of each that it keeps reading.
func NewPending(o *Order, left []int64) *Pending {
	p := &Pending{order: o, left: left}
	p.Tournament = ordered.NewTournament(len(left), p.weight)
	return p
}

func (p *Pending) weight(kind int) int64 {
	if p.left[kind] == 0 {
		return ordered.Absent
	}
	return p.order.Types[kind].Weight
}

// Next returns the first pending type from start on, or -1.
func (p *Pending) Next(start int) int { return p.First(start, ordered.Absent-1) }

// Update takes note that what is left of the types of some runs has changed.
func (p *Pending) Update(runs []Run) {
	for _, r := range runs {
		p.Set(int(r.Type), p.weight(int(r.Type)))
	}
}
