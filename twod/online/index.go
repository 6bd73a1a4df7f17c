package online

import (
	"slices"
	"sort"

	"github.com/packing/packing/internal/ordered"
)

// index finds free pieces by their sizes.
type index struct {
	levels []level // by rising height; none is empty
}

// level is the free pieces of one height, by width.
type level struct {
	height, widest int64
	pieces         ordered.Set
}

// search returns the position of the first level that is at least so high.
func (x *index) search(height int64) int {
	return sort.Search(len(x.levels), func(i int) bool { return x.levels[i].height >= height })
}

func (x *index) insert(s size, at int32) {
	i := x.search(s[vertical])
	if i == len(x.levels) || x.levels[i].height != s[vertical] {
		x.levels = slices.Insert(x.levels, i, level{height: s[vertical]})
	}
	l := &x.levels[i]
	l.pieces.Insert(ordered.Pair{Key: s[horizontal], Index: int(at)})
	l.widest = max(l.widest, s[horizontal])
}

func (x *index) delete(s size, at int32) {
	i := x.search(s[vertical])
	l := &x.levels[i]
	l.pieces.Delete(ordered.Pair{Key: s[horizontal], Index: int(at)})
	widest, found := l.pieces.Last()
	l.widest = widest.Key
	if !found {
		x.levels = slices.Delete(x.levels, i, i+1)
	}
}

// bestFit returns the lowest piece that holds a rectangle, and of those the narrowest, or none.
func (x *index) bestFit(wanted size) int32 {
	for i := x.search(wanted[vertical]); i < len(x.levels); i++ {
		if l := &x.levels[i]; l.widest >= wanted[horizontal] {
			best, _ := l.pieces.First(wanted[horizontal])
			return int32(best.Index)
		}
	}
	return none
}
