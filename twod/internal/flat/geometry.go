package flat

import (
	"slices"

	"github.com/packing/packing/internal/arith"
	oned "github.com/packing/packing/internal/line"
	"github.com/packing/packing/internal/work"
)

// maxRemembered is the number of answers past which a geometry forgets them all.
const maxRemembered = 1 << 19

// answer is what is known of a set of items.
type answer struct {
	runs    []oned.Run
	verdict Verdict
	places  []Place
	steps   int // spent on an Unknown
}

// geometry is the knapsack.Rules of one stock: it refuses sets of types that are
// proved not to fit. What it cannot decide it accepts, so it is a relaxation.
//
// Push applies the scales and the remembered answers. The fit test runs only on
// Accept, and after a No it finds the shortest start of the set that fails: every
// superset of that is refused from then on.
type geometry struct {
	*fitter
	stock, steps int
	areas        [][]int64 // by type and scale
	room         []int64   // by scale
	path         []oned.Run
	key          uint64
	doomed       int // the length of a start of the path that does not fit, or 0
	known        map[uint64]*answer
	doubted      bool // an Unknown was accepted
	sorted       []oned.Run
}

func (m *Model) newGeometry(meter *work.Meter, stock int) *geometry {
	g := &geometry{fitter: m.newFitter(meter), stock: stock, areas: make([][]int64, len(m.Types)), known: map[uint64]*answer{}}
	bin := m.Stocks[stock]
	scales := m.strongest(meter, bin, 8)
	for kx := range int64(3) {
		for ky := range int64(3) {
			family := [...]arith.Family{arith.Identity, arith.FeketeSchepers, arith.FeketeSchepers}
			scales = append(scales, scale{x: arith.DFF{Family: family[kx], Capacity: bin.W, K: kx}, y: arith.DFF{Family: family[ky], Capacity: bin.H, K: ky}})
		}
	}
	for _, s := range scales {
		g.room = append(g.room, s.ofBin())
		for i := range m.Types {
			g.areas[i] = append(g.areas[i], s.of(&m.Types[i]))
		}
	}
	return g
}

// Push implements knapsack.Rules.
func (g *geometry) Push(kind int, copies int64) (penalty float64, ok bool) {
	g.meter.Spend(60)
	if g.doomed > 0 {
		return 0, false
	}
	for k, area := range g.areas[kind] {
		if arith.Mul(area, copies) > g.room[k] {
			return 0, false
		}
	}
	g.path = append(g.path, oned.Run{Type: int32(kind), Count: copies})
	g.count(kind, copies)
	if a := g.known[g.key]; a != nil && a.verdict == No && slices.Equal(a.runs, g.canonical(g.path)) {
		g.Pop(kind, copies)
		return 0, false
	}
	return 0, true
}

func (g *geometry) count(kind int, copies int64) {
	g.key += uint64(copies) * tag(int32(kind))
	for k, area := range g.areas[kind] {
		g.room[k] -= copies * area
	}
}

// Pop implements knapsack.Rules.
func (g *geometry) Pop(kind int, copies int64) {
	g.count(kind, -copies)
	if g.path = g.path[:len(g.path)-1]; len(g.path) < g.doomed {
		g.doomed = 0
	}
}

// Accept implements knapsack.Rules.
func (g *geometry) Accept() bool {
	if g.doomed > 0 || g.steps == 0 {
		g.doubted = g.doubted || g.steps == 0
		return g.doomed == 0
	}
	verdict := g.ask(g.path).verdict
	for n := len(g.path); verdict == No && n > 0 && g.ask(g.path[:n]).verdict == No; n-- {
		g.doomed = n
	}
	g.doubted = g.doubted || verdict == Unknown
	return verdict != No
}

func (g *geometry) canonical(runs []oned.Run) []oned.Run {
	g.sorted = oned.MergeRuns(g.sorted, runs)
	return g.sorted
}

// entry returns the remembered answer for a set, or a new Unknown.
func (g *geometry) entry(runs []oned.Run) *answer {
	key := uint64(0)
	for _, r := range runs {
		key += uint64(r.Count) * tag(r.Type)
	}
	a := g.known[key]
	if runs = g.canonical(runs); a == nil || !slices.Equal(a.runs, runs) {
		if len(g.known) >= maxRemembered {
			clear(g.known)
		}
		a = &answer{runs: slices.Clone(runs), steps: -1}
		g.known[key] = a
	}
	return a
}

func (g *geometry) ask(runs []oned.Run) *answer {
	a := g.entry(runs)
	if a.verdict == Unknown && a.steps < g.steps {
		a.verdict, a.places = g.fit(a.runs, g.stock, g.steps)
		a.steps = g.steps
	}
	return a
}

// learn remembers a layout that is known to fit.
func (g *geometry) learn(places []Place) {
	a := g.entry(runsOf(places))
	a.verdict, a.places = Yes, places
}
