package twod

import (
	"cmp"
	"slices"

	"github.com/packing/packing/internal/order"
	"github.com/packing/packing/twod/internal/model"
)

// objective turns a cost or a bound of the model into the problem's.
func (m *normalized) objective(cost int64) int64 {
	switch m.problem.Objective {
	case MostValue:
		return -cost
	case Strip:
		return max(0, cost*m.unit-m.problem.Kerf)
	}
	return cost * m.costUnit
}

// export returns a solution in the caller's indices and lengths.
func (m *normalized) export(sol model.Solution) (packing Packing) {
	order.Spread(m.members, sol, func(from model.Bin) {
		b := Bin{Items: make([]Placement, len(from.Pieces)), Repeat: from.Repeat, Stock: m.stockOf[from.Stock]}
		for i, at := range from.Pieces {
			b.Items[i] = Placement{int(at.Type), at.X * m.unit, at.Y * m.unit, at.Rotated}
			if m.Objective.OpenTop {
				_, height := m.problem.Size(b.Items[i])
				b.Height = max(b.Height, b.Items[i].Y+height+m.problem.Kerf)
			}
		}
		slices.SortFunc(b.Items, func(p, q Placement) int { return cmp.Or(cmp.Compare(p.Y, q.Y), cmp.Compare(p.X, q.X)) })
		packing = append(packing, b)
	})
	if m.Objective.OpenTop && m.problem.Kerf > 0 && len(packing) > 0 {
		return withoutTopKerf(packing, m.problem.Kerf)
	}
	return packing
}

// withoutTopKerf lowers the last bin of a strip, above which there is no cut.
func withoutTopKerf(packing Packing, kerf int64) Packing {
	last := &packing[len(packing)-1]
	top := Bin{Items: slices.Clone(last.Items), Repeat: 1, Height: last.Height - kerf}
	last.Repeat--
	if last.Repeat == 0 {
		packing = packing[:len(packing)-1]
	}
	return append(packing, top)
}

// solution verifies a packing and returns it in terms of the model. Rounding the coordinates
// down to the unit keeps it valid, since every length is a multiple.
func (m *normalized) solution(packing Packing) (sol model.Solution, err error) {
	if _, err := Verify(m.problem, packing); err != nil {
		return nil, err
	}
	for _, b := range packing {
		bin := model.Bin{Repeat: b.Repeat, Stock: slices.Index(m.stockOf, b.Stock)}
		for _, at := range b.Items {
			if kind := m.typeOf[at.Item]; kind >= 0 {
				bin.Pieces = append(bin.Pieces, model.Place{X: at.X / m.unit, Y: at.Y / m.unit, Type: kind, Rotated: at.Rotated && m.Types[kind].Rotate})
			}
		}
		if len(bin.Pieces) > 0 {
			sol = append(sol, bin)
		}
	}
	return sol, nil
}
