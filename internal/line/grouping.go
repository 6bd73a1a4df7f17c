package line

import (
	"cmp"
	"context"
	"slices"

	"github.com/packing/packing/internal/arith"
	"github.com/packing/packing/internal/work"
)

// coarse is a model with fewer types than the one that it was made from.
type coarse struct {
	*Model
	members Members
	// blocks[k] are the items that member len(Types)+k of the fine model glues.
	blocks [][]Run
	fine   *Model
}

// piece is a type of the fine model, or a block of its small items.
type piece struct {
	Type
	id int32
}

// pieces returns the types, label by label and by falling weight. Those of at
// most half of block are glued by Next Fit into blocks of at most that weight.
func (c *coarse) pieces(ctx context.Context, block int64) []piece {
	m := c.fine
	pieces := make([]piece, len(m.Types))
	for i, t := range m.Types {
		pieces[i] = piece{t, int32(i)}
	}
	label := func(a, b piece) int { return cmp.Or(cmp.Compare(a.Class, b.Class), cmp.Compare(a.Color, b.Color)) }
	first := m.fitting(block / 2)
	small := slices.Clone(pieces[first:])
	pieces = pieces[:first]
	slices.SortStableFunc(small, label)
	for len(small) > 0 {
		glue := Model{Stocks: []Stock{{block, 1, arith.Huge}}}
		for _, p := range small {
			if p.Class != small[0].Class {
				break
			}
			glue.Types = append(glue.Types, p.Type)
		}
		blocks, _ := glue.NextFit(ctx, nil)
		for _, b := range blocks {
			pieces = append(pieces, piece{Type{glue.Load(b.Runs), b.Repeat, NoColor, small[0].Class}, int32(len(m.Types) + len(c.blocks))})
			for k, r := range b.Runs {
				b.Runs[k].Type = small[r.Type].id
			}
			c.blocks = append(c.blocks, b.Runs)
		}
		small = small[len(glue.Types):]
	}
	order := func(a, b piece) int { return cmp.Or(label(a, b), cmp.Compare(b.Weight, a.Weight), int(a.id-b.id)) }
	if m.Classes+m.Colors == 0 { // only the blocks and their neighbors are out of order
		slices.SortFunc(pieces[min(first, m.fitting(block)):], order)
	} else {
		slices.SortFunc(pieces, order)
	}
	return pieces
}

// grouping says how a model is made coarse.
type grouping struct {
	block int64 // the largest block; 0 glues nothing
	// groups is the number of groups of equally many items per label: linear
	// grouping. Zero groups by spread instead.
	groups int64
	// spread is how much heavier a group's first item may be than its last.
	spread float64
	down   bool // a group weighs as its lightest item, not as its heaviest
}

// coarsen groups the types of a model without conflicts.
func (m *Model) coarsen(ctx context.Context, g grouping) *coarse {
	type group struct {
		Type
		from, to int // in the members
	}
	c := &coarse{Model: new(*m), fine: m}
	var groups []group
	var all Members
	for pieces := c.pieces(ctx, g.block); len(pieces) > 0; {
		n, items := 0, int64(0)
		for ; n < len(pieces) && pieces[n].Class == pieces[0].Class && pieces[n].Color == pieces[0].Color; n++ {
			items += pieces[n].Count
		}
		size, heaviest := int64(arith.Huge), int64(0)
		if g.groups > 0 {
			size = arith.CeilDiv(items, g.groups)
		}
		for i, p := range pieces[:n] {
			// A type is never split, so a group ends before one that would take
			// it past its share. That at most doubles the number of groups.
			last := len(groups) - 1
			if i == 0 || (groups[last].Count+p.Count > size && p.Weight < heaviest) || (g.groups == 0 && float64(heaviest) > (1+g.spread)*float64(p.Weight)) {
				groups, heaviest, last = append(groups, group{Type{p.Weight, 0, p.Color, p.Class}, len(all.ID), 0}), p.Weight, last+1
			}
			all.ID, all.Count = append(all.ID, p.id), append(all.Count, p.Count)
			if groups[last].Count, groups[last].to = groups[last].Count+p.Count, len(all.ID); g.down {
				groups[last].Weight = p.Weight
			}
		}
		pieces = pieces[n:]
	}
	slices.SortStableFunc(groups, func(a, b group) int { return cmp.Compare(b.Weight, a.Weight) })
	c.Types, c.members.Start = nil, []int32{0}
	for _, gr := range groups {
		c.Types = append(c.Types, gr.Type)
		c.members.ID, c.members.Count = append(c.members.ID, all.ID[gr.from:gr.to]...), append(c.members.Count, all.Count[gr.from:gr.to]...)
		c.members.Start = append(c.members.Start, int32(len(c.members.ID)))
	}
	return c
}

// refine turns a solution of weights rounded up into one of the fine model.
func (c *coarse) refine(sol Solution) Solution {
	b := builder{}
	var runs []Run
	c.members.Spread(sol, func(bin Bin) {
		runs = runs[:0]
		for _, r := range bin.Runs {
			if k := int(r.Type) - len(c.fine.Types); k < 0 {
				runs = append(runs, r)
			} else {
				for _, part := range c.blocks[k] {
					runs = append(runs, r.With(part.Type, part.Count*r.Count))
				}
			}
		}
		b.bins = append(b.bins, Bin{b.store(runs), bin.Repeat, bin.Stock})
	})
	return b.bins
}

// relaxed returns the model with capacity as its only rule.
func (m *Model) relaxed() *Model {
	r := &Model{Types: slices.Clone(m.Types), MinSum: m.MinSum, MaxItems: m.MaxItems}
	for _, s := range m.Stocks {
		r.Stocks = append(r.Stocks, Stock{s.Capacity - m.Divider, s.Cost, s.Count})
	}
	for i := range r.Types {
		r.Types[i].Color, r.Types[i].Class = NoColor, 0
	}
	return r
}

// child returns a solver of another model, with a first solution if one is easy.
func (s *solver) child(ctx context.Context, m *Model, changed func(sol Solution, cost, bound int64)) *solver {
	c := &solver{Model: m, Settings: s.Settings, ceiling: m.Ceiling(), best: work.NewIncumbent(0, changed)}
	c.offer(m.Complete(ctx, nil))
	return c
}

// boundGrouped raises the bound by the LP of a model whose weights are rounded
// down, which is a relaxation.
func (s *solver) boundGrouped(ctx context.Context, m *Model, groups int64) error {
	down := s.child(ctx, m.coarsen(ctx, grouping{groups: groups, down: true}).Model, func(_ Solution, _, bound int64) { s.best.Raise(bound) })
	if down.best.Cost() <= s.best.Bound() {
		return nil
	}
	return down.withLP(ctx, func(lp *relaxation) error {
		_, err := lp.master.Relax(ctx, lp.options(ctx, 0))
		return err
	})
}

// packGrouped offers the solution that a dive finds for weights rounded up.
func (s *solver) packGrouped(ctx context.Context, c *coarse) error {
	up := s.child(ctx, c.Model, nil)
	up.rowLimit = len(c.Types)
	err := up.withLP(ctx, func(lp *relaxation) error {
		_, err := lp.master.Dive(ctx, lp.options(ctx, 0))
		return err
	})
	if sol, cost := up.best.Best(); cost < s.best.Cost() && (ctx.Err() == nil || len(s.Types) < MaxLayout) {
		s.offer(c.refine(sol), true)
	}
	return err
}

// solveGrouped bounds and packs a model that has too many types for a quick LP.
func (s *solver) solveGrouped(ctx context.Context) error {
	const rows = 300
	err := s.boundGrouped(ctx, s.relaxed(), rows)
	if labels := int64(max(1, s.Classes) * max(1, s.Colors)); err == nil && s.Conflicts == nil && labels <= rows/8 && ctx.Err() == nil {
		err = s.packGrouped(ctx, s.coarsen(ctx, grouping{groups: rows / labels}))
	}
	return err
}
