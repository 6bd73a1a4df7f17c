package bound

import (
	"slices"

	"github.com/packing/packing/internal/order"
	"github.com/packing/packing/internal/pallet"
	"github.com/packing/packing/threed/internal/model"
)

// mostEqual limits the boxes in a bin, if all have the same shapes and turn only about the vertical. Each box then
// crosses one of the planes just below the multiples of its height, and each plane is a pallet.
func mostEqual(types []model.Type, bin model.Vec) (most int64, equal bool) {
	if len(types) == 0 || slices.ContainsFunc(types, func(t model.Type) bool { return !slices.Equal(t.Shapes, types[0].Shapes) }) {
		return 0, false
	}
	shapes := slices.DeleteFunc(slices.Clone(types[0].Shapes), func(shape model.Vec) bool { return !shape.Within(&bin) })
	switch {
	case len(shapes) == 0:
		return 0, true
	case len(shapes) == 1:
		return bin.Over(shapes[0]).Volume(), true
	case len(shapes) > 2 || shapes[1] != model.Vec{shapes[0][model.Y], shapes[0][model.X], shapes[0][model.Z]}:
		return 0, false
	}
	box := shapes[0].Wide()
	layer := pallet.Problem{Width: int64(bin[model.X]), Depth: int64(bin[model.Y]), Long: box[model.X], Short: box[model.Y]}
	return layer.Bound() * int64(bin[model.Z]/shapes[0][model.Z]), true
}

// equalBoxes returns the order in which the capacity of each stock is at least its number of boxes, if
// [mostEqual] knows them all.
func equalBoxes(m *model.Model) (counts *order.Order, equal bool) {
	if len(m.Stocks) > maxScaledStocks {
		return nil, false
	}
	counts = &order.Order{Types: []order.Type{{Weight: 1, Count: m.Items()}}}
	for _, s := range m.Stocks {
		most, equal := mostEqual(m.Types, s.Size)
		if !equal {
			return nil, false
		}
		counts.Stocks = append(counts.Stocks, order.Stock{Capacity: max(1, most), Cost: s.Cost, Count: s.Count})
	}
	return counts, true
}
