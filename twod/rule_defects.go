package twod

import (
	"cmp"
	"slices"

	"github.com/packing/packing/internal/check"
	"github.com/packing/packing/internal/driver"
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

func (p *Problem) defectsRule() driver.Rule {
	return driver.Rule{
		Name: model.DefectsName,
		Key:  "defects",
		Used: func(*driver.Job) bool { return len(p.Defects) > 0 },
		Validate: func(_ *driver.Job, c *check.Checker) {
			for i, d := range p.Defects {
				c.List, c.Index = "defect", i
				c.Require(d.Stock >= 0 && d.Stock < max(1, len(p.Stock)), "stock", int64(d.Stock), "does not exist")
				c.Within("x", d.X, 0, MaxLength)
				c.Within("y", d.Y, 0, MaxLength)
				c.Within("width", d.Width, 1, MaxLength)
				c.Within("height", d.Height, 1, MaxLength)
			}
		},
	}
}

// attachDefects gives the model those within the trim of its stocks. Its unit is 1.
func (m *normalized) attachDefects() {
	for k, stock := range m.part.StockOf {
		var flaws model.Defects
		for _, d := range m.defects[stock] {
			if flaw := m.flaw(d); flaw.Meets(0, 0, m.Stocks[k].W, m.Stocks[k].H) {
				flaws = append(flaws, flaw)
			}
		}
		if flaws == nil {
			continue
		}
		if m.Defects == nil {
			m.Defects = make([]model.Defects, len(m.Stocks))
		}
		slices.SortStableFunc(flaws, func(a, b model.Defect) int { return cmp.Compare(a.Bottom, b.Bottom) })
		m.Defects[k] = flaws
	}
}

// flaw returns a defect as the model has it. An item there includes a kerf on two sides, which may lie on
// a defect.
func (m *normalized) flaw(d Defect) (flaw model.Defect) {
	kerf, trim := m.problem.Kerf, m.problem.TrimOf(d.Stock)
	flaw.Left, flaw.Bottom = m.axes(d.X-trim.Left+kerf, d.Y-trim.Bottom+kerf)
	flaw.Right, flaw.Top = m.axes(d.X-trim.Left+d.Width, d.Y-trim.Bottom+d.Height)
	return flaw
}
