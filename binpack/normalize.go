package binpack

import (
	"cmp"
	"context"
	"slices"

	"github.com/packing/packing/binpack/internal/construct"
	"github.com/packing/packing/binpack/internal/local"
	"github.com/packing/packing/binpack/internal/model"
	"github.com/packing/packing/binpack/internal/solve"
	"github.com/packing/packing/internal/arith"
	"github.com/packing/packing/internal/driver"
	"github.com/packing/packing/internal/order"
	"github.com/packing/packing/internal/ordered"
	"github.com/packing/packing/internal/rule"
	"github.com/packing/packing/internal/solver"
)

// normalized is the model of a part, with the way back to the caller's problem.
type normalized struct {
	*model.Model
	*geometry
	part *driver.Part
	unit int64 // of length
}

// normalize merges the equal items of a part, folds the kerf into the lengths, and divides out common
// factors.
func (g *geometry) normalize(part *driver.Part) (*normalized, error) {
	if g.lengths == nil {
		lengths, err := g.weighted()
		if err != nil {
			return nil, errs.Wrap(err)
		}
		g.lengths, g.lengthStocks = lengths, lengths.trimmed()
	}
	m := &normalized{Model: &model.Model{Objective: objectives[g.problem.Objective]}, geometry: g, part: part}
	m.mergeItems()
	if len(m.Types) == 0 {
		return m, m.withoutItems()
	}
	gauged := g.gauged()
	m.unit = 1
	if !gauged {
		m.unit = m.scale()
	}
	m.scaleStocks()
	m.attachColors()
	m.Rules = part.Rules(&m.Order, m.resources()...)
	m.Classes = rule.Find[rule.ClassLimit](m.Rules).Classes
	if m.Shelves.Used() {
		m.Classes = part.Classes(model.ShelvesName)
	}
	if !gauged {
		m.attachClassSizes()
	}
	if gauged || len(g.problem.Current) > 0 {
		m.attachGauge(gauged)
	}
	if gauged && g.problem.Objective == Balance {
		m.Objective = model.GaugedBalance
	}
	if m.Colors.Used() || m.Shelves.Used() {
		if most := m.MostItems(); most > MaxListed {
			return nil, errs.Wrap(&InputError{Field: "items in one bin", Value: most, Reason: "are too many to list with colors or shelves"})
		}
	}
	if len(g.problem.Current) > 0 {
		return m, m.attachCurrent()
	}
	return m, nil
}

// withoutItems completes a model that has none. Its one solution must still be allowed by a current plan.
func (m *normalized) withoutItems() error {
	m.Stocks, m.part.StockOf = []order.Stock{{Capacity: 1, Cost: 1}}, []int{0}
	if m.Objective.Bottleneck {
		m.Objective = model.Balance
	}
	if len(m.problem.Current) == 0 {
		return nil
	}
	err := m.attachCurrent()
	if err == nil && !m.Current.Allows(m.Current.Owed) {
		err = errs.Wrap(ErrInfeasible)
	}
	m.Current = nil
	return err
}

func (m *normalized) mergeItems() {
	items, part := m.lengths.Items, m.part
	sizes := make([]int64, len(part.Items))
	for at, i := range part.Items {
		sizes[at] = items[i].Size
	}
	compare := part.Compare
	if m.Objective.Optional {
		compare = func(i, j int32) int { return cmp.Or(cmp.Compare(items[j].Value, items[i].Value), part.Compare(i, j)) }
	}
	sorted := ordered.Descending(len(sizes), func(at int) int64 { return sizes[at] })
	if m.Objective.Bottleneck && m.job.Weightless == nil {
		compare = func(i, j int32) int { return cmp.Or(cmp.Compare(items[j].Size, items[i].Size), part.Compare(i, j)) }
	}
	if part.TellsApart() || m.Objective.Optional {
		slices.SortFunc(sorted, func(a, b int32) int {
			if sizes[a] != sizes[b] {
				return cmp.Compare(sizes[b], sizes[a])
			}
			return cmp.Or(compare(part.Items[a], part.Items[b]), int(a-b))
		})
	}
	// This loop does little else, so that its reads, which are all over memory, can overlap.
	types, counts := make([]order.Type, len(sorted)), make([]int64, len(sorted))
	for k, at := range sorted {
		types[k].Weight = max(1, sizes[at]+m.lengths.Kerf) // only a bottleneck has items that take nothing
		sorted[k] = part.Items[at]
		counts[k] = part.Copies(sorted[k])
	}
	members := order.Merge(sorted, counts, func(k int) bool {
		return types[k].Weight == types[k-1].Weight && compare(sorted[k], sorted[k-1]) == 0
	})
	part.Members, m.Types = members, types[:members.Types()]
	for kind := range m.Types {
		m.Types[kind] = order.Type{Weight: types[members.Position(kind)].Weight, Count: members.Total(kind)}
		if m.Objective.Optional {
			m.Values = append(m.Values, items[members.First(kind)].Value)
		}
	}
}

// scale divides the weights and the shelves by their greatest common divisor, which it returns.
func (m *normalized) scale() (unit int64) {
	p := m.lengths
	if p.Shelf.Capacity > 0 {
		unit = arith.GCD(p.Kerf, p.Shelf.Divider)
		for _, size := range p.ClassSizes {
			unit = arith.GCD(unit, size)
		}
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

// scaleStocks sets the stocks that hold an item.
func (m *normalized) scaleStocks() {
	_, weight := m.Totals()
	capacity := func(stock int) int64 {
		if m.Objective.Bottleneck {
			return weight
		}
		return (m.lengthStocks[stock].Capacity + m.lengths.Kerf) / m.unit
	}
	tooShort := func(stock int) bool { return capacity(stock) < m.Lightest()+m.Shelves.Divider }
	m.part.StockOf = slices.DeleteFunc(slices.Clone(m.part.Stocks), tooShort)
	m.Stocks = m.part.Supplies()
	for at, stock := range m.part.StockOf {
		m.Stocks[at].Capacity = capacity(stock)
	}
}

// inOrder returns the items in the caller's order.
func (m *normalized) inOrder() construct.Sequence {
	seq := make(construct.Sequence, 0, len(m.problem.Items))
	for _, i := range m.part.Items {
		seq = append(seq, model.Run{Type: m.part.TypeOf(int(i)), Count: m.problem.Items[i].Count})
	}
	return seq
}

// Solver implements driver.Model.
func (m *normalized) Solver() solver.Model[model.Run] { return solve.Defaults.Model(m.Model) }

// LowerBound implements driver.Model.
func (m *normalized) LowerBound() int64 { return m.Solver().Whole().Bound(context.Background()) }

// Finish implements driver.Model. It gathers the waste in one bin.
func (m *normalized) Finish(ctx context.Context, sol model.Solution) model.Solution {
	return local.Gather(ctx, m.Model, sol)
}
