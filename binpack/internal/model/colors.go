package model

import (
	"slices"

	"github.com/packing/packing/internal/rule"
)

// ColorsName is the name of [Colors].
const ColorsName rule.Name = "colors"

// NoColor is the color of a type that may stand anywhere.
const NoColor = -1

// Colors is the rule that no two neighbors in a bin have the same color. Such an order of n items
// exists exactly if no color has more than ⌈n/2⌉ of them, so the algorithms only count, and
// package binpack orders the items at the end. The zero value switches the rule off.
type Colors struct {
	Count  int
	ByType []int32
}

// Used reports whether the rule is on.
func (c Colors) Used() bool { return c.Count > 0 }

// Name implements rule.Rule.
func (Colors) Name() rule.Name { return ColorsName }

// NewAcceptor implements rule.Finishing.
func (c Colors) NewAcceptor() rule.Question[bool] {
	counter := colorCounter{c, make([]int64, c.Count)}
	return func(runs []Run, _ int) bool {
		var items, commonest int64
		for _, r := range runs {
			counter.Count(r.Type, r.Count)
			items += r.Count
		}
		for _, r := range runs {
			if color := c.ByType[r.Type]; color != NoColor {
				commonest = max(commonest, counter.held[color])
				counter.held[color] = 0
			}
		}
		return 2*commonest <= items+1
	}
}

// Of returns a type's color.
func (c Colors) Of(kind int32) int32 {
	if c.ByType == nil {
		return NoColor
	}
	return c.ByType[kind]
}

// ItemsByColor returns the number of items of each color.
func (m *Model) ItemsByColor() []int64 {
	items := make([]int64, m.Colors.Count)
	for kind, color := range m.Colors.ByType {
		if color != NoColor {
			items[color] += m.Types[kind].Count
		}
	}
	return items
}

// CommonestColor returns the color with the most items, or [NoColor].
func (m *Model) CommonestColor() int32 {
	if !m.Colors.Used() {
		return NoColor
	}
	items := m.ItemsByColor()
	return int32(slices.Index(items, slices.Max(items)))
}

// Alternate reports whether single items can be ordered under the rule. Only a color that wins a
// majority vote (Boyer and Moore) can break it.
func (c Colors) Alternate(items []int32) bool {
	if !c.Used() {
		return true
	}
	leader, lead := int32(NoColor), 0
	for _, kind := range items {
		if color := c.ByType[kind]; lead == 0 || color == leader {
			leader = color
			lead++
		} else {
			lead--
		}
	}
	if lead < 2 || leader == NoColor {
		return true
	}
	held := 0
	for _, kind := range items {
		if c.ByType[kind] == leader {
			held++
		}
	}
	return 2*held <= len(items)+1
}

// colorCounter counts a bin's items by color.
type colorCounter struct {
	colors Colors
	held   []int64
}

func (c *colorCounter) Count(kind int32, copies int64) {
	if color := c.colors.ByType[kind]; color != NoColor {
		c.held[color] += copies
	}
}

// OfColor returns the number of items of a color.
func (c *Contents) OfColor(color int32) int64 { return c.colors.held[color] }

// Leeway returns how many more items of a color the bin can take and still alternate. It is
// negative if the bin has too many.
func (c *Contents) Leeway(color int32) int64 {
	if color == NoColor {
		return rule.Unlimited
	}
	return c.Items() + 1 - 2*c.colors.held[color]
}

// Lacking returns how many items of other colors the bin needs before it alternates.
func (c *Contents) Lacking() int64 {
	lacking := int64(0)
	if c.model.Colors.Count <= len(c.Runs()) { // go through the shorter list
		for color := range int32(c.model.Colors.Count) {
			lacking = max(lacking, -c.Leeway(color))
		}
		return lacking
	}
	for _, r := range c.Runs() {
		lacking = max(lacking, -c.Leeway(c.model.Colors.ByType[r.Type]))
	}
	return lacking
}
