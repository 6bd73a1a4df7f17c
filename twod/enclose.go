package twod

import (
	"github.com/packing/packing/internal/driver"
	"github.com/packing/packing/internal/enclose"
)

// Enclosure is what the objective [Enclose] asks of the sides of its bin. The zero value asks nothing.
type Enclosure struct {
	// Square makes the width and the height equal or, for boxes, the width and the depth.
	Square bool
	// PowerOfTwo makes each side one of 1, 2, 4, 8 and so on, as some textures must be.
	PowerOfTwo bool
	// Multiple, unless it is 0, divides each side.
	Multiple int64
}

// enclosed returns the size of the smallest bin around some places.
func (p *Problem) enclosed(places []Placement) (width, height int64) {
	for _, at := range places {
		w, h := p.Size(at)
		width, height = max(width, at.X+w), max(height, at.Y+h)
	}
	sides := []int64{width, height}
	driver.Enclosure(p.Enclosure).Around(sides)
	return sides[0], sides[1]
}

// largest returns the size of the largest bin within a stock that meets the enclosure.
func (p *Problem) largest(s Stock) (width, height int64) {
	sides := []int64{s.Width, s.Height}
	driver.Enclosure(p.Enclosure).Inside(sides)
	return sides[0], sides[1]
}

// enclosure returns what a bin costs in the model of the objective [Enclose].
func (m *normalized) enclosure() *enclose.Frame {
	p, trim := m.problem, m.problem.TrimOf(0)
	f := &enclose.Frame{
		Most: enclose.Size{m.Stocks[0].W, m.Stocks[0].H, 1}, Fixed: [3]bool{2: true}, Unit: m.unit,
		Square: p.Enclosure.Square, PowerOfTwo: p.Enclosure.PowerOfTwo, Multiple: p.Enclosure.Multiple,
	}
	f.Offset[0], f.Offset[1] = m.axes(trim.Left-p.Kerf, trim.Bottom-p.Kerf)
	return f
}
