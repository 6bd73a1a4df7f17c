package ordered

// Sparse is a [Tournament] for a few positions out of many: a binary trie that has
// only the nodes above them. Nil is an empty list.
type Sparse struct {
	least int64
	bits  int // it spans 2^bits positions
	kids  [2]*Sparse
}

// With sets the value at a position, and returns the list.
func (s *Sparse) With(position int, value int64) *Sparse {
	if s == nil {
		s = &Sparse{least: Absent}
	}
	for position>>s.bits > 0 {
		s = &Sparse{s.least, s.bits + 1, [2]*Sparse{s}}
	}
	s.set(position, value)
	return s
}

func (s *Sparse) set(position int, value int64) {
	if s.bits > 0 {
		side := position >> (s.bits - 1) & 1
		if s.kids[side] == nil {
			s.kids[side] = &Sparse{bits: s.bits - 1}
		}
		s.kids[side].set(position, value)
		if value = s.kids[side].least; s.kids[1-side] != nil {
			value = min(value, s.kids[1-side].least)
		}
	}
	s.least = value
}

// First returns the first position whose value is at most limit, or -1.
func (s *Sparse) First(limit int64) int {
	if s == nil || s.least > limit {
		return -1
	}
	position := 0
	for s.bits > 0 {
		if left := s.kids[0]; left != nil && left.least <= limit {
			s = left
		} else {
			position, s = position|1<<(s.bits-1), s.kids[1]
		}
	}
	return position
}

// Next is [Sparse.First] from a position on.
func (s *Sparse) Next(start int, limit int64) int {
	if s == nil || s.least > limit || start >= 1<<s.bits {
		return -1
	}
	if start <= 0 {
		return s.First(limit)
	}
	half := 1 << (s.bits - 1)
	if at := s.kids[0].Next(start, limit); at >= 0 {
		return at
	}
	if at := s.kids[1].Next(start-half, limit); at >= 0 {
		return half + at
	}
	return -1
}
