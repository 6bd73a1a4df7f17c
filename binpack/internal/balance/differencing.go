// Package balance has the heuristics that even out the loads of a given number of bins.
//
// [Differencing] builds a solution. [Resplit] improves one: it shares the items of the fullest bin and
// of another out again. Where a bin holds many items, that soon reaches the mean load, which is a proof.
package balance

import (
	"cmp"
	"container/heap"
	"context"
	"slices"

	"github.com/packing/packing/binpack/internal/model"
	"github.com/packing/packing/internal/order"
	"github.com/packing/packing/internal/rule"
	"github.com/packing/packing/internal/work"
)

// Honors is what the heuristics honor.
var Honors = rule.Set{model.Balance.Name}

// MostCopies is the most items for [Differencing], which writes them out one by one.
const MostCopies = 1 << 21

// subset is some numbers as a linked list, and their sum.
type subset struct {
	sum         int64
	first, last int32
}

// partial is a packing of some of the numbers. Its subsets fall in their sums, and the empty ones are
// left out.
type partial struct {
	subsets []subset
	spread  int64
}

// partials is a heap, with the widest spread on top.
type partials []partial

func (h partials) Len() int           { return len(h) }
func (h partials) Less(i, j int) bool { return h[i].spread > h[j].spread }
func (h partials) Swap(i, j int)      { h[i], h[j] = h[j], h[i] }
func (h *partials) Push(any)          {} // the caller has appended it
func (h *partials) Pop() any {
	*h = (*h)[:len(*h)-1]
	return nil
}

// differencer splits numbers, which must fall, into so many parts.
type differencer struct {
	numbers []int64
	parts   int
	next    []int32 // in a subset's list, or -1
	waiting int     // the first number that is in no partial
	heap    partials
	joined  []subset
}

// differences returns the indices of the numbers in each part, or nil if the meter stops.
func differences(meter *work.Meter, numbers []int64, parts int) [][]int32 {
	d := &differencer{numbers: numbers, parts: parts, next: make([]int32, len(numbers))}
	var all partial
	for left := len(numbers); left > 0; left-- {
		all = d.widest()
		if left == 1 {
			break
		}
		d.heap = append(d.heap, d.join(all, d.widest()))
		heap.Fix(&d.heap, len(d.heap)-1)
		if meter.Spend(100 + min(parts, len(all.subsets))/2) {
			return nil
		}
	}
	indices := make([][]int32, len(all.subsets))
	for k, s := range all.subsets {
		for i := s.first; i >= 0; i = d.next[i] {
			indices[k] = append(indices[k], i)
		}
	}
	return indices
}

// widest takes the partial with the widest spread, which may be the next number alone.
func (d *differencer) widest() partial {
	if i := d.waiting; i < len(d.numbers) && (len(d.heap) == 0 || d.numbers[i] > d.heap[0].spread) {
		d.next[i] = -1
		d.waiting++
		return partial{subsets: []subset{{d.numbers[i], int32(i), int32(i)}}}
	}
	top := d.heap[0]
	heap.Pop(&d.heap)
	return top
}

// join adds the fullest subsets of the smaller partial to the emptiest of the other.
func (d *differencer) join(a, b partial) partial {
	if len(a.subsets) < len(b.subsets) {
		a, b = b, a
	}
	d.joined = append(d.joined[:0], b.subsets...)
	kept := min(len(a.subsets), d.parts-len(b.subsets))
	for place := kept; place < len(a.subsets); place++ {
		own, s := a.subsets[place], &d.joined[d.parts-1-place]
		d.next[s.last] = own.first
		s.sum, s.last = s.sum+own.sum, own.last
	}
	slices.SortFunc(d.joined, func(x, y subset) int { return cmp.Compare(y.sum, x.sum) })
	// Merge the two falling lists, from their ends.
	all := a.subsets[:kept]
	all = append(all, d.joined...)
	for i, j := kept-1, len(d.joined)-1; j >= 0; {
		if i >= 0 && all[i].sum < d.joined[j].sum {
			all[i+j+1] = all[i]
			i--
		} else {
			all[i+j+1] = d.joined[j]
			j--
		}
	}
	spread := all[0].sum
	if len(all) == d.parts {
		spread -= all[len(all)-1].sum
	}
	return partial{all, spread}
}

// Differencing is the largest differencing method, for at most [MostCopies] items. It reports false if
// ctx ends.
func Differencing(ctx context.Context, m *model.Model) (sol model.Solution, found bool) {
	weights, kinds := make([]int64, 0, m.Items()), make([]int32, 0, m.Items())
	for kind, t := range m.Types {
		for range t.Count {
			weights, kinds = append(weights, t.Weight), append(kinds, int32(kind))
		}
	}
	meter := work.NewMeter(ctx)
	parts := differences(&meter, weights, int(m.Stocks[0].Count))
	for _, indices := range parts {
		runs := make([]model.Run, len(indices))
		for k, i := range indices {
			runs[k] = model.Run{Type: kinds[i], Count: 1}
		}
		sol = append(sol, model.Bin{Pieces: order.Count(runs, runs), Repeat: 1})
	}
	return sol, parts != nil
}
