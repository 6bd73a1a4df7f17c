package threed

import (
	"github.com/packing/packing/binpack"
	"github.com/packing/packing/internal/arith"
	"github.com/packing/packing/internal/check"
	"github.com/packing/packing/internal/driver"
	"github.com/packing/packing/threed/internal/model"
)

// This file has the rules on which box may be on which, or in front of it.

// maxStop is the last stop.
const maxStop = 1 << 30

func (p *Problem) limitsLoads() bool {
	return p.anyItem(func(item *Item) bool { return item.MaxLoad != nil })
}

func (p *Problem) hasStops() bool { return p.anyItem(func(item *Item) bool { return item.Stop != 0 }) }

func maxLoadOf(item *Item) int64 {
	if item.MaxLoad == nil {
		return model.NoLimit
	}
	return *item.MaxLoad
}

func (p *Problem) stackingRule() driver.Rule {
	return driver.Rule{
		Name: model.StackingName,
		Key:  "stacking",
		Used: func(*driver.Job) bool { return p.limitsLoads() },
		Validate: func(_ *driver.Job, c *check.Checker) {
			c.List = "item"
			for c.Index = range p.Items {
				if limit := p.Items[c.Index].MaxLoad; limit != nil {
					c.Within("greatest load", *limit, 0, binpack.MaxValue)
				}
			}
		},
		Labels:       labelsBy(p.Items, func(item *Item) [2]int64 { return [2]int64{item.Weight, maxLoadOf(item)} }),
		NeedsFillers: true,
	}
}

func (p *Problem) floorRule() driver.Rule {
	onFloor := func(item *Item) bool { return item.Floor }
	return driver.Rule{
		Name:   model.FloorName,
		Key:    "floor",
		Used:   func(*driver.Job) bool { return p.anyItem(onFloor) },
		Labels: labelsBy(p.Items, onFloor),
	}
}

func (p *Problem) stopsRule() driver.Rule {
	return driver.Rule{
		Name: model.StopsName,
		Key:  "stops",
		Used: func(*driver.Job) bool { return p.hasStops() },
		Validate: func(_ *driver.Job, c *check.Checker) {
			c.List = "item"
			for c.Index = range p.Items {
				c.Within("stop", int64(p.Items[c.Index].Stop), 0, maxStop)
			}
		},
		Labels: labelsBy(p.Items, func(item *Item) int { return item.Stop }),
	}
}

// attachStacking gives a model with weights those of these rules that can bind.
func (m *normalized) attachStacking() {
	heaviest := int64(0)
	for kind := range m.Types {
		t, item := &m.Types[kind], &m.problem.Items[m.part.Members.First(kind)]
		t.MaxLoad, t.Floor, t.Stop = maxLoadOf(item), item.Floor, int32(item.Stop)
		m.Floors = m.Floors || t.Floor
		m.Stops = m.Stops || t.Stop != m.Types[0].Stop
		heaviest = max(heaviest, t.Weight)
	}
	if m.part.Labels(model.StackingName) != nil {
		m.Grain = model.GrainFor(arith.Mul(heaviest, m.MostInBin()))
	}
}
