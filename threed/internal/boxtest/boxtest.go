// Package boxtest makes tiny problems of three dimensions for tests, and solves them by brute force.
package boxtest

import (
	"cmp"
	"fmt"
	"iter"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/packing/packing/internal/portfolio"
	"github.com/packing/packing/internal/rule"
	"github.com/packing/packing/internal/searchtest"
	"github.com/packing/packing/internal/seeds"
	"github.com/packing/packing/internal/work"
	"github.com/packing/packing/threed"
	"github.com/packing/packing/threed/internal/model"
)

// side is the longest side of a bin, so that its cells are the bits of a word.
const side = 4

// Random returns a valid problem of at most so many boxes, with any mix of rules.
func Random(seed uint64, boxes int64) threed.Problem {
	for rng := work.Rand(seed, 0); ; {
		if p := draw(rng, boxes); p.Validate() == nil {
			return p
		}
	}
}

func draw(rng *rand.Rand, boxes int64) (p threed.Problem) {
	oneIn := func(n int) bool { return rng.IntN(n) == 0 }
	p.Objective = []threed.Objective{threed.LeastCost, threed.LeastCost, threed.MostValue, threed.Fill}[rng.IntN(4)]
	kinds := 1
	if p.Objective != threed.MostValue {
		kinds += rng.IntN(3)
	}
	for range kinds {
		s := threed.Stock{Width: 2 + rng.Int64N(side-1), Depth: 2 + rng.Int64N(side-1), Height: 2 + rng.Int64N(side-1), Cost: 1 + rng.Int64N(9), Count: threed.Unlimited}
		if oneIn(3) || p.Objective == threed.Fill {
			s.Count = 1 + rng.Int64N(2)
		}
		if oneIn(4) {
			s.MaxWeight = 5 + rng.Int64N(10)
		}
		p.Stock = append(p.Stock, s)
	}
	materials := oneIn(6)
	for boxes > 0 {
		item := threed.Item{Width: 1 + rng.Int64N(3), Depth: 1 + rng.Int64N(3), Height: 1 + rng.Int64N(3), Weight: rng.Int64N(7), Value: 1 + rng.Int64N(20)}
		item.Count, item.Rotate = min(boxes, 1+rng.Int64N(3)), threed.Sides(rng.IntN(int(threed.AnyWayUp)+1))
		if materials {
			item.Material = []string{"dry", "frozen"}[rng.IntN(2)]
		}
		p.Items = append(p.Items, item)
		boxes -= item.Count
	}
	if oneIn(3) {
		p.Support = []int{30, 50, 75, 100}[rng.IntN(4)]
	}
	if oneIn(5) {
		p.MaxWeight = 5 + rng.Int64N(10)
	}
	if oneIn(4) {
		p.Conflicts = [][2]int{{rng.IntN(len(p.Items)), rng.IntN(len(p.Items))}}
	}
	if oneIn(5) {
		p.OnlyIn = map[int][]int{rng.IntN(len(p.Items)): {rng.IntN(kinds)}}
	}
	return p
}

// Case is a problem with its model, whose types are the items and whose stocks are the problem's.
type Case struct {
	searchtest.Known[model.Bin]
	Problem threed.Problem
	Model   *model.Model
}

// Cases yields the problems of n seeds that a method honors, and fewer under -short.
func Cases(n uint64, boxes int64, honors rule.Set) iter.Seq[Case] {
	if testing.Short() {
		n /= 8
	}
	return func(yield func(Case) bool) {
		for seed := range n {
			c, usable := newCase(seed, Random(seed, boxes))
			if usable && honors.Covers(c.Uses) && !yield(c) {
				return
			}
		}
	}
}

// Paired yields, from so many draws, the cases that a picker wants.
func Paired(draws uint64, boxes int64, pairs *searchtest.Pairs) iter.Seq[Case] {
	return func(yield func(Case) bool) {
		for seed := range seeds.Rounds(draws) {
			p := Random(seed, boxes)
			m := modelOf(p)
			wanted := pairs.Wants(m.Objective.Name, m.Uses())
			if !wanted {
				continue
			}
			if c, usable := newCase(seed, p); usable && !yield(c) {
				return
			}
		}
	}
}

func newCase(seed uint64, p threed.Problem) (c Case, usable bool) {
	slices.SortStableFunc(p.Items, func(a, b threed.Item) int { return cmp.Compare(b.Width*b.Depth*b.Height, a.Width*a.Depth*a.Height) })
	m := modelOf(p)
	for kind := range m.Types {
		taken := false
		for stock := range m.Stocks {
			taken = taken || m.Takes(stock, int32(kind))
		}
		if !taken {
			return c, false
		}
	}
	c = unsolved(seed, p)
	optimum, feasible := Optimum(p)
	switch {
	case !feasible:
		optimum = portfolio.None
	case m.Objective.Optional:
		optimum = -optimum
	}
	c.Optimum = optimum
	return c, true
}

// Of returns the case of a problem with a list of stock.
func Of(p threed.Problem) Case {
	c, _ := newCase(0, p)
	return c
}

func unsolved(seed uint64, p threed.Problem) Case {
	m := modelOf(p)
	c := Case{Problem: p, Model: m}
	c.Known = searchtest.Known[model.Bin]{Seed: seed, Text: fmt.Sprintf("%+v", p), Uses: m.Uses(), Ceiling: m.Objective.Ceiling(m), Check: c.check, Poor: c.oneEach}
	return c
}

// Tight returns a case, without its optimum, of up to seven boxes that each fit its one bin, and that fill
// much of it together. Its only rule may be support.
func Tight(seed uint64) Case {
	const mostBoxes = 7
	rng := work.Rand(seed, 1)
	bin := threed.Stock{Width: 2 + rng.Int64N(side-1), Depth: 3 + rng.Int64N(side-2), Height: 2 + rng.Int64N(side-1), Cost: 1, Count: 1}
	p := threed.Problem{Stock: []threed.Stock{bin}, Support: []int{0, 0, 0, 50, 70, 100}[rng.IntN(6)]}
	room, boxes := bin.Width*bin.Depth*bin.Height*(70+rng.Int64N(31))/100, int64(0)
	for draws := 0; draws < 2*mostBoxes || boxes == 0; draws++ {
		item := threed.Item{Width: 1 + rng.Int64N(side), Depth: 1 + rng.Int64N(side), Height: 1 + rng.Int64N(3), Rotate: threed.Sides(rng.IntN(int(threed.AnyWayUp) + 1))}
		volume := item.Width * item.Depth * item.Height
		item.Count = min(1+rng.Int64N(3), room/volume, mostBoxes-boxes)
		if item.Count > 0 && volume > 2 && len(spots(item, bin)) > 0 {
			p.Items = append(p.Items, item)
			room -= item.Count * volume
			boxes += item.Count
		}
	}
	return unsolved(seed, p)
}

func modelOf(p threed.Problem) *model.Model {
	m := &model.Model{Loading: model.Loading{Support: int64(p.Support)}, Objective: []*model.Objective{model.LeastCost, model.MostValue, model.Fill}[p.Objective]}
	for _, item := range p.Items {
		t := model.Type{Volume: item.Width * item.Depth * item.Height, Weight: item.Weight, Count: item.Count, Value: item.Value}
		for _, s := range shapes(item) {
			t.Shapes = append(t.Shapes, model.Vec{int32(s[0]), int32(s[1]), int32(s[2])})
		}
		m.Types = append(m.Types, t)
	}
	for k, s := range p.Stock {
		stock := model.Stock{Size: model.Vec{int32(s.Width), int32(s.Depth), int32(s.Height)}, Cost: s.Cost, Count: min(s.Count, m.Items())}
		stock.MaxWeight = cmp.Or(p.MaxWeightOf(k), model.NoLimit)
		if p.Objective == threed.MostValue {
			stock.Count = 1
		}
		m.Stocks = append(m.Stocks, stock)
	}
	addLoading(m, p)
	m.Rules = searchtest.AppendConflicts(m.Limits(), p.Conflicts, len(p.Items))
	ofItems := searchtest.Each(p.Items, func(item threed.Item) string { return item.Material })
	ofStocks := searchtest.Each(p.Stocks(), func(s threed.Stock) string { return s.Material })
	m.Rules = searchtest.AppendPairing(m.Rules, ofItems, ofStocks, p.OnlyIn)
	return m
}

func (c *Case) check(sol model.Solution) (cost int64, err error) {
	var packing threed.Packing
	for _, b := range sol {
		bin := threed.Bin{Repeat: b.Repeat, Stock: b.Stock}
		places := slices.Clone(b.Pieces)
		c.Model.Balance(places, b.Stock, false)
		slices.SortFunc(places, func(a, b model.Place) int { return int(c.Model.Types[b.Type].Stop - c.Model.Types[a.Type].Stop) })
		for _, at := range places {
			size := at.Size()
			bin.Items = append(bin.Items, threed.Placement{
				Item: int(at.Type), X: int64(at.Lo[0]), Y: int64(at.Lo[1]), Z: int64(at.Lo[2]),
				Width: int64(size[0]), Depth: int64(size[1]), Height: int64(size[2]),
			})
		}
		packing = append(packing, bin)
	}
	_, err = threed.Verify(c.Problem, packing)
	return c.Model.Cost(sol), err
}

// oneEach gives each box a bin of its own, or leaves all over.
func (c *Case) oneEach() (sol model.Solution, found bool) {
	m := c.Model
	supply := m.ByVolume().Supplies()
	for kind := 0; kind < len(m.Types) && !m.Objective.Optional; kind++ {
		t, stock := &m.Types[kind], 0
		for stock < len(supply) && (supply[stock] < t.Count || !m.Takes(stock, int32(kind)) || !m.BalancesAlone(stock, int32(kind))) {
			stock++
		}
		if stock == len(supply) {
			return nil, false
		}
		supply[stock] -= t.Count
		shape := t.Shapes[slices.IndexFunc(t.Shapes, func(s model.Vec) bool { return m.BalancesAs(stock, int32(kind), s) })]
		sol = append(sol, model.Bin{Pieces: []model.Place{{Cuboid: model.Cuboid{Hi: shape}, Type: int32(kind)}}, Repeat: t.Count, Stock: stock})
	}
	return sol, true
}
