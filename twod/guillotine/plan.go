package guillotine

import (
	"cmp"

	"github.com/packing/packing/twod"
)

// Plan is what the person at the saw does with one sheet.
type Plan struct {
	Steps []Step
	// Offcuts are the pieces that are worth keeping, in the order in which they come free.
	Offcuts []Rect
	// Length is that of all cuts together.
	Length int64
}

// Step is a cut, and those of its two sides that need no further cut.
type Step struct {
	Cut
	// Parts are indices in the bin's items.
	Parts   []int
	Offcuts []Rect
}

// PlanOptions say which pieces are offcuts rather than waste. Nil and the zero value work.
type PlanOptions struct {
	// MinSide is the least of an offcut's shorter side. Zero means the shortest side of any of the
	// problem's items.
	MinSide int64
	// MinArea is its least area.
	MinArea int64
}

// NewPlan returns the [Cuts] of a bin with what each frees. The errors are those of [Tree].
func NewPlan(p twod.Problem, b twod.Bin, opts *PlanOptions) (Plan, error) {
	cuts, err := Cuts(p, b)
	if err != nil {
		return Plan{}, err
	}
	o := *cmp.Or(opts, &PlanOptions{})
	o.MinSide = cmp.Or(o.MinSide, shortestSide(p))
	rects, _, _ := rectsOf(p, b) // Cuts has checked it
	parts, isCut := map[Rect]int{}, map[Rect]bool{}
	for i, r := range rects {
		parts[r] = i
	}
	for _, c := range cuts {
		isCut[c.Piece] = true
	}
	var plan Plan
	inside := within(p, b)
	for _, c := range cuts {
		step := Step{Cut: c}
		for _, side := range c.sides(p.Kerf) {
			part, isPart := parts[side]
			switch {
			case isPart:
				step.Parts = append(step.Parts, part)
			case !isCut[side] && inside.contains(side) && o.keeps(side):
				step.Offcuts = append(step.Offcuts, side)
			}
		}
		from, to := c.Piece.span(!c.Horizontal)
		plan.Length += to - from
		plan.Offcuts = append(plan.Offcuts, step.Offcuts...)
		plan.Steps = append(plan.Steps, step)
	}
	return plan, nil
}

func (o PlanOptions) keeps(r Rect) bool {
	return min(r.Width, r.Height) >= max(1, o.MinSide) && r.Width*r.Height >= o.MinArea
}

func shortestSide(p twod.Problem) int64 {
	shortest := int64(twod.MaxLength)
	for _, item := range p.Items {
		shortest = min(shortest, item.Width, item.Height)
	}
	return shortest
}

// sides returns the two pieces that a cut leaves. At a narrow rim one has no positive size.
func (c Cut) sides(kerf int64) [2]Rect {
	low, high := c.Piece.span(c.Horizontal)
	return [2]Rect{c.Piece.withSpan(c.Horizontal, low, c.At), c.Piece.withSpan(c.Horizontal, c.At+kerf, high)}
}

func (r Rect) contains(inner Rect) bool {
	return inner.X >= r.X && inner.Y >= r.Y && inner.X+inner.Width <= r.X+r.Width && inner.Y+inner.Height <= r.Y+r.Height
}
