package cover

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/packing/packing/internal/conflict"
	"github.com/packing/packing/internal/order"
	"github.com/packing/packing/internal/work"
	"github.com/packing/packing/knapsack"
)

const (
	// A graph is dense if it joins leastApart of the pairs. The table is still the better guide among fewer
	// than leastTypes types, unless they have at most fewItems in all.
	leastApart, leastTypes, fewItems = 0.2, 30, 16
	// A first pass gives each first item probeSteps. If that finds nothing, a second has proofSteps in all.
	probeSteps, proofSteps = 300, 1 << 20
	// boundRounding covers that of the last, fractional item of a bound.
	boundRounding = 1e-12
)

// IfDense returns a graph of types that can share no bin if it is worth being a problem's Apart, or else nil.
func IfDense(apart *conflict.Graph, o *order.Order) *conflict.Graph {
	if apart == nil || (len(o.Types) < leastTypes && o.Items() > fewItems) {
		return nil
	}
	ends := 0
	for kind := range int32(apart.Vertices()) {
		ends += len(apart.Neighbors(kind))
	}
	if float64(ends) < leastApart*float64(apart.Vertices()*apart.Vertices()) {
		return nil
	}
	return apart
}

// compatibleSearch answers a query in which many pairs of items can share no bin, which the oracle's table
// cannot see. It goes depth first by falling value per weight. Each item that it takes strikes its enemies
// off the list of candidates, and the bound is Dantzig's on those that are left.
type compatibleSearch struct {
	meter work.Meter
	query knapsack.Query
	apart *conflict.Graph
	// typeOf has a type of each item. Items whose types are apart are apart too.
	typeOf []int32

	lists      [][]int32 // the candidates at each depth
	path, best []knapsack.Pick
	floor      float64 // the value that a solution must exceed
	steps      int
}

// solve returns the best solution that it finds for each first item. The query must have Rules, and no
// other rule but MinWeight.
func (s *compatibleSearch) solve(ctx context.Context, q knapsack.Query, runsOf RunsOf) knapsack.Answer {
	s.meter, s.query, s.typeOf = work.NewMeter(ctx), q, s.typeOf[:0]
	var all []int32
	for i, item := range q.Items {
		s.typeOf = append(s.typeOf, runsOf(i)[0].Type)
		if item.Count > 0 && item.Weight <= q.Capacity {
			all = append(all, int32(i))
		}
	}
	slices.SortStableFunc(all, func(a, b int32) int { return cmp.Compare(s.density(b), s.density(a)) })
	answer := s.pass(all, true)
	if len(answer.Choices) == 0 && math.IsInf(answer.Bound, 1) {
		answer = s.pass(all, false)
	}
	return answer
}

func (s *compatibleSearch) density(item int32) float64 {
	return s.query.Items[item].Value / float64(s.query.Items[item].Weight)
}

func (s *compatibleSearch) pass(all []int32, probing bool) (answer knapsack.Answer) {
	answer.Bound, s.steps = s.query.Threshold, proofSteps
	for first := range all {
		if probing {
			s.steps = probeSteps
		}
		s.floor, s.best = s.query.Threshold, nil
		s.take(all[first:], s.query.Capacity, 0)
		answer.Bound = max(answer.Bound, s.floor)
		if s.steps <= 0 {
			answer.Bound = math.Inf(1)
		}
		if s.best != nil {
			answer.Choices = append(answer.Choices, knapsack.Choice{Picks: s.best, Value: s.floor})
		}
	}
	return answer
}

// take searches the solutions that add copies of the first candidate to the path, and then only later ones.
func (s *compatibleSearch) take(candidates []int32, room int64, value float64) {
	q, index := &s.query, int(candidates[0])
	item, friends := &q.Items[index], s.friends(candidates, room)
	for copies := min(item.Count, room/item.Weight); copies > 0 && s.steps > 0; copies-- {
		s.steps--
		if s.meter.Spend(30 + 3*len(candidates)) {
			s.steps = 0
		}
		rest, worth := room-copies*item.Weight, value+float64(copies)*item.Value
		if worth+s.most(friends, rest) <= s.floor {
			continue
		}
		penalty, pushed := q.Rules.Push(index, copies)
		if !pushed {
			continue
		}
		s.path = append(s.path, knapsack.Pick{Item: index, Copies: copies})
		s.extend(friends, rest, worth-penalty)
		s.path = s.path[:len(s.path)-1]
		q.Rules.Pop(index, copies)
	}
}

// extend considers the path with more of some candidates, and then as it is.
func (s *compatibleSearch) extend(candidates []int32, room int64, value float64) {
	for ; len(candidates) > 0 && s.steps > 0 && value+s.most(candidates, room) > s.floor; candidates = candidates[1:] {
		s.take(candidates, room, value)
	}
	if value > s.floor && s.query.Capacity-room >= s.query.MinWeight && s.query.Rules.Accept() {
		s.best, s.floor = slices.Clone(s.path), value
	}
}

// friends returns the later candidates that may join the first within a room. They are valid until the next
// call at this depth.
func (s *compatibleSearch) friends(candidates []int32, room int64) []int32 {
	depth, kind := len(s.path), s.typeOf[candidates[0]]
	if depth == len(s.lists) {
		s.lists = append(s.lists, nil)
	}
	friends := s.lists[depth][:0]
	room -= s.query.Items[candidates[0]].Weight
	for _, other := range candidates[1:] {
		if s.query.Items[other].Weight <= room && !s.apart.Has(kind, s.typeOf[other]) {
			friends = append(friends, other)
		}
	}
	s.lists[depth] = friends
	return friends
}

// most bounds the value that some candidates can add within a room.
func (s *compatibleSearch) most(candidates []int32, room int64) (value float64) {
	left := room
	for _, index := range candidates {
		item := &s.query.Items[index]
		switch {
		case item.Weight > room:
		case item.Value <= 0:
			return value
		case item.Count > left/item.Weight:
			return (value + float64(left)*s.density(index)) * (1 + boundRounding)
		default:
			value += float64(item.Count) * item.Value
			left -= item.Count * item.Weight
		}
	}
	return value
}
