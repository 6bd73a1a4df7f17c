package threed

import (
	"slices"

	"github.com/packing/packing/internal/check"
	"github.com/packing/packing/internal/driver"
	"github.com/packing/packing/internal/rule"
)

// The solvers see each box with its cushion, as a larger box. So no algorithm has to honor padding.
const paddingName rule.Name = "padding"

func (p *Problem) padded() bool {
	return p.Padding != 0 || p.anyItem(func(item *Item) bool { return item.Padding != nil && *item.Padding != 0 })
}

func (p *Problem) paddingRule() driver.Rule {
	return driver.Rule{
		Name: paddingName,
		Key:  "padding",
		Used: func(*driver.Job) bool { return p.padded() },
		Validate: func(_ *driver.Job, c *check.Checker) {
			c.Within("padding", p.Padding, 0, MaxLength)
			c.List = "item"
			for c.Index = range p.Items {
				item, padding := &p.Items[c.Index], p.paddingOf(c.Index)
				c.Within("padding", padding, 0, MaxLength)
				tooLong := padding > 0 && max(item.Width, item.Depth, item.Height) > MaxLength-2*padding
				c.Require(!tooLong, "padding", padding, "makes the box too long")
			}
		},
	}
}

func (p *Problem) paddingOf(item int) int64 {
	if own := p.Items[item].Padding; own != nil {
		return *own
	}
	return p.Padding
}

// Padded returns a placement of a valid packing with its cushion: the room that it takes.
func (p Problem) Padded(at Placement) Placement { return at.grown(p.paddingOf(at.Item)) }

func (at Placement) grown(by int64) Placement {
	return Placement{at.Item, at.X - by, at.Y - by, at.Z - by, at.Width + 2*by, at.Depth + 2*by, at.Height + 2*by}
}

// paddedItems returns the items with their cushions, as larger ones.
func (p *Problem) paddedItems() []Item {
	if !p.padded() {
		return p.Items
	}
	items := slices.Clone(p.Items)
	for i := range items {
		item, more := &items[i], 2*p.paddingOf(i)
		item.Width, item.Depth, item.Height = item.Width+more, item.Depth+more, item.Height+more
	}
	return items
}
