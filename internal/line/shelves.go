package line

import (
	"slices"

	"github.com/packing/packing/internal/arith"
)

const (
	// maxShelfSearch is the most items, and shelfSteps the most steps, of the
	// search for an arrangement with fewer shelves.
	maxShelfSearch = 64
	shelfSteps     = 5000
)

// shelver is the scratch space for putting a bin's items on shelves.
type shelver struct {
	shelved []Run
	sorted  []Run
	racks   []rack
	steps   int
}

// rack is one shelf of a bin.
type rack struct {
	class int32
	room  int64
}

// shelve arranges the tally's runs on shelves by First Fit Decreasing and, if
// that takes too many dividers and thorough is set, by exhaustive search.
func (t *tally) shelve(capacity int64, thorough bool) verdict {
	t.sorted = append(t.sorted[:0], t.runs...)
	slices.SortFunc(t.sorted, func(a, b Run) int { return int(a.Type - b.Type) })
	t.racks, t.shelved = t.racks[:0], t.shelved[:0]
	for _, r := range t.sorted {
		t.shelved = t.stack(t.shelved, r.Type, r.Count, false)
	}
	if t.weight+int64(len(t.racks))*t.Divider <= capacity {
		return yes
	}
	if !thorough || t.items > maxShelfSearch {
		return unsure
	}
	t.racks, t.shelved, t.steps = t.racks[:0], t.shelved[:0], shelfSteps
	for _, r := range t.sorted {
		for range r.Count {
			t.shelved = append(t.shelved, Run{Type: r.Type, Count: 1})
		}
	}
	switch {
	case t.assign(0, int((capacity-t.weight)/t.Divider)):
		return yes
	case t.steps <= 0:
		return unsure
	}
	return no
}

// assign puts the items of shelved from i on onto at most limit shelves.
func (t *tally) assign(i, limit int) bool {
	if i == len(t.shelved) {
		return true
	}
	if t.steps--; t.steps <= 0 {
		return false
	}
	item := t.Types[t.shelved[i].Type]
	size := item.Weight - t.Kerf
	for s, r := range t.racks {
		if r.class == item.Class && r.room >= size && slices.Index(t.racks, r) == s {
			t.racks[s].room -= size
			if t.shelved[i].Shelf = int32(s); t.assign(i+1, limit) {
				return true
			}
			t.racks[s].room += size
		}
	}
	if len(t.racks) < limit {
		t.shelved[i].Shelf = int32(len(t.racks))
		if t.racks = append(t.racks, rack{item.Class, t.Shelf - size}); t.assign(i+1, limit) {
			return true
		}
		t.racks = t.racks[:len(t.racks)-1]
	}
	return false
}

// readRacks sets racks to the shelves on which runs stand.
func (t *tally) readRacks(runs []Run) {
	t.racks = t.racks[:0]
	for _, r := range runs {
		for len(t.racks) <= int(r.Shelf) {
			t.racks = append(t.racks, rack{room: t.Shelf})
		}
		item := t.Types[r.Type]
		t.racks[r.Shelf] = rack{item.Class, t.racks[r.Shelf].room - r.Count*(item.Weight-t.Kerf)}
	}
}

// rackRoom returns how many copies of a type fit the racks and new shelves,
// with room left in the bin.
func (t *tally) rackRoom(kind int32, room int64) int64 {
	item := t.Types[kind]
	size := item.Weight - t.Kerf
	copies := int64(0)
	for _, r := range t.racks {
		if r.class == item.Class {
			copies += r.room / size
		}
	}
	copies = min(copies, room/item.Weight)
	room -= copies * item.Weight
	perShelf := t.Shelf / size
	full := arith.Add(arith.Mul(perShelf, item.Weight), t.Divider)
	return copies + room/full*perShelf + max(0, room%full-t.Divider)/item.Weight
}

// stack puts copies of a type on the first or the fullest racks that take them,
// and then on new ones. It appends the runs to dst.
func (t *tally) stack(dst []Run, kind int32, copies int64, fullest bool) []Run {
	item := t.Types[kind]
	size := item.Weight - t.Kerf
	for opened := false; copies > 0; {
		at := -1
		for s := 0; s < len(t.racks) && !opened && (at < 0 || fullest); s++ {
			if r := t.racks[s]; r.class == item.Class && r.room >= size && (at < 0 || r.room < t.racks[at].room) {
				at = s
			}
		}
		if at < 0 {
			at, opened, t.racks = len(t.racks), true, append(t.racks, rack{item.Class, t.Shelf})
		}
		n := min(copies, t.racks[at].room/size)
		t.racks[at].room -= n * size
		dst, copies = append(dst, Run{Type: kind, Shelf: int32(at), Count: n}), copies-n
	}
	return dst
}

// renumberShelves closes the gaps that empty shelves leave.
func renumberShelves(runs []Run) {
	slices.SortStableFunc(runs, func(a, b Run) int { return int(a.Shelf - b.Shelf) })
	previous, shelf := int32(-1), int32(-1)
	for i, r := range runs {
		if r.Shelf != previous {
			previous, shelf = r.Shelf, shelf+1
		}
		runs[i].Shelf = shelf
	}
}
