package online

import (
	"slices"

	"github.com/packing/packing/internal/ordered"
)

// bounded keeps a few bins open, and looks at all of them.
type bounded struct {
	limit int
	open  []*bin
}

// fullest returns the place of the fullest open bin that passes a test, or -1.
func (l *bounded) fullest(takes func(*bin) bool) int {
	at := -1
	for i, b := range l.open {
		if takes(b) && (at < 0 || b.room < l.open[at].room) {
			at = i
		}
	}
	return at
}

func (l *bounded) take(p *Packer, weight int64, class string) *bin {
	at := l.fullest(func(b *bin) bool { return b.room >= weight && (!p.choosy(b) || slices.Contains(b.classes, class)) })
	if at < 0 {
		return nil
	}
	return l.open[at]
}

func (l *bounded) keep(_ *Packer, b *bin) {
	if b.slot >= 0 {
		return
	}
	b.slot = 0
	if len(l.open) == l.limit {
		at := l.fullest(func(*bin) bool { return true })
		l.open = slices.Delete(l.open, at, at+1)
	}
	l.open = append(l.open, b)
}

// first is First Fit. The bins that take any class are in one list, and the
// others in a list for each of their classes.
type first struct {
	all     []*bin
	open    ordered.Tournament // by slot: the negated room of the bins that take any class
	byClass map[string]*ordered.Sparse
}

func (f *first) take(_ *Packer, weight int64, class string) *bin {
	at := f.open.First(0, -weight)
	if other := f.byClass[class].First(-weight); other >= 0 && (at < 0 || other < at) {
		at = other
	}
	if at < 0 {
		return nil
	}
	return f.all[at]
}

func (f *first) keep(p *Packer, b *bin) {
	if b.slot < 0 {
		b.slot, f.all = len(f.all), append(f.all, b)
	}
	if !p.choosy(b) {
		f.open.Set(b.slot, -b.room)
		return
	}
	f.open.Set(b.slot, ordered.Absent)
	if f.byClass == nil {
		f.byClass = map[string]*ordered.Sparse{}
	}
	for _, class := range b.classes {
		f.byClass[class] = f.byClass[class].With(b.slot, -b.room)
	}
}

// best is Best Fit. The bins that take any class are in one set, and the others in
// a set for each of their classes.
type best struct {
	all     []*bin
	open    ordered.Set
	byClass map[string]*ordered.Set
}

// sets returns the sets that a bin belongs in.
func (f *best) sets(p *Packer, b *bin) (sets []*ordered.Set) {
	if !p.choosy(b) {
		return append(sets, &f.open)
	}
	if f.byClass == nil {
		f.byClass = map[string]*ordered.Set{}
	}
	for _, class := range b.classes {
		if f.byClass[class] == nil {
			f.byClass[class] = &ordered.Set{}
		}
		sets = append(sets, f.byClass[class])
	}
	return sets
}

func (f *best) take(p *Packer, weight int64, class string) *bin {
	var found *bin
	for _, set := range [...]*ordered.Set{&f.open, f.byClass[class]} {
		if set == nil {
			continue
		}
		for pair := range set.From(weight) {
			if b := f.all[pair.Index]; found == nil || b.room < found.room || (b.room == found.room && b.slot < found.slot) {
				found = b
			}
			break
		}
	}
	if found != nil {
		for _, set := range f.sets(p, found) {
			set.Delete(ordered.Pair{Key: found.room, Index: found.slot})
		}
	}
	return found
}

func (f *best) keep(p *Packer, b *bin) {
	if b.slot < 0 {
		b.slot, f.all = len(f.all), append(f.all, b)
	}
	for _, set := range f.sets(p, b) {
		set.Insert(ordered.Pair{Key: b.room, Index: b.slot})
	}
}
