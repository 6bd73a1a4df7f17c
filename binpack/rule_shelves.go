package binpack

import (
	"cmp"
	"slices"

	"github.com/packing/packing/binpack/internal/model"
	"github.com/packing/packing/internal/check"
	"github.com/packing/packing/internal/driver"
)

// Shelves have lengths, so normalized.scale sets them along with the others.
func (p *Problem) shelvesRule() driver.Rule {
	return driver.Rule{
		Name: model.ShelvesName,
		Key:  "shelves",
		Used: func(*driver.Job) bool { return p.Shelf.Capacity > 0 },
		Validate: func(_ *driver.Job, c *check.Checker) {
			c.Within("shelf divider", p.Shelf.Divider, 0, MaxValue)
			c.Within("shelf capacity", p.Shelf.Capacity, min(1, p.Shelf.Divider), MaxValue)
		},
		Labels: driver.ClassLabels,
	}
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
