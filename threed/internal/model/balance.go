package model

import (
	"math"
	"slices"

	"github.com/packing/packing/internal/arith"
)

// Whole is a side of a bin in the unit of a [Window].
const Whole = 1_000_000

// MaxMoment limits the weight in a bin times the farthest distance of a wall or an axle from the origin. No
// sum of moments then overflows.
const MaxMoment = 1 << 59

// Balance says where the center of gravity of a load may be.
type Balance struct {
	// Windows are along x and y, on the lengths of Sides. Those are the stock's, also when its bin shrinks.
	Windows [2]Window
	Sides   Vec
	Axles   *[2]Axle
}

// Window is a part of a side, in millionths.
type Window struct{ Low, High int64 }

// Axle bears its share of a load by the law of the lever.
type Axle struct{ X, MaxWeight int64 }

// Mass is what the balance of some boxes depends on.
type Mass struct {
	Weight int64
	// Moments are, along x and y, the sum of each weight times twice the coordinate of its center.
	Moments [2]int64
	// Outline is that of the boxes, if there are any.
	Outline Cuboid
}

// Add counts a solid of a weight, which is at its center.
func (s *Mass) Add(solid *Cuboid, weight int64) {
	if s.Outline.Hi == (Vec{}) {
		s.Outline = *solid
	}
	s.Outline = Cuboid{s.Outline.Lo.Min(solid.Lo), s.Outline.Hi.Max(solid.Hi)}
	s.Weight += weight
	for axis := range s.Moments {
		s.Moments[axis] += weight * int64(solid.Lo[axis]+solid.Hi[axis])
	}
}

// Reflected returns the moment on an axis after the boxes are turned around between two coordinates.
func (s *Mass) Reflected(axis int, low, high int32) int64 {
	return 2*s.Weight*int64(low+high) - s.Moments[axis]
}

// MassOf returns that of some boxes.
func (m *Model) MassOf(places []Place) (s Mass) {
	for i := range places {
		s.Add(&places[i].Cuboid, m.Types[places[i].Type].Weight)
	}
	return s
}

// Moments returns the least and the greatest that a load of a weight may have on an axis.
func (b *Balance) Moments(weight int64, axis int) (low, high int64) {
	whole := 2 * weight * int64(b.Sides[axis])
	low = arith.MulDivUp(whole, b.Windows[axis].Low, Whole)
	high, _ = arith.MulDiv(whole, b.Windows[axis].High, Whole)
	if axis != X || b.Axles == nil {
		return low, high
	}
	// About one axle, the load's moment is at most that of the other's limit.
	front, rear := b.Axles[0], b.Axles[1]
	lever := func(a Axle) int64 { return min(2*MaxMoment, arith.Mul(a.MaxWeight, rear.X-front.X)) }
	return max(low, 2*(weight*rear.X-lever(front))), min(high, 2*(weight*front.X+lever(rear)))
}

// MayHold reports false only if no load of at least some weight is balanced, if each of its boxes that weighs
// anything is at least so long on each axis. Its center is then half that length from the walls, and more weight
// only adds to what an axle bears.
func (b *Balance) MayHold(weight int64, shortest Vec) bool {
	const rounding = 1e-6 // of a length
	for axis, w := range b.Windows {
		side, margin := float64(b.Sides[axis]), float64(shortest[axis])/2
		low, high := max(margin, side*float64(w.Low)/Whole), min(side-margin, side*float64(w.High)/Whole)
		if axis == X && b.Axles != nil {
			front, rear := b.Axles[0], b.Axles[1]
			perWeight := float64(rear.X-front.X) / float64(weight)
			low = max(low, float64(rear.X)-float64(front.MaxWeight)*perWeight)
			high = min(high, float64(front.X)+float64(rear.MaxWeight)*perWeight)
		}
		if low > high+rounding {
			return false
		}
	}
	return true
}

// move is a way to change a whole load along an axis, which changes no contact.
type move struct {
	mirrored    bool  // within its outline
	least, most int64 // the shifts after that which balance it
}

// moments returns a load's moment on an axis as it is and, if the stops allow that, mirrored.
func (m *Model) moments(s *Mass, axis int) (moments [2]int64, n int) {
	moments = [2]int64{s.Moments[axis], s.Reflected(axis, s.Outline.Lo[axis], s.Outline.Hi[axis])}
	if m.Stops && axis == X {
		return moments, 1
	}
	return moments, 2
}

// balancing returns the move that balances a load with some weight on an axis, if there is one.
func (m *Model) balancing(s *Mass, stock *Stock, axis int) (mv move, found bool) {
	low, high := stock.Balance.Moments(s.Weight, axis)
	moments, n := m.moments(s, axis)
	for i, moment := range moments[:n] {
		mv.mirrored = i > 0
		mv.least = max(-int64(s.Outline.Lo[axis]), -floorDiv(moment-low, 2*s.Weight))
		mv.most = min(int64(stock.Size[axis]-s.Outline.Hi[axis]), floorDiv(high-moment, 2*s.Weight))
		if mv.least <= mv.most {
			return mv, true
		}
	}
	return mv, false
}

func floorDiv(a, b int64) int64 {
	if a < 0 {
		return -arith.CeilDiv(-a, b)
	}
	return a / b
}

// Balanceable reports whether shifting and mirroring a whole load can bring its center of gravity to where a
// stock wants it. The searches ask no more of a load, and [Model.Balance] does that at the end.
func (m *Model) Balanceable(s Mass, stock int) bool {
	if s.Weight == 0 || m.Stocks[stock].Balance == nil {
		return true
	}
	_, alongX := m.balancing(&s, &m.Stocks[stock], X)
	_, alongY := m.balancing(&s, &m.Stocks[stock], Y)
	return alongX && alongY
}

// Imbalance is 0 for a load that is balanceable. Otherwise it is about how far its center of gravity would
// still be off, in sides of the bin.
func (m *Model) Imbalance(s Mass, stock int) (off float64) {
	const leastOff = 1e-6 // of a load that could be balanced only by a part of a unit of length
	if m.Balanceable(s, stock) {
		return 0
	}
	bin := &m.Stocks[stock]
	for axis := range s.Moments {
		low, high := bin.Balance.Moments(s.Weight, axis)
		back, forth := 2*s.Weight*int64(s.Outline.Lo[axis]), 2*s.Weight*int64(bin.Size[axis]-s.Outline.Hi[axis])
		moments, n := m.moments(&s, axis)
		least := math.Inf(1)
		for _, moment := range moments[:n] {
			least = min(least, max(0, float64(max(low, moment-back))-float64(min(high, moment+forth))))
		}
		off += least / (2 * float64(s.Weight) * float64(bin.Size[axis]))
	}
	return max(leastOff, off)
}

// Balance mirrors and shifts a load that is balanceable, along each axis on which it is not balanced. It goes to
// the middle of what is allowed or, if snug, stays as near to the origin as it may.
func (m *Model) Balance(places []Place, stock int, snug bool) {
	if m.Stocks[stock].Balance == nil {
		return
	}
	s := m.MassOf(places)
	for axis := 0; axis < Z && s.Weight > 0; axis++ {
		mv, _ := m.balancing(&s, &m.Stocks[stock], axis)
		shift := (mv.least + mv.most) / 2
		switch {
		case snug:
			shift = mv.least
		case !mv.mirrored && mv.least <= 0 && 0 <= mv.most:
			continue
		}
		if mv.mirrored {
			Reflect(places, axis, s.Outline.Lo[axis], s.Outline.Hi[axis])
		}
		for i := range places {
			places[i].Lo[axis] += int32(shift)
			places[i].Hi[axis] += int32(shift)
		}
	}
}

// BalancesAs reports whether a box of a shape fits a bin of a stock, and is balanceable there alone.
func (m *Model) BalancesAs(stock int, kind int32, shape Vec) bool {
	var s Mass
	s.Add(&Cuboid{Hi: shape}, m.Types[kind].Weight)
	return shape.Within(&m.Stocks[stock].Size) && m.Balanceable(s, stock)
}

// BalancesAlone reports whether that is so for one of its shapes.
func (m *Model) BalancesAlone(stock int, kind int32) bool {
	return slices.ContainsFunc(m.Types[kind].Shapes, func(shape Vec) bool { return m.BalancesAs(stock, kind, shape) })
}
