package model

import (
	"iter"

	"github.com/packing/packing/internal/arith"
)

// openShelves is how many of a class's newest shelves take items. That keeps a bin with thousands of
// shelves from taking quadratic time.
const openShelves = 64

// rack is the shelves of one bin.
type rack struct {
	model   *Model
	shelves []shelf
	newest  []int32 // by class, one more than the index of a shelf, or 0
}

type shelf struct {
	class    int32
	previous int32 // of its class, in the form of rack.newest
	room     int64
}

func (r *rack) clear() {
	if r.newest == nil {
		r.newest = make([]int32, max(1, r.model.Classes.Count))
	}
	for _, s := range r.shelves {
		r.newest[s.class] = 0
	}
	r.shelves = r.shelves[:0]
}

// link makes a shelf the newest of its class.
func (r *rack) link(at int) {
	s := &r.shelves[at]
	s.previous = r.newest[s.class]
	r.newest[s.class] = int32(at + 1)
}

// open yields the shelves of a class that take items, the newest first.
func (r *rack) open(class int32) iter.Seq[int] {
	return func(yield func(int) bool) {
		next := r.newest[class]
		for seen := 0; next > 0 && seen < openShelves; seen++ {
			if !yield(int(next - 1)) {
				return
			}
			next = r.shelves[next-1].previous
		}
	}
}

// dividers returns the length that the shelves take beside their items.
func (r *rack) dividers() int64 { return int64(len(r.shelves)) * r.model.Shelves.Divider }

// read makes the shelves those on which some runs stand.
func (r *rack) read(runs []Run) {
	r.clear()
	for _, run := range runs {
		for len(r.shelves) <= int(run.Shelf) {
			r.shelves = append(r.shelves, shelf{room: r.model.Shelves.Capacity})
		}
		r.shelves[run.Shelf].class = r.model.Classes.Of(run.Type)
		r.shelves[run.Shelf].room -= run.Count * r.model.ShelfSize(run.Type)
	}
	for at := range r.shelves {
		r.link(at)
	}
}

// takes returns how many copies of a type fit the shelves and new ones, given the bin's room.
func (r *rack) takes(kind int32, room int64) int64 {
	m := r.model
	class, size, weight := m.Classes.Of(kind), m.ShelfSize(kind), m.Weight(kind)
	onOld := int64(0)
	for at := range r.open(class) {
		if left := r.shelves[at].room; left >= size {
			onOld += left / size
		}
	}
	onOld = min(onOld, room/weight)
	room -= onOld * weight

	perShelf := m.Shelves.Capacity / size
	fullShelf := arith.Add(arith.Mul(perShelf, weight), m.Shelves.Divider)
	onLast := max(0, room%fullShelf-m.Shelves.Divider) / weight
	return onOld + room/fullShelf*perShelf + onLast
}

// stack puts copies of a type on the first or the fullest shelves that take them, and then on new
// ones. It appends the runs to dst.
func (r *rack) stack(dst []Run, kind int32, copies int64, fullest bool) []Run {
	class, size := r.model.Classes.Of(kind), r.model.ShelfSize(kind)
	oldAreFull := false
	for copies > 0 {
		at := -1
		if !oldAreFull {
			at = r.find(class, size, fullest)
		}
		if at < 0 {
			at, oldAreFull = len(r.shelves), true
			r.shelves = append(r.shelves, shelf{class: class, room: r.model.Shelves.Capacity})
			r.link(at)
		}
		n := min(copies, r.shelves[at].room/size)
		r.shelves[at].room -= n * size
		dst = append(dst, Run{Type: kind, Shelf: int32(at), Count: n})
		copies -= n
	}
	return dst
}

// find returns the first or the fullest shelf that takes an item, or -1.
func (r *rack) find(class int32, size int64, fullest bool) int {
	best := -1
	for at := range r.open(class) {
		if room := r.shelves[at].room; room >= size && (best < 0 || !fullest || room <= r.shelves[best].room) {
			best = at
		}
	}
	return best
}
