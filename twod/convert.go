package twod

import (
	"cmp"
	"slices"
	"time"

	"github.com/packing/packing/internal/driver"
	"github.com/packing/packing/internal/order"
	"github.com/packing/packing/twod/internal/model"
)

// ObjectiveOf implements driver.Model.
func (m *normalized) ObjectiveOf(cost int64) int64 {
	switch p := m.problem; {
	case m.Objective.Shrinks:
		return cost
	case m.Objective.OpenTop && cost <= 0:
		return 0
	case m.Objective.OpenTop:
		trim := p.TrimOf(m.part.StockOf[0])
		return (max(0, cost*m.unit-p.Kerf) + trim.Bottom + trim.Top) * p.Stocks()[m.part.StockOf[0]].Cost
	}
	return m.part.ObjectiveOf(cost)
}

// Export implements driver.Model. The fullest bins come first, until the driver puts them in cutting order.
func (m *normalized) Export(sol model.Solution) []Bin {
	sol = order.Compact(slices.Clone(sol), m.BinCost)
	order.SortByWeight(m.ByArea(), sol)
	return m.export(sol)
}

// ExportTime implements driver.Model.
func (m *normalized) ExportTime() time.Duration {
	const perItem = time.Microsecond
	return time.Duration(m.ByArea().MostListed()) * perItem
}

// export returns a solution in the caller's indices and lengths.
func (m *normalized) export(sol model.Solution) (packing Packing) {
	p := m.problem
	order.Spread(driver.MembersOf(m.part, sol), sol, func(from model.Bin) {
		b := Bin{Items: make([]Placement, len(from.Pieces)), Repeat: from.Repeat, Stock: m.part.StockOf[from.Stock]}
		trim := p.TrimOf(b.Stock)
		for i, at := range from.Pieces {
			x, y := m.axes(at.X*m.unit, at.Y*m.unit)
			b.Items[i] = Placement{int(at.Type), trim.Left + x, trim.Bottom + y, at.Rotated}
			if m.Objective.OpenTop {
				_, height := p.Size(b.Items[i])
				b.Height = max(b.Height, at.Y*m.unit+height+p.Kerf)
			}
		}
		slices.SortFunc(b.Items, func(p, q Placement) int { return cmp.Or(cmp.Compare(p.Y, q.Y), cmp.Compare(p.X, q.X)) })
		packing = append(packing, b)
	})
	switch trim := p.TrimOf(m.part.StockOf[0]); {
	case !m.Objective.OpenTop || len(packing) == 0:
		return packing
	case trim.Bottom+trim.Top > 0:
		return Packing{p.inOneBin(packing)}
	case p.Kerf > 0:
		return withoutTopKerf(packing, p.Kerf)
	}
	return packing
}

// inOneBin stacks the bins of a strip, each with a kerf above it, into one that has the trims.
func (p *Problem) inOneBin(strip Packing) Bin {
	whole := Bin{Repeat: 1, Stock: strip[0].Stock}
	for _, b := range strip.All() {
		for _, at := range b.Items {
			at.Y += whole.Height
			whole.Items = append(whole.Items, at)
		}
		whole.Height += b.Height
	}
	trim := p.TrimOf(whole.Stock)
	whole.Height += trim.Bottom + trim.Top - p.Kerf
	return whole
}

// withoutTopKerf lowers the last bin of a strip, above which there is no cut.
func withoutTopKerf(packing Packing, kerf int64) Packing {
	last := &packing[len(packing)-1]
	top := Bin{Items: slices.Clone(last.Items), Repeat: 1, Stock: last.Stock, Height: last.Height - kerf}
	last.Repeat--
	if last.Repeat == 0 {
		packing = packing[:len(packing)-1]
	}
	return append(packing, top)
}

// Import implements driver.Model. Rounding the coordinates down to the unit keeps a bin valid, since
// every length is a multiple.
func (m *normalized) Import(packing []Bin) (sol model.Solution) {
	for _, b := range packing {
		bin := model.Bin{Repeat: b.Repeat, Stock: m.part.StockAt(b.Stock)}
		for _, at := range b.Items {
			if kind := m.part.TypeOf(at.Item); kind >= 0 {
				at.Rotated = at.Rotated && m.Types[kind].Rotate
				bin.Pieces = append(bin.Pieces, m.place(at, b.Stock).With(kind, 1))
			}
		}
		if len(bin.Pieces) > 0 {
			sol = append(sol, bin)
		}
	}
	return sol
}
