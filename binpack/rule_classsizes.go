package binpack

import (
	"fmt"
	"maps"
	"slices"

	"github.com/packing/packing/internal/arith"
	"github.com/packing/packing/internal/check"
	"github.com/packing/packing/internal/driver"
	"github.com/packing/packing/internal/rule"
)

func (p *Problem) classSizesRule() driver.Rule {
	return driver.Rule{
		Name: rule.ClassSizesName,
		Key:  "classsizes",
		Used: func(*driver.Job) bool { return len(p.ClassSizes) > 0 },
		Validate: func(_ *driver.Job, c *check.Checker) {
			for _, class := range slices.Sorted(maps.Keys(p.ClassSizes)) {
				c.Within(fmt.Sprintf("the size of class %.40q", class), p.ClassSizes[class], 0, MaxValue)
			}
		},
		Labels: driver.ClassLabels,
	}
}

// classSize returns that of an item's class.
func (p *Problem) classSize(item int) int64 { return p.ClassSizes[p.Items[item].Class] }

// classLoad returns the sizes of the classes among some items.
func (p *Problem) classLoad(items []Run) (load int64) {
	if len(p.ClassSizes) == 0 {
		return 0
	}
	paid := map[string]bool{}
	for _, r := range items {
		if class := p.Items[r.Item].Class; !paid[class] {
			paid[class], load = true, arith.Add(load, p.ClassSizes[class])
		}
	}
	return min(load, 2*MaxValue) // which is too much already, and safe to add to
}

// classSizes returns the rule for the model, or nil. The lengths include the kerf.
func (m *normalized) classSizes() *rule.ClassSizes {
	p := m.problem
	if len(p.ClassSizes) == 0 {
		return nil
	}
	r := &rule.ClassSizes{Classes: m.part.Classes(rule.ClassSizesName)}
	r.Sizes = m.sizesByClass(p, r.Classes)
	for kind := range m.Types {
		r.Lengths = append(r.Lengths, p.Items[m.part.Members.First(kind)].Size+p.Kerf)
	}
	for _, k := range m.part.StockOf {
		r.Capacities = append(r.Capacities, m.stocks[k].Capacity+p.Kerf)
	}
	return r
}

func (m *normalized) sizesByClass(p *Problem, classes rule.Classes) []int64 {
	sizes := make([]int64, classes.Count)
	for kind, class := range classes.ByType {
		sizes[class] = p.classSize(int(m.part.Members.First(kind)))
	}
	return sizes
}

// attachClassSizes comes after the other rules, which may have numbered the classes in the same way.
func (m *normalized) attachClassSizes() {
	sizes := m.classSizes()
	if sizes == nil {
		return
	}
	m.Rules, m.Classes = slices.Insert(m.Rules, 0, rule.Rule(sizes)), sizes.Classes
	if m.Shelves.Used() {
		m.ShelfSetups = m.sizesByClass(m.lengths, m.Classes)
		for class := range m.ShelfSetups {
			m.ShelfSetups[class] /= m.unit
		}
	}
}
