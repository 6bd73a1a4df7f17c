package enclose

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/packing/packing/internal/order"
	"github.com/packing/packing/internal/portfolio"
	"github.com/packing/packing/internal/work"
)

// The schedule of the race, found by trial.
const (
	// A heat has firstEntrants rooms, and each later one half as many more, up to mostEntrants.
	firstEntrants, mostEntrants = 8, 200
	// One entrant in survival goes on to the next stage, which has that many times the effort.
	survival = 3
	// maxEffort limits the memory of a filler's beam.
	maxEffort = 1 << 14
	// boldCut is the share of the gap by which a room is cheaper than the best, unless the last try failed.
	boldCut = 0.25
	// drawCost is that of choosing a room, in the operations of a meter.
	drawCost = 10_000
)

// entrant is a room whose open axis is as long as the best cost so far allows.
type entrant struct {
	room Size
	open int
	// price is its cost for the volume that it took.
	price float64
}

// heat is one worker's race.
type heat[P order.Piece[P]] struct {
	*search[P]
	meter *work.Meter
	task  *portfolio.Task[order.Bin[P]]
}

func (s *search[P]) race(ctx context.Context, task *portfolio.Task[order.Bin[P]]) error {
	h := heat[P]{s, new(work.NewMeter(ctx)), task}
	for n, firstEffort := firstEntrants, 1; !h.meter.Spend(drawCost); n = min(mostEntrants, n+n/2) {
		entrants := h.enter(n)
		if n == mostEntrants || len(entrants) < n/2 { // more rooms would be of no use
			firstEffort = min(maxEffort, 2*firstEffort)
		}
		for effort := firstEffort; len(entrants) > 0 && !h.meter.Stopped(); effort = min(maxEffort, effort*survival) {
			for i := range entrants {
				h.run(&entrants[i], effort)
			}
			slices.SortStableFunc(entrants, func(a, b entrant) int { return cmp.Compare(a.price, b.price) })
			entrants = entrants[:(len(entrants)+1)/survival]
		}
	}
	return nil
}

// goal returns the most that a room may cost: below the best, by a share of the gap to the bound.
func (h heat[P]) goal(cut float64) int64 {
	cost := h.task.Cost()
	if cost == portfolio.None {
		return h.Cost(h.Most)
	}
	return cost - 1 - int64(cut*float64(max(0, cost-1-h.task.Bound())))
}

// enter returns at most so many distinct rooms. The first are the best one, open on each axis.
func (h heat[P]) enter(n int) (entrants []entrant) {
	var axes []int
	for axis, fixed := range h.Fixed {
		if !fixed {
			axes = append(axes, axis)
		}
	}
	best, _ := h.task.Best()
	for i := 0; i < n && !h.meter.Spend(drawCost); i++ {
		e := entrant{room: h.Most, open: axes[i%len(axes)]}
		switch {
		case best == nil:
		case i < len(axes):
			e.room = h.Reach(best[0].Pieces)
		default:
			e.room = h.draw(e.open)
		}
		if h.aim(&e, h.goal(0)) && !slices.Contains(entrants, e) {
			entrants = append(entrants, e)
		}
	}
	return entrants
}

// draw returns a room with random lengths across an open axis. Half of them are rows of one kind of item.
func (h heat[P]) draw(open int) Size {
	rng, r := h.task.Rand, h.everyRoom()
	for _, axis := range rng.Perm(len(r.low)) {
		narrowed, possible := h.narrow(r, h.goal(0))
		if !possible || axis == open {
			continue
		}
		r = narrowed
		low, high := float64(r.low[axis]), float64(r.high[axis]+1)
		length := int64(low * math.Pow(high/low, rng.Float64()))
		if rng.IntN(2) == 0 {
			step := h.drawShape()[axis]
			length = (length + step/2) / step * step
		}
		r.low[axis] = min(max(length, r.low[axis]), r.high[axis])
		r.high[axis] = r.low[axis]
	}
	return r.low
}

// drawShape returns that of a random item, by its share of the volume.
func (h heat[P]) drawShape() Size {
	kind, rest := 0, h.task.Rand.Int64N(h.volume)
	for ; rest >= h.Order.Types[kind].Count*h.Order.Types[kind].Weight; kind++ {
		rest -= h.Order.Types[kind].Count * h.Order.Types[kind].Weight
	}
	return h.Shapes[kind][h.task.Rand.IntN(len(h.Shapes[kind]))]
}

// aim makes a room as large as a cost allows, first on its open axis. It reports whether the items may fit.
func (h heat[P]) aim(e *entrant, cost int64) bool {
	room := e.room
	room[e.open] = h.least[e.open]
	if h.Square && h.Cost(room) > cost { // its sides can only shrink together
		room[0], room[1] = h.least[0], h.least[1]
	}
	if h.Cost(room) > cost {
		return false
	}
	for i := range room {
		axis := (e.open + i) % len(room)
		room[axis] = h.longest(room, axis, h.Most[axis], cost)
	}
	h.meter.Spend(drawCost/10 + 10*len(h.Shapes))
	if room.Volume() < h.volume || !h.takesEach(room) {
		return false
	}
	e.room = room
	return true
}

// run fills a room, and for as long as all fits, a smaller one.
func (h heat[P]) run(e *entrant, effort int) {
	e.price = math.Inf(1)
	for cut := 0.0; !h.meter.Stopped() && (h.aim(e, h.goal(cut)) || h.aim(e, h.goal(0))); cut = boldCut {
		places := h.Fill(h.meter, h.task.Rand, e.room, e.open, effort)
		packed := order.Weight(h.Order, order.Bin[P]{Pieces: places})
		e.price = min(e.price, float64(h.Cost(e.room))/float64(packed))
		if packed < h.volume {
			return
		}
		h.task.Offer(solution(places))
	}
}
