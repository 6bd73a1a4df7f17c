package construct

import (
	"slices"

	"github.com/packing/packing/binpack/internal/model"
	"github.com/packing/packing/internal/ordered"
	"github.com/packing/packing/internal/work"
)

// side says whether an item is of the commonest color.
type side int

const (
	other side = iota
	common
)

// Another color takes over as the commonest once it leads by one part in leadParts. The margin
// keeps that linear work rare.
const leadParts = 32

// sides is the items that [TwoByTwo] has left, divided into those of the commonest color and the
// others.
type sides struct {
	model   *model.Model
	meter   *work.Meter
	left    []int64 // by type
	byColor []int64
	total   int64
	color   int32                 // the commonest, or model.NoColor
	pending [2]ordered.Tournament // by side, the weights of the types left
}

func newSides(m *model.Model, meter *work.Meter) *sides {
	s := &sides{model: m, meter: meter, left: m.Demands(), byColor: m.ItemsByColor(), total: m.Items()}
	s.setColor(m.CommonestColor())
	return s
}

func (s *sides) sideOf(kind int32) side {
	if s.color != model.NoColor && s.model.Colors.Of(kind) == s.color {
		return common
	}
	return other
}

func (s *sides) weight(kind int32, of side) int64 {
	if s.left[kind] == 0 || s.sideOf(kind) != of {
		return ordered.Absent
	}
	return s.model.Weight(kind)
}

func (s *sides) setColor(color int32) {
	s.color = color
	for of := range s.pending {
		s.pending[of] = ordered.NewTournament(len(s.left), func(kind int) int64 { return s.weight(int32(kind), side(of)) })
	}
	s.meter.Spend(20 * len(s.left))
}

// divide sorts the types into the sides anew, if another color has taken over.
func (s *sides) divide() {
	if s.color == model.NoColor {
		return
	}
	s.meter.Spend(2 * len(s.byColor))
	if most := slices.Max(s.byColor); s.byColor[s.color] < most-most/leadParts {
		s.setColor(int32(slices.Index(s.byColor, most)))
	}
}

// take removes copies of a type.
func (s *sides) take(kind int32, copies int64) {
	s.left[kind] -= copies
	s.total -= copies
	if color := s.model.Colors.Of(kind); color != model.NoColor {
		s.byColor[color] -= copies
	}
	of := s.sideOf(kind)
	s.pending[of].Set(int(kind), s.weight(kind, of))
}

// heaviest returns the first type that is left. There must be one.
func (s *sides) heaviest() int32 {
	first := len(s.left)
	for of := range s.pending {
		if kind := s.pending[of].First(0, ordered.Absent-1); kind >= 0 {
			first = min(first, kind)
		}
	}
	return int32(first)
}

// ratioWithout returns the ratio of the other items to those of the commonest color, once so many
// of each are packed. With none of that color left, it returns the value for an undefined ratio.
func (s *sides) ratioWithout(others, ofCommon int64, undefined float64) float64 {
	if s.color == model.NoColor || s.byColor[s.color] <= ofCommon {
		return undefined
	}
	return float64(s.total-s.byColor[s.color]-others) / float64(s.byColor[s.color]-ofCommon)
}
