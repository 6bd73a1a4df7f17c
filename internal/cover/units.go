package cover

import (
	"slices"

	"github.com/packing/packing/colgen"
	"github.com/packing/packing/internal/order"
	"github.com/packing/packing/internal/rule"
	"github.com/packing/packing/knapsack"
)

// unit is a type, or some items that must share a bin: by the rules, or because branching has merged them.
//
// Merging leaves the rows as they are. A pattern holds a merged unit if it has an entry in one
// of that unit's key rows: the row of a type of which it has all that is left, or else a row of the
// unit's own that asks for it once.
type unit struct {
	runs    []order.Run
	weight  int64
	keys    []int
	ownRows []int   // the keys that are not rows of types
	fixed   float64 // the activity of keys[0] when the unit was made

	apart    []int // the units that it may not share a bin with
	alone    int   // if positive, that includes its own copies
	absorbed bool  // into a later unit

	free   int64 // copies to be packed on their own, at the node at hand
	banned int   // how many units of the pattern at hand it must avoid
}

// item returns the unit as an item of the knapsack.
func (u *unit) item(duals []float64) knapsack.Item {
	item := knapsack.Item{Weight: u.weight, Count: u.free}
	for _, r := range u.runs {
		item.Value += float64(r.Count) * duals[r.Type]
		item.Pieces += r.Count
	}
	for _, row := range u.ownRows {
		item.Value += duals[row]
	}
	return item
}

// units is what the branching decisions have made of the types.
type units struct {
	all       []unit // the types come first
	types     int
	decisions int
	owner     []int // by row, the merged unit that it is a key of, or 0
	ownRows   []int // all the rows that were ever added for units

	held    []order.Run // the units of the last column that was split
	unsplit []int64     // by type, while a column is split
}

func newUnits(o *order.Order, together rule.Together) *units {
	n := len(o.Types)
	s := &units{all: make([]unit, n), types: n, unsplit: make([]int64, n)}
	runs := make([]order.Run, n)
	for i, t := range o.Types {
		runs[i] = order.Run{Type: int32(i), Count: 1}
		s.all[i] = unit{runs: runs[i : i+1 : i+1], weight: t.Weight}
	}
	for _, group := range together.Groups {
		u := unit{runs: group}
		for _, r := range group {
			u.weight += r.Count * o.Types[r.Type].Weight
			u.keys = append(u.keys, int(r.Type))
		}
		s.all = append(s.all, u)
		s.decisions++
	}
	return s
}

func (s *units) runsOf(item int) []order.Run { return s.all[item].runs }

// enter works out how many copies of each unit are free, given each row's fixed activity. Without
// a master that is nil.
func (s *units) enter(left Remaining, fixed []float64) {
	s.owner = append(s.owner[:0], make([]int, max(s.types, len(fixed)))...)
	for i, n := range left {
		s.all[i].free = n
	}
	for i := s.types; i < len(s.all); i++ {
		u := &s.all[i]
		u.free = 0
		if u.absorbed {
			continue
		}
		for _, row := range u.keys {
			s.owner[row] = i
		}
		if key := u.keys[0]; (fixed == nil && left[key] > 0) || (fixed != nil && fixed[key] == u.fixed) { // no fixed column holds it
			u.free = 1
			for _, r := range u.runs {
				s.all[r.Type].free = max(0, s.all[r.Type].free-r.Count)
			}
		}
	}
}

// split returns the units of a column, as runs whose types are units, and reports whether it
// obeys the decisions. The runs are valid until the next call.
func (s *units) split(entries []colgen.Entry) (held []order.Run, obeys bool) {
	s.held = s.held[:0]
	types, missingKeys := 0, 0
	for _, e := range entries {
		if e.Row < s.types {
			s.unsplit[e.Row] = int64(e.Coef)
			types++
		}
		u := s.owner[e.Row]
		if u == 0 {
			continue
		}
		if !s.holds(u) {
			s.held = append(s.held, order.Run{Type: int32(u), Count: 1})
			missingKeys += len(s.all[u].keys)
		}
		missingKeys--
	}
	obeys = missingKeys == 0
	for _, h := range s.held {
		for _, r := range s.all[h.Type].runs {
			if s.unsplit[r.Type] < r.Count {
				obeys = false
			} else {
				s.unsplit[r.Type] -= r.Count
			}
		}
	}
	for _, e := range entries[:types] {
		if n := s.unsplit[e.Row]; n > 0 {
			s.held = append(s.held, order.Run{Type: int32(e.Row), Count: n})
			s.unsplit[e.Row] = 0
		}
	}
	for _, h := range s.held {
		u := &s.all[h.Type]
		obeys = obeys && h.Count <= u.free && (h.Count == 1 || u.alone == 0) && !slices.ContainsFunc(u.apart, s.holds)
	}
	return s.held, obeys
}

func (s *units) holds(u int) bool {
	return slices.ContainsFunc(s.held, func(r order.Run) bool { return int(r.Type) == u })
}

// separate returns the decision that no bin holds both units, or two copies of one.
func (s *units) separate(a, b int) colgen.Decision {
	return colgen.Decision{
		Apply: func() {
			s.decisions++
			if a == b {
				s.all[a].alone++
				return
			}
			s.all[a].apart = append(s.all[a].apart, b)
			s.all[b].apart = append(s.all[b].apart, a)
		},
		Undo: func() {
			s.decisions--
			if a == b {
				s.all[a].alone--
				return
			}
			s.dropLastApart(a)
			s.dropLastApart(b)
		},
	}
}

func (s *units) dropLastApart(u int) { s.all[u].apart = s.all[u].apart[:len(s.all[u].apart)-1] }

// merged returns the unit made of one copy each of a and b. It may lack a key.
func (s *units) merged(a, b int, left Remaining) unit {
	u := unit{
		runs:   order.Count(nil, slices.Concat(s.all[a].runs, s.all[b].runs)),
		weight: s.all[a].weight + s.all[b].weight,
	}
	for _, index := range []int{a, b} {
		part := &s.all[index]
		u.keys = append(u.keys, part.keys...)
		u.ownRows = append(u.ownRows, part.ownRows...)
		u.apart = append(u.apart, part.apart...)
		if index < s.types && left[index] == 1 {
			u.keys = append(u.keys, index)
		}
		if part.alone > 0 {
			u.apart = append(u.apart, index)
		}
	}
	slices.Sort(u.apart)
	u.apart = slices.Clip(slices.Compact(u.apart))
	return u
}

// push adds the unit that was merged from a and b.
func (s *units) push(u unit, a, b int) {
	for _, other := range u.apart {
		s.all[other].apart = append(s.all[other].apart, len(s.all))
	}
	s.all = append(s.all, u)
	s.decisions++
	s.all[a].absorbed = a >= s.types
	s.all[b].absorbed = b >= s.types
}

// pop undoes the last push.
func (s *units) pop(a, b int) {
	last := len(s.all) - 1
	for _, other := range s.all[last].apart {
		s.dropLastApart(other)
	}
	s.all = s.all[:last]
	s.decisions--
	s.all[a].absorbed = false
	s.all[b].absorbed = false
}
