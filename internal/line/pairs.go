package line

import (
	"math"
	"slices"

	"github.com/packing/packing/colgen"
)

// This file is the branching of Ryan and Foster, extended to demands as by da
// Silva and Schouery. For two units, either one copy of each is merged into a
// new unit, or no bin holds both. Neither side makes pricing much harder.
//
// The rows stay as they are. A pattern holds a merged unit if it has an entry in
// one of that unit's key rows: the row of a type of which one copy is left, or
// else an extra row that asks for the unit once.

// unit is a type, or a group of items that must share a bin.
type unit struct {
	runs      []Run
	weight    int64
	keys      []int
	extraRows []int   // the keys that are not rows of types
	fixed     float64 // the activity of keys[0] when the unit was made
	apart     []int   // the units that it may not share a bin with
	alone     int     // if positive, that includes its own copies
	absorbed  bool    // into a later unit
	free      int64   // copies to be packed on their own
	banned    int     // how many units of the pattern at hand it must avoid
}

// units is the state of the branching.
type units struct {
	all       []unit // the types come first
	types     int
	decisions int
	owner     []int // by row, the merged unit that it is a key of, or 0
	spareRows []int
	held      []Run // the units of the last pattern that was split
	rest      []int64
	failures  []float64 // by type, how often a branch on it was closed at once
}

func (s *units) init(m *Model) {
	s.types, s.all, s.rest, s.failures = len(m.Types), make([]unit, len(m.Types)), make([]int64, len(m.Types)), make([]float64, len(m.Types))
	runs := make([]Run, len(m.Types))
	for i, t := range m.Types {
		runs[i] = Run{Type: int32(i), Count: 1}
		s.all[i] = unit{runs: runs[i : i+1 : i+1], weight: t.Weight}
	}
}

// enter works out how many copies of each unit are left.
func (s *units) enter(left []int64, fixed []float64) {
	s.owner = append(s.owner[:0], make([]int, len(fixed))...)
	for i, n := range left {
		s.all[i].free = n
	}
	for i := s.types; i < len(s.all); i++ {
		u := &s.all[i]
		if u.free = 0; u.absorbed {
			continue
		}
		for _, row := range u.keys {
			s.owner[row] = i
		}
		if fixed[u.keys[0]] == u.fixed {
			u.free = 1
			for _, r := range u.runs {
				s.all[r.Type].free = max(0, s.all[r.Type].free-r.Count)
			}
		}
	}
}

// split sets held to the units of a column, and reports whether it obeys the
// decisions.
func (s *units) split(entries []colgen.Entry) bool {
	s.held = s.held[:0]
	holds := func(u int) bool { return slices.ContainsFunc(s.held, func(r Run) bool { return int(r.Type) == u }) }
	ok, types, keys := true, 0, 0
	for _, e := range entries {
		if e.Row < s.types {
			s.rest[e.Row], types = int64(e.Coef), types+1
		}
		if u := s.owner[e.Row]; u != 0 {
			if keys++; !holds(u) {
				s.held = append(s.held, Run{Type: int32(u), Count: 1})
				keys -= len(s.all[u].keys)
			}
		}
	}
	for _, h := range s.held {
		for _, r := range s.all[h.Type].runs {
			if ok = ok && s.rest[r.Type] >= r.Count; ok {
				s.rest[r.Type] -= r.Count
			}
		}
	}
	for _, e := range entries[:types] {
		if n := s.rest[e.Row]; n > 0 {
			s.held, s.rest[e.Row] = append(s.held, Run{Type: int32(e.Row), Count: n}), 0
		}
	}
	for _, h := range s.held {
		u := &s.all[h.Type]
		ok = ok && h.Count <= u.free && (h.Count == 1 || u.alone == 0) && !slices.ContainsFunc(u.apart, holds)
	}
	return ok && keys == 0
}

// Branch returns the two sides of a pair of units that the solution puts
// together a fractional number of times, or nil if there is none.
func (f *Formulation) Branch(sol *colgen.Solution[Pattern]) []colgen.Decision {
	// Merging one copy of many barely moves the LP, so such pairs are left to
	// the branching on columns.
	const maxTogether = 4
	fixed := make([]float64, f.rows)
	for _, u := range sol.Columns {
		for _, e := range u.Entries {
			fixed[e.Row] += u.Fixed * e.Coef
		}
	}
	f.Filter(colgen.State{Fixed: fixed, Cutoff: math.Inf(1)})

	together := map[[2]int32]float64{}
	var pairs [][2]int32
	for _, u := range sol.Columns {
		if u.Value == u.Fixed || !f.split(u.Entries) {
			continue
		}
		for i, a := range f.held {
			for _, b := range f.held[:i+1] {
				if pair := [2]int32{min(a.Type, b.Type), max(a.Type, b.Type)}; a != b || a.Count > 1 {
					if together[pair] == 0 {
						pairs = append(pairs, pair)
					}
					together[pair] += u.Value - u.Fixed
				}
			}
		}
	}
	best, highest := -1, 0.0
	for i, pair := range pairs {
		x := together[pair]
		part := x - math.Floor(x)
		if part < 1e-5 || part > 1-1e-5 || x > maxTogether {
			continue
		}
		// Heavy pairs, undecided ones and those that failed elsewhere split best.
		a, b := &f.all[pair[0]], &f.all[pair[1]]
		score := float64(a.weight+b.weight) / float64(f.Capacity())
		score *= min(part, 1-part) + 0.1
		score *= (1 + f.failures[a.runs[0].Type] + f.failures[b.runs[0].Type]) / math.Ceil(x)
		if score > highest {
			best, highest = i, score
		}
	}
	if best < 0 {
		return nil
	}
	a, b := int(pairs[best][0]), int(pairs[best][1])
	f.branched(sol.Depth, a, b)
	return []colgen.Decision{f.merge(a, b, fixed), f.separate(a, b)}
}

// branched keeps the history of the search. When it has gone no deeper since the
// last branching, that one's children were closed at once: a pair worth trying
// early elsewhere.
func (f *Formulation) branched(depth, a, b int) {
	if depth <= f.last.depth && f.last.depth > 0 {
		for i := range f.failures {
			f.failures[i] *= 0.98
		}
		f.failures[f.last.a]++
		f.failures[f.last.b]++
	}
	f.last = branching{depth, f.all[a].runs[0].Type, f.all[b].runs[0].Type}
}

// branching is a pair that was branched on, by the heaviest type of each unit.
type branching struct {
	depth int
	a, b  int32
}

func (f *Formulation) separate(a, b int) colgen.Decision {
	return colgen.Decision{
		Apply: func() {
			if f.decisions++; a == b {
				f.all[a].alone++
			} else {
				f.all[a].apart, f.all[b].apart = append(f.all[a].apart, b), append(f.all[b].apart, a)
			}
		},
		Undo: func() {
			if f.decisions--; a == b {
				f.all[a].alone--
			} else {
				f.dropLast(a)
				f.dropLast(b)
			}
		},
	}
}

func (s *units) dropLast(u int) { s.all[u].apart = s.all[u].apart[:len(s.all[u].apart)-1] }

func (f *Formulation) merge(a, b int, fixed []float64) colgen.Decision {
	u := unit{runs: MergeRuns(nil, slices.Concat(f.all[a].runs, f.all[b].runs)), weight: f.all[a].weight + f.all[b].weight}
	for _, part := range []int{a, b} {
		p := &f.all[part]
		u.keys, u.extraRows, u.apart = append(u.keys, p.keys...), append(u.extraRows, p.extraRows...), append(u.apart, p.apart...)
		if part < f.types && f.left[part] == 1 {
			u.keys = append(u.keys, part)
		}
		if p.alone > 0 {
			u.apart = append(u.apart, part)
		}
	}
	extra := -1
	if len(u.keys) == 0 {
		extra = f.spareRow()
		u.keys, u.extraRows = []int{extra}, []int{extra}
	}
	if u.keys[0] < len(fixed) {
		u.fixed = fixed[u.keys[0]]
	}
	slices.Sort(u.apart)
	u.apart = slices.Clip(slices.Compact(u.apart))
	set := func(on bool, lower float64) {
		f.all[a].absorbed, f.all[b].absorbed = on && a >= f.types, on && b >= f.types
		if extra >= 0 {
			_ = f.master.SetRowBounds(extra, lower, math.Inf(1)) // the row exists and the bounds are numbers
		}
	}
	return colgen.Decision{
		Apply: func() {
			for _, v := range u.apart {
				f.all[v].apart = append(f.all[v].apart, len(f.all))
			}
			f.all, f.decisions = append(f.all, u), f.decisions+1
			set(true, u.fixed+1)
		},
		Undo: func() {
			for _, v := range u.apart {
				f.dropLast(v)
			}
			f.all, f.decisions = f.all[:len(f.all)-1], f.decisions-1
			set(false, math.Inf(-1))
		},
	}
}

// spareRow returns an extra row that no unit uses now.
func (f *Formulation) spareRow() int {
	for _, row := range f.spareRows {
		if f.owner[row] == 0 {
			return row
		}
	}
	row, _ := f.master.AddRow(colgen.Cut[Pattern]{Row: colgen.AtLeast(math.Inf(-1))}) // a free row is valid
	f.spareRows, f.rows = append(f.spareRows, row), f.rows+1
	return row
}
