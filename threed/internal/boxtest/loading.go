package boxtest

import (
	"cmp"
	"iter"
	"math/bits"
	"math/rand/v2"
	"slices"

	"github.com/packing/packing/internal/seeds"
	"github.com/packing/packing/internal/work"
	"github.com/packing/packing/threed"
	"github.com/packing/packing/threed/internal/model"
)

// RandomLoad is [Random] with some of the rules of loading, in bins of at most 24 cells.
func RandomLoad(seed uint64, boxes int64) threed.Problem {
	for rng := work.Rand(seed, 2); ; {
		p := draw(rng, boxes)
		for k := range p.Stock {
			p.Stock[k].Depth, p.Stock[k].Height = 2, min(3, p.Stock[k].Height)
		}
		AddLoading(rng, &p)
		if p.Validate() == nil {
			return p
		}
	}
}

// AddLoading gives a problem with a list of stock and weights below 10 some rules of loading.
func AddLoading(rng *rand.Rand, p *threed.Problem) {
	oneIn := func(n int) bool { return rng.IntN(n) == 0 }
	limits, stops, floors := oneIn(2), oneIn(3), oneIn(4)
	for i := range p.Items {
		item := &p.Items[i]
		if limits && !oneIn(4) {
			item.MaxLoad = new(max(0, rng.Int64N(16)-4))
		}
		if stops {
			item.Stop = rng.IntN(3)
		}
		item.Floor = floors && oneIn(2)
	}
	if oneIn(3) {
		p.Center.X = []threed.Window{{Low: 40, High: 60}, {Low: 30, High: 50}, {Low: 50, High: 75}}[rng.IntN(3)]
		if oneIn(2) {
			p.Center.Y = threed.Window{Low: 37.5, High: 75}
		}
	}
	for k := range p.Stock {
		if s := &p.Stock[k]; oneIn(4) {
			most := 5 + s.Width*s.Depth*s.Height/8
			s.Axles = &threed.Axles{{X: -rng.Int64N(2), MaxWeight: 2 + rng.Int64N(most)}, {X: s.Width - rng.Int64N(2), MaxWeight: 3 + rng.Int64N(most)}}
		}
	}
}

// LoadCases yields the cases of [RandomLoad] for n seeds.
func LoadCases(n uint64, boxes int64) iter.Seq[Case] {
	return func(yield func(Case) bool) {
		for seed := range seeds.Rounds(n) {
			if c, usable := newCase(seed, RandomLoad(seed, boxes)); usable && !yield(c) {
				return
			}
		}
	}
}

// addLoading gives a model the rules of loading of its problem.
func addLoading(m *model.Model, p threed.Problem) {
	for kind, item := range p.Items {
		t := &m.Types[kind]
		t.MaxLoad, t.Floor, t.Stop = model.NoLimit, item.Floor, int32(item.Stop)
		if item.MaxLoad != nil {
			t.MaxLoad, m.Grain = *item.MaxLoad, model.GrainFor(0)
		}
		m.Floors, m.Stops = m.Floors || t.Floor, m.Stops || t.Stop > 0
	}
	for k := range m.Stocks {
		b := &model.Balance{Sides: m.Stocks[k].Size}
		for axis, w := range [...]threed.Window{p.Center.X, p.Center.Y} {
			b.Windows[axis] = model.Window{Low: int64(w.Low * model.Whole / 100), High: int64(cmp.Or(w.High, 100) * model.Whole / 100)}
		}
		if axles := p.AxlesOf(k); axles != nil {
			b.Axles, m.Axles = &[2]model.Axle{model.Axle(axles[0]), model.Axle(axles[1])}, true
		}
		m.Center = p.Center != threed.Center{}
		if m.Center || b.Axles != nil {
			m.Stocks[k].Balance = b
		}
	}
	m.Tighten()
}

// tolerance is far below any difference between the shares of such small numbers.
const tolerance = 1e-9

// keepsLoading judges the spots of some items by their cells.
func keepsLoading(p *threed.Problem, stock int, items []int, spots []spot) bool {
	for k, s := range spots {
		if p.Items[items[k]].Floor && s.under != 0 {
			return false
		}
		for other, o := range spots {
			if p.Items[items[other]].Stop > p.Items[items[k]].Stop && s.wayOut()&o.cells != 0 {
				return false
			}
		}
	}
	return isBalanced(p, stock, items, spots) && isBorne(p, items, spots)
}

// wayOut returns the cells above a spot, and those between it and the door.
func (s spot) wayOut() (cells uint64) {
	const firstInRow = 0x1111_1111_1111_1111
	for above, ahead := s.cells, s.cells; above|ahead != 0; {
		above, ahead = above<<(side*side), ahead<<1&^firstInRow
		cells |= above | ahead
	}
	return cells
}

func isBorne(p *threed.Problem, items []int, spots []spot) bool {
	if !slices.ContainsFunc(p.Items, func(item threed.Item) bool { return item.MaxLoad != nil }) {
		return true
	}
	var taken uint64
	for _, s := range spots {
		taken |= s.cells
	}
	var burden func(k int) (weight float64, touched bool)
	burden = func(k int) (weight float64, touched bool) {
		for top, s := range spots {
			if contact := bits.OnesCount64(s.under & spots[k].cells); contact > 0 {
				above, _ := burden(top)
				weight += (above + float64(p.Items[items[top]].Weight)) * float64(contact) / float64(bits.OnesCount64(s.under&taken))
				touched = true
			}
		}
		return weight, touched
	}
	for k, s := range spots {
		weight, touched := burden(k)
		limit := p.Items[items[k]].MaxLoad
		if (s.under != 0 && s.under&taken == 0) || (limit != nil && touched && (*limit == 0 || weight > float64(*limit)+tolerance)) {
			return false
		}
	}
	return true
}

func isBalanced(p *threed.Problem, stock int, items []int, spots []spot) bool {
	var weight float64
	var moments [2]float64
	for k, s := range spots {
		own := float64(p.Items[items[k]].Weight)
		weight += own
		for axis := range moments {
			moments[axis] += own * (float64(s.corner[axis]) + float64(s.size[axis])/2)
		}
	}
	bin := p.Stocks()[stock]
	for axis, w := range [...]threed.Window{p.Center.X, p.Center.Y} {
		whole := weight * float64([...]int64{bin.Width, bin.Depth}[axis]) / 100
		if moments[axis] < w.Low*whole-tolerance || moments[axis] > cmp.Or(w.High, 100)*whole+tolerance {
			return false
		}
	}
	axles := p.AxlesOf(stock)
	if axles == nil {
		return true
	}
	onRear := (moments[0] - weight*float64(axles[0].X)) / float64(axles[1].X-axles[0].X)
	return weight-onRear <= float64(axles[0].MaxWeight)+tolerance && onRear <= float64(axles[1].MaxWeight)+tolerance
}
