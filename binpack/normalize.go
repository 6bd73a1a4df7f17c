package binpack

import (
	"cmp"
	"slices"

	"github.com/packing/packing/internal/arith"
	"github.com/packing/packing/internal/conflict"
	oned "github.com/packing/packing/internal/line"
	"github.com/packing/packing/internal/ordered"
)

// model is a normalized problem with the way back to the caller's.
type model struct {
	*oned.Model
	problem  Problem
	members  oned.Members // the items of each type
	stockOf  []int        // by stock of the model, its index in the problem
	costUnit int64
}

// normalize validates a problem, merges its equal items, folds the kerf into
// the lengths, and divides out common factors.
func normalize(p Problem) (*model, error) {
	if err := p.Validate(); err != nil {
		return nil, err
	}
	m := &model{Model: &oned.Model{MaxItems: p.MaxItems, MinSum: p.Objective == MinSum}, problem: p, costUnit: 1}
	m.mergeItems()
	m.scale()
	if len(m.Types) > 0 && m.Types[0].Weight+m.Divider > m.Capacity() {
		return nil, wrap(ErrInfeasible) // it fits only stock of which there is none
	}
	if len(p.Conflicts) > 0 {
		typeOf := m.typeOf()
		var edges [][2]int32
		for _, pair := range p.Conflicts {
			if a, b := typeOf[pair[0]], typeOf[pair[1]]; a >= 0 && b >= 0 {
				edges = append(edges, [2]int32{a, b})
			}
		}
		m.Conflicts = conflict.New(len(m.Types), edges)
	}
	most := m.MostItems()
	if m.MaxItems > most {
		m.MaxItems = 0
	}
	if most > MaxListed && (m.Colors > 0 || m.Shelf > 0) {
		return nil, wrap(&InputError{Field: "items in one bin", Value: most, Reason: "are too many to list with colors or shelves"})
	}
	return m, nil
}

// labels numbers strings in the order in which they appear.
type labels map[string]int32

func (l labels) of(s string) int32 {
	n, ok := l[s]
	if !ok {
		n = int32(len(l))
		l[s] = n
	}
	return n
}

// traits is what sets an item apart from others of its size.
type traits struct{ color, class, own int32 }

// traitsOf returns each item's traits, or nil if the sizes are all that differs.
func (m *model) traitsOf() []traits {
	p := m.problem
	classed := p.MaxClasses > 0 || p.Shelf.Capacity > 0
	if !classed && len(p.Conflicts) == 0 && !slices.ContainsFunc(p.Items, func(item Item) bool { return item.Color != "" }) {
		return nil
	}
	all := make([]traits, len(p.Items))
	colors, classes := labels{}, labels{}
	for i, item := range p.Items {
		if all[i].color = oned.NoColor; item.Color != "" && item.Count > 0 {
			all[i].color = colors.of(item.Color)
		}
		if classed && item.Count > 0 {
			all[i].class = classes.of(item.Class)
		}
	}
	for _, pair := range p.Conflicts {
		all[pair[0]].own, all[pair[1]].own = int32(pair[0]+1), int32(pair[1]+1)
	}
	if m.Colors, m.Classes = len(colors), len(classes); p.MaxClasses < m.Classes {
		m.MaxClasses = p.MaxClasses
	}
	if m.MaxClasses == 0 && p.Shelf.Capacity == 0 {
		m.Classes = 0
		for i := range all {
			all[i].class = 0
		}
	}
	return all
}

func (m *model) mergeItems() {
	items, all := m.problem.Items, m.traitsOf()
	sizes := make([]int64, len(items))
	wanted := 0
	for i := range items {
		if items[i].Count > 0 {
			sizes[i], wanted = items[i].Size, wanted+1
		}
	}
	order := ordered.Descending(len(items), func(i int) int64 { return sizes[i] })[:wanted]
	of := func(int32) traits { return traits{color: oned.NoColor} }
	if all != nil {
		of = func(i int32) traits { return all[i] }
		slices.SortStableFunc(order, func(i, j int32) int {
			a, b := all[i], all[j]
			return cmp.Or(cmp.Compare(sizes[j], sizes[i]), cmp.Compare(a.class, b.class), cmp.Compare(a.color, b.color), cmp.Compare(a.own, b.own))
		})
	}
	// This loop does little else, so that its reads, which are all over memory,
	// can overlap.
	m.Types, m.members = make([]oned.Type, wanted), oned.Members{Start: make([]int32, 0, wanted+1), ID: order, Count: sizes[:wanted]}
	for k, i := range order {
		m.Types[k].Weight, m.members.Count[k] = items[i].Size+m.problem.Kerf, items[i].Count
	}
	n := 0
	for k, i := range order {
		if weight, t := m.Types[k].Weight, of(i); n == 0 || weight != m.Types[n-1].Weight || t != of(order[k-1]) {
			m.Types[n], m.members.Start = oned.Type{Weight: weight, Color: t.color, Class: t.class}, append(m.members.Start, int32(k))
			n++
		}
		m.Types[n-1].Count += m.members.Count[k]
	}
	m.Types, m.members.Start = m.Types[:n], append(m.members.Start, int32(wanted))
}

// scale sets the stocks and the shelves, and divides lengths and costs by their
// greatest common divisors.
func (m *model) scale() {
	p, unit := m.problem, int64(0)
	if p.Shelf.Capacity > 0 {
		unit = arith.GCD(p.Kerf, p.Shelf.Divider)
	}
	for _, t := range m.Types {
		unit = arith.GCD(unit, t.Weight)
	}
	if unit = max(1, unit); unit > 1 {
		for i := range m.Types {
			m.Types[i].Weight /= unit
		}
	}
	if p.Shelf.Capacity > 0 && len(m.Types) > 0 {
		m.Shelf, m.Divider, m.Kerf = p.Shelf.Capacity/unit, p.Shelf.Divider/unit, p.Kerf/unit
	}
	items, _ := m.Totals()
	costUnit := int64(0)
	for k, s := range p.Stocks() {
		if capacity := (s.Capacity + p.Kerf) / unit; s.Count > 0 && items > 0 && capacity >= m.Types[len(m.Types)-1].Weight+m.Divider {
			if m.MinSum {
				s.Cost = 1
			}
			m.Stocks, m.stockOf = append(m.Stocks, oned.Stock{Capacity: capacity, Cost: s.Cost, Count: min(s.Count, items)}), append(m.stockOf, k)
			costUnit = arith.GCD(costUnit, s.Cost)
		}
	}
	m.costUnit = max(1, costUnit)
	for k := range m.Stocks {
		m.Stocks[k].Cost /= m.costUnit
	}
	if items == 0 {
		m.Stocks, m.stockOf = []oned.Stock{{Capacity: 1, Cost: 1}}, []int{0}
	}
}

// typeOf returns each item's type, or -1 for an item that is not wanted.
func (m *model) typeOf() []int32 {
	types := slices.Repeat([]int32{-1}, len(m.problem.Items))
	for t := range m.Types {
		for _, i := range m.members.ID[m.members.Start[t]:m.members.Start[t+1]] {
			types[i] = int32(t)
		}
	}
	return types
}

// inOrder returns the items in the caller's order.
func (m *model) inOrder() oned.Sequence {
	seq := make(oned.Sequence, 0, len(m.members.ID))
	for i, t := range m.typeOf() {
		if t >= 0 {
			seq = append(seq, oned.Run{Type: t, Count: m.problem.Items[i].Count})
		}
	}
	return seq
}
