// Package model is a normalized problem of one dimension: valid, with equal items merged into
// types, the kerf folded into the weights and capacities, and common factors divided out.
// Package binpack makes it, and turns solutions back into the caller's terms.
//
// The model knows most rules only as a list of [rule.Rule]. Two have fields of their own, because the
// algorithms steer by them: [Colors], and [Shelves], which change the length that a bin's items need.
// Algorithms learn them through [Contents], which judges any set of items, or through [OpenBin], which
// keeps the hereditary rules, the colors and the shelves as it fills.
package model

import (
	"slices"

	"github.com/packing/packing/internal/order"
	"github.com/packing/packing/internal/rule"
)

// Run is copies of a type on one shelf of a bin.
type Run = order.Run

// Bin is the contents of a bin, and how many bins have them.
type Bin = order.Bin[Run]

// Solution is a list of bins in no particular order.
type Solution = []Bin

// Model is a normalized problem. Each type fits some stock. It is never changed once in use.
type Model struct {
	order.Order
	Rules   []rule.Rule
	Classes rule.Classes
	Colors  Colors
	Shelves Shelves
	// ShelfSetups has the class sizes in the unit of the weights, if there are shelves too. Neither rule can then
	// be judged without the other, since both take from the bin's length.
	ShelfSetups []int64
	Objective   *Objective
	Values      []int64 // by type, if the objective is optional
	// Current is nil unless there is such a plan, and Gauge unless there is one or the objective is a level.
	Current *Current
	Gauge   *Gauge
}

// Contract returns all the rules that speak through the contract of a bin, the colors among them.
func (m *Model) Contract() []rule.Rule {
	if m.Colors.Used() {
		return append(slices.Clip(m.Rules), m.Colors)
	}
	return m.Rules
}

// Uses returns what an algorithm must honor to solve the model.
func (m *Model) Uses() rule.Uses {
	uses := rule.Uses{Rules: m.Contract()}
	if len(m.Stocks) > 1 {
		uses.Others = append(uses.Others, rule.SeveralStocks)
	}
	if m.Shelves.Used() {
		uses.Others = append(uses.Others, ShelvesName)
	}
	if m.Current != nil {
		uses.Others = append(uses.Others, CurrentName)
	}
	if m.Gauge.Levels() && m.Gauge.ClassSizes != nil {
		uses.Others = append(uses.Others, rule.ClassSizesName)
	}
	uses.Others = append(uses.Others, m.Objective.Name)
	return uses
}

// Plain reports whether capacity is the only rule.
func (m *Model) Plain() bool {
	return len(m.Rules) == 0 && !m.Colors.Used() && !m.Shelves.Used() && m.Current == nil
}

// Weight returns the weight of a type.
func (m *Model) Weight(kind int32) int64 { return m.Types[kind].Weight }

// Usable returns the most weight that a bin can hold: on shelves, it has at least one divider.
func (m *Model) Usable() int64 { return m.Capacity() - m.Shelves.Divider }

// ItemLimit returns the most items that the rules let into a bin, or 0 for no limit.
func (m *Model) ItemLimit() int64 { return int64(rule.Find[rule.ItemLimit](m.Rules)) }

// MostItems returns a limit on the number of items in a bin.
func (m *Model) MostItems() int64 {
	items := m.MostIn(m.Usable())
	if limit := m.ItemLimit(); limit > 0 {
		return min(items, limit)
	}
	return items
}

// Load returns the capacity that runs take, dividers included.
func (m *Model) Load(runs []Run) int64 {
	weight, shelves := int64(0), int32(0)
	for _, r := range runs {
		weight += r.Count * m.Weight(r.Type)
		shelves = max(shelves, r.Shelf+1)
	}
	return weight + int64(shelves)*m.Shelves.Divider + m.setupsOf(runs)
}

func (m *Model) setupsOf(runs []Run) (setups int64) {
	if m.ShelfSetups == nil {
		return 0
	}
	var classes []int32
	for _, r := range runs {
		classes = append(classes, m.Classes.Of(r.Type))
	}
	slices.Sort(classes)
	for _, class := range slices.Compact(classes) {
		setups += m.ShelfSetups[class]
	}
	return setups
}

// Room returns the capacity that a bin's items leave.
func (m *Model) Room(b Bin) int64 { return m.Stocks[b.Stock].Capacity - m.Load(b.Pieces) }

// Compact merges the equal bins of a solution, in place.
func (m *Model) Compact(sol Solution) Solution {
	return order.Compact(sol, func(b Bin) int64 { return m.Load(b.Pieces) })
}

// Relaxed returns the model without its rules, but for the item limit. Every solution of m is
// one of that model too.
func (m *Model) Relaxed() *Model {
	relaxed := &Model{Order: order.Order{Types: m.Types, Stocks: slices.Clone(m.Stocks)}, Objective: m.Objective}
	for k := range relaxed.Stocks {
		relaxed.Stocks[k].Capacity -= m.Shelves.Divider
	}
	if limit := m.ItemLimit(); limit > 0 {
		relaxed.Rules = []rule.Rule{rule.ItemLimit(limit)}
	}
	return relaxed
}

// LabelRules are the rules that see nothing of a type but its weight, its color and its class.
var LabelRules = rule.Set{rule.ItemLimitName, rule.ClassLimitName, ColorsName, ShelvesName}

// WithTypes returns the model for other types, each with the color and the class of the type of
// m that like names. The model must have no rules but [LabelRules].
func (m *Model) WithTypes(types []order.Type, like []int32) *Model {
	other := &Model{Order: order.Order{Types: types, Stocks: m.Stocks}, Shelves: m.Shelves, Objective: m.Objective}
	other.Colors = Colors{m.Colors.Count, pick(m.Colors.ByType, like)}
	other.Classes = rule.Classes{Count: m.Classes.Count, ByType: pick(m.Classes.ByType, like)}
	if limit := m.ItemLimit(); limit > 0 {
		other.Rules = append(other.Rules, rule.ItemLimit(limit))
	}
	if limit := m.ClassLimit(); limit > 0 {
		other.Rules = append(other.Rules, rule.ClassLimit{Most: limit, Classes: other.Classes})
	}
	return other
}

// pick returns the labels of some types, or nil if there are no labels.
func pick(labels, kinds []int32) (picked []int32) {
	if labels == nil {
		return nil
	}
	for _, kind := range kinds {
		picked = append(picked, labels[kind])
	}
	return picked
}

// Resources returns the rule of several resources, or nil. The weights are then a weighted sum of those.
func (m *Model) Resources() *rule.Resources { return rule.Find[*rule.Resources](m.Rules) }

// WeightAsResource returns the weights and capacities as the one resource.
func (m *Model) WeightAsResource() *rule.Resources {
	r := &rule.Resources{Count: 1}
	for _, t := range m.Types {
		r.Sizes = append(r.Sizes, t.Weight)
	}
	for _, s := range m.Stocks {
		r.Capacities = append(r.Capacities, s.Capacity)
	}
	return r
}

// With returns the model with other rules and, if level is set, with every stock at a cost of 1.
func (m *Model) With(rules []rule.Rule, level bool) *Model {
	other := *m
	other.Rules, other.Stocks = rules, slices.Clone(m.Stocks)
	for k := 0; level && k < len(m.Stocks); k++ {
		other.Stocks[k].Cost = 1
	}
	return &other
}

// Alone returns the model of fitting some runs, by rising type, into one bin of a stock. Of the rules it
// has only the shelves. It reports false if some item does not fit by itself.
func (m *Model) Alone(runs []Run, stock int) (alone *Model, eachFits bool) {
	alone = &Model{Shelves: m.Shelves, ShelfSetups: m.ShelfSetups, Objective: LeastCost}
	alone.Stocks = []order.Stock{{Capacity: m.Stocks[stock].Capacity, Cost: 1, Count: 1}}
	var kinds []int32
	for _, r := range runs {
		alone.Types = append(alone.Types, order.Type{Weight: m.Weight(r.Type), Count: r.Count})
		kinds = append(kinds, r.Type)
	}
	alone.Classes = rule.Classes{Count: m.Classes.Count, ByType: pick(m.Classes.ByType, kinds)}
	return alone, alone.Types[0].Weight <= alone.Usable()
}
