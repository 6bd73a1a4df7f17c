package twod

import (
	"cmp"
	"slices"

	"github.com/packing/packing/internal/check"
	"github.com/packing/packing/twod/internal/model"
)

// Defect is a flaw in every sheet of a stock. No item may overlap it. Items may touch it, and cuts
// may cross it.
type Defect struct {
	// Stock is an index in Problem.Stock, or 0.
	Stock int
	// X and Y are its lower left corner, measured from the sheet's.
	X, Y          int64
	Width, Height int64
}

func init() {
	rules.Register(ruleSpec{
		Name: model.DefectsName,
		Used: func(p *Problem) bool { return len(p.Defects) > 0 },
		Validate: func(p *Problem, c *check.Checker) {
			for i, d := range p.Defects {
				c.List, c.Index = "defect", i
				c.Require(d.Stock >= 0 && d.Stock < max(1, len(p.Stock)), "stock", int64(d.Stock), "does not exist")
				c.Within("x", d.X, 0, MaxLength)
				c.Within("y", d.Y, 0, MaxLength)
				c.Within("width", d.Width, 1, MaxLength)
				c.Within("height", d.Height, 1, MaxLength)
			}
		},
		Attach: func(m *normalized, _ []int32) { m.attachDefects() },
	})
}

// attachDefects gives the model those within the trim of its stocks. Its unit is 1.
func (m *normalized) attachDefects() {
	p := &m.problem
	for _, d := range p.Defects {
		k, onHand := slices.BinarySearch(m.stockOf, d.Stock)
		if !onHand {
			continue
		}
		// An item of the model includes a kerf on two sides, which may lie on a defect.
		trim := p.TrimOf(d.Stock)
		var flaw model.Defect
		flaw.Left, flaw.Bottom = m.axes(d.X-trim.Left+p.Kerf, d.Y-trim.Bottom+p.Kerf)
		flaw.Right, flaw.Top = m.axes(d.X-trim.Left+d.Width, d.Y-trim.Bottom+d.Height)
		if !flaw.Meets(0, 0, m.Stocks[k].W, m.Stocks[k].H) {
			continue
		}
		if m.Defects == nil {
			m.Defects = make([]model.Defects, len(m.Stocks))
		}
		m.Defects[k] = append(m.Defects[k], flaw)
	}
	for _, flaws := range m.Defects {
		slices.SortStableFunc(flaws, func(a, b model.Defect) int { return cmp.Compare(a.Bottom, b.Bottom) })
	}
}
