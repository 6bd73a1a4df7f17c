package threed

import (
	"cmp"
	"slices"

	"github.com/packing/packing/binpack"
	"github.com/packing/packing/internal/check"
	"github.com/packing/packing/internal/driver"
	"github.com/packing/packing/internal/rule"
	"github.com/packing/packing/threed/internal/model"
)

const weightName rule.Name = "a weight limit"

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
			for c.Index = range p.Stock {
				c.Within("weight limit", p.Stock[c.Index].MaxWeight, 0, binpack.MaxValue)
			}
		},
		Labels: func(*driver.Job) []int32 {
			labels, numbers := make([]int32, len(p.Items)), driver.Numbering[int64]{}
			for i := range p.Items {
				labels[i] = numbers.Of(p.Items[i].Weight)
			}
			return labels
		},
	}
}

// weights gives the model the weights and their limits, if there are any, and returns them as a rule.
func (m *normalized) weights() []rule.Rule {
	if m.part.Labels(weightName) == nil {
		return nil
	}
	weights := &rule.Resources{Count: 1}
	for kind := range m.Types {
		m.Types[kind].Weight = m.problem.Items[m.part.Members.First(kind)].Weight
		weights.Sizes = append(weights.Sizes, m.Types[kind].Weight)
	}
	for k := range m.Stocks {
		m.Stocks[k].MaxWeight = cmp.Or(m.problem.MaxWeightOf(m.part.StockOf[k]), model.NoLimit)
		weights.Capacities = append(weights.Capacities, m.Stocks[k].MaxWeight)
	}
	return []rule.Rule{weights}
}

// MaxWeightOf returns the weight limit of a stock, or 0 if it has none.
func (p Problem) MaxWeightOf(stock int) int64 {
	if stock < 0 || stock >= len(p.Stock) {
		return p.MaxWeight
	}
	return cmp.Or(p.Stock[stock].MaxWeight, p.MaxWeight)
}

// Weight returns that of the boxes in one bin of a valid packing.
func (p Problem) Weight(b Bin) (weight int64) {
	for _, at := range b.Items {
		weight += p.Items[at.Item].Weight
	}
	return weight
}

// bears reports whether a stock takes a box of a weight.
func (p *Problem) bears(stock int, weight int64) bool {
	limit := p.MaxWeightOf(stock)
	return limit == 0 || weight <= limit
}
