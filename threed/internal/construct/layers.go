package construct

import (
	"cmp"
	"slices"

	"github.com/packing/packing/threed/internal/model"
)

// Layers packs all the boxes into one bin of the first stock, in rows and layers by Next Fit, or reports
// false. It takes the latest stop and the tallest first, and O(n log n) time. Where boxes must rest it uses only
// the floor. It ignores the rules on which boxes share a bin.
func Layers(m *model.Model) (places []model.Place, found bool) {
	bin, boxes := m.Stocks[0].Size, make([]model.Block, len(m.Types))
	for kind, t := range m.Types {
		lowest := slices.IndexFunc(t.Shapes, func(shape model.Vec) bool { return shape.Within(&bin) })
		if lowest < 0 {
			return nil, false
		}
		boxes[kind] = model.Single(int32(kind), t.Shapes[lowest])
	}
	slices.SortFunc(boxes, func(a, b model.Block) int {
		return int(cmp.Or(m.Types[b.Type].Stop-m.Types[a.Type].Stop, b.Shape[model.Z]-a.Shape[model.Z], a.Type-b.Type))
	})

	var corner, end model.Vec // of the next box, and of the row and the layer so far
	for _, b := range boxes {
		for range m.Types[b.Type].Count {
			if corner[model.X]+b.Shape[model.X] > bin[model.X] {
				corner[model.X], corner[model.Y] = 0, end[model.Y]
			}
			if corner[model.Y]+b.Shape[model.Y] > bin[model.Y] {
				corner, end[model.Y] = model.Vec{0, 0, end[model.Z]}, 0
			}
			at := model.Place{Cuboid: model.CuboidAt(corner, b.Shape), Type: b.Type}
			if at.Hi[model.Z] > bin[model.Z] || (m.Resting() > 0 && corner[model.Z] > 0) {
				return nil, false
			}
			places = append(places, at)
			corner[model.X], end = at.Hi[model.X], end.Max(at.Hi)
		}
	}
	return places, m.Balanceable(m.MassOf(places), 0)
}
