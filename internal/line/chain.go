package line

import (
	"context"
	"math/rand/v2"
	"slices"

	"github.com/packing/packing/internal/arith"
	"github.com/packing/packing/internal/work"
)

// patience, times the square of its size, is the number of fruitless draws after which a
// chain lets its pool grow. So a large pool shrinks, and a small one keeps changing.
const patience = 4

// chain looks for a solution in which every bin but one is exactly full, as any must
// nearly be when the bound leaves almost no waste. It keeps only full bins, and the
// other items in a pool. A step draws items from the pool and looks up one more that
// fills a bin with them. If that one is in the pool too, a bin is gained; otherwise its
// bin is broken up, and the pool has changed. This is hill climbing as Stinson used it
// for triple systems, and a step takes constant time.
type chain struct {
	*tally
	kinds  []int32            // by item, rising
	first  map[int64][2]int32 // by weight, its range of items
	binOf  []int32            // by item; for one in the pool, -1 minus its place there
	bins   [][]int32
	spare  []int32 // the bins that are empty
	pool   []int32
	pooled int64 // its weight
	// A bin holds at most one more of the commonest color than of the others. Leeway is
	// by how much the bins may yet fall short of that, in all.
	common  int32
	leeway  int64
	waited  []float64 // by item, how often it was drawn first
	misses  int
	drawn   []int32
	drawnAs []int32 // their types
}

// wastesLittle reports whether so many bins leave less waste than a unit each, and hold
// few items.
func (m *Model) wastesLittle(bins int64) bool {
	items, weight := m.Totals()
	return m.counting() && m.Shelf == 0 && items <= MaxLayout && m.MostItems() <= 8 && arith.Mul(bins, m.Capacity())-weight < bins
}

func (m *Model) newChain() *chain {
	c := &chain{tally: newTally(m), first: map[int64][2]int32{}}
	for kind, t := range m.Types {
		span, known := c.first[t.Weight]
		if !known {
			span[0] = int32(len(c.kinds))
		}
		for range t.Count {
			c.kinds, c.binOf = append(c.kinds, int32(kind)), append(c.binOf, 0)
			c.release(int32(len(c.kinds) - 1))
		}
		c.first[t.Weight] = [2]int32{span[0], int32(len(c.kinds))}
	}
	c.waited = make([]float64, len(c.kinds))
	c.common = NoColor
	ofColor := make([]int64, m.Colors+1)
	for _, t := range m.Types {
		if ofColor[t.Color+1] += t.Count; t.Color != NoColor && (c.common == NoColor || ofColor[t.Color+1] > ofColor[c.common+1]) {
			c.common = t.Color
		}
	}
	c.leeway = m.SizeBins() - 1 + c.forgone(c.pool)
	return c
}

func (c *chain) weightOf(item int32) int64 { return c.Types[c.kinds[item]].Weight }

// forgone returns by how much a bin of these items falls short of its most of the
// commonest color.
func (c *chain) forgone(items []int32) int64 {
	short := int64(1 + len(items))
	for _, item := range items {
		if c.common != NoColor && c.Types[c.kinds[item]].Color == c.common {
			short -= 2
		}
	}
	return short
}

func (c *chain) release(item int32) {
	c.binOf[item], c.pool, c.pooled = -1-int32(len(c.pool)), append(c.pool, item), c.pooled+c.weightOf(item)
}

// run takes steps until the pool is down to one bin's worth, which it reports, or ctx ends.
func (c *chain) run(ctx context.Context, rng *rand.Rand) bool {
	meter, capacity := work.NewMeter(ctx), c.Capacity()
	for ; c.pooled > capacity && !meter.Spend(50); c.misses++ {
		if c.draw(rng, capacity) && c.close(rng, capacity) {
			c.misses = 0
		}
	}
	return c.pooled <= capacity
}

// draw picks items that fill a bin exactly, or reports false. All but the last are from the
// pool, unless that has long been fruitless: then the second is any item that could do.
func (c *chain) draw(rng *rand.Rand, capacity int64) bool {
	const most = 8
	heaviest, lightest, room := c.Types[0].Weight, c.Types[len(c.Types)-1].Weight, capacity
	c.drawn = c.drawn[:0]
	for len(c.drawn) < most && (room > heaviest || len(c.drawn) == 0 || (room >= 2*lightest && rng.IntN(2) == 0)) {
		item := c.pool[rng.IntN(len(c.pool))]
		if len(c.drawn) == 0 {
			c.waited[item]++
		} else if c.misses > patience*len(c.pool)*len(c.pool) && len(c.drawn) == 1 && room >= 2*lightest {
			from := c.first[c.Types[c.fitting(room-lightest)].Weight][0]
			item = from + rng.Int32N(int32(len(c.kinds))-from)
		}
		if slices.Contains(c.drawn, item) {
			return false
		}
		c.drawn, room = append(c.drawn, item), room-c.weightOf(item)
	}
	span, found := c.first[room]
	if !found {
		return room == 0
	}
	last := span[0] + rng.Int32N(span[1]-span[0])
	for item := span[0]; item < min(span[1], span[0]+most); item++ {
		if c.binOf[item] < 0 && !slices.Contains(c.drawn, item) {
			last = item
		}
	}
	c.drawn = append(c.drawn, last)
	return slices.Index(c.drawn, last) == len(c.drawn)-1
}

// worthwhile reports whether the drawn items have waited at least about as long as those
// that would be put out for them. That keeps the items with few partners packed.
func (c *chain) worthwhile(rng *rand.Rand) bool {
	var gain, loss float64
	for _, item := range c.drawn {
		if c.binOf[item] < 0 {
			gain += c.waited[item]
			continue
		}
		for _, other := range c.bins[c.binOf[item]] {
			if other != item {
				loss += c.waited[other]
			}
		}
	}
	return gain >= 2*loss*rng.Float64()
}

// close makes a bin of the drawn items, if the rules allow, and breaks up theirs.
func (c *chain) close(rng *rand.Rand, capacity int64) bool {
	c.drawnAs = c.drawnAs[:0]
	for _, item := range c.drawn {
		c.drawnAs = append(c.drawnAs, c.kinds[item])
	}
	if !c.holds(c.drawnAs, capacity) || c.forgone(c.drawn) > c.leeway || !c.worthwhile(rng) {
		return false
	}
	for _, item := range c.drawn {
		if bin := c.binOf[item]; bin >= 0 {
			for _, other := range c.bins[bin] {
				c.release(other)
			}
			c.leeway += c.forgone(c.bins[bin])
			c.bins[bin], c.spare = c.bins[bin][:0], append(c.spare, bin)
		}
	}
	if len(c.spare) == 0 {
		c.spare, c.bins = append(c.spare, int32(len(c.bins))), append(c.bins, nil)
	}
	bin := c.spare[len(c.spare)-1]
	c.leeway -= c.forgone(c.drawn)
	c.spare, c.bins[bin], c.pooled = c.spare[:len(c.spare)-1], append(c.bins[bin], c.drawn...), c.pooled-capacity
	for _, item := range c.drawn {
		at, last := -1-c.binOf[item], c.pool[len(c.pool)-1]
		c.pool[at], c.binOf[last] = last, -1-at
		c.pool, c.binOf[item] = c.pool[:len(c.pool)-1], bin
	}
	return true
}

// full returns the full bins.
func (c *chain) full() (sol Solution) {
	for _, items := range c.bins {
		var runs []Run
		for _, item := range items {
			runs = append(runs, Run{Type: c.kinds[item], Count: 1})
		}
		if len(runs) > 0 {
			sol = append(sol, Bin{Runs: MergeRuns(nil, runs), Repeat: 1})
		}
	}
	return sol
}
