package construct

import (
	"github.com/packing/packing/binpack/internal/model"
	"github.com/packing/packing/internal/ordered"
)

// partners finds the next type that has items left and is not of some color, in O(log n). Such a
// type's color is either below that one or above it.
type partners struct {
	colors       model.Colors
	left         []int64
	below, above ordered.Tournament // the colors, and the colors negated
}

// newPartners keeps reading the list of what is left.
func newPartners(m *model.Model, left []int64) *partners {
	p := &partners{colors: m.Colors, left: left}
	p.below = ordered.NewTournament(len(left), func(kind int) int64 { return p.key(int32(kind), 1) })
	p.above = ordered.NewTournament(len(left), func(kind int) int64 { return p.key(int32(kind), -1) })
	return p
}

func (p *partners) key(kind int32, sign int64) int64 {
	if p.left[kind] == 0 {
		return ordered.Absent
	}
	return sign * int64(p.colors.Of(kind))
}

// update takes note that what is left of a type has changed.
func (p *partners) update(kind int32) {
	p.below.Set(int(kind), p.key(kind, 1))
	p.above.Set(int(kind), p.key(kind, -1))
}

// first returns the first such type from start on, or noType.
func (p *partners) first(start int, color int32) int32 {
	below := p.below.First(start, int64(color)-1)
	above := p.above.First(start, -int64(color)-1)
	if below < 0 || above < 0 {
		return int32(max(below, above))
	}
	return int32(min(below, above))
}
