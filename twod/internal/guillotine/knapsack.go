package guillotine

import (
	"cmp"
	"slices"

	"github.com/packing/packing/internal/arith"
	"github.com/packing/packing/internal/memory"
	"github.com/packing/packing/internal/work"
	"github.com/packing/packing/twod/internal/construct"
	"github.com/packing/packing/twod/internal/model"
	"github.com/packing/packing/twod/internal/raster"
)

// The sizes of a table, in cells.
const (
	// onceCells, 256 MB, is for a table that is filled once.
	onceCells = 1 << 25
	// pricingCells, a few dozen milliseconds, is for one that is filled again and again. If that
	// cannot be exact anyway, it is made quick instead, with coarseCells.
	pricingCells, coarseCells = 1 << 20, 1 << 18
	// leastCells is granted whatever the memory.
	leastCells = 1 << 10
	// memoryPerCell is the bytes that a table may count on for each cell: eight, and half as
	// much again for the table that bounds a coarse one.
	memoryPerCell = 12
)

// Knapsack is the guillotine knapsack of one stock, for changing values.
type Knapsack struct {
	model  *model.Model
	packer *model.Packer
	stock  int
	cells  int
	// In a unit of length above 1, up has the items rounded up, so that its layouts are valid,
	// and down has them rounded down, so that its values are bounds.
	up, down *grid
	// A knapsack is mirrored if its tables have a vertical first cut. Where that is a choice, the
	// one that is not has the other as its mirror.
	mirrored bool
	mirror   *Knapsack
	// stacks, if it is not nil, takes the place of down.
	stacks *stackTable
}

// NewKnapsack returns a knapsack whose tables are made by its first Solve.
func NewKnapsack(m *model.Model, stock int) *Knapsack {
	return newKnapsack(m, stock, pricingCells)
}

func newKnapsack(m *model.Model, stock, cells int) *Knapsack {
	k := &Knapsack{model: m, packer: m.NewPacker(model.CutTree), stock: stock, cells: cells}
	if m.AnyFirst {
		mirror := *k
		mirror.mirrored = true
		k.mirror = &mirror
	}
	return k
}

// makeGrids leaves up nil if the meter stops. The stocks that have yet to make theirs get an even
// share of the memory that is left.
func (k *Knapsack) makeGrids(meter *work.Meter) {
	m := k.model
	if k.mirrored {
		m = m.Mirrored()
	}
	account, stock := memory.From(meter.Context()), m.Stocks[k.stock]
	share := account.Available() / int64(len(k.model.Stocks)-k.stock) / memoryPerCell
	cells := int(max(leastCells, min(int64(k.cells), share)))
	k.up = newGrid(meter, m, stock, cells, roundUp)
	if k.up != nil && k.up.unit > 1 && k.cells == pricingCells && cells > coarseCells {
		cells = coarseCells
		k.up = newGrid(meter, m, stock, cells, roundUp)
	}
	if k.up != nil && k.up.unit > 1 && !k.model.Objective.OpenTop {
		k.stacks = newStackTable(meter.Context(), m, stock)
		if k.stacks == nil {
			k.down = newGrid(meter, m, stock, cells/2, roundDown)
		}
	}
	account.ReserveUpTo(k.up.bytes() + k.down.bytes())
}

// Solve passes up to limit good layouts to visit, none with more of a type than is left. If
// bounded, no layout is worth more than bound.
func (k *Knapsack) Solve(meter *work.Meter, values []float64, left []int64, limit int, visit func([]model.Place)) (bound float64, bounded bool) {
	bound, bounded = k.solve(meter, values, left, limit, visit)
	if k.mirror == nil {
		return bound, bounded
	}
	other, both := k.mirror.solve(meter, values, left, limit, visit)
	return max(bound, other), bounded && both
}

func (k *Knapsack) solve(meter *work.Meter, values []float64, left []int64, limit int, visit func([]model.Place)) (bound float64, bounded bool) {
	if k.up == nil {
		k.makeGrids(meter)
	}
	if k.up == nil {
		return 0, false
	}
	value := func(kind int32) float64 {
		if left[kind] == 0 {
			return 0
		}
		return values[kind]
	}
	choices, bounded := k.up.choices(meter, value)
	kinds := byDensity(k.model, value)
	for _, c := range choices[:min(limit, len(choices))] {
		visit(k.repaired(meter, c, kinds, left))
		if meter.Stopped() {
			break
		}
	}
	switch {
	case k.model.Objective.OpenTop:
		return 0, false
	case k.stacks != nil:
		_, bounded = k.stacks.fill(meter, value, left)
		return k.stacks.Best(meter), bounded
	case k.up.unit > 1 && k.down == nil:
		return k.boundByArea(kinds, values, left), true
	case k.up.unit > 1:
		choices, bounded = k.down.choices(meter, value)
	}
	if len(choices) > 0 {
		bound = choices[0].Value
	}
	return bound, bounded
}

// areaRounding covers the rounding errors of boundByArea.
const areaRounding = 1e-12

// boundByArea is the value of the sheet's area, filled with types by falling density. It serves when
// some item is too thin for a coarse table to bound it.
func (k *Knapsack) boundByArea(kinds []int32, values []float64, left []int64) (bound float64) {
	stock := k.model.Stocks[k.stock]
	room := stock.Area()
	for _, kind := range kinds {
		t := &k.model.Types[kind]
		if !t.Fits(stock) {
			continue
		}
		area := min(room, arith.Mul(left[kind], t.Area()))
		bound += values[kind] * float64(area) / float64(t.Area())
		room -= area
	}
	return bound * (1 + areaRounding)
}

// repaired returns the layout of a choice, less the items that are not wanted, and with the
// holes filled by the given types.
func (k *Knapsack) repaired(meter *work.Meter, c raster.Choice, kinds []int32, left []int64) []model.Place {
	stock, places := k.model.Stocks[k.stock], k.up.layout(c)
	if k.mirrored {
		model.Mirror(places)
	}
	s := model.Sheet{W: stock.W, H: stock.H, Stock: k.stock, Vertical: k.mirrored, Places: k.packer.Wanted(places, k.stock, left)}
	if k.model.Objective.OpenTop {
		s.H = c.Height * k.up.unit
	}
	if len(s.Places) < len(places) {
		k.packer.Refresh(&s)
		construct.Fill(meter, k.packer, &s, kinds, left)
	}
	meter.Spend(100 * len(places))
	return s.Places
}

// byDensity returns the types of positive value, by falling value per area.
func byDensity(m *model.Model, value func(int32) float64) (kinds []int32) {
	for i := range int32(len(m.Types)) {
		if value(i) > 0 {
			kinds = append(kinds, i)
		}
	}
	density := func(i int32) float64 { return value(i) / float64(m.Types[i].Area()) }
	slices.SortStableFunc(kinds, func(a, b int32) int { return cmp.Compare(density(b), density(a)) })
	return kinds
}

// isCoarse reports whether the table has been made, in a unit above 1.
func (k *Knapsack) isCoarse() bool { return k.up != nil && k.up.unit > 1 }
