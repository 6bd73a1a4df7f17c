package binpack

import (
	"slices"
	"time"

	"github.com/packing/packing/binpack/internal/model"
	"github.com/packing/packing/internal/driver"
	"github.com/packing/packing/internal/order"
)

// maxArranged is the most bins that are merged and sorted only for their looks. More are not worth
// the time past a deadline.
const maxArranged = 1 << 16

// ObjectiveOf implements driver.Model.
func (m *normalized) ObjectiveOf(cost int64) int64 {
	if m.Objective.Bottleneck {
		return cost * m.unit
	}
	return m.part.ObjectiveOf(cost)
}

// Export implements driver.Model.
func (m *normalized) Export(sol model.Solution) []Bin { return m.export(m.arrange(slices.Clone(sol))) }

// ExportTime implements driver.Model.
func (m *normalized) ExportTime() time.Duration {
	const perItem = 300 * time.Nanosecond
	return time.Duration(len(m.part.Items)) * perItem
}

// arrange merges equal bins, and sorts them as the objective has it.
func (m *normalized) arrange(sol model.Solution) model.Solution {
	if len(sol) <= maxArranged || m.Objective.Ordered {
		sol = m.Compact(sol)
		m.Objective.Sort(m.Model, sol)
	}
	return sol
}

// export returns a solution, which may leave items out, in the caller's indices.
func (m *normalized) export(sol model.Solution) Packing {
	packing := make(Packing, 0, len(sol))
	var arena order.Arena[Run]
	var items []Run
	order.Spread(driver.MembersOf(m.part, sol), sol, func(b model.Bin) {
		bin := m.exportBin(b, items[:0])
		items = bin.Items
		bin.Items = arena.Store(items)
		packing = append(packing, bin)
	})
	if m.Current != nil {
		return m.problem.withNames(packing)
	}
	return m.withWeightless(packing)
}

// withWeightless adds the items of size 0 to one copy of a packing's last bin.
func (m *normalized) withWeightless(packing Packing) Packing {
	var weightless []Run
	for i := 0; i < len(m.problem.Items) && m.job.Weightless != nil; i++ {
		if count := m.problem.Items[i].Count; count > 0 && m.job.Weightless(i) {
			weightless = append(weightless, Run{i, count})
		}
	}
	if weightless == nil {
		return packing
	}
	host := Bin{Repeat: 1}
	if last := len(packing) - 1; last >= 0 {
		host.Items = packing[last].Items
		packing[last].Repeat--
		if packing[last].Repeat == 0 {
			packing = packing[:last]
		}
	}
	host.Items = slices.Concat(host.Items, weightless)
	return append(packing, host)
}

// exportBin returns a bin whose types are the caller's items, and appends those to dst.
func (m *normalized) exportBin(b model.Bin, dst []Run) Bin {
	bin := Bin{Items: dst, Repeat: b.Repeat, Stock: m.part.StockOf[b.Stock]}
	if b.Was > 0 {
		bin.Was = new(b.Was - 1)
	}
	if m.Shelves.Used() {
		bin.Shelves = shelvesOf(b.Pieces)
	}
	for _, r := range b.Pieces {
		bin.Items = appendRun(bin.Items, Run{int(r.Type), r.Count})
	}
	if m.Colors.Used() {
		bin.Items = m.problem.alternate(bin.Items)
	}
	return bin
}

// appendRun appends a run, or lengthens the last one if that is of the same item.
func appendRun(runs []Run, r Run) []Run {
	if last := len(runs) - 1; last >= 0 && runs[last].Item == r.Item {
		runs[last].Count += r.Count
		return runs
	}
	return append(runs, r)
}

// Import implements driver.Model. Bins of stock that the model lacks are left out too.
func (m *normalized) Import(bins []Bin) model.Solution { return m.importBy(m.part.TypeOf, bins) }

// importBy is Import for bins whose items have the given types.
func (m *normalized) importBy(typeOf func(item int) int32, packing Packing) model.Solution {
	sol := make(model.Solution, 0, len(packing))
	for _, b := range packing {
		shelves := b.Shelves
		if !m.Shelves.Used() {
			shelves = [][]Run{b.Items}
		}
		bin := model.Bin{Repeat: b.Repeat, Stock: m.part.StockAt(b.Stock)}
		if b.Was != nil && m.Current != nil {
			bin.Was = *b.Was + 1
		}
		for s, shelf := range shelves {
			for _, r := range shelf {
				if kind := typeOf(r.Item); kind >= 0 {
					bin.Pieces = append(bin.Pieces, model.Run{Type: kind, Shelf: int32(s), Count: r.Count})
				}
			}
		}
		if bin.Stock >= 0 && len(bin.Pieces) > 0 {
			sol = append(sol, bin)
		}
	}
	return sol
}

// verified is Import for a packing that has yet to be checked.
func (m *normalized) verified(f *front, packing Packing) (model.Solution, error) {
	if _, err := f.Verify(packing); err != nil {
		return nil, err
	}
	return m.Import(packing), nil
}
