package recreate

import (
	"cmp"
	"context"
	"math/rand/v2"
	"slices"

	"github.com/packing/packing/internal/order"
	"github.com/packing/packing/internal/rule"
	"github.com/packing/packing/internal/work"
)

const (
	// maxBuilt is the most single items that [Problem.Build] places, beside one for each type.
	maxBuilt = 1 << 15
	// A unit looks at the newest buildWindow bins before it opens one, and at lateWindow once the context
	// has ended.
	buildWindow, lateWindow = 256, 4
	// mostLateJoins is how many older bins are then still tried, for all the units that no new bin is left for.
	mostLateJoins = 1 << 13
)

// Kits has, by group, a bin with that group alone, for those that are too hard or too large to be placed
// item by item.
type Kits[P order.Piece[P]] map[int32]order.Bin[P]

// FitsAlone reports whether the items of a group, placed one by one, fit an empty bin of some stock.
func (p Problem[P, S]) FitsAlone(ctx context.Context) func(group int32) bool {
	b := newBuilder(ctx, p, nil, p.Order.StocksByPrice())
	return func(group int32) bool {
		leader := b.together.Groups[group][0].Type
		return slices.ContainsFunc(b.preference.For(leader, b.supply), func(stock int) bool { return b.start(&b.spare, stock, leader) })
	}
}

// Build is First Fit on the units, with the stocks in an order of preference. The units with the fewest
// stocks to choose from come first, and of those the heaviest. A unit for which no bin is left takes the
// place of another, which moves on in turn: that is the augmenting path of a matching, and finds a packing
// whenever one unit to a bin will do.
//
// It keeps the hereditary rules, the groups and the limit on the bins. What it cannot place it leaves out,
// and so it does with the single items of an order that has very many.
func (p Problem[P, S]) Build(ctx context.Context, kits Kits[P], stocks []int) []order.Bin[P] {
	b := newBuilder(ctx, p, kits, stocks)
	for _, unit := range b.sequence() {
		b.search++
		b.place(unit)
	}
	return b.export(b.closed, b.bins)
}

// BuildAlong takes the types in a sequence, and keeps only the last few bins open. Types that are close in
// the sequence thus share their bins. It is otherwise [Problem.Build].
func (p Problem[P, S]) BuildAlong(ctx context.Context, kits Kits[P], sequence []int32) []order.Bin[P] {
	const openBins = 2
	b := newBuilder(ctx, p, kits, p.Order.StocksByPrice())
	b.window = openBins
	for _, unit := range b.unitsOf(sequence) {
		b.search++
		b.place(unit)
	}
	return b.export(b.closed, b.bins)
}

// opener starts bins, and counts the stock that they take.
type opener[P order.Piece[P], S any] struct {
	*recreator[P, S]
	kits     Kits[P]
	supply   []int64
	binsLeft int64
	empty    map[int]*S // by stock
	spare    S
}

func newOpener[P order.Piece[P], S any](p Problem[P, S], rng *rand.Rand, kits Kits[P]) opener[P, S] {
	return opener[P, S]{
		recreator: newRecreator(p, rng), kits: kits,
		supply: p.Order.Supplies(), binsLeft: rule.MostBins(p.Rules), empty: map[int]*S{},
	}
}

// draw takes bins from a stock or, if negative, returns them.
func (o *opener[P, S]) draw(stock int, bins int64) {
	o.supply[stock] -= bins
	o.binsLeft -= bins
}

func (o *opener[P, S]) available(stock int) bool { return o.binsLeft > 0 && o.supply[stock] > 0 }

// tooLarge reports whether a unit has too many items to be placed one by one.
func (o *opener[P, S]) tooLarge(unit int32) bool {
	return order.Bin[order.Run]{Pieces: o.runsOf(unit)}.Items() > maxInBin
}

// start makes s a bin of a stock with one unit, and reports whether that fits.
func (o *opener[P, S]) start(s *S, stock int, unit int32) bool {
	if o.tooLarge(unit) || o.weightOf(unit) > o.Order.Stocks[stock].Capacity {
		return false
	}
	if kit, known := o.kits[o.together.Of(unit)]; known && kit.Stock == stock {
		return len(o.lay(s, stock, kit.Pieces)) == 0
	}
	if o.empty[stock] == nil {
		o.empty[stock] = new(S)
		o.lay(o.empty[stock], stock, nil)
	}
	o.packer.Copy(s, o.empty[stock])
	return o.add(s, unit)
}

type builder[P order.Piece[P], S any] struct {
	opener[P, S]
	preference *rule.Preference
	closed     []order.Bin[P] // the kits that are too large to be changed
	byStock    [][]int        // the bins
	all        []int
	visited    []int // by bin, the last search for a path that came through it
	search     int
	lateJoins  int
	window     int // how many of the newest bins a unit tries first
}

func newBuilder[P order.Piece[P], S any](ctx context.Context, p Problem[P, S], kits Kits[P], stocks []int) *builder[P, S] {
	b := &builder[P, S]{opener: newOpener(p, work.Rand(0, 0), kits), byStock: make([][]int, len(stocks))}
	b.preference = rule.NewPreference(p.Rules, stocks)
	b.meter, b.window = work.NewMeter(ctx), buildWindow
	return b
}

// sequence returns the units in the order in which they are placed.
func (b *builder[P, S]) sequence() []int32 {
	var leaders []int32
	choices, keys := make([]int, len(b.Order.Types)), make([]float64, len(b.Order.Types))
	many := b.Order.Items() > maxBuilt
	for kind := range int32(len(b.Order.Types)) {
		candidates := rule.Candidates(b.Rules, kind)
		choices[kind], keys[kind] = cmp.Or(len(candidates), len(b.Order.Stocks)), float64(b.weightOf(kind))
		if b.Objective.Optional {
			choices[kind], keys[kind] = 0, b.Worth[kind]/keys[kind]
		}
		if b.together.Leader(kind) == kind && (!many || b.inGroup(kind) || candidates != nil) {
			leaders = append(leaders, kind)
		}
	}
	slices.SortStableFunc(leaders, func(s, t int32) int { return cmp.Or(choices[s]-choices[t], cmp.Compare(keys[t], keys[s])) })
	return b.unitsOf(leaders)
}

// unitsOf returns the units that some types lead: every group, and as many single items as it may.
func (b *builder[P, S]) unitsOf(kinds []int32) (units []int32) {
	singles := int64(maxBuilt + len(kinds))
	for _, kind := range kinds {
		copies := b.unitsIn(kind, b.Order.Types[kind].Count)
		if !b.inGroup(kind) {
			copies = min(copies, singles)
			singles -= copies
		}
		units = append(units, slices.Repeat([]int32{kind}, int(copies))...)
	}
	return units
}

// usable returns the bins that a unit may go into, as far as their stock tells.
func (b *builder[P, S]) usable(unit int32) (bins []int) {
	candidates := rule.Candidates(b.Rules, unit)
	switch len(candidates) {
	case 0:
		return b.all
	case 1:
		return b.byStock[candidates[0]]
	}
	for _, stock := range candidates {
		bins = append(bins, b.byStock[stock]...)
	}
	return bins
}

// place finds a unit a bin: one of the newest, a new one, an older one, or one that another unit leaves.
func (b *builder[P, S]) place(unit int32) (placed bool) {
	if b.tooLarge(unit) {
		return b.placeKit(unit)
	}
	bins, window := b.usable(unit), b.window
	if b.meter.Stopped() {
		window = lateWindow
	}
	older := max(0, len(bins)-window)
	switch {
	case b.join(bins[older:], unit) || b.open(unit):
		return true
	case b.meter.Stopped():
		further := bins[max(0, older-buildWindow):older]
		b.lateJoins += len(further)
		return b.lateJoins <= mostLateJoins && b.join(further, unit)
	}
	return b.join(bins[:older], unit) || (!b.Objective.Optional && b.displace(bins, unit))
}

func (b *builder[P, S]) placeKit(unit int32) (placed bool) {
	kit, known := b.kits[b.together.Of(unit)]
	if !known || !b.available(kit.Stock) {
		return false
	}
	b.draw(kit.Stock, 1)
	b.closed = append(b.closed, kit)
	return true
}

func (b *builder[P, S]) join(bins []int, unit int32) (placed bool) {
	return slices.ContainsFunc(bins, func(i int) bool { return b.add(&b.bins[i], unit) })
}

func (b *builder[P, S]) open(unit int32) (placed bool) {
	for _, stock := range b.preference.For(unit, b.supply) {
		if b.available(stock) && b.start(&b.spare, stock, unit) {
			b.draw(stock, 1)
			b.byStock[stock] = append(b.byStock[stock], len(b.bins))
			b.all = append(b.all, len(b.bins))
			b.bins = append(b.bins, b.spare)
			b.visited = append(b.visited, 0)
			b.spare = *new(S)
			return true
		}
	}
	return false
}

// displace puts a unit in the place of another that can go elsewhere. One search enters each bin once.
func (b *builder[P, S]) displace(bins []int, unit int32) (placed bool) {
	var before S
	for _, i := range bins {
		if b.visited[i] == b.search || b.meter.Stopped() {
			continue
		}
		b.packer.Copy(&before, &b.bins[i])
		held := b.appendUnits(nil, b.packer.Bin(&before).Pieces)
		for _, other := range slices.Compact(held) {
			if other != unit && b.swap(&b.bins[i], other, unit) {
				b.visited[i] = b.search
				if b.place(other) {
					return true
				}
			}
			b.packer.Copy(&b.bins[i], &before)
		}
	}
	return false
}

// swap takes one unit out of a bin, and reports whether another then fits, with no third having to leave.
func (b *builder[P, S]) swap(s *S, out, in int32) bool {
	pieces := b.packer.Bin(s).Pieces
	last := len(pieces) - 1
	at := slices.IndexFunc(pieces, func(piece P) bool {
		kind, _ := piece.Copies()
		return kind == out
	})
	pieces[at], pieces[last] = pieces[last], pieces[at]
	return len(b.takeOut(s, last)) == 1 && b.add(s, in)
}
