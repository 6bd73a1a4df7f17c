package packtest

import (
	"cmp"
	"fmt"
	"iter"
	"maps"
	"slices"

	"github.com/packing/packing/binpack"
	"github.com/packing/packing/binpack/internal/model"
	"github.com/packing/packing/internal/driver"
	"github.com/packing/packing/internal/order"
	"github.com/packing/packing/internal/portfolio"
	"github.com/packing/packing/internal/rule"
	"github.com/packing/packing/internal/searchtest"
	"github.com/packing/packing/internal/seeds"
	"github.com/packing/packing/internal/work"
)

// Case is a problem that is normalized already, so that its items and stocks are the types and
// stocks of its model.
type Case struct {
	searchtest.Known[model.Bin]
	Problem binpack.Problem
	Model   *model.Model
}

// Cases yields random cases of about so many copies, whose rules a set covers.
func Cases(count uint64, copies int64, honors rule.Set) iter.Seq[Case] {
	return func(yield func(Case) bool) {
		for seed, left := uint64(0), seeds.Rounds(count); left > 0; seed++ {
			p := normal(Any(work.Rand(seed, 0), copies, 0.3))
			if len(p.Items) == 0 || !honors.Covers(Model(p).Uses()) {
				continue
			}
			left--
			if !yield(New(seed, p)) {
				return
			}
		}
	}
}

// Paired yields, from so many draws, the cases that a picker wants.
func Paired(draws uint64, copies int64, pairs *searchtest.Pairs) iter.Seq[Case] {
	return func(yield func(Case) bool) {
		for seed := range seeds.Rounds(draws) {
			p := normal(Any(work.Rand(seed, 1), copies, 0.3))
			if len(p.Items) == 0 {
				continue
			}
			m := Model(p)
			wanted := pairs.Wants(m.Objective.Name, m.Uses())
			if wanted && !yield(New(seed, p)) {
				return
			}
		}
	}
}

// New returns the case of a problem with a few items.
func New(seed uint64, p binpack.Problem) Case { return WithOptimum(seed, p, Optimum(normal(p))) }

// WithOptimum returns the case of a problem whose optimum is known.
func WithOptimum(seed uint64, p binpack.Problem, optimum int64) Case {
	p = normal(p)
	m := Model(p)
	c := Case{Problem: p, Model: m}
	if optimum == None {
		optimum = portfolio.None
	} else if m.Objective.Optional {
		optimum = -optimum
	}
	c.Known = searchtest.Known[model.Bin]{
		Seed: seed, Text: fmt.Sprintf("%+v", p), Uses: m.Uses(),
		Optimum: optimum, Ceiling: m.Objective.Ceiling(m),
		Check: c.check, Poor: c.poor,
	}
	return c
}

// normal returns a problem without kerf, with only what is wanted or on hand, by falling size.
func normal(p binpack.Problem) binpack.Problem {
	p.Kerf, p.Trim = 0, binpack.Trim{}
	p.Items = slices.DeleteFunc(slices.Clone(p.Items), func(item binpack.Item) bool { return item.Count == 0 })
	slices.SortStableFunc(p.Items, func(a, b binpack.Item) int { return cmp.Compare(b.Size, a.Size) })
	p.Conflicts = slices.DeleteFunc(slices.Clone(p.Conflicts), func(pair [2]int) bool { return max(pair[0], pair[1]) >= len(p.Items) })
	p.Stock = slices.DeleteFunc(slices.Clone(p.Stock), func(s binpack.Stock) bool { return s.Count == 0 })
	p.Resources = slices.Clone(p.Resources)
	for r, resource := range p.Resources { // they are random, so it does not matter whose they were
		p.Resources[r] = binpack.Resource{Sizes: resource.Sizes[:len(p.Items)], Capacities: resource.Capacities[:len(p.Stocks())]}
	}
	p.OnlyIn = maps.Clone(p.OnlyIn)
	maps.DeleteFunc(p.OnlyIn, func(item int, list []int) bool { return item >= len(p.Items) || slices.Max(list) >= len(p.Stock) })
	return p
}

// Model returns the model of a problem that is normalized already.
func Model(p binpack.Problem) *model.Model {
	m := &model.Model{Objective: model.LeastCost, Shelves: model.Shelves{Capacity: p.Shelf.Capacity, Divider: p.Shelf.Divider}}
	var colorOf, classOf []int32
	colors, classes := driver.Numbering[string]{}, driver.Numbering[string]{}
	for i, item := range p.Items {
		m.Types = append(m.Types, order.Type{Weight: item.Size, Count: item.Count})
		classOf = append(classOf, classes.Of(item.Class))
		colorOf = append(colorOf, model.NoColor)
		if item.Color != "" {
			colorOf[i] = colors.Of(item.Color)
		}
	}
	for _, s := range p.Stocks() {
		m.Stocks = append(m.Stocks, order.Stock{Capacity: s.Capacity, Cost: s.Cost, Count: min(s.Count, m.Items())})
	}
	if p.Objective == binpack.MinSum {
		m.Objective, m.Stocks[0].Cost = model.MinSum, 1
	}
	if p.Objective == binpack.Fill || p.Objective == binpack.MostValue {
		m.Objective = model.Fill
		for _, item := range p.Items {
			m.Values = append(m.Values, item.Value)
		}
	}
	if p.Objective == binpack.MostValue {
		m.Objective, m.Stocks[0].Count = model.MostValue, 1
	}
	if len(colors) > 0 {
		m.Colors = model.Colors{Count: len(colors), ByType: colorOf}
	}
	if p.MaxClasses > 0 || m.Shelves.Used() {
		m.Classes = rule.Classes{Count: len(classes), ByType: classOf}
	}
	if p.MaxClasses > 0 {
		m.Rules = append(m.Rules, rule.ClassLimit{Most: p.MaxClasses, Classes: m.Classes})
	}
	if p.MaxItems > 0 {
		m.Rules = append(m.Rules, rule.ItemLimit(p.MaxItems))
	}
	m.Rules = searchtest.AppendConflicts(m.Rules, p.Conflicts, len(p.Items))
	ofItems := searchtest.Each(p.Items, func(item binpack.Item) string { return item.Material })
	ofStocks := searchtest.Each(p.Stocks(), func(s binpack.Stock) string { return s.Material })
	m.Rules = searchtest.AppendPairing(m.Rules, ofItems, ofStocks, p.OnlyIn)
	if len(p.Resources) > 0 {
		m.Rules = append(m.Rules, resourcesOf(p))
	}
	return m
}

func resourcesOf(p binpack.Problem) *rule.Resources {
	all := &rule.Resources{Count: 1 + len(p.Resources)}
	for i, item := range p.Items {
		all.Sizes = append(all.Sizes, item.Size)
		for _, r := range p.Resources {
			all.Sizes = append(all.Sizes, r.Sizes[i])
		}
	}
	for k, s := range p.Stocks() {
		all.Capacities = append(all.Capacities, s.Capacity)
		for _, r := range p.Resources {
			all.Capacities = append(all.Capacities, r.Capacities[k])
		}
	}
	return all
}

// check returns a solution's cost if the public verifier accepts it at that objective.
func (c Case) check(sol model.Solution) (cost int64, err error) {
	sol = slices.Clone(sol)
	cost = c.Model.Cost(sol)
	var packing binpack.Packing
	for _, b := range sol {
		packing = append(packing, c.export(b))
	}
	objective, err := binpack.Verify(c.Problem, packing)
	if c.Model.Objective.Optional {
		objective = -objective
	}
	if err == nil && objective != cost {
		err = fmt.Errorf("the objective is %d, and the cost %d", objective, cost)
	}
	return cost, err
}

func (c Case) export(b model.Bin) binpack.Bin {
	bin := binpack.Bin{Repeat: b.Repeat, Stock: b.Stock}
	for _, r := range b.Pieces {
		run := binpack.Run{Item: int(r.Type), Count: r.Count}
		bin.Items = append(bin.Items, run)
		if c.Model.Shelves.Used() {
			bin.Shelves = append(bin.Shelves, make([][]binpack.Run, max(0, int(r.Shelf)+1-len(bin.Shelves)))...)
			bin.Shelves[r.Shelf] = append(bin.Shelves[r.Shelf], run)
		}
	}
	if c.Model.Colors.Used() {
		bin.Items = c.alternate(bin.Items)
	}
	return bin
}

// alternate lists the items one by one. Each is of the color with the most items left that may
// come next, which succeeds if any order does.
func (c Case) alternate(runs []binpack.Run) (ordered []binpack.Run) {
	var items []int
	left := map[string]int{"": 0}
	for _, r := range runs {
		items = append(items, slices.Repeat([]int{r.Item}, int(r.Count))...)
		left[c.Problem.Items[r.Item].Color] += int(r.Count)
	}
	previous := ""
	urgency := func(item int) int {
		switch color := c.Problem.Items[item].Color; color {
		case "":
			return 0
		case previous:
			return -1
		default:
			return left[color]
		}
	}
	for len(items) > 0 {
		next := slices.MaxFunc(items, func(a, b int) int { return urgency(a) - urgency(b) })
		at := slices.Index(items, next)
		items = slices.Delete(items, at, at+1)
		previous = c.Problem.Items[next].Color
		left[previous]--
		ordered = append(ordered, binpack.Run{Item: next, Count: 1})
	}
	return ordered
}

// poor returns the solution with each item in a bin of its own, if the stock has enough.
func (c Case) poor() (sol model.Solution, found bool) {
	m := c.Model
	if m.Objective.Optional {
		return nil, true
	}
	ledger := order.NewLedger[model.Run](&m.Order)
	for kind, t := range m.Types {
		for k, stock := range m.Stocks {
			if t.Weight+m.Shelves.Divider <= stock.Capacity && rule.Allowed(m.Rules, int32(kind), k) {
				ledger.Add([]model.Run{{Type: int32(kind), Count: 1}}, k, t.Count)
			}
		}
	}
	return ledger.Bins, slices.Max(ledger.Left) == 0
}
