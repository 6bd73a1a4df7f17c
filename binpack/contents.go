package binpack

import "iter"

// ItemsOf returns one item for each of your own values, in their order. Every size must be at
// least 1. [Contents] is the way back.
func ItemsOf[T any](values []T, size func(T) int64) []Item {
	items := make([]Item, len(values))
	for i, value := range values {
		items[i] = Item{Size: size(value), Count: 1}
	}
	return items
}

// Contents yields each bin of a valid packing with its number, counted from 0, and a new list of
// the values in it. There must be a value for each of the problem's items; one that is packed
// several times is listed as often.
func Contents[T any](packing Packing, values []T) iter.Seq2[int, []T] {
	return func(yield func(int, []T) bool) {
		for number, b := range packing.All() {
			if !yield(number, Select(b, values)) {
				return
			}
		}
	}
}

// Select returns the values in one bin, as [Contents] does. Use it with [Packing.All] when you
// also need the bin's stock.
func Select[T any](b Bin, values []T) (held []T) {
	for _, r := range b.Items {
		for range r.Count {
			held = append(held, values[r.Item])
		}
	}
	return held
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
