package twod

import (
	"cmp"
	"slices"

	"github.com/packing/packing/internal/arith"
	"github.com/packing/packing/internal/conflict"
	oned "github.com/packing/packing/internal/line"
	"github.com/packing/packing/twod/internal/flat"
)

// model is a normalized problem with the way back to the caller's.
type model struct {
	*flat.Model
	problem        Problem
	members        oned.Members // the items of each type
	typeOf         []int32      // by item, or -1
	stockOf        []int        // by stock of the model, its index in the problem
	unit, costUnit int64
}

// normalize validates a problem, merges its equal items, adds the kerf to every
// length, and divides out common factors.
func normalize(p Problem) (*model, error) {
	if err := p.Validate(); err != nil {
		return nil, err
	}
	goal := [...]flat.Goal{LeastCost: flat.Bins, MostValue: flat.Value, Strip: flat.Strip}[p.Objective]
	m := &model{Model: &flat.Model{Guillotine: p.Guillotine, Stages: p.Stages, Goal: goal}, problem: p, costUnit: 1}
	for _, item := range p.Items {
		if item.Count > 0 {
			m.unit = arith.GCD(arith.GCD(m.unit, item.Width+p.Kerf), item.Height+p.Kerf)
		}
	}
	m.unit = max(1, m.unit)
	m.scaleStocks()
	if err := m.mergeItems(); err != nil {
		return nil, wrap(err)
	}
	var edges [][2]int32
	for _, pair := range p.Conflicts {
		if a, b := m.typeOf[pair[0]], m.typeOf[pair[1]]; a >= 0 && b >= 0 {
			edges = append(edges, [2]int32{a, b})
		}
	}
	m.Conflicts = conflict.New(len(m.Types), edges)
	if len(m.Types) == 0 {
		m.Stocks, m.stockOf = []flat.Stock{{W: 1, H: 1}}, []int{0}
	}
	for k, s := range m.Stocks {
		if m.Stocks[k].Count = min(s.Count, m.Items()); goal == flat.Value {
			m.Stocks[k].Count = min(s.Count, 1)
		}
		if most := m.mostIn(s); most > MaxListed {
			return nil, wrap(&InputError{Field: "items in one bin", Value: most, Reason: "are too many to list"})
		}
	}
	return m, nil
}

func (m *model) scaleStocks() {
	p, costUnit := m.problem, int64(0)
	for k, s := range p.Stocks() {
		if p.Objective == Strip {
			s.Height = MaxLength
		}
		if stock := (flat.Stock{W: (s.Width + p.Kerf) / m.unit, H: (s.Height + p.Kerf) / m.unit, Cost: s.Cost, Count: s.Count}); s.Count > 0 && stock.W > 0 && stock.H > 0 {
			m.Stocks, m.stockOf, costUnit = append(m.Stocks, stock), append(m.stockOf, k), arith.GCD(costUnit, s.Cost)
		}
	}
	m.costUnit = max(1, costUnit)
	for k := range m.Stocks {
		m.Stocks[k].Cost /= m.costUnit
	}
}

func (m *model) mergeItems() error {
	p := m.problem
	type entry struct {
		flat.Type
		item, own int
	}
	own := make([]int, len(p.Items)) // an item with conflicts is a type of its own
	for _, pair := range p.Conflicts {
		own[pair[0]], own[pair[1]] = pair[0]+1, pair[1]+1
	}
	var entries []entry
	for i, item := range p.Items {
		t := flat.Type{W: (item.Width + p.Kerf) / m.unit, H: (item.Height + p.Kerf) / m.unit, Count: item.Count, Rotate: item.Rotate && item.Width != item.Height}
		switch fits := slices.ContainsFunc(m.Stocks, t.Fits); {
		case item.Count == 0 || (m.Goal == flat.Value && (!fits || item.Value == 0)):
			continue
		case !fits:
			return ErrInfeasible // it fits only stock of which there is none
		case m.Goal == flat.Value:
			t.Value, t.Count = item.Value, min(t.Count, m.Stocks[0].W*m.Stocks[0].H/(t.W*t.H))
		}
		entries = append(entries, entry{t, i, own[i]})
	}
	order := func(a, b entry) int {
		return cmp.Or(cmp.Compare(b.W*b.H, a.W*a.H), cmp.Compare(b.W, a.W), cmp.Compare(b.Value, a.Value), a.own-b.own, a.Turns()-b.Turns())
	}
	slices.SortFunc(entries, func(a, b entry) int { return cmp.Or(order(a, b), a.item-b.item) })
	m.typeOf = slices.Repeat([]int32{-1}, len(p.Items))
	for k, e := range entries {
		if k == 0 || order(entries[k-1], e) != 0 {
			m.Types, m.members.Start = append(m.Types, e.Type), append(m.members.Start, int32(k))
		} else {
			m.Types[len(m.Types)-1].Count += e.Count
		}
		m.typeOf[e.item], m.members.ID, m.members.Count = int32(len(m.Types)-1), append(m.members.ID, int32(e.item)), append(m.members.Count, e.Count)
	}
	return nil
}

// mostIn limits the number of items in a bin, or on a level of a strip.
func (m *model) mostIn(s flat.Stock) (most int64) {
	room := s.W * s.H
	for _, t := range slices.Backward(m.Types) {
		if m.Goal == flat.Strip {
			most = max(most, min(t.Count, s.W/min(t.W, t.H)))
			continue
		}
		n := min(t.Count, room/(t.W*t.H))
		most, room = most+n, room-n*t.W*t.H
	}
	return most
}

// objective turns a cost or a bound of the model into the problem's.
func (m *model) objective(cost int64) int64 {
	switch m.Goal {
	case flat.Value:
		return -cost
	case flat.Strip:
		return max(0, cost*m.unit-m.problem.Kerf)
	}
	return cost * m.costUnit
}

// export returns a solution in the caller's indices and lengths.
func (m *model) export(sol flat.Solution) (packing Packing) {
	// Each place travels through the members as a run of its own, and its bin's index
	// as the stock.
	lines := make(oned.Solution, len(sol))
	for k, b := range sol {
		lines[k] = oned.Bin{Runs: make([]oned.Run, len(b.Places)), Repeat: b.Repeat, Stock: k}
		for i, at := range b.Places {
			lines[k].Runs[i] = oned.Run{Type: at.Type, Count: 1}
		}
	}
	m.members.Spread(lines, func(line oned.Bin) {
		from := sol[line.Stock]
		b := Bin{Items: make([]Placement, len(from.Places)), Repeat: line.Repeat, Stock: m.stockOf[from.Stock]}
		for i, at := range from.Places {
			b.Items[i] = Placement{int(line.Runs[i].Type), at.X * m.unit, at.Y * m.unit, at.Rotated}
		}
		slices.SortFunc(b.Items, func(p, q Placement) int { return cmp.Or(cmp.Compare(p.Y, q.Y), cmp.Compare(p.X, q.X)) })
		if m.Goal == flat.Strip {
			_, height := m.Extent(from.Places)
			b.Height = height * m.unit
		}
		packing = append(packing, b)
	})
	if last := len(packing) - 1; m.Goal == flat.Strip && last >= 0 && m.problem.Kerf > 0 { // no cut above the top
		top := Bin{slices.Clone(packing[last].Items), 1, 0, packing[last].Height - m.problem.Kerf}
		if packing[last].Repeat--; packing[last].Repeat == 0 {
			packing = packing[:last]
		}
		packing = append(packing, top)
	}
	return packing
}

// solution verifies a packing and returns it in terms of the model. Rounding the
// coordinates down to the unit keeps it valid, since every length is a multiple.
func (m *model) solution(packing Packing) (sol flat.Solution, err error) {
	if _, err := Verify(m.problem, packing); err != nil {
		return nil, err
	}
	for _, b := range packing {
		bin := flat.Bin{Repeat: b.Repeat, Stock: slices.Index(m.stockOf, b.Stock)}
		for _, at := range b.Items {
			if kind := m.typeOf[at.Item]; kind >= 0 {
				bin.Places = append(bin.Places, flat.Place{X: at.X / m.unit, Y: at.Y / m.unit, Type: kind, Rotated: at.Rotated && m.Types[kind].Rotate})
			}
		}
		if len(bin.Places) > 0 {
			sol = append(sol, bin)
		}
	}
	return sol, nil
}
