package threed

import (
	"cmp"

	"github.com/packing/packing/internal/driver"
	"github.com/packing/packing/internal/enclose"
	"github.com/packing/packing/twod"
)

// Enclosure is what the objective [Enclose] asks of the sides of its bin: a square base, powers of two, or
// multiples of a number. The zero value asks nothing.
type Enclosure = twod.Enclosure

// BinSize returns the size of a bin of a valid packing: that of its stock or, for [Enclose] and [Strip],
// what its boxes need.
func (p Problem) BinSize(b Bin) (width, depth, height int64) {
	s := p.Stocks()[b.Stock]
	switch p.Objective {
	case Strip:
		return s.Width, s.Depth, b.Height
	case Enclose:
		sides := p.reachOf(b.Items)
		driver.Enclosure(p.Enclosure).Around(sides[:])
		return sides[0], sides[1], sides[2]
	}
	return s.Width, s.Depth, s.Height
}

// reachOf returns how far some boxes reach from the corner of their bin.
func (p *Problem) reachOf(places []Placement) (reach [3]int64) {
	for _, at := range places {
		at = at.grown(p.paddingOf(at.Item))
		reach = [3]int64{max(reach[0], at.X+at.Width), max(reach[1], at.Y+at.Depth), max(reach[2], at.Z+at.Height)}
	}
	return reach
}

// usable returns the kinds of bin of a problem whose values are valid, each with the most room that it may
// give. A strip without a height is as high as one stack of all the boxes.
func (p *Problem) usable(items []Item) []Stock {
	stocks := p.Stocks()
	if !p.kind().Shrinks {
		return stocks
	}
	s := stocks[0]
	if p.Objective == Strip && s.Height == 0 {
		for _, item := range items {
			s.Height = min(MaxLength, s.Height+min(MaxLength, item.Count)*max(item.Width, item.Depth, item.Height))
		}
		s.Height = cmp.Or(s.Height, MaxLength)
	}
	sides := []int64{s.Width, s.Depth, s.Height}
	driver.Enclosure(p.Enclosure).Inside(sides)
	s.Width, s.Depth, s.Height = sides[0], sides[1], sides[2]
	return []Stock{s}
}

// enclosure returns what a bin costs in the model of [Enclose] or [Strip].
func (m *normalized) enclosure() *enclose.Frame {
	p, floor := m.problem, m.problem.Objective == Strip
	return &enclose.Frame{
		Most: m.Stocks[0].Size.Wide(), Fixed: [3]bool{floor, floor, false}, Unit: m.unit,
		Square: p.Enclosure.Square, PowerOfTwo: p.Enclosure.PowerOfTwo, Multiple: p.Enclosure.Multiple,
	}
}
