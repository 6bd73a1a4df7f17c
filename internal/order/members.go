package order

import "slices"

// Members says what merged types stand for. The members of a type are some of the caller's
// items, or some types of a finer order.
type Members struct {
	start  []int32 // type t has the members from start[t] up to start[t+1]
	ids    []int32
	counts []int64
}

// Merge makes a type of each stretch of equal members. Member k is counts[k] copies of
// ids[k], and joins reports whether it equals the one before. Merge keeps the slices.
func Merge(ids []int32, counts []int64, joins func(k int) bool) *Members {
	m := &Members{start: make([]int32, 0, len(ids)+1), ids: ids, counts: counts}
	for k := range ids {
		if k == 0 || !joins(k) {
			m.start = append(m.start, int32(k))
		}
	}
	m.start = append(m.start, int32(len(ids)))
	return m
}

// Types returns the number of types.
func (m *Members) Types() int { return len(m.start) - 1 }

// Of returns the ids of a type's members and their counts.
func (m *Members) Of(kind int) (ids []int32, counts []int64) {
	from, to := m.start[kind], m.start[kind+1]
	return m.ids[from:to], m.counts[from:to]
}

// First returns the id of a type's first member.
func (m *Members) First(kind int) int32 { return m.ids[m.start[kind]] }

// Position returns the place of a type's first member in the list that was merged.
func (m *Members) Position(kind int) int { return int(m.start[kind]) }

// Total returns the number of copies of a type.
func (m *Members) Total(kind int) (copies int64) {
	_, counts := m.Of(kind)
	for _, n := range counts {
		copies += n
	}
	return copies
}

// Raised returns the members with at least so many copies of each type. Each gets at most some more, the first first.
func (m *Members) Raised(totals []int64, more func(id int32) int64) *Members {
	raised := &Members{m.start, m.ids, slices.Clone(m.counts)}
	for kind, total := range totals {
		ids, counts := raised.Of(kind)
		for k, lacking := 0, total-m.Total(kind); lacking > 0 && k < len(ids); k++ {
			added := min(lacking, more(ids[k]))
			counts[k], lacking = counts[k]+added, lacking-added
		}
	}
	return raised
}

// Labels returns each type's label, given one for each id that all members of a type share.
func (m *Members) Labels(byID []int32) []int32 {
	labels := make([]int32, m.Types())
	for kind := range labels {
		labels[kind] = byID[m.First(kind)]
	}
	return labels
}

// Spread calls visit with each of the bins, its types replaced by their members. The bins
// must hold no more of a type than it has. A repeated bin is split only where a member runs
// out. The pieces are valid during the call only.
func Spread[P Piece[P]](m *Members, bins []Bin[P], visit func(Bin[P])) {
	next := slices.Clone(m.start)    // by type, the member that is being used up
	used := make([]int64, len(next)) // and how many of its copies are gone
	var pieces []P
	var counted []Run
	for _, b := range bins {
		for b.Repeat > 0 {
			repeat := b.Repeat
			if repeat > 1 {
				counted = Count(counted, b.Pieces)
				for _, r := range counted {
					left := m.counts[next[r.Type]] - used[r.Type]
					repeat = min(repeat, max(1, left/r.Count))
				}
			}
			pieces = slices.Grow(pieces[:0], len(b.Pieces))
			for _, p := range b.Pieces {
				for kind, wanted := p.Copies(); wanted > 0; {
					k := next[kind]
					n := min(wanted, m.counts[k]-used[kind])
					pieces = append(pieces, p.With(m.ids[k], n))
					wanted -= n
					used[kind] += n * repeat
					if used[kind] == m.counts[k] {
						next[kind]++
						used[kind] = 0
					}
				}
			}
			visit(Bin[P]{pieces, repeat, b.Stock, b.Was})
			b.Repeat -= repeat
		}
	}
}
