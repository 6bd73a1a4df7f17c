package online_test

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/packing/packing/internal/seeds"
	"github.com/packing/packing/internal/work"
	"github.com/packing/packing/twod"
	"github.com/packing/packing/twod/online"
)

// cache is a page with its slots.
type cache struct {
	*online.Page
	rng  *rand.Rand
	live []online.Slot
}

func newCache(side int64, seed uint64) *cache {
	return &cache{Page: seeds.Must(online.NewPage(side, side)), rng: work.Rand(seed, 0)}
}

// glyph draws a size, as of text in several sizes.
func (c *cache) glyph() (width, height int64) { return 4 + c.rng.Int64N(21), 8 + c.rng.Int64N(25) }

func (c *cache) insert(width, height int64) bool {
	slot, err := c.Insert(width, height)
	if err == nil {
		c.live = append(c.live, slot)
	}
	return err == nil
}

func (c *cache) removeAny(tb testing.TB) online.Slot {
	i, last := c.rng.IntN(len(c.live)), len(c.live)-1
	slot := c.live[i]
	c.live[i], c.live = c.live[last], c.live[:last]
	if err := c.Remove(slot); err != nil {
		tb.Fatal(err)
	}
	return slot
}

// fill inserts until the first refusal, and returns the share of the page that is then used.
func (c *cache) fill() float64 {
	for fits := true; fits; {
		fits = c.insert(c.glyph())
	}
	width, height := c.Size()
	return float64(c.Used()) / float64(width*height)
}

// churn inserts so many glyphs, and removes others at random to make room.
func (c *cache) churn(tb testing.TB, n int) {
	for range n {
		width, height := c.glyph()
		for fits := c.insert(width, height); !fits; fits = c.insert(width, height) {
			c.removeAny(tb)
		}
	}
}

func TestSlotsNeverOverlapAndThePageHeals(t *testing.T) {
	for seed := range seeds.Rounds(200) {
		c, taken := newCache(1+int64(seed%40), seed), map[[2]int64]bool{}
		paint := func(s online.Slot, take bool) {
			width, height := c.Size()
			for cell := range s.Width * s.Height {
				at := [2]int64{s.X + cell%s.Width, s.Y + cell/s.Width}
				if taken[at] == take || min(at[0], at[1]) < 0 || at[0] >= width || at[1] >= height {
					t.Fatalf("seed %d: %+v is not free on the page", seed, s)
				}
				taken[at] = take
			}
		}
		for range 400 {
			width, height := c.Size()
			switch action := c.rng.IntN(50); {
			case action == 0:
				if err := c.Grow(width+c.rng.Int64N(5), height+c.rng.Int64N(5)); err != nil {
					t.Fatal(err)
				}
			case action < 20 && len(c.live) > 0:
				paint(c.removeAny(t), false)
			default:
				if fits := c.insert(1+c.rng.Int64N(9), 1+c.rng.Int64N(9)); fits {
					paint(c.live[len(c.live)-1], true)
				}
			}
		}
		for len(c.live) > 0 {
			c.removeAny(t)
		}
		used := c.Used()
		if whole := c.insert(c.Size()); used != 0 || !whole {
			t.Fatalf("seed %d: the empty page is not whole", seed)
		}
	}
}

func TestFill(t *testing.T) {
	for seed := range seeds.Rounds(5) {
		c := newCache(1024, seed)
		first := c.fill()
		c.churn(t, 30*len(c.live))
		if later := c.fill(); first < 0.85 || later < 0.75 {
			t.Errorf("seed %d: %.2f is used at first, and %.2f later", seed, first, later)
		}
	}
}

func TestBadCalls(t *testing.T) {
	page, other := newCache(8, 0), newCache(8, 0)
	page.insert(8, 8)
	other.insert(8, 8)
	stale := page.removeAny(t)
	page.insert(8, 8)
	_, noPage := online.NewPage(0, 5)
	_, noSize := page.Insert(3, -1)
	for i, err := range []error{
		noPage, noSize, page.Grow(7, 9), page.Grow(9, twod.MaxLength+1),
		page.Remove(stale), page.Remove(other.live[0]), page.Remove(online.Slot{}),
	} {
		if !errors.Is(err, twod.ErrInvalid) {
			t.Errorf("call %d: got %v", i, err)
		}
	}
	if page.Used() != 64 {
		t.Errorf("%d is used", page.Used())
	}
}

// BenchmarkInsert times an insert and a removal, with 10,000 glyphs on the page.
func BenchmarkInsert(b *testing.B) {
	c := newCache(2048, 1)
	for len(c.live) < 10_000 {
		c.insert(c.glyph())
	}
	b.ReportAllocs()
	for b.Loop() {
		c.removeAny(b)
		c.churn(b, 1)
	}
}

// BenchmarkFill reports the percentage of a page that is used at the first refusal, and after long churn.
func BenchmarkFill(b *testing.B) {
	for _, side := range []int64{512, 2048} {
		b.Run(fmt.Sprint("side=", side), func(b *testing.B) {
			for b.Loop() {
				c := newCache(side, 1)
				b.ReportMetric(100*c.fill(), "%-first")
				c.churn(b, 100*len(c.live))
				b.ReportMetric(100*c.fill(), "%-later")
			}
		})
	}
}
