// Package enclose finds the smallest bin for all the items, in two dimensions or three: an atlas, a parcel,
// or the load of a pallet. It knows only sizes. A dimension brings the ways to pack a room of a given size.
//
// Two searches run side by side:
//
//   - Branch and bound on ranges of sizes. What does not fit a room fits no smaller one, so a "no" of the fit
//     test for the largest room of a range rules out all of it. That proves small orders.
//   - A race among rooms that are a little smaller than the best. Each is filled briefly, and those that take
//     the most for their cost go on with more effort (successive halving).
package enclose

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/packing/packing/internal/arith"
	"github.com/packing/packing/internal/order"
	"github.com/packing/packing/internal/portfolio"
	"github.com/packing/packing/internal/rule"
	"github.com/packing/packing/internal/solver"
	"github.com/packing/packing/internal/work"
)

// Problem is what a dimension supplies. A P is one item in its place. Each room that its functions get lies
// within the frame, and takes each item by itself, by its size.
type Problem[P order.Piece[P]] struct {
	*Frame
	// Order has the items' areas or volumes as weights, and Shapes, by type, the ways in which they may lie.
	Order  *order.Order
	Shapes [][]Size
	// Rules are asked once, since one bin holds all the items.
	Rules []rule.Rule
	// Alike is the number of axes, from the first, that Test tells apart only by the items' shapes.
	Alike int
	// FewItems is the most for which Test can be expected to finish.
	FewItems int64

	// Reach returns how far some places reach from the corner.
	Reach func([]P) Size
	// Construct quickly packs all the items, even if ctx has ended, or reports false.
	Construct func(ctx context.Context, room Size) ([]P, bool)
	// Fill packs as much volume as it can, in time proportional to the effort. It works along an open axis.
	Fill func(meter *work.Meter, rng *rand.Rand, room Size, open, effort int) []P
	// Test decides in about so many steps whether all the items fit. A No must hold for all smaller rooms.
	// A Yes comes without places if they break a rule that the test does not know.
	Test func(meter *work.Meter, room Size, steps int) (rule.Verdict, []P)
}

// search is a problem with what follows from it.
type search[P order.Piece[P]] struct {
	Problem[P]
	items, volume int64
	least         Size // that any room must have
}

func newSearch[P order.Piece[P]](p Problem[P]) *search[P] {
	s := &search[P]{Problem: p, least: Size{1, 1, 1}}
	for kind, t := range p.Order.Types {
		s.items = arith.Add(s.items, t.Count)
		s.volume = arith.Add(s.volume, arith.Mul(t.Count, t.Weight))
		for axis := range s.least {
			shortest := p.Most[axis]
			for _, shape := range p.Shapes[kind] {
				if shape.Within(p.Most) {
					shortest = min(shortest, shape[axis])
				}
			}
			s.least[axis] = max(s.least[axis], shortest)
		}
	}
	return s
}

// Model returns a problem with its searches.
func Model[P order.Piece[P]](p Problem[P]) solver.Model[P] {
	s := newSearch(p)
	return solver.Model[P]{
		Order:         p.Order,
		SelfContained: true,
		Problem:       portfolio.Problem[order.Bin[P]]{Cost: s.cost, Ceiling: p.Cost(p.Most), Bound: s.bound, First: s.first},
		Search: func(ctx context.Context, task *portfolio.Task[order.Bin[P]], _ ...portfolio.Strategy[order.Bin[P]]) error {
			return portfolio.Run(ctx, task, rule.Uses{}, s.table())
		},
	}
}

const (
	// maxTested is the most items for which the fit test is of use, if only by its scales.
	maxTested = 2000
	// trialUnits, about 0.1 s, is the work for ranges that cannot be expected to end in a proof.
	trialUnits = 2000
	// With few items, the race has one turn for every rangeShare of a second worker on the ranges.
	rangeShare = 8
)

func (s *search[P]) table() []portfolio.Strategy[order.Bin[P]] {
	ranges, few := newRanges(s), s.items <= s.FewItems
	limit := int64(trialUnits)
	if few {
		limit = 0
	}
	return []portfolio.Strategy[order.Bin[P]]{
		{Name: "ranges", Search: ranges.run, When: s.items <= maxTested, Proves: true, Limit: limit},
		{Name: "race", Search: s.race, When: true, Reseed: true},
		{Name: "more ranges", Search: ranges.run, When: few, Proves: true, Share: rangeShare, Delay: trialUnits / 10},
	}
}

func (s *search[P]) cost(sol []order.Bin[P]) int64 {
	if len(sol) == 0 {
		return 0
	}
	return s.Cost(s.Reach(sol[0].Pieces))
}

func solution[P order.Piece[P]](places []P) []order.Bin[P] {
	return []order.Bin[P]{{Pieces: places, Repeat: 1}}
}

// takesEach reports whether each item fits a room by itself.
func (s *search[P]) takesEach(room Size) bool {
	for _, shapes := range s.Shapes {
		if !slices.ContainsFunc(shapes, func(shape Size) bool { return shape.Within(room) }) {
			return false
		}
	}
	return true
}

// bound is that of all rooms, by the items' volume and their longest sides.
func (s *search[P]) bound(context.Context) int64 {
	if s.items == 0 {
		return 0
	}
	all, possible := s.narrow(s.everyRoom(), math.MaxInt64)
	if _, allowed := rule.AllInOne(s.Order, s.Rules); !possible || !allowed {
		return order.Infeasible
	}
	return s.leastCostOf(s.volume, all.low, all.high)
}

// graceUnits, about 5 ms, is the work for which [search.first] tries small rooms although it is late.
const graceUnits = 100

// first tries rooms that are about as long on every axis, with ever more volume to spare, and then the largest.
func (s *search[P]) first(ctx context.Context) ([]order.Bin[P], bool) {
	if s.items == 0 {
		return nil, true
	}
	if s.bound(ctx) == order.Infeasible {
		return nil, false
	}
	graced, cancel := work.WithGrace(ctx, graceUnits)
	defer cancel()
	const roomiest = 2.5 // which is tried even when late
	for _, spare := range [...]float64{1.25, 1.6, roomiest} {
		room := s.even(spare * float64(s.volume))
		if (graced.Err() != nil && spare < roomiest) || room == s.Most || !s.takesEach(room) {
			continue
		}
		if places, found := s.Construct(graced, room); found {
			return solution(places), true
		}
	}
	places, found := s.Construct(ctx, s.Most)
	return solution(places), found
}

// even returns the smallest room of some volume whose sides are as equal as the frame and the items allow.
func (s *search[P]) even(volume float64) (room Size) {
	low, high := int64(1), slices.Max(s.Most[:])
	at := func(side int64) Size {
		for axis := range room {
			room[axis] = min(max(side, s.least[axis]), s.Most[axis])
			if s.Fixed[axis] {
				room[axis] = s.Most[axis]
			}
		}
		return room
	}
	for low < high {
		if middle := (low + high) / 2; float64(at(middle).Volume()) < volume {
			low = middle + 1
		} else {
			high = middle
		}
	}
	return at(low)
}
