package skyline

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/packing/packing/internal/rule"
	"github.com/packing/packing/internal/work"
	"github.com/packing/packing/meta"
	"github.com/packing/packing/twod/internal/model"
)

// job is one sheet, and the items that may go into it.
type job struct {
	stock         int
	width, height int64
	kinds         []int32
	left          []int64   // by type
	prices        []float64 // by type; their sum is maximized
	// choice is how many sheets' worth of the first items are tried before all others.
	choice float64
}

// lot is some copies of a type, as one element of the sequence.
type lot struct {
	w, h   int64
	copies int64
	kind   int32
	turns  bool
}

// mostLots is about how many lots the copies of the types are split into. More give the search more
// freedom, and make each layout slower.
const mostLots = 256

// climber searches over the sequence of the items. A sequence becomes a layout by best fit: the lowest
// gap takes the item that matches it best, and of those the first.
type climber struct {
	model    *model.Model
	meter    *work.Meter
	rng      *rand.Rand
	contents *rule.Bin // nil without rules

	job      job
	sequence []lot
	price    float64 // of the sequence's layout
	complete bool    // the best layout has every item

	best      []model.Place
	bestPrice float64

	line    line
	waiting []lot
	places  []model.Place
}

func newClimber(meter *work.Meter, m *model.Model, rng *rand.Rand) *climber {
	c := &climber{model: m, meter: meter, rng: rng}
	if len(m.Rules) > 0 {
		c.contents = rule.NewBin(m.ByArea(), m.Rules)
	}
	return c
}

// sizeKeys are the measures by which a first sequence may fall.
var sizeKeys = []func(l lot) float64{
	func(l lot) float64 { return float64(l.w * l.h) },
	func(l lot) float64 { return float64(l.h) },
	func(l lot) float64 { return float64(l.w + l.h) },
	func(l lot) float64 { return float64(l.w) },
	func(l lot) float64 { return float64(max(l.w, l.h)) },
}

// start takes on a job. The sequence is by falling price per area, and then by one of the sizeKeys.
func (c *climber) start(j job, key int) {
	c.job, c.sequence = j, c.sequence[:0]
	parts := int64(max(1, mostLots/max(1, len(j.kinds))))
	for _, kind := range j.kinds {
		t := &c.model.Types[kind]
		left := min(j.left[kind], j.width*j.height/t.Area()+1)
		for part := min(parts, left); part > 0; part-- {
			l := lot{w: t.W, h: t.H, copies: left / part, kind: kind, turns: t.Turns() == 2}
			c.sequence = append(c.sequence, l)
			left -= l.copies
		}
	}
	size := sizeKeys[key%len(sizeKeys)]
	density := func(l lot) float64 { return j.prices[l.kind] / float64(l.w*l.h) }
	slices.SortStableFunc(c.sequence, func(a, b lot) int {
		return cmp.Or(cmp.Compare(density(b), density(a)), cmp.Compare(size(b), size(a)))
	})
	c.meter.Spend(200 * len(c.sequence))
	c.setHeight(j.height)
}

// setHeight changes the sheet's height, and keeps the sequence.
func (c *climber) setHeight(height int64) {
	c.job.height, c.best, c.bestPrice, c.complete = height, c.best[:0], 0, false
	c.price = c.layOut()
}

// climb tries so many changes of the sequence, and keeps those that lose at most a random share of
// some price. It ends early with every item placed.
func (c *climber) climb(changes int, temperature float64) {
	for ; changes > 0 && !c.complete && len(c.sequence) > 1 && !c.meter.Stopped(); changes-- {
		a, b := c.rng.IntN(len(c.sequence)), c.rng.IntN(c.preferred())
		if c.sequence[a].kind == c.sequence[b].kind {
			c.meter.Spend(20)
			c.sequence[a].turn()
			continue
		}
		c.sequence[a], c.sequence[b] = c.sequence[b], c.sequence[a]
		turned := c.sequence[b].turns && c.rng.IntN(2) == 0
		if turned {
			c.sequence[b].turn()
		}
		price := c.layOut()
		if price >= c.price-meta.Threshold(c.rng, temperature) {
			c.price = price
			continue
		}
		if turned {
			c.sequence[b].turn()
		}
		c.sequence[a], c.sequence[b] = c.sequence[b], c.sequence[a]
	}
}

// turn changes the orientation that a lot prefers, if it may.
func (l *lot) turn() {
	if l.turns {
		l.w, l.h = l.h, l.w
	}
}

// preferred returns how many lots at the start of the sequence make up the job's choice.
func (c *climber) preferred() int {
	area := c.job.choice * float64(c.job.width*c.job.height)
	for i, l := range c.sequence {
		area -= float64(l.copies * l.w * l.h)
		if area < 0 {
			return i + 1
		}
	}
	return len(c.sequence)
}

// layOut makes the sequence's layout, keeps it if it is the best, and returns its price.
func (c *climber) layOut() (price float64) {
	c.line.reset(c.job.width)
	c.waiting, c.places = append(c.waiting[:0], c.sequence...), c.places[:0]
	if c.contents != nil {
		c.contents.Open(c.job.stock)
		defer c.contents.Truncate(0)
	}
	preferred := c.preferred()
	for len(c.waiting) > 0 && !c.meter.Spend(30+len(c.waiting)+len(c.line)) {
		g := c.line.lowest(c.job.height)
		if g.y == c.job.height {
			break
		}
		at, w, h := c.bestFit(g, preferred)
		if at < 0 {
			c.line.close(g)
			continue
		}
		l := &c.waiting[at]
		c.places = append(c.places, model.Place{X: c.line.put(g, w, h), Y: g.y, Type: l.kind, Rotated: w != c.model.Types[l.kind].W})
		price += c.job.prices[l.kind]
		if c.contents != nil {
			c.contents.Put(l.kind, 1)
		}
		l.copies--
		if l.copies == 0 {
			c.waiting = append(c.waiting[:at], c.waiting[at+1:]...)
			if at < preferred {
				preferred--
			}
		}
	}
	if price > c.bestPrice || len(c.waiting) == 0 {
		c.best, c.bestPrice, c.complete = append(c.best[:0], c.places...), price, len(c.waiting) == 0
	}
	return price
}

// bestFit returns the waiting lot that matches a gap best, and its size as it lies, or -1. It looks
// past the preferred ones only until one fits.
func (c *climber) bestFit(g gap, preferred int) (at int, w, h int64) {
	at = -1
	best, room := math.MinInt, c.job.height-g.y
	for i := range c.waiting {
		if i >= preferred && at >= 0 {
			break
		}
		l := &c.waiting[i]
		if l.w <= g.w && l.h <= room {
			if match := g.match(l.w, l.h, room); match > best && c.admits(l.kind) {
				best, at, w, h = match, i, l.w, l.h
			}
		}
		if l.turns && l.h <= g.w && l.w <= room {
			if match := g.match(l.h, l.w, room); match > best && c.admits(l.kind) {
				best, at, w, h = match, i, l.h, l.w
			}
		}
	}
	return at, w, h
}

func (c *climber) admits(kind int32) bool { return c.contents == nil || c.contents.Admits(kind, 1) > 0 }

// match rates an item that fits a gap by the sides on which it is flush.
func (g *gap) match(w, h, room int64) (sides int) {
	if h == g.left || h == g.right || h == room {
		sides++
	}
	if w == g.w {
		sides += 2
		if h == g.left && g.left == g.right {
			sides++
		}
	}
	return sides
}
