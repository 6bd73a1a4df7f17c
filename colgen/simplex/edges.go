package simplex

import (
	"math"
	"slices"
)

const (
	// longColumn is the length from which columns are no longer told apart when edges are ordered.
	longColumn = 15
	// dormantShare, of the largest dual value, is the reduced cost beyond which a variable is left out of
	// a hasty round. Such columns seldom come back, and a smaller share costs more pivots than it saves.
	dormantShare = 0.4
)

// edge is a nonbasic variable that the primal method may move. The method's inner loop reads nothing else
// of a variable, so edges are small and lie side by side.
type edge struct {
	gain, weight float64 // as [Solver.gain]; and the squared norm of the edge, or 0 if it is unknown
	sign         float64 // the gain for each unit of reduced cost, or 0 if the variable is fixed
	start, end   int32   // its nonzeros in Solver.entries
	variable     int32
}

func (s *Solver) edgeOf(j int32) edge {
	v := &s.vars[j]
	e := edge{weight: s.weight[j], start: v.start, end: v.end, variable: j}
	switch {
	case v.lower == v.upper:
	case s.place[j] == atLower, s.place[j] == atZero && s.d[j] < 0:
		e.sign = -1
	default:
		e.sign = 1
	}
	e.gain = e.sign * s.d[j]
	return e
}

// chooseEdges lists the variables with at least the given gain. They are ordered by the length of their
// columns, so that the processor foresees where each short loop over a column ends.
func (s *Solver) chooseEdges(leastGain float64) {
	length := func(j int32) int32 { return min(longColumn, s.vars[j].end-s.vars[j].start) }
	var starts [longColumn + 2]int
	s.touched = s.touched[:0]
	for _, j := range s.movable {
		if s.gain(j) < leastGain {
			s.weight[j] = 0 // it will miss the pivots to come
			continue
		}
		s.touched = append(s.touched, j)
		starts[length(j)+1]++
	}
	for n := range longColumn {
		starts[n+1] += starts[n]
	}
	s.edges = slices.Grow(s.edges[:0], len(s.touched))[:len(s.touched)]
	for _, j := range s.touched {
		s.edges[starts[length(j)]] = s.edgeOf(j)
		starts[length(j)]++
	}
}

// keepWeights saves the norms of the edges for the next time that they are listed.
func (s *Solver) keepWeights() {
	for _, e := range s.edges {
		s.weight[e.variable] = e.weight
	}
}

// steepest returns the steepest edge, or -1 if none gains. It turns free variables the way that they gain.
func (s *Solver) steepest() int {
	best, score := -1, 0.0
	for k := range s.edges {
		e := &s.edges[k]
		if s.place[e.variable] == atZero && e.gain < 0 {
			e.reverse()
		}
		if slope := e.gain * e.gain / max(e.weight, 1); e.gain > s.dualTol && slope > score {
			best, score = k, slope
		}
	}
	return best
}

// reverse makes the edge lead the other way.
func (e *edge) reverse() { e.sign, e.gain = -e.sign, -e.gain }

// updateEdges brings the gains and norms past the pivot of an edge in row r, whose variable takes the
// edge's place in the list. It returns the next edge to take, or -1.
func (s *Solver) updateEdges(taken, r int, leaveTo place) int {
	clear(s.rho)
	s.rho[r] = 1 / s.col[r]
	copy(s.aux, s.col)
	s.lu.solveTransposedPair(s.rho, s.aux)
	cost, weight := s.edges[taken].sign*s.edges[taken].gain, 1+squaredNorm(s.col)
	s.edges[taken] = edge{}
	best := s.sweep(cost, weight)

	p := s.basis[r]
	s.place[p] = leaveTo
	s.d[p] = -cost / s.col[r]
	s.weight[p] = max(1, weight/(s.col[r]*s.col[r]))
	s.edges[taken] = s.edgeOf(p)
	if best < 0 {
		return s.steepest()
	}
	return best
}

// sweep applies the recurrence to every edge, given the reduced cost and the weight of the one that enters.
// It returns the steepest edge, or -1.
func (s *Solver) sweep(cost, weight float64) int {
	edges, entries, tolerance := s.edges, s.entries, s.dualTol
	rho, aux := s.rho, s.aux[:len(s.rho)]
	best, score := -1, 0.0
	for k := range edges {
		e := &edges[k]
		var ratio, overlap float64
		for _, t := range entries[e.start:e.end] {
			ratio += t.value * rho[t.index]
			overlap += t.value * aux[t.index]
		}
		gain, w := e.gain-e.sign*ratio*cost, e.weight
		if w == 0 {
			w = weight // unknown: any other edge is the best guess
		}
		w += ratio * (ratio*weight - 2*overlap)
		if floor := 1 + ratio*ratio; w < floor {
			w = floor
		}
		e.gain, e.weight = gain, w
		// Twice the squared gain, or 0 if there is none: a test of the sign would be mispredicted often.
		square := gain * (gain - tolerance + math.Abs(gain-tolerance))
		if square > score*w {
			best, score = k, square/w
		}
	}
	return best
}
