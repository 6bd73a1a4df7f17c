package order

import (
	"iter"
	"slices"

	"github.com/packing/packing/internal/ordered"
)

// Piece is an entry of a bin: some copies of one type, and where they are.
type Piece[P any] interface {
	// Copies returns the type and the number of its copies.
	Copies() (kind int32, n int64)
	// With returns a piece in the same place, of another type and at most as many copies.
	With(kind int32, n int64) P
}

// Bin is the contents of a bin, and how many bins have them.
type Bin[P Piece[P]] struct {
	Pieces []P
	Repeat int64
	Stock  int
	// Was is one more than the index of the current bin that this one is, or 0 for a new bin. Only the searches
	// that honor a current plan set it or keep it.
	Was int
}

// Items returns the number of items in one such bin.
func (b Bin[P]) Items() int64 {
	items := int64(0)
	for _, p := range b.Pieces {
		_, n := p.Copies()
		items += n
	}
	return items
}

// Run is the [Piece] of one dimension: copies of a type that stand on one shelf of a bin.
// Shelves count from 0, and a bin without shelves has only that one.
type Run struct {
	Type, Shelf int32
	Count       int64
}

// Copies implements [Piece].
func (r Run) Copies() (kind int32, n int64) { return r.Type, r.Count }

// With implements [Piece].
func (r Run) With(kind int32, n int64) Run { return Run{kind, r.Shelf, n} }

// Count overwrites dst with one run for each type among the pieces, by rising type and
// without shelves. Pieces that are runs may be dst itself.
func Count[P Piece[P]](dst []Run, pieces []P) []Run {
	dst = dst[:0]
	for _, p := range pieces {
		kind, n := p.Copies()
		if last := len(dst) - 1; last >= 0 && dst[last].Type == kind { // which spares sorting a block of equal items
			dst[last].Count += n
		} else {
			dst = append(dst, Run{Type: kind, Count: n})
		}
	}
	slices.SortFunc(dst, func(a, b Run) int { return int(a.Type - b.Type) })
	merged := dst[:0]
	for _, r := range dst {
		if last := len(merged) - 1; last >= 0 && merged[last].Type == r.Type {
			merged[last].Count += r.Count
		} else {
			merged = append(merged, r)
		}
	}
	return merged
}

// Hash returns a hash of copies of a type. The sum of such hashes is one of a multiset.
func Hash(kind int32, copies int64) uint64 {
	// This is the finalizer of SplitMix64.
	h := (uint64(kind) + 1) * 0x9e3779b97f4a7c15
	h = (h ^ h>>30) * 0xbf58476d1ce4e5b9
	h = (h ^ h>>27) * 0x94d049bb133111eb
	return (h ^ h>>31) * uint64(copies)
}

func (b Bin[P]) hash() uint64 {
	hash := uint64(b.Stock)
	for _, p := range b.Pieces {
		hash += Hash(p.Copies())
	}
	return hash
}

// Compact merges, in place, the bins that hold the same items on the same stock and that
// measure the same, by whatever else the objective sees in their arrangement.
func Compact[P Piece[P]](bins []Bin[P], measure func(Bin[P]) int64) []Bin[P] {
	var first, second []Run
	same := func(a, b Bin[P]) bool {
		first = Count(first, a.Pieces)
		second = Count(second, b.Pieces)
		return a.Stock == b.Stock && a.Was == b.Was && slices.Equal(first, second) && measure(a) == measure(b)
	}
	byHash := make(map[uint64]int32, len(bins))
	kept := bins[:0]
	for _, b := range bins {
		hash := b.hash()
		if i, seen := byHash[hash]; seen && same(kept[i], b) {
			kept[i].Repeat += b.Repeat
			continue
		}
		byHash[hash] = int32(len(kept))
		kept = append(kept, b)
	}
	return kept
}

// Unused returns, by stock, how many bins are left beside the given ones.
func Unused[P Piece[P]](o *Order, bins []Bin[P]) []int64 {
	supply := o.Supplies()
	for _, b := range bins {
		supply[b.Stock] -= b.Repeat
	}
	return supply
}

// Left returns, by type, how many items some bins lack.
func Left[P Piece[P]](o *Order, bins []Bin[P]) []int64 {
	left := o.Demands()
	for _, b := range bins {
		for _, p := range b.Pieces {
			kind, copies := p.Copies()
			left[kind] -= b.Repeat * copies
		}
	}
	return left
}

// Number returns that of the bins, repeats included.
func Number[P Piece[P]](bins []Bin[P]) (n int64) {
	for _, b := range bins {
		n += b.Repeat
	}
	return n
}

// Thaw picks bins with at most limit items in all, for a search that writes its items out
// one by one, and returns the others. It takes one copy of each bin, in order, and then
// rounds of twice as many. It passes them to open, which may decline a bin.
func Thaw[P Piece[P]](bins []Bin[P], limit int64, open func(b Bin[P], copies int64) bool) (frozen []Bin[P]) {
	rest := slices.Clone(bins)
	for round := int64(1); len(rest) > 0; round *= 2 {
		later := rest[:0]
		for _, b := range rest {
			copies := min(round, b.Repeat, limit/b.Items())
			opened := false
			if copies > 0 {
				opened = open(b, copies)
			}
			if !opened {
				frozen = append(frozen, b)
				continue
			}
			limit -= copies * b.Items()
			b.Repeat -= copies
			if b.Repeat > 0 {
				later = append(later, b)
			}
		}
		rest = later
	}
	return frozen
}

// Rename returns a copy of some bins, with each type t replaced by kinds[t].
func Rename[P Piece[P]](bins []Bin[P], kinds []int32) []Bin[P] {
	renamed := slices.Clone(bins)
	var arena Arena[P]
	for i := range renamed {
		renamed[i].Pieces = arena.Store(bins[i].Pieces)
		for k, p := range bins[i].Pieces {
			kind, n := p.Copies()
			renamed[i].Pieces[k] = p.With(kinds[kind], n)
		}
	}
	return renamed
}

// Common returns the copies of the bins of b that hold the same as some of a, and the other copies.
func Common[P Piece[P]](a, b []Bin[P]) (common, others []Bin[P]) {
	a = Compact(slices.Clone(a), func(Bin[P]) int64 { return 0 })
	byHash := make(map[uint64]int, len(a))
	for i, bin := range a {
		byHash[bin.hash()] = i
	}
	for _, bin := range b {
		i, seen := byHash[bin.hash()]
		if seen && a[i].Repeat > 0 && a[i].Stock == bin.Stock && slices.Equal(Count(nil, a[i].Pieces), Count(nil, bin.Pieces)) {
			shared := min(a[i].Repeat, bin.Repeat)
			common = append(common, Bin[P]{Pieces: bin.Pieces, Repeat: shared, Stock: bin.Stock})
			a[i].Repeat -= shared
			bin.Repeat -= shared
		}
		if bin.Repeat > 0 {
			others = append(others, bin)
		}
	}
	return common, others
}

// Weight returns that of the items in one copy of a bin.
func Weight[P Piece[P]](o *Order, b Bin[P]) (weight int64) {
	for _, p := range b.Pieces {
		kind, copies := p.Copies()
		weight += copies * o.Types[kind].Weight
	}
	return weight
}

// SortByWeight puts the heaviest bins first, and keeps the order of equal ones.
func SortByWeight[P Piece[P]](o *Order, bins []Bin[P]) {
	weights, before := make([]int64, len(bins)), slices.Clone(bins)
	for i, b := range bins {
		weights[i] = Weight(o, b)
	}
	for to, from := range ordered.Descending(len(bins), func(i int) int64 { return weights[i] }) {
		bins[to] = before[from]
	}
}

// Singly yields the bins of a public packing one by one, each with its number from 0. Split returns one
// copy of a bin, and how many there are.
func Singly[B any](bins []B, split func(B) (single B, copies int64)) iter.Seq2[int, B] {
	return func(yield func(int, B) bool) {
		number := 0
		for _, b := range bins {
			single, copies := split(b)
			for range copies {
				if !yield(number, single) {
					return
				}
				number++
			}
		}
	}
}
