package threed

import "github.com/packing/packing/internal/driver"

// Patterns returns the bins of a valid packing by pattern, in the order in which those first come. A pattern is a
// stock with the boxes in their places, whichever items those are.
func (p Problem) Patterns(packing Packing) []Packing { return driver.Group(packing, p.pattern) }

// Overrun returns what a valid packing has of each item beyond its Count, by rising index. See [Item].Surplus.
func (p Problem) Overrun(packing Packing) []Run {
	return driver.Overrun[Run](p.job(), packing, contents)
}

func (p *Problem) shape(item int) string {
	box := &p.Items[item]
	return driver.PatternOf(0, [][]int64{{box.Width}, {box.Depth}, {box.Height}})
}

func (p *Problem) pattern(b Bin) string {
	var boxes [][]int64
	for _, at := range b.Items {
		boxes = append(boxes, []int64{at.X, at.Y, at.Z, at.Width, at.Depth, at.Height})
	}
	return driver.PatternOf(b.Stock, boxes)
}
