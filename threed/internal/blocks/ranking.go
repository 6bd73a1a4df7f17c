package blocks

import (
	"math"
	"math/bits"
	"slices"

	"github.com/packing/packing/internal/work"
	"github.com/packing/packing/threed/internal/model"
)

const (
	// A face touches what is within nearness times the block's length of it.
	nearness = 0.04
	// A block's score falls with its number of boxes to the power fewnessPower, which keeps the small boxes
	// for the small gaps. It is listed for up to listedBoxes.
	fewnessPower, listedBoxes = 0.2, 256
	// leastContact keeps the score of a block that touches nothing above 0.
	leastContact = 0.01
	// The sums of lengths are listed in at most maxSums steps, and from at most maxLengths lengths.
	maxSums, maxLengths = 2048, 256
)

// ranking scores the blocks for one site, and keeps the best.
type ranking struct {
	// sums has, by axis and by length in steps of 1<<shift, the longest row of boxes within it.
	sums      [3][]int32
	shift     int
	byBoxes   [listedBoxes]float64
	near      float64
	resting   bool
	site      model.Site
	hold      *model.Hold
	surveyed  bool
	neighbors []model.Cuboid // the solids around the site, once it is surveyed

	chosen    []move // by falling score
	wanted    int
	threshold float64 // that a score must exceed to be chosen
	seen      []model.Vec
	ops       int
}

func newRanking(meter *work.Meter, m *model.Model) ranking {
	hull := m.Hull()
	r := ranking{resting: m.Resting() > 0, shift: bits.Len(uint(hull.Sorted()[2] / maxSums))}
	r.vary(func() float64 { return 1 })
	for axis := range r.sums {
		var lengths []int32
		for i := len(m.Types) - 1; i >= 0 && len(lengths) < maxLengths; i-- {
			for _, shape := range m.Types[i].Shapes {
				lengths = append(lengths, max(1, shape[axis]>>r.shift))
			}
		}
		slices.Sort(lengths)
		r.sums[axis] = longestRows(slices.Compact(lengths), hull[axis]>>r.shift)
		meter.Spend(len(lengths) * len(r.sums[axis]) / 2)
	}
	return r
}

// longestRows returns, for each length up to a limit, the longest sum of some rising lengths within it.
func longestRows(lengths []int32, limit int32) []int32 {
	rows := make([]int32, limit+1)
	for room := int32(1); room <= limit; room++ {
		rows[room] = rows[room-1]
		for _, length := range lengths {
			if length <= room && rows[room-length] == room-length {
				rows[room] = room
				break
			}
		}
	}
	return rows
}

// varyCost is about the operations of [ranking.vary].
const varyCost = 40 * listedBoxes

// vary scales each weight of the ranking by a factor of its own.
func (r *ranking) vary(factor func() float64) {
	r.near = nearness * factor()
	power := fewnessPower * factor()
	for boxes := 1; boxes < listedBoxes; boxes++ {
		r.byBoxes[boxes] = math.Pow(float64(boxes), -power)
	}
}

func (r *ranking) fewness(boxes int64) float64 { return r.byBoxes[min(boxes, listedBoxes-1)] }

// compactness scales a score by the share of the site that a block and rows of boxes beside it could fill.
func (r *ranking) compactness(score float64, size *model.Vec) float64 {
	r.ops += 8
	if score <= r.threshold {
		return score
	}
	room := r.site.Footing().Max(*size)
	usable := 1.0
	for axis := range 3 {
		usable *= float64(size[axis] + r.sums[axis][(room[axis]-size[axis])>>r.shift]<<r.shift)
	}
	return score * usable / float64(room.Volume())
}

// contact returns a power of the share of a block's surface that touches a wall or a solid: the fourth or, where
// boxes must rest, the root. A snug place then matters far less than a large top for the next boxes.
func (r *ranking) contact(corner, size model.Vec) float64 {
	if !r.surveyed {
		r.findNeighbors()
	}
	block, margin := model.CuboidAt(corner, size), r.margin(size)
	faces := [3]float64{float64(size[1]) * float64(size[2]), float64(size[0]) * float64(size[2]), float64(size[0]) * float64(size[1])}
	var before, after [3]float64
	around := block.Grown(margin)
	for i := range r.neighbors {
		n := &r.neighbors[i]
		if !n.Meets(&around) {
			continue
		}
		x, y, z := float64(block.Shared(n, model.X)), float64(block.Shared(n, model.Y)), float64(block.Shared(n, model.Z))
		axis, area := model.Z, x*y
		switch {
		case x == 0:
			axis, area = model.X, y*z
		case y == 0:
			axis, area = model.Y, x*z
		}
		if n.Lo[axis] < block.Lo[axis] {
			before[axis] += area
		} else {
			after[axis] += area
		}
	}
	touching := 0.0
	for axis, face := range faces {
		if around.Lo[axis] < 0 {
			before[axis] = face
		}
		if around.Hi[axis] > r.hold.Size[axis] {
			after[axis] = face
		}
		touching += before[axis] + after[axis]
	}
	r.ops += 50 + 4*len(r.neighbors)
	share := min(1, leastContact+touching/(2*(faces[0]+faces[1]+faces[2])))
	if r.resting {
		return math.Sqrt(share)
	}
	return share * share * share * share
}

// margin returns how far around a block of a size something must reach in to touch it.
func (r *ranking) margin(size model.Vec) model.Vec {
	return model.Vec{1 + int32(r.near*float64(size[0])), 1 + int32(r.near*float64(size[1])), 1 + int32(r.near*float64(size[2]))}
}

func (r *ranking) findNeighbors() {
	around := r.site.Space.Grown(r.margin(r.site.Room))
	r.neighbors, r.surveyed = r.neighbors[:0], true
	for i := range r.hold.Solids {
		if solid := &r.hold.Solids[i].Cuboid; solid.Meets(&around) {
			r.neighbors = append(r.neighbors, *solid)
		}
	}
	r.ops += 3 * len(r.hold.Solids)
}

// keep chooses a move if it is among the best so far.
func (r *ranking) keep(mv move) {
	if mv.score <= r.threshold {
		return
	}
	at := len(r.chosen)
	for at > 0 && r.chosen[at-1].score < mv.score {
		at--
	}
	r.ops += len(r.chosen) - at
	r.chosen = slices.Insert(r.chosen, at, mv)
	if len(r.chosen) >= r.wanted {
		r.chosen = r.chosen[:r.wanted]
		r.threshold = r.chosen[r.wanted-1].score
	}
}
