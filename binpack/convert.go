package binpack

import (
	"cmp"
	"slices"

	oned "github.com/packing/packing/internal/line"
)

// export returns a solution, which may leave items out, in the caller's indices.
func (m *model) export(sol oned.Solution) Packing {
	runs := 0
	for _, b := range sol {
		runs += len(b.Runs)
	}
	packing, arena := make(Packing, 0, len(sol)), make([]Run, 0, runs)
	m.members.Spread(sol, func(b oned.Bin) {
		if cap(arena)-len(arena) < len(b.Runs) {
			arena = make([]Run, 0, max(len(b.Runs), 1<<12))
		}
		if m.Shelf > 0 {
			slices.SortStableFunc(b.Runs, func(r, s oned.Run) int { return cmp.Compare(r.Shelf, s.Shelf) })
		}
		bin := Bin{Repeat: b.Repeat, Stock: m.stockOf[b.Stock]}
		runs := arena[len(arena):]
		for i, r := range b.Runs {
			if runs = appendRun(runs, r); m.Shelf > 0 {
				if i == 0 || r.Shelf != b.Runs[i-1].Shelf {
					bin.Shelves = append(bin.Shelves, nil)
				}
				bin.Shelves[len(bin.Shelves)-1] = appendRun(bin.Shelves[len(bin.Shelves)-1], r)
			}
		}
		arena = arena[:len(arena)+len(runs)]
		if bin.Items = slices.Clip(runs); m.Colors > 0 {
			bin.Items = m.alternate(bin.Items)
		}
		packing = append(packing, bin)
	})
	return packing
}

// appendRun appends a run whose type is an item, or lengthens the last one.
func appendRun(runs []Run, r oned.Run) []Run {
	if last := len(runs) - 1; last >= 0 && runs[last].Item == int(r.Type) {
		runs[last].Count += r.Count
		return runs
	}
	return append(runs, Run{int(r.Type), r.Count})
}

// alternate orders a balanced bin so that no equal colors are neighbors. Listed
// color by color, the commonest first, the items fill the even places and then
// the odd ones.
func (m *model) alternate(runs []Run) []Run {
	color := func(r Run) string { return m.problem.Items[r.Item].Color }
	valid := true
	for i, r := range runs {
		valid = valid && (color(r) == "" || (r.Count == 1 && (i == 0 || color(runs[i-1]) != color(r))))
	}
	if valid {
		return runs
	}
	total, counts := int64(0), map[string]int64{}
	for _, r := range runs {
		if total += r.Count; color(r) != "" {
			counts[color(r)] += r.Count
		}
	}
	slices.SortStableFunc(runs, func(a, b Run) int {
		return cmp.Or(cmp.Compare(counts[color(b)], counts[color(a)]), cmp.Compare(color(a), color(b)))
	})
	order, place := make([]Run, total), int64(0)
	for _, r := range runs {
		for range r.Count {
			order[place] = Run{r.Item, 1}
			if place += 2; place >= total {
				place = 1
			}
		}
	}
	runs = runs[:0:0]
	for _, r := range order { // items without a color may be neighbors
		runs = appendRun(runs, oned.Run{Type: int32(r.Item), Count: 1})
	}
	return runs
}

// solution returns bins, each valid in itself, in terms of the model. Items that
// are not wanted, and bins of stock that the model lacks, are left out.
func (m *model) solution(packing Packing) oned.Solution {
	typeOf, sol := m.typeOf(), make(oned.Solution, 0, len(packing))
	for _, b := range packing {
		shelves := b.Shelves
		if m.Shelf == 0 {
			shelves = [][]Run{b.Items}
		}
		bin := oned.Bin{Repeat: b.Repeat, Stock: slices.Index(m.stockOf, b.Stock)}
		for s, shelf := range shelves {
			for _, r := range shelf {
				if typeOf[r.Item] >= 0 {
					bin.Runs = append(bin.Runs, oned.Run{Type: typeOf[r.Item], Shelf: int32(s), Count: r.Count})
				}
			}
		}
		if bin.Stock >= 0 && len(bin.Runs) > 0 {
			sol = append(sol, bin)
		}
	}
	return sol
}

// verified is solution for a packing that has yet to be checked.
func (m *model) verified(packing Packing) (oned.Solution, error) {
	if _, err := Verify(m.problem, packing); err != nil {
		return nil, err
	}
	return m.solution(packing), nil
}
