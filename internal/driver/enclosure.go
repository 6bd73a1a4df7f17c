package driver

import "github.com/packing/packing/internal/check"

// Enclosure is the public packages' demands on the sides of a bin that shrinks to its items. Its
// arithmetic is the verifier's: the solvers have their own.
type Enclosure struct {
	Square, PowerOfTwo bool
	Multiple           int64
}

// Check requires valid demands, or none if the objective does not read them.
func (e Enclosure) Check(c *check.Checker, read bool, maxLength int64) {
	c.Within("multiple", e.Multiple, 0, maxLength)
	c.Require(!e.PowerOfTwo || e.Multiple&(e.Multiple-1) == 0, "multiple", e.Multiple, "divides no power of two")
	c.Require(read || e == Enclosure{}, "enclosure", e.Multiple, "is set, but the objective is not enclose")
}

// Around lengthens some sides, of which the first two are the base, until they meet the demands.
func (e Enclosure) Around(sides []int64) {
	if e.Square {
		sides[0] = max(sides[0], sides[1])
		sides[1] = sides[0]
	}
	for i, least := range sides {
		side := max(1, e.Multiple)
		for e.PowerOfTwo && side < least {
			side *= 2
		}
		sides[i] = (least + side - 1) / side * side
	}
}

// Inside shortens some sides until they meet the demands. Those that cannot become 0.
func (e Enclosure) Inside(sides []int64) {
	if e.Square {
		sides[0] = min(sides[0], sides[1])
		sides[1] = sides[0]
	}
	for i, most := range sides {
		side := max(1, e.Multiple)
		for e.PowerOfTwo && 2*side <= most {
			side *= 2
		}
		sides[i] = most / side * side
	}
}
