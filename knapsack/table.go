package knapsack

import (
	"math"
	"slices"

	"github.com/packing/packing/internal/arith"
	"github.com/packing/packing/internal/maxplus"
	"github.com/packing/packing/internal/memory"
)

const (
	// firstCells is the size of an oracle's first table: a fraction of a
	// millisecond to fill.
	firstCells = 1 << 19
	// Few items start with cellsPerSolution for each way to choose among them,
	// and with at least leastCells.
	cellsPerSolution, leastCells = 16, 1 << 12
	// maxCells is the size of its largest, 128 MB.
	maxCells = 1 << 24
	// maxExactCells, 320 MB, is its largest if that spares it all rounding under
	// a least weight. A rounded table cannot tell which sums are near enough.
	maxExactCells = 40 << 20
	// cellBytes is the size of a cell.
	cellBytes = 8
	// maxRows is the most rows in a layered table. With more, the layers are
	// given up and the search alone enforces their rule.
	maxRows = 1 << 18
)

// layering says what a table's layers stand for.
type layering int

const (
	single  layering = iota
	byCount          // layer t: t pieces are taken
	byGroup          // layer 2t: t groups are used; 2t+1: the row's own is among them
	byLean           // layer t: the lean so far is t−reach
)

// table holds the completion bounds. For the items from j on, in layer t,
// rows[j*layers+t][room/scale] is at least the value they can add in that room.
type table struct {
	layering  layering
	layers    int
	scale     int64
	most      int64 // pieces in any solution
	budget    int   // cells
	ceiling   int   // of the budget
	capped    bool  // the call's memory has no room for a larger budget
	leanBinds bool  // a search has been slow for want of layers by lean
	used      int
	cells     arena
	rows      [][]float64
	lightest  []int64 // among the items from j on
}

// plan chooses the layers and the scale.
func (o *Oracle) plan() {
	q, n := &o.query, len(o.items)
	o.lightest = slices.Grow(o.lightest[:0], n+1)[:n+1]
	o.lightest[n] = math.MaxInt64
	copies, pieces, groups, densest := int64(0), int64(1), 0, o.items[0]
	for j := n - 1; j >= 0; j-- {
		o.lightest[j] = min(o.lightest[j+1], o.items[j].Weight)
		copies, pieces = min(maxSum, copies+o.items[j].Count), max(pieces, o.items[j].Pieces)
		if arith.CompareRatios(o.items[j].Pieces, o.items[j].Weight, densest.Pieces, densest.Weight) > 0 {
			densest = o.items[j]
		}
		if j == 0 || o.items[j].Group != o.items[j-1].Group {
			groups++
		}
	}
	o.most = min(copies, q.Capacity/o.lightest[0])
	if q.ByCount != nil {
		o.most = min(arith.Mul(o.most, pieces), int64(len(q.ByCount)-1), arith.MulDivUp(q.Capacity, densest.Pieces, densest.Weight))
	}
	switch {
	case q.MaxGroups > 0 && q.MaxGroups < groups && q.MaxGroups < maxRows/(2*n):
		o.layering, o.layers = byGroup, 2*q.MaxGroups+2
	case q.ByCount != nil && q.MaxGroups == 0 && o.most < int64(maxRows/n):
		o.layering, o.layers = byCount, int(o.most)+1
	case q.Lean != nil && q.MaxGroups == 0 && o.leanPays():
		o.layering, o.layers = byLean, o.leanLayers()
	default:
		o.layering, o.layers = single, 1
	}
	o.budget = max(o.budget, o.firstBudget())
	o.scale, o.ceiling = q.Capacity/maxCells+1, maxCells
	if q.MinWeight > 0 && o.scale == 1 && o.budget >= maxCells && o.measure() <= maxExactCells {
		o.ceiling = maxExactCells
	}
	for o.used = o.measure(); o.used > o.budget && o.scale < q.Capacity; o.used = o.measure() {
		o.scale = min(q.Capacity, o.scale+1+int64(float64(o.scale)*(float64(o.used)/float64(o.budget)-1)))
	}
}

// firstBudget is firstCells, or less if the items are so few that a search needs little guidance.
func (o *Oracle) firstBudget() int {
	cells := int64(cellsPerSolution)
	for j := 0; j < len(o.items) && cells < firstCells; j++ {
		cells = arith.Mul(cells, 1+o.items[j].Count)
	}
	return int(min(max(cells, leastCells), firstCells))
}

// width returns the length of a row. In falling order of weight, whoever looks
// at row j has already taken items at least as heavy as item j-1.
func (o *Oracle) width(j, layer int) int64 {
	width := o.query.Capacity/o.scale + 1
	switch {
	case j == 0 || (o.layering == byCount && layer == 0) || (o.layering == byGroup && layer < 2):
		return 0
	case o.layering == byCount:
		return max(0, width-int64(layer)*(o.items[j-1].perPiece/o.scale))
	case o.query.MaxGroups == 0 && o.query.Apart == nil:
		return width - o.items[j-1].perPiece/o.scale
	}
	return width
}

func (o *Oracle) measure() int {
	total := int64(0)
	for j := len(o.items); j > 0; j-- {
		for t := range o.layers {
			if w := o.width(j, t); j == len(o.items) || o.layering == byGroup || w > o.items[j].Weight/o.scale {
				total += w
			}
		}
	}
	return int(min(total, math.MaxInt32))
}

// fill builds the table from the last item to the second, and reports false if
// it was stopped.
func (o *Oracle) fill() bool {
	o.plan()
	n := len(o.items)
	o.cells.reset(o.used)
	o.rows = slices.Grow(o.rows[:0], (n+1)*o.layers)[:(n+1)*o.layers]
	for j := n; j > 0; j-- {
		for k := range o.layers {
			t := o.layers - 1 - k
			if o.layering == byLean { // the two open-ended layers first
				t = (t + 1) % o.layers
			}
			width, row := o.width(j, t), &o.rows[j*o.layers+t]
			switch {
			case width == 0:
				*row = nil
			case j < n && o.layering != byGroup && width <= o.items[j].Weight/o.scale:
				*row = o.rows[(j+1)*o.layers+t] // item j never fits here
			default:
				*row = o.cells.take(int(width))
				if o.meter.Spend(20 + int(width)*o.fillRow(*row, j, t)/3) {
					return false
				}
			}
		}
	}
	return true
}

// fillRow computes one row from later ones and returns the passes it took.
func (o *Oracle) fillRow(row []float64, j, t int) (passes int) {
	if j == len(o.items) {
		o.fillLast(row, t)
		return 1
	}
	item, next := o.items[j], o.rows[(j+1)*o.layers:]
	keep := next[t]
	switch {
	case o.layering == byCount:
		for k := int64(1); k <= item.Count && t+int(k*item.Pieces) < o.layers && k*(item.Weight/o.scale) < int64(len(row)); k++ {
			maxplus.AddItem(row, keep, next[t+int(k*item.Pieces)], k*(item.Weight/o.scale), float64(k)*item.Value)
			keep, passes = row, passes+1
		}
	case o.layering == byLean && item.Lean != 0 && t > 0 && t < o.layers-1:
		for k, to := int64(1), t; k <= item.Count && to > 0 && to < o.layers-1; k++ {
			to += item.Lean
			from := next[to]
			if to == 0 || to == o.layers-1 { // that row of this item takes any further copies
				from = o.rows[j*o.layers+to]
			}
			if shift := k * item.Weight / o.scale; shift < int64(len(row)) {
				maxplus.AddItem(row, keep, from, shift, float64(k)*item.Value)
				keep, passes = row, passes+1
			}
		}
	case o.layering == byGroup && t%2 == 0:
		if t+3 < o.layers { // open the row's group, or pass the item over
			maxplus.AddItem(row, keep, o.rows[j*o.layers+t+3], 0, 0)
			passes++
		}
	case item.next > j+1: // its copies go with fewer items than it leaves to others
		passes = 1 + o.addCopies(row, o.rows[item.next], item.Item)
		maxplus.AddItem(row, row, keep, 0, 0)
	default:
		if o.layering == byGroup && (j+1 == len(o.items) || o.items[j+1].Group != item.Group) {
			keep = next[t-1]
		}
		passes = o.addCopies(row, keep, item.Item)
	}
	if passes == 0 {
		copy(row, keep)
	}
	return passes
}

// addCopies sets a row to the best of another with any number of copies of an item, in bundles that
// double. It returns the passes it took.
func (o *Oracle) addCopies(row, from []float64, item Item) (passes int) {
	for k, left := int64(1), item.Count; left > 0; k *= 2 {
		n := min(k, left)
		maxplus.AddItem(row, from, from, n*item.Weight/o.scale, float64(n)*item.Value)
		from, left, passes = row, left-n, passes+1
	}
	return passes
}

// fillLast sets the row that has no item left: the value of stopping.
func (o *Oracle) fillLast(row []float64, t int) {
	q := &o.query
	value := 0.0
	if o.layering == byCount {
		value = q.ByCount[t]
	} else if q.ByCount != nil {
		value = slices.Max(q.ByCount[1 : o.most+1])
	}
	if o.layering == byLean && !o.mayEndIn(t) {
		value = math.Inf(-1)
	}
	room := q.Capacity - max(0, q.MinWeight)
	if o.scale > 1 { // each rounded weight can leave up to one cell more
		room = room/o.scale + o.most + 1
	}
	for c := range row {
		if row[c] = value; int64(c) > room {
			row[c] = math.Inf(-1)
		}
	}
}

// completion bounds what the items from j on can add to a partial solution.
func (o *Oracle) completion(j int, p *partial, cell int64) float64 {
	layer := 0
	switch o.layering {
	case byCount:
		layer = int(p.copies)
	case byLean:
		reach := o.reach()
		layer = int(reach + max(-reach, min(reach, p.lean)))
	case byGroup:
		if layer = 2 * p.groups; j < len(o.items) && o.items[j].Group == p.group {
			layer++
		}
	}
	return o.rows[j*o.layers+layer][cell]
}

// coarse reports whether a finer table may be had.
func (t *table) coarse() bool { return t.scale > 1 && t.budget < t.ceiling && !t.capped }

// refine enlarges the budget of a coarse table, if the account has the memory.
func (t *table) refine(account *memory.Account) {
	more := min(maxCells, 2*t.budget) - t.budget
	if t.budget >= maxCells {
		more = t.ceiling - t.budget
	}
	granted := account.Reserve(int64(more) * cellBytes)
	if granted {
		t.budget += more
	}
	t.capped = !granted
}
