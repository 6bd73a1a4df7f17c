package elimination

import (
	"context"
	"math/rand/v2"
	"slices"

	"github.com/packing/packing/binpack/internal/construct"
	"github.com/packing/packing/binpack/internal/model"
	"github.com/packing/packing/internal/arith"
	"github.com/packing/packing/internal/order"
	"github.com/packing/packing/internal/portfolio"
	"github.com/packing/packing/internal/work"
)

// ExactFitHonors is what [ExactFit] honors. It takes a bin's load to be the sum of its weights.
var ExactFitHonors = OverflowHonors

const (
	// fewItems is the most items in a bin for which random draws still hit an exact fit often.
	fewItems = 8
	// patience, times the square of their number, is the fruitless draws after which the loose
	// items are allowed to grow in number. So many of them shrink, and a few keep changing.
	patience = 4
	// sieveBits is the length of the sieve of weights: 32 kB, which stays in the first cache.
	sieveBits = 1 << 18
)

// NeedsExactFits reports whether so many bins leave less than a unit of waste each, so that most
// must be exactly full, and whether they hold few items.
func NeedsExactFits(m *model.Model, bins int64) bool {
	_, weight := m.Totals()
	return m.CountsBins() && m.MostItems() <= fewItems && arith.Mul(bins, m.Capacity())-weight < bins
}

// ExactFit looks for a solution in which every bin but one is exactly full, while the bound is one
// for which [NeedsExactFits]. It keeps only full bins, and the other items loose. A step draws loose
// items and looks up one more that fills a bin with them. If that one is loose too, a bin is gained;
// otherwise its bin is broken up, and the loose items have changed. This is hill climbing as Stinson
// used it for triple systems, and a step takes constant time.
func ExactFit(ctx context.Context, m *model.Model, task *portfolio.Task[model.Bin]) error {
	var c *climber
	for ctx.Err() == nil && NeedsExactFits(m, task.Bound()) {
		if c == nil {
			c = newClimber(m, task.Rand)
		}
		done := c.climb(ctx)
		if done {
			task.OfferIf(construct.Complete(ctx, m, c.fullBins()))
			c = nil
		}
	}
	return nil
}

// climber is the state of [ExactFit]. Its items are numbered by falling weight.
type climber struct {
	model    *model.Model
	contents *model.Contents
	rng      *rand.Rand
	capacity int64

	kinds    []int32        // by item
	ofWeight map[int64]span // the items of each weight
	sieve    []uint64       // a bit for each weight modulo its length, since most lookups fail
	place    []place        // by item
	waited   []float64      // by item, how often it was drawn first
	bins     [][]int32      // full or empty
	empty    []int32        // those that are empty
	loose    []int32
	unpacked int64 // the weight of the loose items

	// A bin holds at most one more of the commonest color than of the others. Leeway is by how much
	// the bins may yet fall short of that, in all.
	color  int32
	leeway int64

	misses     int
	drawn      []int32
	drawnKinds []int32
}

// span is the items from first up to end.
type span struct{ first, end int32 }

// place is where an item is: in a bin, or else at a position among the loose ones.
type place struct {
	packed bool
	index  int32
}

func newClimber(m *model.Model, rng *rand.Rand) *climber {
	c := &climber{model: m, contents: m.NewContents(), rng: rng, capacity: m.Capacity(), ofWeight: map[int64]span{}, color: m.CommonestColor()}
	c.sieve = make([]uint64, sieveBits/64)
	for kind, t := range m.Types {
		c.sieve[t.Weight%sieveBits/64] |= 1 << (t.Weight % 64)
		items, known := c.ofWeight[t.Weight]
		if !known {
			items.first = int32(len(c.kinds))
		}
		c.kinds = append(c.kinds, slices.Repeat([]int32{int32(kind)}, int(t.Count))...)
		items.end = int32(len(c.kinds))
		c.ofWeight[t.Weight] = items
	}
	c.place, c.waited = make([]place, len(c.kinds)), make([]float64, len(c.kinds))
	for item := range c.kinds {
		c.release(int32(item))
	}
	c.leeway = arith.CeilDiv(c.unpacked, c.capacity) - 1 + c.shortfall(c.loose)
	return c
}

func (c *climber) weight(item int32) int64 { return c.model.Weight(c.kinds[item]) }

// shortfall returns by how much a bin of some items falls short of its most of the commonest color.
func (c *climber) shortfall(items []int32) int64 {
	short := int64(1 + len(items))
	for _, item := range items {
		if c.color != model.NoColor && c.model.Colors.Of(c.kinds[item]) == c.color {
			short -= 2
		}
	}
	return short
}

func (c *climber) release(item int32) {
	c.place[item] = place{index: int32(len(c.loose))}
	c.loose = append(c.loose, item)
	c.unpacked += c.weight(item)
}

// climb takes steps for one round, and reports whether the loose items are down to one bin's worth.
func (c *climber) climb(ctx context.Context) (done bool) {
	ctx, cancel := work.WithLimit(ctx, roundUnits)
	defer cancel()
	meter := work.NewMeter(ctx)
	for c.unpacked > c.capacity && !meter.Stopped() {
		meter.Spend(50)
		full := c.draw()
		if full && c.acceptable() {
			c.pack()
			c.misses = 0
		}
		c.misses++
	}
	return c.unpacked <= c.capacity
}

// draw picks items, and reports whether they fill a bin exactly. All but the last are loose, unless
// that has long been fruitless: then the second is any item that could do.
func (c *climber) draw() (full bool) {
	m, room := c.model, c.capacity
	heaviest, lightest := m.Types[0].Weight, m.Lightest()
	c.drawn = c.drawn[:0]
	for len(c.drawn) < fewItems {
		twoMoreFit := room >= 2*lightest
		if len(c.drawn) > 0 && room <= heaviest && (!twoMoreFit || c.rng.IntN(2) == 1) {
			break
		}
		item := c.loose[c.rng.IntN(len(c.loose))]
		switch stuck := c.misses > patience*len(c.loose)*len(c.loose); {
		case len(c.drawn) == 0:
			c.waited[item]++
		case len(c.drawn) == 1 && stuck && twoMoreFit:
			from := c.ofWeight[m.Types[m.FirstFitting(room-lightest)].Weight].first
			item = from + c.rng.Int32N(int32(len(c.kinds))-from)
		}
		if slices.Contains(c.drawn, item) {
			return false
		}
		c.drawn = append(c.drawn, item)
		room -= c.weight(item)
	}
	return room == 0 || c.drawLast(room)
}

// drawLast picks an item of a weight, a loose one if that is at hand, and reports whether it found any.
func (c *climber) drawLast(weight int64) (found bool) {
	if weight < 0 || c.sieve[weight%sieveBits/64]>>(weight%64)&1 == 0 {
		return false
	}
	items, found := c.ofWeight[weight]
	if !found {
		return false
	}
	last := items.first + c.rng.Int32N(items.end-items.first)
	for item := items.first; item < min(items.end, items.first+fewItems); item++ {
		if !c.place[item].packed && !slices.Contains(c.drawn, item) {
			last = item
		}
	}
	found = !slices.Contains(c.drawn, last)
	c.drawn = append(c.drawn, last)
	return found
}

// acceptable reports whether the drawn items make a valid bin, and have waited at least about as
// long as those that would come loose for them. That keeps the items with few partners packed.
func (c *climber) acceptable() bool {
	c.drawnKinds = c.drawnKinds[:0]
	for _, item := range c.drawn {
		c.drawnKinds = append(c.drawnKinds, c.kinds[item])
	}
	if !c.contents.Obeys(c.drawnKinds, 0) || c.shortfall(c.drawn) > c.leeway {
		return false
	}
	var gain, loss float64
	for _, item := range c.drawn {
		if !c.place[item].packed {
			gain += c.waited[item]
			continue
		}
		for _, other := range c.bins[c.place[item].index] {
			if other != item {
				loss += c.waited[other]
			}
		}
	}
	return gain >= 2*loss*c.rng.Float64()
}

// pack makes a bin of the drawn items, and breaks up the bins that they were in.
func (c *climber) pack() {
	for _, item := range c.drawn {
		if at := c.place[item]; at.packed {
			c.breakUp(at.index)
		}
	}
	if len(c.empty) == 0 {
		c.empty = append(c.empty, int32(len(c.bins)))
		c.bins = append(c.bins, nil)
	}
	bin := c.empty[len(c.empty)-1]
	c.empty = c.empty[:len(c.empty)-1]
	c.bins[bin] = append(c.bins[bin], c.drawn...)
	c.leeway -= c.shortfall(c.drawn)
	c.unpacked -= c.capacity
	for _, item := range c.drawn {
		last := c.loose[len(c.loose)-1]
		c.loose[c.place[item].index] = last
		c.place[last] = c.place[item]
		c.loose = c.loose[:len(c.loose)-1]
		c.place[item] = place{packed: true, index: bin}
	}
}

func (c *climber) breakUp(bin int32) {
	for _, item := range c.bins[bin] {
		c.release(item)
	}
	c.leeway += c.shortfall(c.bins[bin])
	c.bins[bin] = c.bins[bin][:0]
	c.empty = append(c.empty, bin)
}

func (c *climber) fullBins() (sol model.Solution) {
	for _, items := range c.bins {
		var runs []model.Run
		for _, item := range items {
			runs = append(runs, model.Run{Type: c.kinds[item], Count: 1})
		}
		if len(runs) > 0 {
			sol = append(sol, model.Bin{Pieces: order.Count(nil, runs), Repeat: 1})
		}
	}
	return sol
}
