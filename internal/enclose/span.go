package enclose

import (
	"slices"

	"github.com/packing/packing/internal/arith"
)

// span is the rooms between two sizes.
type span struct{ low, high Size }

func (s *search[P]) everyRoom() span { return span{s.least, s.Most} }

// narrow returns a span without rooms that cost more than a limit, that lack the items' volume, or that can
// grow within it for nothing. It reports false if none is left.
func (s *search[P]) narrow(r span, limit int64) (span, bool) {
	const mostPasses = 8 // near the bound, each pass gains next to nothing
	for range mostPasses {
		before := r
		if !r.low.Within(r.high) || s.Cost(r.low) > limit {
			return r, false
		}
		for axis := range r.high {
			r.high[axis] = s.longest(r.low, axis, r.high[axis], limit)
			r.low[axis] = s.longest(r.low, axis, r.high[axis], s.Cost(r.low))
		}
		for axis := range r.low {
			across := r.high.Volume() / r.high[axis]
			r.low[axis] = max(r.low[axis], arith.CeilDiv(s.volume, across))
		}
		if r == before {
			break
		}
	}
	return r, r.low.Within(r.high) && s.Cost(r.low) <= limit
}

// halves divides a span, of more than one room, on the axis whose ends differ by the largest factor.
func (r span) halves() (lower, upper span) {
	axis := 0
	for a := range r.low {
		if arith.CompareRatios(r.high[a], r.low[a], r.high[axis], r.low[axis]) > 0 {
			axis = a
		}
	}
	lower, upper = r, r
	lower.high[axis] = (r.low[axis] + r.high[axis]) / 2
	upper.low[axis] = lower.high[axis] + 1
	return lower, upper
}

// ranking is two axes that may change places in any layout, at no cost. The first may be at least as long
// as the second, so only the rooms in which it is need a test.
type ranking struct{ longer, shorter int }

func (s *search[P]) rankings() (all []ranking) {
	for b := range s.Alike {
		for a := range b {
			switch {
			case s.Fixed[a] || s.Fixed[b] || !s.swappable(a, b):
			case s.Most[a] >= s.Most[b]:
				all = append(all, ranking{a, b})
			default:
				all = append(all, ranking{b, a})
			}
		}
	}
	return all
}

// swappable reports whether neither the frame nor the items tell two axes apart, but for the most length.
func (s *search[P]) swappable(a, b int) bool {
	const height = 2
	if s.Offset[a] != s.Offset[b] || (s.Square && b == height) {
		return false
	}
	for _, shapes := range s.Shapes {
		for _, shape := range shapes {
			shape[a], shape[b] = shape[b], shape[a]
			if !slices.Contains(shapes, shape) {
				return false
			}
		}
	}
	return true
}

// ranked returns a span with fewer rooms that break the rankings.
func (r span) ranked(rankings []ranking) span {
	for _, k := range rankings {
		r.low[k.longer] = max(r.low[k.longer], r.low[k.shorter])
		r.high[k.shorter] = min(r.high[k.shorter], r.high[k.longer])
	}
	return r
}
