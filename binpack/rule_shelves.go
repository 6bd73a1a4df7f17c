package binpack

import (
	"cmp"
	"slices"

	"github.com/packing/packing/binpack/internal/model"
	"github.com/packing/packing/internal/check"
)

// Shelves have lengths, so normalized.scale sets them along with the others.
func init() {
	rules.Register(ruleSpec{
		Name: model.ShelvesName,
		Used: func(p *Problem) bool { return p.Shelf.Capacity > 0 },
		Validate: func(p *Problem, c *check.Checker) {
			c.Within("shelf divider", p.Shelf.Divider, 0, MaxValue)
			c.Within("shelf capacity", p.Shelf.Capacity, min(1, p.Shelf.Divider), MaxValue)
		},
		Labels: classLabels,
		Attach: (*normalized).setClasses,
	})
}

// shelvesOf sorts runs, whose types are items, by shelf, and returns the items of each.
func shelvesOf(runs []model.Run) (shelves [][]Run) {
	slices.SortStableFunc(runs, func(a, b model.Run) int { return cmp.Compare(a.Shelf, b.Shelf) })
	for i, r := range runs {
		if i == 0 || r.Shelf != runs[i-1].Shelf {
			shelves = append(shelves, nil)
		}
		last := len(shelves) - 1
		shelves[last] = appendRun(shelves[last], Run{int(r.Type), r.Count})
	}
	return shelves
}
