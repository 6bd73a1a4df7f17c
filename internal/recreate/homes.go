package recreate

import (
	"slices"

	"github.com/packing/packing/internal/order"
	"github.com/packing/packing/internal/rule"
)

// noHome is the home of a group of which no item is in a bin.
const noHome = -1

// The parameters of a search with homes, found by trial.
const (
	groupOneIn  = 16 // one ruin in so many takes a whole group
	strayOneIn  = 10 // one round in so many ruins any bin, and not the home of an item that waits
	homesToScan = 8  // the most bins that a group without a home tries

	// Where a bin has many items, the last few percent of its capacity are by far the hardest to use. So
	// all targets but one in compactOneIn even out the loads: a full bin is worth evenWorth, and no bin is
	// home to more than the mean fill and evenSlack of the rest.
	compactOneIn = 4
	evenWorth    = -0.03
	evenSlack    = 0.25
	mostEven     = 0.95 // the mean fill from which there is nothing to even out
)

// homes lets the items of a group wait and return one by one. While any of them is in a bin, that is the
// group's home, and the only bin that the others may join. So an empty pool means that every group is whole.
// Where bins are tight, that finds far more than moving a group at one stroke, which seldom fits.
type homes struct {
	rule.Together
	weight []int64 // by group
	bin    []int   // by group
	placed []int   // by group, its items in that bin
	fill   float64 // the share of a bin that its groups may claim
	seen   []int32
}

func newHomes(o *order.Order, together rule.Together) *homes {
	h := &homes{Together: together, bin: make([]int, len(together.Groups)), placed: make([]int, len(together.Groups))}
	for _, runs := range together.Groups {
		h.weight = append(h.weight, order.Weight(o, order.Bin[order.Run]{Pieces: runs}))
	}
	return h
}

// of returns the only bin that an item may join, or [noHome].
func (h *homes) of(kind int32) int {
	if group := h.Of(kind); group != rule.NoGroup && h.placed[group] > 0 {
		return h.bin[group]
	}
	return noHome
}

// count notes that an item has joined a bin or, with a sign of -1, has left it.
func (h *homes) count(kind int32, bin, sign int) {
	if group := h.Of(kind); group != rule.NoGroup {
		h.bin[group] = bin
		h.placed[group] += sign
	}
}

// countBin is count for every item of one of the search's bins.
func (r *recreator[P, S]) countBin(i, sign int) {
	for _, piece := range r.packer.Bin(&r.bins[i]).Pieces {
		kind, _ := piece.Copies()
		r.homes.count(kind, i, sign)
	}
}

func (r *recreator[P, S]) countTouched(sign int) {
	for k := 0; r.homes != nil && k < len(r.touched); k++ {
		r.countBin(r.touched[k], sign)
	}
}

// findHomes works out the homes anew, for a search that evens out the loads or one that fills bins.
func (r *recreator[P, S]) findHomes(even bool) {
	clear(r.homes.placed)
	var weight, capacity float64
	for i := range r.bins {
		r.countBin(i, 1)
		load, own := r.packer.Load(&r.bins[i])
		weight += float64(load)
		capacity += float64(own)
	}
	for _, kind := range r.pool {
		weight += float64(r.Order.Types[kind].Weight)
	}
	r.homes.fill, r.fullWorth = 1, fullWorth
	if mean := weight / capacity; even && mean < mostEven {
		r.homes.fill, r.fullWorth = mean+evenSlack*(1-mean), evenWorth
	}
}

// homeOrAny returns a bin to ruin, mostly the home of an item that waits: that has no chance in any other.
func (r *recreator[P, S]) homeOrAny() int {
	i := r.homes.of(r.pool[r.rng.IntN(len(r.pool))])
	if i == noHome || r.rng.IntN(strayOneIn) == 0 {
		return r.rng.IntN(len(r.bins))
	}
	return i
}

// mayHouse reports whether a bin has the capacity for the whole group of an item, beside the whole groups
// that it is home to.
func (r *recreator[P, S]) mayHouse(s *S, kind int32) bool {
	h := r.homes
	load, room := r.packer.Load(s)
	if load > 0 && h.fill < 1 {
		room = int64(h.fill * float64(room))
	}
	h.seen = h.seen[:0]
	claim := func(kind int32) {
		switch group := h.Of(kind); {
		case group == rule.NoGroup:
			room -= r.Order.Types[kind].Weight
		case !slices.Contains(h.seen, group):
			h.seen = append(h.seen, group)
			room -= h.weight[group]
		}
	}
	claim(kind)
	for _, piece := range r.packer.Bin(s).Pieces {
		held, _ := piece.Copies()
		claim(held)
	}
	return room >= 0
}

// moveGroupToEnd moves the pieces of one piece's group to the end, and returns how many they are.
func (r *recreator[P, S]) moveGroupToEnd(pieces []P, chosen P) (moved int) {
	kind, _ := chosen.Copies()
	leader, end := r.homes.Leader(kind), len(pieces)
	for i := end - 1; i >= 0; i-- {
		if own, _ := pieces[i].Copies(); r.homes.Leader(own) == leader {
			end--
			pieces[i], pieces[end] = pieces[end], pieces[i]
		}
	}
	return len(pieces) - end
}
