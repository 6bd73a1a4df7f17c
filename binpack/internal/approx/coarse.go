package approx

import (
	"cmp"
	"context"
	"slices"

	"github.com/packing/packing/binpack/internal/construct"
	"github.com/packing/packing/binpack/internal/model"
	"github.com/packing/packing/internal/arith"
	"github.com/packing/packing/internal/order"
)

// grouping says how a model is made coarse.
type grouping struct {
	// block is the most weight into which small items are glued. Zero glues nothing. A model with
	// colors or an item limit must not be glued.
	block int64
	// groups is the number of groups of equally many items, for each color and class: linear
	// grouping. Zero groups by spread instead.
	groups int64
	// spread is how much heavier a group's first item may be than its last.
	spread float64
	// down makes a group weigh as its lightest item, not as its heaviest.
	down bool
}

// coarse is a model with fewer types than the fine one that it was made from.
type coarse struct {
	model, fine *model.Model
	members     *order.Members // the pieces of each type
	blocks      [][]model.Run  // the items of the pieces that are blocks
}

// piece is a type of the fine model, or a block of its small items.
type piece struct {
	order.Type
	id   int32 // the type, or the number of types plus the block's index
	like int32 // a type of the same color and class
}

// coarsen groups the types of a model that has no rules but model.LabelRules.
func coarsen(ctx context.Context, m *model.Model, g grouping) *coarse {
	c := &coarse{fine: m}
	var groups [][]piece
	for pieces := c.pieces(ctx, g.block); len(pieces) > 0; {
		alike := c.leadingAlike(pieces)
		groups = g.appendGroups(groups, alike)
		pieces = pieces[len(alike):]
	}
	slices.SortStableFunc(groups, func(a, b []piece) int { return cmp.Compare(g.weight(b), g.weight(a)) })

	var (
		types     []order.Type
		like, ids []int32
		counts    []int64
		joins     []bool
	)
	for _, group := range groups {
		t := order.Type{Weight: g.weight(group)}
		for i, p := range group {
			t.Count += p.Count
			ids = append(ids, p.id)
			counts = append(counts, p.Count)
			joins = append(joins, i > 0)
		}
		types = append(types, t)
		like = append(like, group[0].like)
	}
	c.model = m.WithTypes(types, like)
	c.members = order.Merge(ids, counts, func(k int) bool { return joins[k] })
	return c
}

func (g grouping) weight(group []piece) int64 {
	if g.down {
		return group[len(group)-1].Weight
	}
	return group[0].Weight
}

// appendGroups cuts pieces of falling weight into groups. A piece is never split, so a group ends
// before one that would take it past its share. That at most doubles the number of groups.
func (g grouping) appendGroups(groups [][]piece, pieces []piece) [][]piece {
	share := int64(arith.Huge)
	if g.groups > 0 {
		items := int64(0)
		for _, p := range pieces {
			items += p.Count
		}
		share = arith.CeilDiv(items, g.groups)
	}
	first, held := 0, int64(0)
	for i, p := range pieces {
		heaviest := pieces[first].Weight
		tooMany := held+p.Count > share && p.Weight < heaviest
		tooLight := g.groups == 0 && float64(heaviest) > (1+g.spread)*float64(p.Weight)
		if tooMany || tooLight {
			groups = append(groups, pieces[first:i])
			first, held = i, 0
		}
		held += p.Count
	}
	return append(groups, pieces[first:])
}

// compareLabels orders pieces by class and then by color.
func (c *coarse) compareLabels(a, b piece) int {
	m := c.fine
	return cmp.Or(cmp.Compare(m.Classes.Of(a.like), m.Classes.Of(b.like)), cmp.Compare(m.Colors.Of(a.like), m.Colors.Of(b.like)))
}

// leadingAlike returns the first pieces, as far as they have the same color and class.
func (c *coarse) leadingAlike(pieces []piece) []piece {
	if end := slices.IndexFunc(pieces, func(p piece) bool { return c.compareLabels(p, pieces[0]) != 0 }); end >= 0 {
		return pieces[:end]
	}
	return pieces
}

// pieces returns the types by their labels and then by falling weight. Those of at most half a
// block are glued into blocks.
func (c *coarse) pieces(ctx context.Context, block int64) []piece {
	m := c.fine
	pieces := make([]piece, len(m.Types))
	for kind, t := range m.Types {
		pieces[kind] = piece{t, int32(kind), int32(kind)}
	}
	firstSmall := m.FirstFitting(block / 2)
	small := slices.Clone(pieces[firstSmall:])
	slices.SortStableFunc(small, c.compareLabels)
	pieces = pieces[:firstSmall]
	for len(small) > 0 {
		alike := c.leadingAlike(small)
		pieces = c.appendBlocks(ctx, pieces, alike, block)
		small = small[len(alike):]
	}
	unsorted := pieces
	if !m.Classes.Used() && !m.Colors.Used() { // only the blocks and their neighbors are out of order
		unsorted = pieces[min(firstSmall, m.FirstFitting(block)):]
	}
	slices.SortFunc(unsorted, func(a, b piece) int {
		return cmp.Or(c.compareLabels(a, b), cmp.Compare(b.Weight, a.Weight), int(a.id-b.id))
	})
	return pieces
}

// appendBlocks glues small pieces of one class by Next Fit.
func (c *coarse) appendBlocks(ctx context.Context, pieces, small []piece, block int64) []piece {
	glue := &model.Model{Objective: model.LeastCost}
	glue.Stocks = []order.Stock{{Capacity: block, Cost: 1, Count: arith.Huge}}
	for _, p := range small {
		glue.Types = append(glue.Types, p.Type)
	}
	blocks, _ := construct.NextFit(ctx, glue, nil) // the stock does not run out
	for _, b := range blocks {
		id := int32(len(c.fine.Types) + len(c.blocks))
		pieces = append(pieces, piece{order.Type{Weight: glue.Load(b.Pieces), Count: b.Repeat}, id, small[0].like})
		for k, r := range b.Pieces {
			b.Pieces[k].Type = small[r.Type].id
		}
		c.blocks = append(c.blocks, b.Pieces)
	}
	return pieces
}

// refine turns a solution for weights that were rounded up into one of the fine model.
func (c *coarse) refine(sol model.Solution) (fine model.Solution) {
	var arena order.Arena[model.Run]
	var runs []model.Run
	order.Spread(c.members, sol, func(b model.Bin) {
		runs = runs[:0]
		for _, r := range b.Pieces {
			block := int(r.Type) - len(c.fine.Types)
			if block < 0 {
				runs = append(runs, r)
				continue
			}
			for _, part := range c.blocks[block] {
				runs = append(runs, r.With(part.Type, part.Count*r.Count))
			}
		}
		b.Pieces = arena.Store(runs)
		fine = append(fine, b)
	})
	return fine
}
