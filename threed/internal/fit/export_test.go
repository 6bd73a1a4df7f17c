package fit

import (
	"context"
	"math"

	"github.com/packing/packing/internal/rule"
	"github.com/packing/packing/internal/work"
	"github.com/packing/packing/threed/internal/model"
)

// Decide runs one exact search alone on all the boxes and the first stock: that on the grid, or that on
// the relations.
func Decide(ctx context.Context, m *model.Model, onGrid bool) (rule.Verdict, []model.Place) {
	var boxes []box
	for kind, t := range m.Types {
		for range t.Count {
			boxes = append(boxes, box{kind: int32(kind), shapes: t.Shapes})
		}
	}
	meter := work.NewMeter(ctx)
	if onGrid {
		return decideOnGrid(&meter, m, boxes, 0, false, math.MaxInt32)
	}
	return (&relations{meter: &meter}).decide(boxes, m.Stocks[0].Size, math.MaxInt32)
}
