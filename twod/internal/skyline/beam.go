package skyline

import (
	"math"
	"math/rand/v2"

	"github.com/packing/packing/internal/order"
	"github.com/packing/packing/internal/work"
	"github.com/packing/packing/meta"
	"github.com/packing/packing/twod/internal/model"
)

// node puts an item into the narrowest gap. The gaps that are then too small for every item are closed.
type node struct {
	shape int32
	key   uint64
}

// state is a sheet on the tree's path.
type state struct {
	line  line
	area  int64 // of the items
	waste int64
	value int64
	items uint64 // their hash
}

// tree is the layouts of a model's items in one sheet, as a meta.Tree. It is complete only for the
// layouts without waste, so it proves nothing.
type tree struct {
	model         *model.Model
	meter         *work.Meter
	width, height int64
	slack         int64 // the most area that may be lost
	shapes        []model.Shape
	left          []int64
	items         int
	// corner is the waste that a step in the skyline is expected to cause.
	corner float64
	// rent is what a unit of area is worth if items are optional, and zero if they are not.
	rent float64

	path   []state
	places []model.Place
	child  state
	found  []model.Place
	value  int64 // that a layout must exceed to be found, if items are optional
}

// Each pass draws its guide at random, since none suits every order. A step in the skyline costs from
// leastCorner of the mean item to cornerRange times as much. The rent is up to rentRange times the
// value of the marginal area.
const leastCorner, cornerRange, rentRange = 0.02, 20, 1.6

// search runs one pass on the model's first stock, from its bottom or from its side. It returns a layout
// of all the items or, if they are optional, one worth more than a floor, or nil.
func search(meter *work.Meter, beam *meta.Beam[node], m *model.Model, rng *rand.Rand, width int, floor int64) []model.Place {
	fromSide := rng.IntN(2) == 0
	if fromSide {
		m = m.Mirrored()
	}
	t := newTree(meter, m, leastCorner*math.Pow(cornerRange, rng.Float64()))
	t.rent *= math.Pow(rentRange, rng.Float64())
	t.value = floor
	_, _ = beam.Search(meter.Context(), t, &meta.BeamOptions{Width: width, MaxWidth: width}) // the options are valid
	if fromSide {
		model.Mirror(t.found)
	}
	return t.found
}

func newTree(meter *work.Meter, m *model.Model, cornerShare float64) *tree {
	height := m.Stocks[0].H
	t := &tree{model: m, meter: meter, width: m.Stocks[0].W, height: height, items: int(min(m.Items(), mostNodes))}
	t.shapes = m.AllShapes(model.Stock{W: t.width, H: height})
	areas := m.ByArea()
	_, area := areas.Totals()
	t.left, t.slack, t.corner = areas.Demands(), t.width*height-area, cornerShare*float64(area)/float64(t.items)
	if m.Objective.Optional {
		most := m.MostIn(t.width * height)
		var meanArea float64
		t.rent, meanArea = margin(m)
		t.items, t.slack, t.corner = int(most), t.width*height, cornerShare*meanArea
	}
	t.path = make([]state, t.items+1)
	t.path[0].line.reset(t.width)
	return t
}

// margin fills a sheet's area with the items of the highest value per area. It returns that ratio for
// the last of them, and their mean area.
func margin(m *model.Model) (density, meanArea float64) {
	whole := float64(m.Stocks[0].Area())
	room, items := whole, 0.0
	for _, kind := range m.ByArea().ByDensity(m.Values()) {
		t := &m.Types[kind]
		copies := min(float64(t.Count), room/float64(t.Area()))
		density = float64(max(1, t.Value)) / float64(t.Area())
		items += copies
		room -= copies * float64(t.Area())
		if copies < float64(t.Count) {
			break
		}
	}
	return density, (whole - room) / items
}

// guide is the share of a sheet's progress that is lost. With optional items, it is the rent of that
// progress less the items' value.
func (t *tree) guide(s *state) float64 {
	lost := float64(s.waste) + t.corner*float64(len(s.line))
	if t.rent == 0 {
		return lost / float64(s.area)
	}
	return t.rent*(lost+float64(s.area)) - float64(s.value)
}

// extremes are the least sizes of the items that are left.
type extremes struct{ narrowest, lowest int64 }

// extremes errs on the side of small items: it counts the one that is about to be placed, too.
func (t *tree) extremes() extremes {
	e := extremes{math.MaxInt64, math.MaxInt64}
	for _, s := range t.shapes {
		if t.left[s.Type] > 0 {
			e = extremes{min(e.narrowest, s.W), min(e.lowest, s.H)}
		}
	}
	return e
}

// Expand implements meta.Tree.
func (t *tree) Expand(beam *meta.Beam[node]) {
	t.meter.Spend(100 + 10*len(t.shapes))
	from, optional, full := &t.path[len(t.places)], t.rent > 0, len(t.places) == t.items
	if (optional && from.value > t.value) || (!optional && full) {
		t.found, t.value = append(t.found[:0], t.places...), from.value
	}
	if full {
		return
	}
	g, fits := t.openGap(from)
	if !fits || (!optional && !t.tallestFit(from.line)) {
		return
	}
	small, last := t.extremes(), len(t.places)+1 == t.items
	for i, s := range t.shapes {
		if t.left[s.Type] == 0 || s.W > g.w || g.y+s.H > t.height {
			continue
		}
		t.meter.Spend(60 + 6*len(from.line))
		t.apply(&t.child, from, g, s)
		if !last {
			t.closeSmall(&t.child, small)
		}
		if t.child.waste > t.slack {
			continue
		}
		key := t.child.hash()
		beam.Add(node{int32(i), key}, t.guide(&t.child), key)
	}
}

// openGap closes gaps until some item fits the narrowest, and reports whether one does.
func (t *tree) openGap(s *state) (g gap, fits bool) {
	for s.waste <= t.slack {
		g = s.line.narrowest(t.height)
		if g.y == t.height {
			break
		}
		for _, shape := range t.shapes {
			if t.left[shape.Type] > 0 && shape.W <= g.w && g.y+shape.H <= t.height {
				return g, true
			}
		}
		s.waste += s.line.close(g)
	}
	return g, false
}

// tallestFit reports whether every item that is left has the height for it above the lowest gap.
func (t *tree) tallestFit(l line) bool {
	room := t.height - l.lowest(t.height).y
	for kind, left := range t.left {
		if item := &t.model.Types[kind]; left > 0 && item.H > room && (!item.Rotate || item.W > room) {
			return false
		}
	}
	return true
}

// closeSmall closes the gaps that are too narrow or too near the top for any item.
func (t *tree) closeSmall(s *state, small extremes) {
	for at := 0; at < len(s.line); at++ {
		segment := s.line[at]
		if segment.w >= small.narrowest && t.height-segment.y >= small.lowest {
			continue
		}
		if g := s.line.gapAt(at, t.height); g.left > 0 && g.right > 0 {
			s.waste += s.line.close(g)
			at = -1
		}
	}
}

func (t *tree) apply(to, from *state, g gap, s model.Shape) (x int64) {
	to.line = append(to.line[:0], from.line...)
	to.area, to.waste, to.items = from.area+s.W*s.H, from.waste, from.items+order.Hash(s.Type, 1)
	to.value = from.value + t.model.Types[s.Type].Value
	return to.line.put(g, s.W, s.H)
}

func (s *state) hash() uint64 {
	const prime = 0x100000001b3
	hash := s.items
	for _, segment := range s.line {
		hash = ((hash^uint64(segment.w))*prime ^ uint64(segment.y)) * prime
	}
	return hash
}

// Enter implements meta.Tree.
func (t *tree) Enter(n *node) {
	from, to, s := &t.path[len(t.places)], &t.path[len(t.places)+1], t.shapes[n.shape]
	t.meter.Spend(100 + 4*len(t.shapes))
	g, _ := t.openGap(from) // the node was made for this gap
	t.places = append(t.places, s.At(t.apply(to, from, g, s), g.y))
	t.closeSmall(to, t.extremes())
	t.left[s.Type]--
}

// Leave implements meta.Tree.
func (t *tree) Leave(n *node) {
	t.left[t.shapes[n.shape].Type]++
	t.places = t.places[:len(t.places)-1]
}

// Dominates implements meta.Dominance, for nodes with the same items and the same skyline.
func (*tree) Dominates(a, b *node) bool { return a.key == b.key }
