package binpack

import (
	"slices"

	"github.com/packing/packing/binpack/internal/model"
	"github.com/packing/packing/internal/rule"
)

// Merged is a problem with its equal items merged, and the way back.
type Merged struct {
	// Problem has one item for each set of equal ones that are wanted, by falling size. It is the
	// first of them, with the count of all. Stock and rules are those of the original.
	Problem Problem

	original *normalized
}

// mergeHonors is what Merge carries over: all that is a field of an item or holds for the whole
// problem, the conflicts, the lists of stock and the resources.
var mergeHonors = model.LabelRules.With(rule.ConflictsName, rule.MaterialsName, rule.OnlyInName, rule.ResourcesName, rule.BinLimitName, rule.SeveralStocks, model.LeastCost.Name, model.MinSum.Name)

// Merge joins the items that have the same size, and that no rule tells apart. That keeps a
// pattern model small. The solvers of this package do it themselves. It refuses the objectives
// that leave items over, Together, Apart and your own rules.
func Merge(p Problem) (*Merged, error) {
	m, _, err := normalizeFor("Merge", mergeHonors, p)
	if err != nil {
		return nil, err
	}
	merged := p
	merged.Together, merged.Apart = nil, nil // they cannot bind, or would have been refused
	merged.Items, merged.Conflicts, merged.OnlyIn = make([]Item, len(m.Types)), nil, map[int][]int{}
	for kind, t := range m.Types {
		merged.Items[kind] = p.Items[m.part.Members.First(kind)]
		merged.Items[kind].Count = t.Count
		if list, listed := p.OnlyIn[int(m.part.Members.First(kind))]; listed {
			merged.OnlyIn[kind] = list
		}
	}
	merged.Resources = slices.Clone(p.Resources)
	for r, resource := range p.Resources {
		merged.Resources[r].Sizes = make([]int64, len(m.Types))
		for kind := range m.Types {
			merged.Resources[r].Sizes[kind] = resource.Sizes[m.part.Members.First(kind)]
		}
	}
	for _, pair := range p.Conflicts {
		if a, b := m.part.TypeOf(pair[0]), m.part.TypeOf(pair[1]); a >= 0 && b >= 0 {
			merged.Conflicts = append(merged.Conflicts, [2]int{int(a), int(b)})
		}
	}
	return &Merged{merged, m}, nil
}

// Spread turns a valid packing of the merged problem into one of the original, with the same
// objective. A repeated bin is split only where one of the original items runs out.
func (m *Merged) Spread(packing Packing) (Packing, error) {
	if _, err := Verify(m.Problem, packing); err != nil {
		return nil, err
	}
	return m.original.export(m.original.importBy(func(item int) int32 { return int32(item) }, packing)), nil
}
