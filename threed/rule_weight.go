package threed

import (
	"cmp"
	"slices"

	"github.com/packing/packing/binpack"
	"github.com/packing/packing/internal/arith"
	"github.com/packing/packing/internal/check"
	"github.com/packing/packing/internal/driver"
	"github.com/packing/packing/internal/rule"
	"github.com/packing/packing/threed/internal/model"
)

const weightName rule.Name = "a weight limit"

func weightOf(item *Item) int64 { return item.Weight }

func (p *Problem) weightRule() driver.Rule {
	return driver.Rule{
		Name: weightName,
		Key:  "weight",
		Used: func(*driver.Job) bool {
			return p.MaxWeight != 0 || slices.ContainsFunc(p.Stock, func(s Stock) bool { return s.MaxWeight != 0 })
		},
		Validate: func(_ *driver.Job, c *check.Checker) {
			c.Within("weight limit", p.MaxWeight, 0, binpack.MaxValue)
			c.List = "stock"
			for k, s := range p.Stock {
				c.Index = k
				c.Within("weight limit", s.MaxWeight, 0, binpack.MaxValue)
				c.Within("tare", s.Tare, 0, binpack.MaxValue)
				c.Require(p.payload(k) > 0, "tare", s.Tare, "leaves nothing of the weight limit")
			}
		},
		Labels: labelsBy(p.Items, weightOf),
	}
}

// attachWeights gives the model the weights and their limits. Where no rule looks at them, boxes that differ only
// in weight are one type, which gets their mean for the finish.
func (m *normalized) attachWeights() {
	for kind := range m.Types {
		items, counts := m.part.Members.Of(kind)
		total := int64(0)
		for k, i := range items {
			total = arith.Add(total, arith.Mul(counts[k], m.problem.Items[i].Weight))
		}
		m.Types[kind].Weight = total / m.Types[kind].Count
	}
	for k := range m.Stocks {
		m.Stocks[k].MaxWeight = m.problem.payload(m.part.StockOf[k])
	}
}

// MaxWeightOf returns the weight limit of a stock, its tare included, or 0 if it has none.
func (p Problem) MaxWeightOf(stock int) int64 {
	if stock < 0 || stock >= len(p.Stock) {
		return p.MaxWeight
	}
	return cmp.Or(p.Stock[stock].MaxWeight, p.MaxWeight)
}

// Weight returns that of the boxes in one bin of a valid packing, without its tare.
func (p Problem) Weight(b Bin) (weight int64) {
	for _, at := range b.Items {
		weight += p.Items[at.Item].Weight
	}
	return weight
}

// payload returns the most that the boxes in a stock may weigh, or model.NoLimit.
func (p *Problem) payload(stock int) int64 {
	limit := p.MaxWeightOf(stock)
	switch {
	case limit == 0:
		return model.NoLimit
	case stock < len(p.Stock):
		return limit - p.Stock[stock].Tare
	}
	return limit
}

// heaviest limits the weight in a bin of a valid stock.
func (g *geometry) heaviest(stock int) int64 {
	all, full, room := int64(0), int64(0), g.stocks[stock].volume(g.unit)
	for i := range g.items {
		item := &g.items[i]
		all = arith.Add(all, arith.Mul(item.Count, item.Weight))
		full = max(full, arith.MulDivUp(room, item.Weight, item.volume(g.unit)))
	}
	return min(all, full, g.problem.payload(stock))
}
