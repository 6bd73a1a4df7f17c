package twod

import (
	"fmt"

	"github.com/packing/packing/internal/check"
	"github.com/packing/packing/internal/driver"
	"github.com/packing/packing/internal/rule"
	"github.com/packing/packing/twod/internal/model"
)

// FirstCut is the direction of the first stage of guillotine cuts.
type FirstCut int

// The directions.
const (
	Horizontal FirstCut = iota
	Vertical
	// AnyDirection is chosen sheet by sheet.
	AnyDirection
)

// String returns the word for the direction in an instance file: "horizontal", "vertical" or "any".
func (f FirstCut) String() string {
	switch f {
	case Horizontal:
		return "horizontal"
	case Vertical:
		return "vertical"
	case AnyDirection:
		return "any"
	}
	return fmt.Sprintf("FirstCut(%d)", int(f))
}

const firstCutName rule.Name = "a first cut that is not horizontal"

// For a vertical first cut, the model has its axes swapped. Without a limit on the stages the
// direction takes no layout away.
func (p *Problem) firstCutRule() driver.Rule {
	return driver.Rule{
		Name: firstCutName,
		Key:  "firstcut",
		Used: func(*driver.Job) bool { return p.Stages > 0 && p.FirstCut != Horizontal },
		Validate: func(_ *driver.Job, c *check.Checker) {
			c.Require(p.FirstCut >= Horizontal && p.FirstCut <= AnyDirection, "first cut", int64(p.FirstCut), "is unknown")
		},
	}
}

// swapped reports whether the model's x is the problem's y.
func (m *normalized) swapped() bool { return m.problem.Stages > 0 && m.problem.FirstCut == Vertical }

// axes turns a pair of lengths from the problem's order to the model's, or back.
func (m *normalized) axes(x, y int64) (_, _ int64) {
	if m.swapped() {
		return y, x
	}
	return x, y
}

// place returns a placement in a stock as the model has it, but for its type.
func (m *normalized) place(at Placement, stock int) model.Place {
	trim := m.problem.TrimOf(stock)
	x, y := m.axes(at.X-trim.Left, at.Y-trim.Bottom)
	return model.Place{X: x / m.unit, Y: y / m.unit, Rotated: at.Rotated}
}
