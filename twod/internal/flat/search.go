package flat

import (
	"context"
	"slices"

	"github.com/packing/packing/internal/work"
)

const (
	// maxLoose is the most items that a recreator takes on, maxInSheet the most of
	// them in one sheet, and stripWindow about how many it takes from a strip.
	maxLoose, maxInSheet, stripWindow = 4096, 400, 60
	// spell is the work, about 10 ms, between two looks at the incumbent.
	spell = 200
)

// searcher aims a recreator at beating the incumbent, again and again.
type searcher struct {
	*solver
	*recreator
	from     int64 // the cost that it is trying to beat
	patience int   // the spells left before it aims anew
	aims     int
}

// search runs ruin and recreate until ctx ends or there is nothing to try.
func (s *solver) search(ctx context.Context, style Style, stream uint64) {
	q := &searcher{solver: s, recreator: s.newRecreator(style, work.Rand(s.Seed, stream)), from: work.None}
	for ctx.Err() == nil {
		sol, cost := s.best.Best()
		if q.patience--; q.patience < 0 || (cost < q.from && s.Goal != Value) {
			if !q.aim(ctx, sol, cost) {
				return
			}
		}
		var gained func()
		if s.Goal == Value {
			gained = func() {
				if s.costOf(q.sheets[0].places, 0) < s.best.Cost() {
					s.offer(q.solution(), true)
				}
			}
		}
		if q.run(work.Limit(ctx, spell), gained) {
			s.offer(q.solution(), true)
			q.patience = 0
		}
	}
}

// aim sets the sheets and the pool so that an empty pool beats the solution.
func (q *searcher) aim(ctx context.Context, sol Solution, cost int64) bool {
	m := q.Model
	q.meter = work.NewMeter(ctx)
	q.sheets, q.pool, q.frozen, q.from, q.aims = q.sheets[:0], q.pool[:0], nil, cost, q.aims+1
	q.patience = 100 * (1 + q.aims/8)
	switch {
	case cost == work.None || m.Goal == Value:
		return q.openAll()
	case m.Goal == Strip:
		q.patience = 1 + q.rng.IntN(1+q.aims/4)
		return q.lower(sol)
	}
	sol = slices.Clone(sol)
	m.SortByFill(sol)
	room := maxLoose
	for copies := int64(1); len(sol) > 0; copies *= 2 {
		var later Solution
		for _, b := range slices.Backward(sol) {
			n := min(copies, b.Repeat, int64(room/len(b.Places)))
			if n == 0 || len(b.Places) > maxInSheet {
				q.frozen = append(q.frozen, b)
				continue
			}
			for range n {
				q.open(b.Stock, b.Places)
			}
			if room, b.Repeat = room-int(n)*len(b.Places), b.Repeat-n; b.Repeat > 0 {
				later = append(later, b)
			}
		}
		sol = later
	}
	if len(q.sheets) == 0 {
		return false
	}
	if len(m.Stocks) == 1 {
		q.evict(0)
		return len(q.sheets) > 0
	}
	q.patience = 1 + q.rng.IntN(1+q.aims/16)
	return q.trade()
}

// open adds a sheet with a layout. In the style Cuts, the items of one that cannot be
// cut go to the pool instead.
func (q *searcher) open(stock int, places []Place) {
	var s sheet
	q.reset(&s, stock)
	q.sheets = append(q.sheets, s)
	q.load(&q.sheets[len(q.sheets)-1], slices.Clone(places))
}

func (q *searcher) load(s *sheet, places []Place) {
	if q.style == Cuts && !q.Guillotine {
		for !q.separable(places, true, true) {
			at := q.rng.IntN(len(places))
			q.pool, places = append(q.pool, places[at].Type), slices.Delete(places, at, at+1)
			q.meter.Spend(200 * len(places))
		}
	}
	s.places = places
	q.refresh(s)
	q.meter.Spend(200 * len(places))
}

func (q *searcher) evict(i int) {
	for _, at := range q.sheets[i].places {
		q.pool = append(q.pool, at.Type)
	}
	q.sheets = slices.Delete(q.sheets, i, i+1)
}

// trade swaps one or two sheets for up to two that cost less in all and leave enough
// area. It reports false if a few thousand draws find no such trade.
func (q *searcher) trade() bool {
	stocks := q.Stocks
	supply, spare := make([]int64, len(stocks)), int64(0)
	for k, s := range stocks {
		supply[k] = s.Count
	}
	for _, b := range q.frozen {
		supply[b.Stock] -= b.Repeat
	}
	for _, s := range q.sheets {
		supply[s.stock], spare = supply[s.stock]-1, min(1<<61, spare+s.w*s.h-s.area)
	}
	for range 4096 {
		// The emptiest sheets come first.
		a, b := q.rng.IntN(1+q.rng.IntN(len(q.sheets))), q.rng.IntN(2*len(q.sheets))
		out := []int{a}
		if b > a && b < len(q.sheets) {
			out = []int{b, a}
		}
		var in []int
		saving, room := int64(0), spare
		for _, i := range out {
			saving, room = saving+stocks[q.sheets[i].stock].Cost, room-q.sheets[i].w*q.sheets[i].h
		}
		for range q.rng.IntN(3) {
			if k := q.rng.IntN(len(stocks)); supply[k] > int64(len(in)) {
				in, saving, room = append(in, k), saving-stocks[k].Cost, room+stocks[k].W*stocks[k].H
			}
		}
		if saving > 0 && room >= 0 {
			for _, i := range out {
				q.evict(i)
			}
			for _, k := range in {
				q.open(k, nil)
			}
			return true
		}
	}
	return false
}

// openAll starts with every item in the pool and all the stock open.
func (q *searcher) openAll() bool {
	m := q.Model
	for i, t := range m.Types {
		if m.Goal == Value {
			t.Count = min(t.Count, maxInSheet)
		}
		if t.Count > int64(maxLoose-len(q.pool)) {
			return false
		}
		q.pool = append(q.pool, slices.Repeat([]int32{int32(i)}, int(t.Count))...)
	}
	for k, s := range m.Stocks {
		for range min(s.Count, int64(len(q.pool))) {
			q.open(k, nil)
		}
	}
	return true
}

// lower stacks some bins of a strip into one sheet that is a little lower than they are.
func (q *searcher) lower(sol Solution) bool {
	m := q.Model
	q.frozen = slices.Clone(sol)
	var places []Place
	height := int64(0)
	for tries := 0; tries < 4*stripWindow && len(places) < stripWindow && len(q.frozen) > 0; tries++ {
		i := q.rng.IntN(len(q.frozen))
		b := &q.frozen[i]
		_, h := m.Extent(b.Places)
		if len(places)+len(b.Places) > maxInSheet || height+h > m.Stocks[0].H {
			continue
		}
		for _, at := range b.Places {
			places = append(places, Place{at.X, at.Y + height, at.Type, at.Rotated})
		}
		if height, b.Repeat = height+h, b.Repeat-1; b.Repeat == 0 {
			q.frozen = slices.Delete(q.frozen, i, i+1)
		}
	}
	places = slices.DeleteFunc(places, func(at Place) bool {
		_, h := m.Types[at.Type].size(at.Rotated)
		if at.Y+h == height {
			q.pool = append(q.pool, at.Type)
		}
		return at.Y+h == height
	})
	q.sheets = append(q.sheets, sheet{w: m.Stocks[0].W, h: max(1, height-1)})
	q.load(&q.sheets[0], places)
	return height > 0
}
