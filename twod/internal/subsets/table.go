package subsets

import (
	"slices"

	"github.com/packing/packing/internal/order"
	"github.com/packing/packing/internal/rule"
	"github.com/packing/packing/internal/work"
	"github.com/packing/packing/twod/internal/model"
)

// size is the width and height of a layout.
type size struct{ w, h int64 }

// layer is the layouts whose first cuts go one way.
type layer struct {
	horizontal bool
	// next is the layer of the slabs between those cuts, or none if each is one item.
	next int
	// bySet has the undominated sizes, by rising width and falling height.
	bySet [][]size
}

const none = -1

// table has the sizes of every set. A set is a number whose digits are the copies of each type, so
// that taking a part away is a subtraction.
type table struct {
	model    *model.Model
	meter    *work.Meter
	contents *rule.Bin
	hull     model.Stock
	places   []int // the value of each type's digit
	sets     int
	layers   []layer // each after its next, unless the stages are unlimited
	roots    []int   // the layers in which a sheet may start

	parts          []int
	counted        []order.Run
	joined, merged []size
}

// newTable fills the table, unless the meter stops. On a strip, it is for layouts below a height.
func newTable(meter *work.Meter, m *model.Model, height int64) *table {
	t := &table{model: m, meter: meter, contents: rule.NewBin(m.ByArea(), m.Rules), hull: m.Hull(), sets: 1}
	if m.Objective.OpenTop {
		t.hull.H = min(t.hull.H, height-1)
	}
	for _, kind := range m.Types {
		t.places = append(t.places, t.sets)
		t.sets *= int(kind.Count + 1)
	}
	t.addLayers()
	for set := 1; set < t.sets && !meter.Stopped(); set++ {
		t.fill(set)
	}
	return t
}

func (t *table) addLayers() {
	add := func(horizontal bool, next int) int {
		t.layers = append(t.layers, layer{horizontal, next, make([][]size, t.sets)})
		return len(t.layers) - 1
	}
	stages := t.model.Stages
	if stages == 0 || int64(stages) >= t.model.Items() {
		t.roots = []int{add(true, 1)}
		add(false, 0)
		return
	}
	chain := func(startsHorizontal bool) (top int) {
		top = none
		for stage := stages - 1; stage >= 0; stage-- {
			top = add(startsHorizontal == (stage%2 == 0), top)
		}
		return top
	}
	t.roots = []int{chain(true)}
	if t.model.AnyFirst {
		t.roots = append(t.roots, chain(false))
	}
}

func (t *table) sizes(layer, set int) []size { return t.layers[layer].bySet[set] }

// runs returns the items of a set, until the next call.
func (t *table) runs(set int) []order.Run {
	t.counted = t.counted[:0]
	for kind, place := range t.places {
		if copies := int64(set/place) % (t.model.Types[kind].Count + 1); copies > 0 {
			t.counted = append(t.counted, order.Run{Type: int32(kind), Count: copies})
		}
	}
	return t.counted
}

// partsOf returns the subsets of a set that are not empty, in rising order, until the next call.
func (t *table) partsOf(set int) []int {
	t.parts = append(t.parts[:0], 0)
	for _, r := range t.runs(set) {
		for i := range len(t.parts) * int(r.Count) {
			t.parts = append(t.parts, t.parts[i]+t.places[r.Type])
		}
	}
	t.meter.Spend(100 + 3*len(t.parts))
	return t.parts[1:]
}

// single returns the shapes of a set that is one item.
func (t *table) single(set int) (shapes []model.Shape, isSingle bool) {
	runs := t.runs(set)
	if len(runs) > 1 || runs[0].Count > 1 {
		return nil, false
	}
	shapes = slices.Collect(t.model.Shapes(runs[0].Type, t.hull))
	slices.SortFunc(shapes, func(a, b model.Shape) int { return int(a.W - b.W) })
	return shapes, true
}

func (t *table) fill(set int) {
	if shapes, isSingle := t.single(set); isSingle {
		for i := range t.layers {
			for _, s := range shapes {
				t.layers[i].bySet[set] = append(t.layers[i].bySet[set], size{s.W, s.H})
			}
		}
		return
	}
	area := int64(0)
	for _, r := range t.runs(set) {
		area += r.Count * t.model.Types[r.Type].Area()
	}
	if area > t.hull.Area() {
		return
	}
	parts := t.partsOf(set)
	for i := range t.layers {
		l := &t.layers[i]
		var sizes []size
		for _, part := range parts[:len(parts)/2] { // the others are their complements
			t.join(l.horizontal, l.bySet[part], l.bySet[set-part])
			sizes = t.merge(sizes, t.joined)
		}
		l.bySet[set] = sizes
	}
	for i := range t.layers { // a set may also be one slab
		if l := &t.layers[i]; l.next != none {
			l.bySet[set] = t.merge(l.bySet[set], t.sizes(l.next, set))
		}
	}
}

// join sets t.joined to the sizes of two layouts on top of each other, or side by side.
func (t *table) join(horizontal bool, a, b []size) {
	t.joined = t.joined[:0]
	t.meter.Spend(10 + 8*(len(a)+len(b)))
	for !horizontal && len(a) > 0 && len(b) > 0 {
		s := size{a[0].w + b[0].w, max(a[0].h, b[0].h)}
		if s.w <= t.hull.W {
			t.joined = append(t.joined, s)
		}
		if a[0].h == s.h {
			a = a[1:]
		}
		if b[0].h == s.h {
			b = b[1:]
		}
	}
	for i, j := len(a)-1, len(b)-1; horizontal && i >= 0 && j >= 0; {
		s := size{max(a[i].w, b[j].w), a[i].h + b[j].h}
		if s.h <= t.hull.H {
			t.joined = append(t.joined, s)
		}
		if a[i].w == s.w {
			i--
		}
		if b[j].w == s.w {
			j--
		}
	}
	if horizontal {
		slices.Reverse(t.joined)
	}
}

// merge returns the undominated sizes of two lists, in the memory of the first.
func (t *table) merge(into, other []size) []size {
	if len(other) == 0 {
		return into
	}
	t.merged = t.merged[:0]
	for a, b := into, other; len(a)+len(b) > 0; {
		if len(a) == 0 || (len(b) > 0 && (b[0].w < a[0].w || (b[0].w == a[0].w && b[0].h < a[0].h))) {
			a, b = b, a
		}
		if last := len(t.merged) - 1; last < 0 || a[0].h < t.merged[last].h {
			t.merged = append(t.merged, a[0])
		}
		a = a[1:]
	}
	t.meter.Spend(5 * (len(into) + len(other)))
	return append(into[:0], t.merged...)
}

// layout appends the places of a set within one of its sizes, at a corner.
func (t *table) layout(places []model.Place, layer, set int, room size, x, y int64) []model.Place {
	within := func(s size) bool { return s.w <= room.w && s.h <= room.h }
	if shapes, isSingle := t.single(set); isSingle {
		at := slices.IndexFunc(shapes, func(s model.Shape) bool { return within(size{s.W, s.H}) })
		return append(places, shapes[at].At(x, y))
	}
	l := &t.layers[layer]
	for _, part := range slices.Clone(t.partsOf(set)) {
		for _, a := range l.bySet[part] {
			for _, b := range l.bySet[set-part] {
				switch {
				case l.horizontal && within(size{max(a.w, b.w), a.h + b.h}):
					return t.layout(t.layout(places, layer, part, a, x, y), layer, set-part, b, x, y+a.h)
				case !l.horizontal && within(size{a.w + b.w, max(a.h, b.h)}):
					return t.layout(t.layout(places, layer, part, a, x, y), layer, set-part, b, x+a.w, y)
				}
			}
		}
	}
	return t.layout(places, l.next, set, room, x, y)
}
