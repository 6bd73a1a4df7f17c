package line

import (
	"context"
	"math"
	"slices"

	"github.com/packing/packing/colgen"
	"github.com/packing/packing/internal/work"
	"github.com/packing/packing/knapsack"
)

// maxShelfCells is the largest table of the first level.
const maxShelfCells = 1 << 21

// shelfTable is the first level of the shelf pricer: for one class, the most
// valuable shelf of each size.
type shelfTable struct {
	bundles []Run // by unit
	best    []float64
	taken   []bool // by bundle and size
}

// priceShelves prices on two levels: the best shelves of each class, and then a
// knapsack of shelves. That lets two shelves use the same item, so its value is
// a bound, which it returns. To get real patterns it takes one shelf of the
// knapsack's solution at a time and prices again without its items.
func (p *pricer) priceShelves(ctx context.Context, q knapsack.Query, answer *colgen.Pricing[Pattern]) (bound float64) {
	const patterns = 8
	if p.decisions > 0 || p.MinSum || p.Shelf > maxShelfCells/int64(len(p.Types)+p.Classes) {
		return math.Inf(1)
	}
	meter := work.NewMeter(ctx)
	items, tables := slices.Clone(q.Items), make([]shelfTable, p.Classes)
	for class := range tables {
		p.fillShelves(&tables[class], items, class, &meter)
	}
	capacity := p.Stocks[p.stock].Capacity
	bound = math.Inf(1)
	for k := range patterns {
		p.truncate(0)
		value := 0.0
		for !meter.Stopped() {
			class, size, best := p.bestShelves(ctx, tables, capacity-p.least())
			if k == 0 && len(p.runs) == 0 {
				bound = best
			}
			before := len(p.runs)
			if size > 0 && value+best > q.Threshold {
				value += p.takeShelf(&tables[class], items, size, capacity)
				p.fillShelves(&tables[class], items, class, &meter)
			}
			if len(p.runs) == before {
				break
			}
		}
		if value <= q.Threshold || p.weight < p.minWeight || !p.Accept() {
			break
		}
		answer.Columns = append(answer.Columns, p.column(p.arranged(), p.stock, nil))
	}
	return bound
}

func (p *pricer) fillShelves(t *shelfTable, items []knapsack.Item, class int, meter *work.Meter) {
	width := int(p.Shelf) + 1
	t.bundles, t.best, t.taken = t.bundles[:0], append(t.best[:0], make([]float64, width)...), t.taken[:0]
	for i, item := range items {
		if item.Group != class || item.Value <= 0 {
			continue
		}
		size := item.Weight - p.Kerf
		for k, left := int64(1), min(item.Count, p.Shelf/size); left > 0; k *= 2 {
			n := min(k, left)
			left -= n
			t.bundles, t.taken = append(t.bundles, Run{Type: int32(i), Count: n}), append(t.taken, make([]bool, width)...)
			taken := t.taken[len(t.taken)-width:]
			for c := p.Shelf; c >= n*size; c-- {
				if v := t.best[c-n*size] + float64(n)*item.Value; v > t.best[c] {
					t.best[c], taken[c] = v, true
				}
			}
		}
	}
	meter.Spend(2*len(t.taken) + 2*len(items))
}

// bestShelves is the second level. It returns the largest shelf of the best set
// that fits the room, and a bound on the value of such sets.
func (p *pricer) bestShelves(ctx context.Context, tables []shelfTable, room int64) (class int, size int64, bound float64) {
	var shelves []knapsack.Item
	top := make([]float64, p.Shelf+1) // without a class limit only the best class of each size matters
	for _, t := range tables {
		for c, v := range t.best {
			top[c] = max(top[c], v)
		}
	}
	for class, t := range tables {
		for c := int64(1); c <= p.Shelf; c++ {
			if t.best[c] > t.best[c-1] && (p.MaxClasses > 0 || t.best[c] == top[c]) {
				shelves = append(shelves, knapsack.Item{Weight: c + p.Divider, Value: t.best[c], Count: math.MaxInt64, Group: class})
			}
		}
	}
	found, err := p.oracle.Solve(ctx, knapsack.Query{Items: shelves, Capacity: max(0, room), MaxGroups: p.MaxClasses, Effort: pricingEffort})
	if err != nil {
		return 0, 0, math.Inf(1)
	}
	for _, choice := range found.Choices {
		for _, pick := range choice.Picks {
			if s := shelves[pick.Item]; s.Weight-p.Divider > size {
				class, size = s.Group, s.Weight-p.Divider
			}
		}
	}
	return class, size, found.Bound
}

// takeShelf moves the best shelf of a size from items to the tally, as far as
// the other rules allow, and returns its value.
func (p *pricer) takeShelf(t *shelfTable, items []knapsack.Item, size, capacity int64) (value float64) {
	for k, b := range slices.Backward(t.bundles) {
		if item := &items[b.Type]; t.taken[k*len(t.best)+int(size)] {
			size -= b.Count * (item.Weight - p.Kerf)
			if item.Count -= b.Count; !p.push(b.Type, b.Count) {
				continue
			}
			if p.least() > capacity {
				p.pop()
				continue
			}
			value += float64(b.Count) * item.Value
		}
	}
	return value
}
