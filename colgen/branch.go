package colgen

import "math"

// split returns the branches of a fractional solution.
func (s *search[T]) split(sol *Solution[T]) []Decision {
	if i := s.fractionalRow(sol); i >= 0 {
		r := s.rows[i]
		return splitRange(sol.activity[i], r.Lower, r.Upper, func(lower, upper float64) { s.setRow(i, lower, upper) })
	}
	if s.Branch != nil {
		if decisions := s.Branch(sol); len(decisions) > 0 {
			return decisions
		}
	}
	best, nearest := -1, 0.0
	for j, x := range sol.Variables {
		if part := x - math.Floor(x); s.vars[j].Integer && fractional(x) && part > nearest {
			best, nearest = j, part
		}
	}
	if best >= 0 {
		v := s.vars[best]
		return splitRange(sol.Variables[best], v.Lower, v.Upper, func(lower, upper float64) { s.setVariable(best, lower, upper) })
	}
	for k, u := range sol.Columns {
		if part := u.Value - math.Floor(u.Value); fractional(u.Value) && part > nearest {
			best, nearest = k, part
		}
	}
	if best < 0 {
		return nil
	}
	return s.splitColumn(sol.Columns[best])
}

func (m *Master[T]) fractionalRow(sol *Solution[T]) int {
	for i, activity := range sol.activity {
		if r := m.rows[i]; r.Integer && fractional(activity) && r.Lower < activity && activity < r.Upper {
			return i
		}
	}
	return -1
}

// splitRange excludes the fractional x from a range, the upper part first.
func splitRange(x, lower, upper float64, set func(lower, upper float64)) []Decision {
	undo := func() { set(lower, upper) }
	var decisions []Decision
	if math.Ceil(x) <= upper {
		decisions = append(decisions, Decision{func() { set(math.Ceil(x), upper) }, undo})
	}
	if math.Floor(x) >= lower {
		decisions = append(decisions, Decision{func() { set(lower, math.Floor(x)) }, undo})
	}
	return decisions
}

// splitColumn fixes a column's value rounded up, or limits it to the value
// rounded down.
func (m *Master[T]) splitColumn(u Use[T]) []Decision {
	p := u.pooled
	if m.find(p.Cost, p.Entries) != p { // forgotten during a dive
		p, _ = m.intern(p.Column) // it has passed the checks before
	}
	p.pinned = true
	copies, limit := math.Ceil(u.Value)-u.Fixed, p.limit
	return []Decision{
		{func() { m.fix(p, copies) }, func() { m.fix(p, -copies) }},
		{func() { m.setLimit(p, math.Floor(u.Value)) }, func() { m.setLimit(p, limit) }},
	}
}
