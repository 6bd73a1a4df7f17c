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
func (l *bounded) fullest(p *Packer, takes func(*bin) bool) int {
	at := -1
	for i, b := range l.open {
		if takes(b) && (at < 0 || p.usable(b) < p.usable(l.open[at])) {
			at = i
		}
	}
	return at
}

func (l *bounded) find(p *Packer, n need) *bin {
	at := l.fullest(p, func(b *bin) bool {
		return p.usable(b) >= n.weight && b.hasFurther(n) && (!p.choosy(b) || slices.Contains(b.classes, n.class))
	})
	if at < 0 {
		return nil
	}
	return l.open[at]
}

func (l *bounded) withdraw(*Packer, *bin) {}

func (l *bounded) keep(p *Packer, b *bin) {
	if b.slot >= 0 {
		return
	}
	b.slot = 0
	if len(l.open) == l.limit {
		at := l.fullest(p, func(*bin) bool { return true })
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

func (f *first) find(_ *Packer, n need) *bin {
	at := f.open.First(0, -n.weight)
	for at >= 0 && !f.all[at].hasFurther(n) {
		at = f.open.First(at+1, -n.weight)
	}
	ofClass := f.byClass[n.class]
	other := ofClass.First(-n.weight)
	for other >= 0 && !f.all[other].hasFurther(n) {
		other = ofClass.Next(other+1, -n.weight)
	}
	if other >= 0 && (at < 0 || other < at) {
		at = other
	}
	if at < 0 {
		return nil
	}
	return f.all[at]
}

func (f *first) withdraw(p *Packer, b *bin) {
	for i := 0; i < len(b.classes) && p.choosy(b); i++ {
		f.byClass[b.classes[i]] = f.byClass[b.classes[i]].With(b.slot, ordered.Absent)
	}
}

func (f *first) keep(p *Packer, b *bin) {
	if b.slot < 0 {
		b.slot, f.all = len(f.all), append(f.all, b)
	}
	if !p.choosy(b) {
		f.open.Set(b.slot, -p.usable(b))
		return
	}
	f.open.Set(b.slot, ordered.Absent)
	if f.byClass == nil {
		f.byClass = map[string]*ordered.Sparse{}
	}
	for _, class := range b.classes {
		f.byClass[class] = f.byClass[class].With(b.slot, -p.usable(b))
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

func (f *best) find(_ *Packer, n need) *bin {
	var found *bin
	for _, set := range [...]*ordered.Set{&f.open, f.byClass[n.class]} {
		if set == nil {
			continue
		}
		for pair := range set.From(n.weight) {
			b := f.all[pair.Index]
			if !b.hasFurther(n) {
				continue
			}
			if found == nil || b.room < found.room || (b.room == found.room && b.slot < found.slot) {
				found = b
			}
			break
		}
	}
	return found
}

func (f *best) withdraw(p *Packer, b *bin) {
	for _, set := range f.sets(p, b) {
		set.Delete(ordered.Pair{Key: p.usable(b), Index: b.slot})
	}
}

func (f *best) keep(p *Packer, b *bin) {
	if b.slot < 0 {
		b.slot, f.all = len(f.all), append(f.all, b)
	}
	for _, set := range f.sets(p, b) {
		set.Insert(ordered.Pair{Key: p.usable(b), Index: b.slot})
	}
}
