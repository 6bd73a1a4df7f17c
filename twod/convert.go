package twod

import (
	"cmp"
	"slices"

	"github.com/packing/packing/internal/order"
	"github.com/packing/packing/twod/internal/model"
)

// objective turns a cost or a bound of the model into the problem's.
func (m *normalized) objective(cost int64) int64 {
	switch p := &m.problem; {
	case m.Objective.Optional:
		return -cost
	case m.Objective.OpenTop && cost <= 0:
		return 0
	case m.Objective.OpenTop:
		trim := p.TrimOf(m.stockOf[0])
		return (max(0, cost*m.unit-p.Kerf) + trim.Bottom + trim.Top) * p.Stocks()[m.stockOf[0]].Cost
	}
	return cost * m.costUnit
}

// export returns a solution in the caller's indices and lengths.
func (m *normalized) export(sol model.Solution) (packing Packing) {
	p := &m.problem
	order.Spread(m.members, sol, func(from model.Bin) {
		b := Bin{Items: make([]Placement, len(from.Pieces)), Repeat: from.Repeat, Stock: m.stockOf[from.Stock]}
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
	switch trim := p.TrimOf(m.stockOf[0]); {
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

// solution returns a valid packing in terms of the model, without the items that the model lacks.
// Rounding the coordinates down to the unit keeps it valid, since every length is a multiple.
func (m *normalized) solution(packing Packing) (sol model.Solution) {
	for _, b := range packing {
		bin := model.Bin{Repeat: b.Repeat, Stock: slices.Index(m.stockOf, b.Stock)}
		for _, at := range b.Items {
			if kind := m.typeOf[at.Item]; kind >= 0 {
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
