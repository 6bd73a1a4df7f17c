package threed

import (
	"iter"

	"github.com/packing/packing/internal/order"
)

// ItemsOf returns one item for each of your own values, in their order. A [Placement] names its value by
// the same index.
func ItemsOf[T any](values []T, size func(T) (width, depth, height int64)) []Item {
	items := make([]Item, len(values))
	for i, value := range values {
		items[i].Width, items[i].Depth, items[i].Height = size(value)
		items[i].Count = 1
	}
	return items
}

// All yields the bins one by one, each with a Repeat of 1 and its number, counted from 0. The copies of a
// repeated bin share their slices.
func (p Packing) All() iter.Seq2[int, Bin] {
	return order.Singly(p, func(b Bin) (Bin, int64) { return Bin{b.Items, 1, b.Stock, b.Height}, b.Repeat })
}
