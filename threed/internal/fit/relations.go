package fit

import (
	"slices"

	"github.com/packing/packing/internal/rule"
	"github.com/packing/packing/internal/work"
	"github.com/packing/packing/threed/internal/model"
)

// relations decides whether boxes fit a bin, whatever their support. Two boxes are apart if one ends before
// the other begins on some axis, which leaves six choices for each pair (Martello, Pisinger, Vigo, den Boef
// and Korst). Each choice limits the difference of two coordinates, so the search never tries a coordinate,
// and its time does not depend on the unit of length.
//
// It keeps, for each axis and each two boxes, the least by which one starts after the other. The boxes
// join one by one, in each way that they may stand. With all at their least coordinates, it branches on the
// pair with the fewest choices among those that overlap. A choice that has failed is negated for the next.
type relations struct {
	meter *work.Meter
	bin   model.Vec
	boxes []box
	steps int // that are left
	// states has the lags at each depth. The origin counts as a box after the last.
	states [][]lags
	nodes  int // the boxes and the origin
	found  []model.Place
}

// box is one to be placed. Equal ones are neighbors.
type box struct {
	kind   int32
	shapes []model.Vec
	floor  bool
	size   model.Vec // as it stands in the search
}

// lags, at i*nodes+j, is the least by which box j starts after box i on each axis. It may be negative.
type lags = model.Vec

// choice says that one box ends before another begins on an axis.
type choice struct {
	first, second, axis int
	slack               int32
}

// decide searches for about so many steps.
func (r *relations) decide(boxes []box, bin model.Vec, steps int) (rule.Verdict, []model.Place) {
	r.boxes, r.bin, r.steps, r.nodes, r.found = boxes, bin, steps, len(boxes)+1, nil
	clear(r.state(0))
	switch {
	case r.admit(0, 0):
		return rule.Yes, r.found
	case r.steps <= 0 || r.meter.Stopped():
		return rule.Unknown, nil
	}
	return rule.No, nil
}

func (r *relations) state(depth int) []lags {
	if depth == len(r.states) {
		r.states = append(r.states, nil)
	}
	size := r.nodes * r.nodes
	r.states[depth] = slices.Grow(r.states[depth][:0], size)[:size]
	return r.states[depth]
}

// descend returns a copy of the state at a depth, as that of the next.
func (r *relations) descend(depth int) []lags {
	next := r.state(depth + 1)
	copy(next, r.states[depth])
	return next
}

// admit lets the next box join the first n, which do not overlap. It reports whether all can be placed.
func (r *relations) admit(depth, n int) bool {
	origin := len(r.boxes)
	if n == origin {
		for i, b := range r.boxes {
			r.found = append(r.found, model.Place{Cuboid: model.CuboidAt(r.states[depth][origin*r.nodes+i], b.size), Type: b.kind})
		}
		return true
	}
	b := &r.boxes[n]
	for _, b.size = range b.shapes {
		if !b.size.Within(&r.bin) {
			continue
		}
		d, play := r.descend(depth), r.bin.Minus(b.size)
		if n == 0 { // any layout can be mirrored so that the first box is in the nearer half
			play = play.Over(r.halves())
		}
		if b.floor {
			play[model.Z] = 0
		}
		d[origin*r.nodes+n], d[n*r.nodes+n], d[n*r.nodes+origin] = lags{}, lags{}, lags{}.Minus(play)
		for i := range n {
			d[i*r.nodes+n] = d[i*r.nodes+origin]
			d[n*r.nodes+i] = d[origin*r.nodes+i].Minus(play)
		}
		if n > 0 && r.boxes[n-1].kind == b.kind { // equal boxes come in the order of their x
			if d[n*r.nodes+n-1][model.X] > 0 {
				continue
			}
			r.require(d, n+1, n-1, n, model.X, 0)
		}
		if r.separate(depth+1, n+1) {
			return true
		}
	}
	return false
}

// halves is 2 on each axis along which a layout may be mirrored, and else 1.
func (r *relations) halves() model.Vec {
	if slices.ContainsFunc(r.boxes, func(b box) bool { return b.floor }) {
		return model.Vec{2, 2, 1}
	}
	return model.Vec{2, 2, 2}
}

// separate parts the first n boxes, and then admits the others.
func (r *relations) separate(depth, n int) bool {
	r.steps--
	if r.steps <= 0 || r.meter.Spend(30+10*n*n) {
		return false
	}
	d := r.states[depth]
	choices, count, possible := r.propagate(d, n)
	switch {
	case !possible:
		return false
	case count == 0:
		return r.admit(depth, n)
	}
	for _, c := range choices[:count] {
		length := r.boxes[c.first].size[c.axis]
		if d[c.second*r.nodes+c.first][c.axis]+length > 0 {
			continue // the negations have ruled it out
		}
		r.require(r.descend(depth), n, c.first, c.second, c.axis, length)
		if r.separate(depth+1, n) {
			return true
		}
		if d[c.first*r.nodes+c.second][c.axis] >= length {
			break // they have made it certain
		}
		r.require(d, n, c.second, c.first, c.axis, 1-length)
	}
	return false
}

// propagate makes the choices that are the last of their pair. It returns those of the pair to branch on,
// the roomiest first, or none if no boxes overlap.
func (r *relations) propagate(d []lags, n int) (best [6]choice, fewest int, possible bool) {
	least := d[len(r.boxes)*r.nodes:]
	for changed := true; changed; {
		changed, fewest = false, 0
		for j := 1; j < n; j++ {
			for i := range j {
				a, b := &r.boxes[i].size, &r.boxes[j].size
				forward, backward := &d[i*r.nodes+j], &d[j*r.nodes+i]
				if (forward[0]-a[0])&(forward[1]-a[1])&(forward[2]-a[2])&(backward[0]-b[0])&(backward[1]-b[1])&(backward[2]-b[2]) >= 0 {
					continue // they are apart
				}
				count := 0
				for axis := range 3 {
					count += notAbove(backward[axis]+a[axis]) + notAbove(forward[axis]+b[axis])
				}
				switch {
				case count == 0:
					return best, 0, false
				case count == 1:
					c := r.choices(d, i, j)[0]
					r.require(d, n, c.first, c.second, c.axis, r.boxes[c.first].size[c.axis])
					changed = true
				case fewest == 0 || count < fewest:
					first, second := model.CuboidAt(least[i], *a), model.CuboidAt(least[j], *b)
					if first.Meets(&second) {
						best, fewest = r.choices(d, i, j), count
					}
				}
			}
		}
	}
	return best, fewest, true
}

// notAbove returns 1 for a number that is at most 0, and else 0.
func notAbove(x int32) int { return int(uint32(x-1) >> 31) }

// choices returns those that two boxes have, the roomiest first.
func (r *relations) choices(d []lags, i, j int) (list [6]choice) {
	n := 0
	for axis := range 3 {
		for _, c := range [...]choice{{first: i, second: j, axis: axis}, {first: j, second: i, axis: axis}} {
			c.slack = -d[c.second*r.nodes+c.first][axis] - r.boxes[c.first].size[axis]
			if c.slack < 0 {
				continue
			}
			at := n
			for ; at > 0 && list[at-1].slack < c.slack; at-- {
				list[at] = list[at-1]
			}
			list[at] = c
			n++
		}
	}
	return list
}

// require makes box j start at least so far after box i on an axis, which must be possible, and draws the
// consequences for the first n boxes.
func (r *relations) require(d []lags, n, i, j, axis int, lag int32) {
	origin := len(r.boxes)
	fromJ := d[j*r.nodes:][:r.nodes]
	update := func(p int) {
		row := d[p*r.nodes:][:r.nodes]
		toJ := row[i][axis] + lag
		if toJ <= row[j][axis] {
			return
		}
		for q := range row[:n] {
			row[q][axis] = max(row[q][axis], toJ+fromJ[q][axis])
		}
		row[origin][axis] = max(row[origin][axis], toJ+fromJ[origin][axis])
	}
	for p := range n {
		update(p)
	}
	update(origin)
}
