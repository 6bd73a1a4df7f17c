// Package stacks orders patterns so that few parts are open at once. A part is open from the first pattern that has it
// to the last, and needs a stack beside the saw for that long (the minimization of open stacks).
package stacks

import "slices"

// maxLooks keeps [Order] within about a millisecond. Each try looks at every pattern for each that it places.
const maxLooks = 1 << 19

// MostOpen returns the most parts that are open at once, given the distinct parts of each pattern in order.
func MostOpen(patterns [][]int) (most int) {
	last := map[int]int{}
	for k, parts := range patterns {
		for _, part := range parts {
			last[part] = k
		}
	}
	open := map[int]bool{}
	for k, parts := range patterns {
		for _, part := range parts {
			open[part] = true
		}
		most = max(most, len(open))
		for _, part := range parts {
			if last[part] == k {
				delete(open, part)
			}
		}
	}
	return most
}

// Order returns the indices of some patterns in a good order, in which the last stays last. It is never worse than
// the given one.
//
// It builds orders from the end, which keeps as many parts open as from the start. Each step takes the pattern that
// opens the fewest parts beyond those that it closes, and of those the one that shares most with the open ones (after
// Yuen). The tries differ in their second pattern.
func Order(patterns [][]int) (best []int) {
	n := len(patterns)
	for k := range n {
		best = append(best, k)
	}
	s, least := newSequencer(patterns), MostOpen(patterns)
	for second := 0; second < min(n-1, 1+maxLooks/(n*n+10*s.entries)); second++ {
		if order, most := s.build(n-2-second, least); most < least {
			best, least = order, most
		}
	}
	return best
}

type sequencer struct {
	patterns [][]int // with the parts numbered from 0
	users    [][]int // by part
	entries  int
}

func newSequencer(patterns [][]int) *sequencer {
	s, numbers := &sequencer{patterns: make([][]int, len(patterns))}, map[int]int{}
	for k, parts := range patterns {
		for _, part := range parts {
			if _, seen := numbers[part]; !seen {
				numbers[part], s.users = len(s.users), append(s.users, nil)
			}
			s.patterns[k], s.users[numbers[part]] = append(s.patterns[k], numbers[part]), append(s.users[numbers[part]], k)
		}
		s.entries += len(parts)
	}
	return s
}

// build returns an order with a given pattern before the last, and its most open parts. It gives up at a limit.
func (s *sequencer) build(second, limit int) (order []int, most int) {
	const opening, closing, sharing = 4, 4, 1 // what a part weighs in a pattern's score
	n := len(s.patterns)
	scores, left, placed := make([]int, n), make([]int, len(s.users)), make([]bool, n)
	for part, users := range s.users {
		left[part] = len(users)
		for i := 0; i < len(users) && len(users) > 1; i++ {
			scores[users[i]] += opening
		}
	}
	reward := func(part, by int) {
		for _, k := range s.users[part] {
			scores[k] -= by
		}
	}
	for open, next := 0, n-1; next >= 0 && most < limit; {
		order, placed[next] = append(order, next), true
		closed := 0
		for _, part := range s.patterns[next] {
			if left[part] == len(s.users[part]) {
				open++
				reward(part, opening+sharing)
			}
			left[part]--
			switch left[part] {
			case 1:
				reward(part, closing)
			case 0:
				closed++
			}
		}
		most, open, next = max(most, open), open-closed, -1
		for k := n - 1; k >= 0; k-- {
			if !placed[k] && (next < 0 || scores[k] < scores[next]) {
				next = k
			}
		}
		if len(order) == 1 {
			next = second
		}
	}
	slices.Reverse(order)
	return order, most
}
