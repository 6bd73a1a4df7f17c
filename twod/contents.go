package twod

import "iter"

// ItemsOf returns one item for each of your own values, in their order. A [Placement] names its
// value by the same index.
func ItemsOf[T any](values []T, size func(T) (width, height int64)) []Item {
	items := make([]Item, len(values))
	for i, value := range values {
		width, height := size(value)
		items[i] = Item{Width: width, Height: height, Count: 1}
	}
	return items
}

// All yields the bins one by one, each with a Repeat of 1 and its number, counted from 0. The
// copies of a repeated bin share their slices.
func (p Packing) All() iter.Seq2[int, Bin] {
	return func(yield func(int, Bin) bool) {
		number := 0
		for _, b := range p {
			copies := b.Repeat
			b.Repeat = 1
			for range copies {
				if !yield(number, b) {
					return
				}
				number++
			}
		}
	}
}
