package pattern

import (
	"context"
	"math"
	"slices"

	"github.com/packing/packing/binpack/internal/model"
	"github.com/packing/packing/internal/cover"
	"github.com/packing/packing/internal/work"
	"github.com/packing/packing/knapsack"
)

const (
	// maxShelfCells is the largest size of all the tables of the first level: a few milliseconds.
	maxShelfCells = 1 << 21
	// shelfPatterns is the most patterns of one call, which have no item in common.
	shelfPatterns = 8
)

// shelfPricerApplies reports whether a pattern's value is the sum of its shelves' values, and the
// tables are small.
func shelfPricerApplies(m *model.Model) bool {
	return m.Shelves.Used() && m.Objective.PaysForBins && m.Shelves.Capacity <= maxShelfCells/int64(len(m.Types)+m.Classes.Count)
}

// shelfPricer prices on two levels: the best shelves of each class, and then a knapsack of shelves.
// That lets two shelves use the same item, so its value is a bound. To get real patterns it takes
// one shelf of the knapsack's solution at a time, and prices again without its items.
type shelfPricer struct {
	model    *model.Model
	contents *model.Contents
	oracle   knapsack.Oracle
	meter    work.Meter
	items    []knapsack.Item // by type, with the copies that no shelf has taken
	tables   []shelfTable    // by class
}

// shelfTable has, for one class, the most valuable shelf of each size.
type shelfTable struct {
	bundles []model.Run // the copies of each type, in powers of two
	best    []float64   // by size
	taken   []bool      // by bundle and size
}

func newShelfPricer(m *model.Model) *shelfPricer {
	return &shelfPricer{model: m, contents: m.NewContents(), tables: make([]shelfTable, m.Classes.Count)}
}

// price is a cover.Problem's Shortcut.
func (p *shelfPricer) price(ctx context.Context, q knapsack.Query, stock int, keep func([]model.Run) bool) (bound float64) {
	p.meter = work.NewMeter(ctx)
	p.items = append(p.items[:0], q.Items...)
	for class := range p.tables {
		p.fillTable(class)
	}
	p.contents.Open(stock)
	_, _, bound = p.bestShelves(ctx)
	for range shelfPatterns {
		p.contents.Open(stock)
		value := p.fillBin(ctx, q.Threshold)
		if value <= q.Threshold || p.contents.Weight() < q.MinWeight {
			break
		}
		kept := keep(p.contents.Runs())
		if !kept {
			break
		}
	}
	return bound
}

// fillBin adds shelves to the contents while they may pass a threshold, and returns their value.
func (p *shelfPricer) fillBin(ctx context.Context, threshold float64) (value float64) {
	for !p.meter.Stopped() {
		class, size, bound := p.bestShelves(ctx)
		if size == 0 || value+bound <= threshold {
			break
		}
		before := p.contents.Items()
		value += p.takeShelf(class, size)
		p.fillTable(class)
		if p.contents.Items() == before {
			break
		}
	}
	return value
}

// fillTable is the first level.
func (p *shelfPricer) fillTable(class int) {
	t, capacity := &p.tables[class], p.model.Shelves.Capacity
	t.bundles, t.taken = t.bundles[:0], t.taken[:0]
	t.best = append(t.best[:0], make([]float64, capacity+1)...)
	for kind, item := range p.items {
		if item.Group != class || item.Value <= 0 {
			continue
		}
		size := p.model.ShelfSize(int32(kind))
		for power, left := int64(1), min(item.Count, capacity/size); left > 0; power *= 2 {
			copies := min(power, left)
			left -= copies
			t.add(model.Run{Type: int32(kind), Count: copies}, copies*size, float64(copies)*item.Value)
		}
	}
	p.meter.Spend(2*len(t.taken) + 2*len(p.items))
}

func (t *shelfTable) add(bundle model.Run, size int64, value float64) {
	t.bundles = append(t.bundles, bundle)
	t.taken = append(t.taken, make([]bool, len(t.best))...)
	taken := t.taken[len(t.taken)-len(t.best):]
	for room := int64(len(t.best)) - 1; room >= size; room-- {
		if with := t.best[room-size] + value; with > t.best[room] {
			t.best[room], taken[room] = with, true
		}
	}
}

// bestShelves is the second level. It returns the largest shelf of the best set that fits beside
// the contents, and a bound on the value of such sets.
func (p *shelfPricer) bestShelves(ctx context.Context) (class int, size int64, bound float64) {
	shelves, divider := p.shelves(), p.model.Shelves.Divider
	q := knapsack.Query{Items: shelves, Capacity: max(0, p.contents.Slack()), MaxGroups: p.model.ClassLimit(), Effort: cover.PricingEffort}
	found, err := p.oracle.Solve(ctx, q)
	if err != nil {
		return 0, 0, math.Inf(1)
	}
	for _, choice := range found.Choices {
		for _, pick := range choice.Picks {
			if shelf := shelves[pick.Item]; shelf.Weight-divider > size {
				class, size = shelf.Group, shelf.Weight-divider
			}
		}
	}
	return class, size, found.Bound
}

// shelves returns the undominated shelves. Without a class limit, only the best class of each size matters.
func (p *shelfPricer) shelves() (shelves []knapsack.Item) {
	m := p.model
	top := make([]float64, m.Shelves.Capacity+1)
	for _, t := range p.tables {
		for size, value := range t.best {
			top[size] = max(top[size], value)
		}
	}
	limited := m.ClassLimit() > 0
	for class, t := range p.tables {
		for size := int64(1); size <= m.Shelves.Capacity; size++ {
			if value := t.best[size]; value > t.best[size-1] && (limited || value == top[size]) {
				shelves = append(shelves, knapsack.Item{Weight: size + m.Shelves.Divider, Value: value, Count: math.MaxInt64, Group: class})
			}
		}
	}
	return shelves
}

// takeShelf moves a class's best shelf of a size to the contents, as far as the other rules allow,
// and returns its value.
func (p *shelfPricer) takeShelf(class int, size int64) (value float64) {
	t := &p.tables[class]
	for k, bundle := range slices.Backward(t.bundles) {
		if !t.taken[k*len(t.best)+int(size)] {
			continue
		}
		size -= bundle.Count * p.model.ShelfSize(bundle.Type)
		p.items[bundle.Type].Count -= bundle.Count
		pushed := p.contents.TryPut(bundle.Type, bundle.Count)
		switch {
		case !pushed:
		case p.contents.Slack() < 0:
			p.contents.Pop()
		default:
			value += float64(bundle.Count) * p.items[bundle.Type].Value
		}
	}
	return value
}
