package saw

import (
	"cmp"
	"math"
	"slices"

	"github.com/packing/packing/internal/order"
	"github.com/packing/packing/internal/rule"
	"github.com/packing/packing/internal/work"
	"github.com/packing/packing/meta"
	"github.com/packing/packing/twod/internal/model"
)

// node is one item put on a sheet, and the front after it.
type node struct {
	front
	corner      [2]int32 // the item's, by the front's axes
	kind, stock int32
	rotated     bool
	vertical    bool // the sheet's first cut
	first       bool // on its sheet
}

// step is a node on the path, with the totals up to it.
type step struct {
	node
	totals
	sheetStart int // the index of its sheet's first step
}

// totals sum up the items and the sheets of a path.
type totals struct {
	price, value float64
	items, area  int64
	cost         int64
	// opened is the area of the sheets, and charged what the guide counts for them.
	opened, charged float64
	// The keys are hashes of the items and the sheets, and of the items on the last sheet.
	key, sheetKey uint64
}

// shape is an item as it lies, seen along an axis.
type shape struct {
	along, across int64
	gain          int64 // by which its price exceeds its area
	kind          int32
	rotated       bool
}

// tree is the meta.Tree of a job.
type tree struct {
	Job
	model    *model.Model
	goal     goal
	meter    *work.Meter
	contents *rule.Bin // of the last sheet, or nil without rules
	// shapes are by the model's axis, x or y, and rise in length along it.
	shapes  [2][]shape
	promise promise
	used    []int64 // by stock
	path    []step  // which starts with the root
	child   step    // being offered
	// cheapest is the least cost per area among the sheets that are not free.
	cheapest float64
}

// maxGain keeps sums of gains and areas from overflowing.
const maxGain = 1 << 59

func (t *tree) start(job Job) {
	t.Job, t.path = job, append(t.path[:0], step{})
	t.Stages = min(cmp.Or(job.Stages, maxStages), cmp.Or(t.model.Stages, maxStages), maxStages)
	var hull model.Stock
	t.cheapest = math.Inf(1)
	for _, s := range job.Sheets {
		stock := t.model.Stocks[s.Stock]
		hull.W, hull.H = max(hull.W, stock.W), max(hull.H, stock.H)
		if stock.Cost > 0 {
			t.cheapest = min(t.cheapest, float64(stock.Cost)/float64(stock.Area()))
		}
	}
	t.shapes[0], t.shapes[1] = t.shapes[0][:0], t.shapes[1][:0]
	for _, kind := range job.Kinds {
		for s := range t.model.Shapes(kind, hull) {
			gain := int64(max(-maxGain, min(maxGain, math.Ceil(job.Prices[kind]-float64(s.W*s.H)))))
			t.shapes[0] = append(t.shapes[0], shape{s.W, s.H, gain, kind, s.Rotated})
			t.shapes[1] = append(t.shapes[1], shape{s.H, s.W, gain, kind, s.Rotated})
		}
	}
	for _, list := range t.shapes {
		slices.SortFunc(list, func(a, b shape) int { return int(a.along - b.along) })
	}
	t.promise.learn(t.shapes[0], job.Prices)
	t.meter.Spend(3*cells*cells + 150*len(t.shapes[0]))
}

func (t *tree) last() *step { return &t.path[len(t.path)-1] }

// modelAxis returns which of x and y is an axis of a node's front.
func (n *node) modelAxis(axis int) int {
	if n.vertical {
		return axis
	}
	return 1 - axis
}

// sheet returns the size of a node's sheet, by the axes of its front.
func (t *tree) sheet(n *node) [2]int64 {
	s := &t.model.Stocks[n.stock]
	if n.vertical {
		return [2]int64{s.W, s.H}
	}
	return [2]int64{min(s.H, t.Height), s.W}
}

func (n *node) place() model.Place {
	return model.Place{X: int64(n.corner[n.modelAxis(0)]), Y: int64(n.corner[n.modelAxis(1)]), Type: n.kind, Rotated: n.rotated}
}

// withSheet returns the totals with one more sheet.
func (t *tree) withSheet(sum totals, stock int32) totals {
	s := &t.model.Stocks[stock]
	area := float64(s.W) * float64(min(s.H, t.Height))
	sum.cost += s.Cost
	sum.opened += area
	if t.Values == nil && len(t.Sheets) > 1 {
		area = max(area, float64(s.Cost)/t.cheapest)
	}
	sum.charged += area
	sum.key += order.Hash(int32(len(t.model.Types))+stock, 1)
	sum.sheetKey = 0
	return sum
}

// addItem adds one to the totals.
func (t *tree) addItem(sum *totals, kind int32) {
	hash := order.Hash(kind, 1)
	sum.price += t.Prices[kind]
	sum.items++
	sum.area += t.model.Types[kind].Area()
	sum.key += hash
	sum.sheetKey += hash
	if t.Values != nil {
		sum.value += t.Values[kind]
	}
}

// Enter implements meta.Tree.
func (t *tree) Enter(n *node) {
	t.path = append(t.path, *t.last())
	s := t.last()
	s.node = *n
	if n.first {
		s.totals, s.sheetStart = t.withSheet(s.totals, n.stock), len(t.path)-1
		t.used[n.stock]++
	}
	t.addItem(&s.totals, n.kind)
	t.Left[n.kind]--
	t.meter.Spend(25)
}

// Leave implements meta.Tree.
func (t *tree) Leave(n *node) {
	t.path = t.path[:len(t.path)-1]
	t.Left[n.kind]++
	if n.first {
		t.used[n.stock]--
	}
}

// Dominates implements meta.Dominance.
func (t *tree) Dominates(a, b *node) bool { return a.behind(&b.front) }

// Optimal implements meta.Bounded.
func (t *tree) Optimal() bool { return t.goal.reached() }

// solution returns the path's layouts, with one more node.
func (t *tree) solution(last *node) (sol model.Solution) {
	add := func(n *node) {
		if n.first {
			sol = append(sol, model.Bin{Repeat: 1, Stock: int(n.stock)})
		}
		b := &sol[len(sol)-1]
		b.Pieces = append(b.Pieces, n.place())
	}
	for i := 1; i < len(t.path); i++ {
		add(&t.path[i].node)
	}
	add(last)
	t.meter.Spend(30 * len(t.path))
	return sol
}

// Expand implements meta.Tree. The next item opens a slab at some stage, or a sheet.
func (t *tree) Expand(beam *meta.Beam[node]) {
	at := t.last()
	if len(t.path) > 1 {
		t.fillContents(int(at.stock), t.path[at.sheetStart:])
		from := at.node
		from.first = false
		for stage := t.Stages - 1; stage >= 0; stage-- {
			t.expandSlot(beam, &from, &at.totals, stage)
		}
	}
	for _, s := range t.Sheets {
		if t.used[s.Stock] == s.Count {
			continue
		}
		t.fillContents(s.Stock, nil)
		sum := t.withSheet(at.totals, int32(s.Stock))
		for _, vertical := range t.directions() {
			t.expandSlot(beam, &node{stock: int32(s.Stock), vertical: vertical, first: true}, &sum, 0)
		}
	}
}

var bothDirections = []bool{false, true}

// directions returns the values that a sheet's vertical may have.
func (t *tree) directions() []bool {
	if t.model.AnyFirst || (t.model.Stages == 0 && t.Height == math.MaxInt64) {
		return bothDirections
	}
	return bothDirections[:1]
}

func (t *tree) fillContents(stock int, steps []step) {
	if t.contents == nil {
		return
	}
	t.contents.Open(stock)
	for i := range steps {
		t.contents.Put(steps[i].kind, 1)
	}
	t.meter.Spend(20 * len(steps))
}

// promised returns the price that the slots of a front promise, up to a stage.
func (t *tree) promised(n *node, stages int, sheet [2]int64) (price float64) {
	for stage := range stages {
		s := n.slot(stage, sheet)
		if n.modelAxis(stage%2) == 0 {
			price += t.promise.of(s.length, s.breadth)
		} else {
			price += t.promise.of(s.breadth, s.length)
		}
	}
	return price
}

// expandSlot offers every item that can open a slab at a stage.
//
// The guide of a node is the area of its sheets, less the price of its items, less what its slots
// promise. Most shapes are turned away by a quick guess at that: the waste that they cause.
func (t *tree) expandSlot(beam *meta.Beam[node], from *node, sum *totals, stage int) {
	sheet, axis := t.sheet(from), stage%2
	slot := from.slot(stage, sheet)
	longest, broadest := sheet[axis]-slot.along, sheet[1-axis]-slot.across
	base := sum.charged - sum.price - t.promised(from, stage+1, sheet)
	// An item that is broader or longer than its slot stretches the slabs around it, by so much waste
	// for each unit. One that is narrower leaves a gap, which only a further stage can use.
	perBreadth, perLength, gapShift := slot.along-from.start(stage), int64(0), 0
	if stage >= 2 {
		perLength = slot.across - from.start(stage-1)
	}
	if stage < t.Stages-1 {
		gapShift = 63
	}
	allowance, needed := allowanceOf(beam.Limit()-base), t.goal.needed(sum)
	shapes, offered, scanned := t.shapes[from.modelAxis(axis)], 0, 0
	for ; scanned < len(shapes) && shapes[scanned].along <= longest; scanned++ {
		s := &shapes[scanned]
		over := s.across - slot.breadth
		waste := max(0, over)*perBreadth + max(0, -over)*s.along>>gapShift + max(0, s.along-slot.length)*perLength
		if s.across > broadest || t.Left[s.kind] == 0 {
			continue
		}
		if waste-s.gain > allowance && (t.Values == nil || t.Values[s.kind] <= needed) {
			continue
		}
		if t.contents != nil && t.contents.Admits(s.kind, 1) == 0 {
			continue
		}
		t.offerShape(beam, from, sum, stage, slot, s)
		allowance, needed = allowanceOf(beam.Limit()-base), t.goal.needed(sum)
		offered++
	}
	t.meter.Spend(60 + 3*scanned + 90*offered)
}

func allowanceOf(slack float64) int64 {
	if slack >= 1<<62 {
		return math.MaxInt64
	}
	return int64(max(-1<<62, slack))
}

// offerShape offers a shape at the corner of a slot or, if a defect is there, at each corner past it.
func (t *tree) offerShape(beam *meta.Beam[node], from *node, sum *totals, stage int, slot slot, s *shape) {
	var corner, size [2]int64
	axis := stage % 2
	corner[axis], corner[1-axis] = slot.along, slot.across
	size[axis], size[1-axis] = s.along, s.across
	defects := t.model.DefectsOf(int(from.stock))
	if len(defects) == 0 {
		t.offer(beam, from, sum, stage, s, corner, size)
		return
	}
	if t.meter.Stopped() {
		return
	}
	x, y, sheet := from.modelAxis(0), from.modelAxis(1), t.sheet(from)
	space := model.Space{X: corner[x], Y: corner[y], W: sheet[x] - corner[x], H: sheet[y] - corner[y]}
	for corner[x], corner[y] = range defects.Corners(space, size[x], size[y]) {
		t.offer(beam, from, sum, stage, s, corner, size)
	}
	t.meter.Spend(model.CornerWork * len(defects))
}

func (t *tree) offer(beam *meta.Beam[node], from *node, before *totals, stage int, s *shape, corner, size [2]int64) {
	child, sum, sheet := &t.child.node, &t.child.totals, t.sheet(from)
	*child, *sum = *from, *before
	child.front = from.opened(stage, t.Stages, [2]int32{int32(corner[0] + size[0]), int32(corner[1] + size[1])})
	child.corner, child.kind, child.rotated = [2]int32{int32(corner[0]), int32(corner[1])}, s.kind, s.rotated
	t.addItem(sum, s.kind)
	t.goal.visit(child, sum)
	guide := sum.charged - sum.price - t.promised(child, t.Stages, sheet)
	if guide >= beam.Limit() || !t.goal.hopeful(child, sum, child.room(t.Stages, sheet)) {
		return
	}
	// Fronts are compared only on sheets that are alike, and under rules only with the same contents.
	const stockSalt, contentsSalt = 0x2545f4914f6cdd1d, 0x9e3779b97f4a7c15
	key := sum.key + stockSalt*uint64(2*int(child.stock)+child.modelAxis(0))
	if t.contents != nil {
		key += contentsSalt * sum.sheetKey
	}
	beam.Add(*child, guide, key)
}
