package saw

// maxStages is the most stages that the search tells apart. More are hardly ever of use.
const maxStages = 5

// front is how far the cuts of a sheet have come. At each stage one slab is open, which lies in the
// open slab of the stage before. Stages count from 0 here, and stage s cuts across axis s%2. Axis 0
// is y if the first cut is horizontal.
//
// An open slab reaches from low to high, and grows with the items in it. So the height of a strip is
// not fixed before it is full.
type front struct {
	low, high [maxStages]int32
}

// start returns where the slabs of a stage begin, along its axis.
func (f *front) start(stage int) int64 {
	if stage < 2 {
		return 0
	}
	return int64(f.low[stage-2])
}

// slot is the room after the open slab of a stage, where a new one can begin.
type slot struct {
	// along is the position on the stage's axis, and across on the other.
	along, across int64
	// length and breadth are the room on those axes within the open slabs as they are now.
	length, breadth int64
}

func (f *front) slot(stage int, sheet [2]int64) slot {
	s := slot{along: int64(f.high[stage]), breadth: sheet[1]}
	s.length = sheet[stage%2] - s.along
	if stage >= 1 {
		s.across = int64(f.low[stage-1])
		s.breadth = int64(f.high[stage-1]) - s.across
	}
	if stage >= 2 {
		s.length = int64(f.high[stage-2]) - s.along
	}
	return s
}

// opened returns the front with a new slab at a stage, and in it an item that ends at a corner.
func (f *front) opened(stage, stages int, end [2]int32) front {
	next := *f
	for s := range stage {
		next.high[s] = max(f.high[s], end[s%2])
	}
	next.low[stage], next.high[stage] = f.high[stage], end[stage%2]
	for s := stage + 1; s < stages; s++ {
		next.low[s], next.high[s] = int32(next.start(s)), end[s%2]
	}
	return next
}

// behind reports whether every cut is at most as far as the other front's. Whatever can follow
// that can then follow this, in the same places.
func (f *front) behind(other *front) bool {
	for s := range maxStages {
		if f.low[s] > other.low[s] || f.high[s] > other.high[s] {
			return false
		}
	}
	return true
}

// room returns the area of all the slots, which is all that can still be used.
func (f *front) room(stages int, sheet [2]int64) (area int64) {
	for stage := range stages {
		s := f.slot(stage, sheet)
		area += s.length * s.breadth
	}
	return area
}
