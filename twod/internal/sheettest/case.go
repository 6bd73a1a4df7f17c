package sheettest

import (
	"cmp"
	"fmt"
	"iter"
	"maps"
	"slices"

	"github.com/packing/packing/internal/portfolio"
	"github.com/packing/packing/internal/rule"
	"github.com/packing/packing/internal/searchtest"
	"github.com/packing/packing/internal/seeds"
	"github.com/packing/packing/internal/work"
	"github.com/packing/packing/twod"
	"github.com/packing/packing/twod/internal/model"
)

// Case is a problem that is normalized already, so that its items and stocks are the types and
// stocks of its model.
type Case struct {
	searchtest.Known[model.Bin]
	Problem twod.Problem
	Model   *model.Model
}

// Cases yields random cases of so many copies, whose rules a set covers.
func Cases(count uint64, copies int64, honors rule.Set) iter.Seq[Case] {
	return func(yield func(Case) bool) {
		for seed, left := uint64(0), seeds.Rounds(count); left > 0; seed++ {
			c := newCase(seed, Any(work.Rand(seed, 0), copies, 0.4))
			if len(c.Model.Types) == 0 || !honors.Covers(c.Uses) {
				continue
			}
			c.Optimum, c.Ceiling = c.cost(Optimum(c.Problem)), c.Model.Objective.Ceiling(c.Model)
			left--
			if !yield(c) {
				return
			}
		}
	}
}

// Paired yields, from so many draws, the cases that a picker wants. Each number of stages counts as a rule.
func Paired(draws uint64, copies int64, pairs *searchtest.Pairs) iter.Seq[Case] {
	return func(yield func(Case) bool) {
		for seed := range seeds.Rounds(draws) {
			c := newCase(seed, Any(work.Rand(seed, 1), copies, 0.4))
			if len(c.Model.Types) == 0 {
				continue
			}
			wanted := pairs.Wants(c.Model.Objective.Name, c.Uses, rule.Name(fmt.Sprint(c.Model.Stages, " stages")))
			if !wanted {
				continue
			}
			c.Optimum, c.Ceiling = c.cost(Optimum(c.Problem)), c.Model.Objective.Ceiling(c.Model)
			if !yield(c) {
				return
			}
		}
	}
}

// Of returns the case of a problem.
func Of(p twod.Problem) Case {
	c := newCase(0, p)
	c.Optimum, c.Ceiling = c.cost(Optimum(c.Problem)), c.Model.Objective.Ceiling(c.Model)
	return c
}

func newCase(seed uint64, p twod.Problem) Case {
	p.Width -= p.Trim.Left + p.Trim.Right
	p.Width, p.Height = max(0, p.Width), max(0, p.Height-p.Trim.Bottom-p.Trim.Top)
	p.Kerf, p.Trim = 0, twod.Trim{}
	p.Items = slices.DeleteFunc(p.Items, func(item twod.Item) bool { return item.Count == 0 || item.Value == 0 })
	slices.SortFunc(p.Items, func(a, b twod.Item) int { return cmp.Compare(b.Width*b.Height, a.Width*a.Height) })
	p.Conflicts = slices.DeleteFunc(p.Conflicts, func(pair [2]int) bool { return max(pair[0], pair[1]) >= len(p.Items) })
	p.Stock = slices.DeleteFunc(p.Stock, func(s twod.Stock) bool { return s.Count == 0 })
	maps.DeleteFunc(p.OnlyIn, func(item int, _ []int) bool { return item >= len(p.Items) })

	p.Defects = slices.DeleteFunc(p.Defects, func(d twod.Defect) bool { return d.Stock >= len(p.Stocks()) })
	slices.SortFunc(p.Defects, func(a, b twod.Defect) int { return cmp.Compare(a.Y, b.Y) })
	if p.FirstCut == twod.Vertical {
		p.FirstCut = twod.AnyDirection
	}

	m := &model.Model{Guillotine: p.Guillotine, Stages: p.Stages, AnyFirst: p.Stages > 0 && p.FirstCut == twod.AnyDirection}
	for _, d := range p.Defects {
		if m.Defects == nil {
			m.Defects = make([]model.Defects, len(p.Stocks()))
		}
		m.Defects[d.Stock] = append(m.Defects[d.Stock], model.Defect{Left: d.X, Bottom: d.Y, Right: d.X + d.Width, Top: d.Y + d.Height})
	}
	m.Objective = [...]*model.Objective{twod.LeastCost: model.LeastCost, twod.MostValue: model.MostValue, twod.Strip: model.Strip, twod.Fill: model.Fill}[p.Objective]
	for _, item := range p.Items {
		t := model.Type{W: item.Width, H: item.Height, Count: item.Count, Rotate: item.Rotate && item.Width != item.Height}
		if m.Objective.Optional {
			t.Value = item.Value
		}
		m.Types = append(m.Types, t)
	}
	for _, s := range p.Stocks() {
		stock := model.Stock{W: s.Width, H: cmp.Or(s.Height, twod.MaxLength), Cost: s.Cost, Count: min(s.Count, m.Items())}
		if p.Objective == twod.MostValue {
			stock.Count = 1
		}
		m.Stocks = append(m.Stocks, stock)
	}
	m.Rules = searchtest.AppendConflicts(nil, p.Conflicts, len(p.Items))
	ofItems := searchtest.Each(p.Items, func(item twod.Item) string { return item.Material })
	ofStocks := searchtest.Each(p.Stocks(), func(s twod.Stock) string { return s.Material })
	m.Rules = searchtest.AppendPairing(m.Rules, ofItems, ofStocks, p.OnlyIn)
	c := Case{Problem: p, Model: m}
	c.Known = searchtest.Known[model.Bin]{Seed: seed, Text: fmt.Sprintf("%+v", p), Uses: m.Uses(), Check: c.check, Poor: c.poor}
	return c
}

// cost turns an objective of the problem into a cost of the model.
func (c Case) cost(objective int64) int64 {
	switch {
	case objective == None:
		return portfolio.None
	case c.Model.Objective.Optional:
		return -objective
	}
	return objective
}

// check returns a solution's cost if the public verifier accepts it at that objective.
func (c Case) check(sol model.Solution) (cost int64, err error) {
	var packing twod.Packing
	for _, b := range sol {
		bin := twod.Bin{Repeat: b.Repeat, Stock: b.Stock}
		for _, at := range b.Pieces {
			bin.Items = append(bin.Items, twod.Placement{Item: int(at.Type), X: at.X, Y: at.Y, Rotated: at.Rotated})
		}
		if c.Model.Objective.OpenTop {
			bin.Height = c.Model.Height(b.Pieces)
		}
		packing = append(packing, bin)
	}
	objective, err := twod.Verify(c.Problem, packing)
	cost = c.Model.Cost(sol)
	if err == nil && c.cost(objective) != cost {
		err = fmt.Errorf("the objective is %d, and the cost %d", objective, cost)
	}
	return cost, err
}

// poor returns the solution with each item in a bin of its own, if the stock has enough.
func (c Case) poor() (sol model.Solution, found bool) {
	m := c.Model
	if m.Objective.Optional {
		return nil, true
	}
	supply := m.ByArea().Supplies()
	for kind, t := range m.Types {
		left := t.Count
		for k, stock := range m.Stocks {
			for shape := range m.Shapes(int32(kind), stock) {
				for x, y := range m.DefectsOf(k).Corners(model.Space{W: stock.W, H: stock.H}, shape.W, shape.H) {
					if n := min(left, supply[k]); n > 0 && m.Takes(k, int32(kind)) {
						sol = append(sol, model.Bin{Pieces: []model.Place{shape.At(x, y)}, Repeat: n, Stock: k})
						supply[k] -= n
						left -= n
					}
				}
			}
		}
		if left > 0 {
			return nil, false
		}
	}
	return sol, true
}
