package ordered

import "math"

// Absent is the value of a position of a [Tournament] that holds nothing.
const Absent = math.MaxInt64

// Tournament is a list of values that finds the first one at or below a limit
// in O(log n). The zero value is an empty list.
type Tournament struct {
	tree []int64 // tree[i] is the least of its children; the leaves are the second half
}

// NewTournament returns the list value(0), …, value(n-1).
func NewTournament(n int, value func(int) int64) Tournament {
	size := 1
	for size < n {
		size *= 2
	}
	tree := make([]int64, 2*size)
	for i := range size {
		if tree[size+i] = Absent; i < n {
			tree[size+i] = value(i)
		}
	}
	for i := size - 1; i > 0; i-- {
		tree[i] = min(tree[2*i], tree[2*i+1])
	}
	return Tournament{tree}
}

// Set changes a value, and lengthens the list if need be.
func (t *Tournament) Set(i int, value int64) {
	if size := len(t.tree) / 2; i >= size {
		old := t.tree[size:]
		*t = NewTournament(i+1, func(j int) int64 {
			if j < size {
				return old[j]
			}
			return Absent
		})
	}
	for i += len(t.tree) / 2; i > 0 && t.tree[i] != value; i /= 2 {
		t.tree[i] = value
		value = min(value, t.tree[i^1])
	}
}

// First returns the first position from start on whose value is at most limit,
// or -1. The limit must be less than Absent.
func (t *Tournament) First(start int, limit int64) int {
	size := len(t.tree) / 2
	if start >= size || t.tree[1] > limit {
		return -1
	}
	i := size + start
	for t.tree[i] > limit {
		for i%2 == 1 {
			i /= 2
		}
		if i == 0 {
			return -1
		}
		i++
	}
	for i < size {
		if i *= 2; t.tree[i] > limit {
			i++
		}
	}
	return i - size
}

// Least returns the least value, or Absent.
func (t *Tournament) Least() int64 {
	if len(t.tree) == 0 {
		return Absent
	}
	return t.tree[1]
}
