package binpack

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	"github.com/packing/packing/internal/arith"
	"github.com/packing/packing/internal/check"
	"github.com/packing/packing/internal/driver"
	"github.com/packing/packing/internal/rule"
)

// Resource is one more thing of which items take some and bins have some, such as memory beside
// cores. The first resource is always Item.Size against the capacity, and only it knows kerf, trims
// and shelves. With further ones, an item may be 0 in any resource but not in all.
type Resource struct {
	// Name is for messages.
	Name string
	// Sizes has a number for each item.
	Sizes []int64
	// Capacities has one for each stock, or one in all beside Problem.Capacity.
	Capacities []int64
}

// MaxResources is the most resources, the first included.
const MaxResources = 64

func (p *Problem) resourcesRule() driver.Rule {
	return driver.Rule{
		Name:     rule.ResourcesName,
		Key:      "resources",
		Used:     func(*driver.Job) bool { return len(p.Resources) > 0 },
		Validate: func(_ *driver.Job, c *check.Checker) { checkResources(p, c) },
		Labels:   func(*driver.Job) []int32 { return resourceLabels(p) },
	}
}

func (p *Problem) resourceName(r int) string {
	return cmp.Or(p.Resources[r].Name, fmt.Sprintf("resource %d", r+1))
}

func checkResources(p *Problem, c *check.Checker) {
	c.Within("further resources", int64(len(p.Resources)), 0, MaxResources-1)
	for r, resource := range p.Resources {
		name := p.resourceName(r)
		c.List = ""
		c.Require(len(resource.Sizes) == len(p.Items), name+": sizes", int64(len(resource.Sizes)), "are not one for each item")
		c.Require(len(resource.Capacities) == len(p.Stocks()), name+": capacities", int64(len(resource.Capacities)), "are not one for each stock")
		if c.Fault != nil {
			return
		}
		c.List = "stock"
		for c.Index = range resource.Capacities {
			c.Within(name, resource.Capacities[c.Index], 0, MaxValue)
		}
		c.List = "item"
		for c.Index = range resource.Sizes {
			c.Within(name, resource.Sizes[c.Index], 0, MaxValue)
		}
	}
}

// resourceLabels tells apart the items that differ in any resource.
func resourceLabels(p *Problem) []int32 {
	compare := func(i, j int32) int {
		order := cmp.Compare(p.Items[i].Size, p.Items[j].Size)
		for r := 0; r < len(p.Resources) && order == 0; r++ {
			order = cmp.Compare(p.Resources[r].Sizes[i], p.Resources[r].Sizes[j])
		}
		return order
	}
	sorted, labels := make([]int32, len(p.Items)), make([]int32, len(p.Items))
	for i := range sorted {
		sorted[i] = int32(i)
	}
	slices.SortFunc(sorted, compare)
	for k := 1; k < len(sorted); k++ {
		labels[sorted[k]] = labels[sorted[k-1]] + int32(compare(sorted[k], sorted[k-1]))
	}
	return labels
}

// resources returns the rule for the model, if it has several that limit a bin.
func (m *normalized) resources() []rule.Rule {
	if len(m.problem.Resources) == 0 || m.Objective.Bottleneck {
		return nil
	}
	return []rule.Rule{m.allResources()}
}

// allResources returns them, be it only one. The first includes the kerf.
func (m *normalized) allResources() *rule.Resources {
	p := m.problem
	r := &rule.Resources{Count: 1 + len(p.Resources)}
	r.Sizes = make([]int64, 0, r.Count*len(m.Types))
	for kind := range m.Types {
		i := m.part.Members.First(kind)
		r.Sizes = append(r.Sizes, p.Items[i].Size+p.Kerf)
		for _, resource := range p.Resources {
			r.Sizes = append(r.Sizes, resource.Sizes[i])
		}
	}
	for _, k := range m.part.StockOf {
		r.Capacities = append(r.Capacities, m.stocks[k].Capacity+p.Kerf)
		for _, resource := range p.Resources {
			r.Capacities = append(r.Capacities, resource.Capacities[k])
		}
	}
	return r
}

// holds reports whether a stock has enough of every further resource for an item.
func (p *Problem) holds(stock, item int) bool {
	return !slices.ContainsFunc(p.Resources, func(r Resource) bool {
		return r.Sizes[item] > r.Capacities[stock] && (p.Objective != Spread || r.Capacities[stock] == 0)
	})
}

// weighted returns a problem with one resource, whose sizes and capacities are weighted sums of p's.
// Whatever fits in every resource fits in that one. So it can stand for the others wherever a single
// number is wanted: in sorting, in tables and in bounds.
func (g *geometry) weighted() (*Problem, error) {
	p := g.problem
	if len(p.Resources) == 0 {
		return p, nil
	}
	q := *p
	q.Items, q.Stock, q.Capacity, q.Trim = slices.Clone(p.Items), p.trimmed(), 0, Trim{}
	for k := range q.Stock {
		q.Stock[k].Trim = nil
	}
	if p.Shelf.Capacity > 0 {
		q.magnify(g.job)
	} else {
		q.addResources(p.resourceFactors())
	}
	total := int64(0)
	for i := range int32(len(p.Items)) {
		total = arith.Add(total, arith.Mul(g.job.Copies(i), arith.Add(q.Items[i].Size, q.Kerf)))
	}
	if total > maxTotal || slices.ContainsFunc(q.Stock, func(s Stock) bool { return s.Capacity > maxTotal/4 }) {
		return nil, &InputError{Field: "weighted sum of the resources", Value: total, Reason: "overflows; use larger units"}
	}
	return &q, nil
}

// resourceFactors weighs each resource so that the largest capacities count about the same.
func (p *Problem) resourceFactors() []int64 {
	const finest = 8 // unless the capacities are equal, the weights are right to one part in so many
	if len(p.Resources) == 0 {
		return []int64{1}
	}
	factors := []int64{1}
	for _, s := range p.trimmed() {
		factors[0] = max(factors[0], s.Capacity+p.Kerf)
	}
	for _, r := range p.Resources {
		factors = append(factors, max(1, slices.Max(r.Capacities)))
	}
	top := finest * slices.Max(factors)
	for r, largest := range factors {
		factors[r] = top / largest
	}
	return factors
}

func (p *Problem) addResources(factors []int64) {
	for i := range p.Items {
		size := arith.Mul(p.Items[i].Size+p.Kerf, factors[0])
		for r, resource := range p.Resources {
			size = arith.Add(size, arith.Mul(resource.Sizes[i], factors[1+r]))
		}
		p.Items[i].Size = size
	}
	for k := range p.Stock {
		capacity := (p.Stock[k].Capacity + p.Kerf) * factors[0]
		for r, resource := range p.Resources {
			capacity = arith.Add(capacity, resource.Capacities[k]*factors[1+r])
		}
		p.Stock[k].Capacity = capacity
	}
	p.Kerf = 0
}

// magnify keeps the first resource alone, as shelves need it. An item of size 0 gets a size of 1, in
// a unit so fine that all such items together never decide whether something fits.
func (p *Problem) magnify(job *driver.Job) {
	factor := int64(1)
	for i := range int32(len(p.Items)) {
		if p.Items[i].Size == 0 {
			factor = arith.Add(factor, job.Copies(i))
		}
	}
	for i := range p.Items {
		p.Items[i].Size = max(1, arith.Mul(p.Items[i].Size, factor))
	}
	for k := range p.Stock {
		p.Stock[k].Capacity = arith.Mul(p.Stock[k].Capacity+1, factor) - 1
	}
	p.Shelf = Shelf{Capacity: arith.Mul(p.Shelf.Capacity+1, factor) - 1, Divider: arith.Mul(p.Shelf.Divider, factor)}
	p.Kerf = arith.Mul(p.Kerf, factor)
	p.ClassSizes = maps.Clone(p.ClassSizes)
	for class, size := range p.ClassSizes {
		p.ClassSizes[class] = arith.Mul(size, factor)
	}
}
