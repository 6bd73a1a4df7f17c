package binpack

import (
	"cmp"
	"slices"

	"github.com/packing/packing/binpack/internal/construct"
	"github.com/packing/packing/binpack/internal/model"
	"github.com/packing/packing/internal/arith"
	"github.com/packing/packing/internal/order"
	"github.com/packing/packing/internal/ordered"
	"github.com/packing/packing/internal/rule"
)

// normalized is a model with the way back to the caller's problem.
type normalized struct {
	*model.Model
	problem  Problem
	lengths  *Problem       // the same, but with its resources summed into one
	members  *order.Members // the items of each type
	types    []int32        // by item, once typeOf is called
	stockOf  []int          // by stock of the model, its index in the problem
	unit     int64          // of length
	costUnit int64
}

// normalize validates a problem, merges its equal items, folds the kerf into the lengths, and
// divides out common factors.
func normalize(p Problem) (*normalized, error) {
	if err := p.Validate(); err != nil {
		return nil, err
	}
	m := &normalized{Model: &model.Model{Objective: objectives[p.Objective]}, problem: p}
	lengths, err := m.problem.weighted()
	if err != nil {
		return nil, wrap(err)
	}
	m.lengths = lengths
	reading := rules.Read(&p)
	m.mergeItems(reading)
	if len(m.Types) == 0 {
		m.Stocks, m.stockOf, m.costUnit = []order.Stock{{Capacity: 1, Cost: 1}}, []int{0}, 1
		return m, nil
	}
	m.unit = m.scale()
	m.scaleStocks()
	if m.Types[0].Weight > m.Usable() {
		return nil, wrap(ErrInfeasible) // it fits only stock of which there is none
	}
	reading.Attach(m)
	if !m.Placeable() {
		return nil, wrap(ErrInfeasible)
	}
	if most := m.MostItems(); most > MaxListed && (m.Colors.Used() || m.Shelves.Used()) {
		return nil, wrap(&InputError{Field: "items in one bin", Value: most, Reason: "are too many to list with colors or shelves"})
	}
	return m, nil
}

func (m *normalized) mergeItems(reading *rule.Reading[Problem, *normalized]) {
	items, packable := m.lengths.Items, m.problem.packable()
	sizes, wanted := make([]int64, len(items)), 0
	for i := range items {
		if packable[i] > 0 {
			sizes[i] = items[i].Size
			wanted++
		}
	}
	compare := reading.Compare
	if m.Objective.Optional {
		compare = func(i, j int32) int {
			return cmp.Or(cmp.Compare(items[j].Value, items[i].Value), reading.Compare(i, j))
		}
	}
	sorted := ordered.Descending(len(items), func(i int) int64 { return sizes[i] })[:wanted]
	if reading.TellsApart() || m.Objective.Optional {
		slices.SortFunc(sorted, func(i, j int32) int {
			if sizes[i] != sizes[j] {
				return cmp.Compare(sizes[j], sizes[i])
			}
			return cmp.Or(compare(i, j), int(i-j))
		})
	}
	// This loop does little else, so that its reads, which are all over memory, can overlap.
	types, counts := make([]order.Type, wanted), make([]int64, wanted)
	for k, i := range sorted {
		types[k].Weight = sizes[i] + m.lengths.Kerf
		counts[k] = packable[i]
	}
	m.members = order.Merge(sorted, counts, func(k int) bool {
		return types[k].Weight == types[k-1].Weight && compare(sorted[k], sorted[k-1]) == 0
	})
	m.Types = types[:m.members.Types()]
	for kind := range m.Types {
		m.Types[kind] = order.Type{Weight: types[m.members.Position(kind)].Weight, Count: m.members.Total(kind)}
		if m.Objective.Optional {
			m.Values = append(m.Values, items[m.members.First(kind)].Value)
		}
	}
}

// scale divides the weights and the shelves by their greatest common divisor, which it returns.
func (m *normalized) scale() (unit int64) {
	p := m.lengths
	if p.Shelf.Capacity > 0 {
		unit = arith.GCD(p.Kerf, p.Shelf.Divider)
	}
	for _, t := range m.Types {
		unit = arith.GCD(unit, t.Weight)
	}
	for i := 0; i < len(m.Types) && unit > 1; i++ {
		m.Types[i].Weight /= unit
	}
	if p.Shelf.Capacity > 0 {
		m.Shelves = model.Shelves{Capacity: p.Shelf.Capacity / unit, Divider: p.Shelf.Divider / unit, Kerf: p.Kerf / unit}
	}
	return unit
}

// scaleStocks sets the stocks that hold an item, with their costs divided by their greatest common divisor.
func (m *normalized) scaleStocks() {
	items, weight := m.Totals()
	for k, s := range m.lengths.trimmed() {
		stock := order.Stock{Capacity: (s.Capacity + m.lengths.Kerf) / m.unit, Cost: s.Cost, Count: min(m.problem.binsOf(s), items)}
		if m.Objective.Bottleneck {
			stock.Capacity = weight
		}
		if m.Objective.Ordered || m.Objective.Optional {
			stock.Cost = 1
		}
		if stock.Count > 0 && stock.Capacity >= m.Lightest()+m.Shelves.Divider {
			m.Stocks = append(m.Stocks, stock)
			m.stockOf = append(m.stockOf, k)
			m.costUnit = arith.GCD(m.costUnit, stock.Cost)
		}
	}
	m.costUnit = max(1, m.costUnit)
	for k := range m.Stocks {
		m.Stocks[k].Cost /= m.costUnit
	}
}

// objective turns a cost or a bound of the model into the problem's.
func (m *normalized) objective(cost int64) int64 {
	switch {
	case m.Objective.Optional:
		return -cost
	case m.Objective.Bottleneck:
		return cost * m.unit
	}
	return cost * m.costUnit
}

// countFreeBins makes the number of bins the model's cost if all stock is free. Any packing is
// then optimal, but the one with the fewest bins is what the caller hoped for.
func (m *normalized) countFreeBins() {
	if slices.ContainsFunc(m.Stocks, func(s order.Stock) bool { return s.Cost > 0 }) {
		return
	}
	for k := range m.Stocks {
		m.Stocks[k].Cost = 1
	}
	m.costUnit = 0
}

// typeOf returns each item's type, or -1 for an item that is not wanted.
func (m *normalized) typeOf() []int32 {
	if m.types == nil {
		m.types = m.members.TypeOf(len(m.problem.Items))
	}
	return m.types
}

// inOrder returns the items in the caller's order.
func (m *normalized) inOrder() construct.Sequence {
	seq := make(construct.Sequence, 0, len(m.problem.Items))
	for i, kind := range m.typeOf() {
		if kind >= 0 {
			seq = append(seq, model.Run{Type: kind, Count: m.problem.Items[i].Count})
		}
	}
	return seq
}
