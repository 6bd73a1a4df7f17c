package line

import (
	"cmp"
	"context"
	"math/rand/v2"
	"slices"

	"github.com/packing/packing/internal/ordered"
)

// This file packs items of one weight under a class limit: films, each with a
// number of streams, onto disks that store MaxClasses films and serve so many
// streams. Each class is then one type.

// equalWeights reports whether the model is that case.
func (m *Model) equalWeights() bool { return m.MaxClasses > 0 && m.WindowApplies() }

// WindowApplies reports whether all items weigh the same, there is one stock,
// and the only rules are the limits on classes and items.
func (m *Model) WindowApplies() bool {
	n := len(m.Types)
	return len(m.Stocks) == 1 && m.Conflicts == nil && m.Colors == 0 && m.Shelf == 0 && (n == 0 || m.Types[0].Weight == m.Types[n-1].Weight)
}

// ByClass returns the types class by class, each by falling weight.
func (m *Model) ByClass() Sequence {
	seq := m.Increasing()
	slices.Reverse(seq)
	slices.SortStableFunc(seq, func(a, b Run) int { return cmp.Compare(m.Types[a.Type].Class, m.Types[b.Type].Class) })
	return seq
}

// disk returns the streams and the films that a bin takes.
func (m *Model) disk() (streams int64, films int) {
	streams, films = m.Stocks[0].Capacity/m.Types[0].Weight, cmp.Or(m.MaxClasses, len(m.Types))
	if m.MaxItems > 0 {
		streams = min(streams, m.MaxItems)
	}
	return streams, int(min(int64(films), streams))
}

// MovingWindow keeps the films sorted by their streams left. Each disk takes
// the first window of consecutive films that can fill it, splitting the last.
// When no window can, the films go onto disks as they come.
func (m *Model) MovingWindow(ctx context.Context) (Solution, bool) {
	if len(m.Types) == 0 {
		return nil, true
	}
	b := newBuilder(ctx, m)
	streams, films := m.disk()
	order := m.Increasing()
	slices.SortStableFunc(order, func(a, b Run) int { return cmp.Compare(a.Count, b.Count) })
	// No window within passed can fill a disk. A split film has no more left
	// than those after it, and no fewer than zero, so it is sorted into passed
	// anew only in the rare case that this lets a window there fill one.
	var passed ordered.Set
	var window []Run
	sum, waiting := int64(0), 0
	for _, film := range order {
		window, sum = append(window, film), sum+film.Count
		for {
			for len(window) > films {
				passed.Insert(ordered.Pair{Key: -window[0].Count, Index: int(window[0].Type)})
				window, sum, waiting = window[1:], sum-window[0].Count, waiting+1
			}
			if sum < streams {
				break
			}
			last := window[len(window)-1]
			window[len(window)-1].Count -= sum - streams
			if b.emit(window, 0, 1) == 0 {
				return nil, false
			}
			if last.Count = sum - streams; last.Count >= streams && waiting == 0 {
				last.Count -= streams * b.emit([]Run{{Type: last.Type, Count: streams}}, 0, last.Count/streams)
			}
			window, sum = window[:0], 0
			if last.Count > 0 {
				passed.Insert(ordered.Pair{Key: -last.Count, Index: int(last.Type)})
				waiting++
			}
			for p := range passed.From(-1 << 62) {
				if len(window) == films {
					break
				}
				window, sum = append(window, Run{Type: int32(p.Index), Count: -p.Key}), sum-p.Key
			}
			for _, r := range window {
				passed.Delete(ordered.Pair{Key: -r.Count, Index: int(r.Type)})
			}
			waiting -= len(window)
			slices.Reverse(window)
		}
	}
	for p := range passed.From(-1 << 62) {
		window = append(window, Run{Type: int32(p.Index), Count: -p.Key})
	}
	for part := range slices.Chunk(window, films) {
		if b.emit(part, 0, 1) == 0 {
			return nil, false
		}
	}
	return b.bins, true
}

// splitClasses is a randomized constructor for the same case. A disk takes the
// smallest films and is filled by one that fits exactly or, failing that, by a
// part of one whose rest will later fit exactly.
func (m *Model) splitClasses(ctx context.Context, rng *rand.Rand) (Solution, bool) {
	const candidates = 64
	b := newBuilder(ctx, m)
	streams, films := m.disk()
	var left ordered.Set
	pair := func(kind int32) ordered.Pair { return ordered.Pair{Key: b.left[kind], Index: int(kind)} }
	for i := range m.Types {
		left.Insert(pair(int32(i)))
	}
	first := func(least int64) (p ordered.Pair, ok bool) {
		for p := range left.From(least) {
			return p, true
		}
		return p, false
	}
	has := func(count int64) bool {
		p, ok := first(count)
		return ok && p.Key == count
	}
	noise := rng.Float64() * rng.Float64()
	var runs []Run
	for !b.meter.Spend(300 * films) {
		runs = runs[:0]
		room := streams
		take := func(p ordered.Pair) {
			left.Delete(p)
			runs = append(runs, Run{Type: int32(p.Index), Count: min(room, p.Key)})
			room -= min(room, p.Key)
		}
		for len(runs) < films && room > 0 {
			p, ok := first(1)
			if !ok {
				break
			}
			largest := p
			for step := int64(1) << 53; step > 0; step /= 2 {
				if q, ok := first(largest.Key + step); ok {
					largest = q
				}
			}
			slots := int64(films - len(runs))
			if slots > 1 { // the smallest film that still lets the others fill the disk
				if need := room - min(room, (slots-1)*min(room, largest.Key)); need > p.Key {
					p = largest
				} else if rng.Float64() < noise/4 {
					p, _ = first(1 + rng.Int64N(min(room, largest.Key)))
				}
				take(p)
				continue
			}
			p, looked := largest, 0
			for q := range left.From(room) {
				rest := (q.Key - room) % streams
				if q.Key == room || rest == 0 || (films == 2 && has(streams-rest) && rng.Float64() >= noise) {
					p = q
					break
				}
				if looked++; rng.IntN(looked) == 0 && rng.Float64() < noise {
					p = q
				}
				if looked == candidates {
					break
				}
			}
			b.meter.Spend(100 * looked)
			take(p)
		}
		if len(runs) == 0 {
			break
		}
		if b.emit(runs, 0, max(1, b.left[runs[0].Type]/streams)) == 0 {
			return nil, false
		}
		for _, r := range runs {
			if b.left[r.Type] > 0 {
				left.Insert(pair(r.Type))
			}
		}
	}
	return b.finish(b.firstFit(nil, true))
}
