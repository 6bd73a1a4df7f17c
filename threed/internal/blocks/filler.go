package blocks

import (
	"cmp"
	"iter"
	"math"
	"slices"

	"github.com/packing/packing/internal/rule"
	"github.com/packing/packing/internal/work"
	"github.com/packing/packing/meta"
	"github.com/packing/packing/threed/internal/model"
)

// densityPower is how much a box's merit falls with its price per share of the bin.
const densityPower = 2

// Filler solves the knapsack of one bin, heuristically. It implements valuecorrection.Filler.
type Filler struct {
	model  *model.Model
	meter  *work.Meter
	layers layers
	ranking

	// These describe the knapsack at hand.
	offers   []offer // by falling most
	joints   []joint // by falling merit
	density  float64 // see meanDensity
	legEnd   float64 // about where the leg at hand ends along x
	plans    int     // of legs, so far
	reserved int32   // the height that the blocks at hand leave free
	legs     []leg
	merits   []float64
	prices   []float64
	total    float64 // the price of all that is offered

	left     tally
	contents *rule.Bin // the boxes of the path, and then of a completion
	carver   model.Carver

	beam    meta.Beam[node]
	width   int
	path    []load // the root, and then the load at each node of the beam's path
	depth   int
	scratch load
	moves   []move // of the path, and then of a completion
	trials  []move

	// The best load is its moves or, if it had to be mended, its boxes.
	best      []move
	mended    []model.Place
	bestPrice float64
	improved  func() // if not nil, is told of each new best
}

// offer is a type from which the bin may be filled.
type offer struct {
	kind, stop int32
	sorted     model.Vec // its sides
	shapes     []model.Vec
	merit      float64 // of one box
	most       float64 // of any block of them
}

// tally is the boxes that are left, by type. It implements rule.Counter.
type tally []int64

func (t tally) Count(kind int32, copies int64) { t[kind] -= copies }

// move is a block in its place. The block is a joint, unless that is noJoint.
type move struct {
	block  model.Block
	joint  int32
	corner model.Vec
	score  float64
}

const noJoint = -1

// load is a bin that is partly filled.
type load struct {
	hold   model.Hold
	price  float64
	joints []usable // those for which there are boxes left
	runs   int      // of the filler's contents
	leg    int
	// outcome is the node of the beam that the load is.
	outcome node
}

func (l *load) copyFrom(other *load) {
	l.hold.CopyFrom(&other.hold)
	l.price, l.runs, l.leg = other.price, other.runs, other.leg
	l.joints = append(l.joints[:0], other.joints...)
}

// NewFiller returns a filler that charges its work to a meter.
func NewFiller(meter *work.Meter, m *model.Model) *Filler {
	f := &Filler{model: m, meter: meter, left: make(tally, len(m.Types)), merits: make([]float64, len(m.Types)), path: make([]load, 1)}
	f.contents = rule.NewBin(m.ByVolume(), m.Rules, f.left)
	f.ranking = newRanking(meter, m)
	return f
}

// Fill implements valuecorrection.Filler. Its time is in proportion to the effort.
func (f *Filler) Fill(stock int, kinds []int32, left []int64, prices []float64, effort int) []model.Place {
	f.start(stock, kinds, left, prices)
	f.tryLayers()
	f.search(int(math.Sqrt(float64(effort))))
	return f.bestPlaces()
}

// start sets the knapsack.
func (f *Filler) start(stock int, kinds []int32, left []int64, prices []float64) {
	m := f.model
	f.contents.Open(stock)
	f.offers, f.joints, f.prices, f.total = f.offers[:0], nil, prices, 0
	f.best, f.mended, f.bestPrice = f.best[:0], nil, 0
	least, densest := m.Stocks[stock].Size, 0.0
	for _, kind := range kinds {
		if t := &m.Types[kind]; left[kind] > 0 && prices[kind] > 0 && m.Takes(stock, kind) {
			f.offers = append(f.offers, offer{kind: kind, stop: t.Stop, sorted: t.Shapes[0].Sorted(), shapes: t.Shapes})
			f.left[kind] = left[kind]
			f.total += float64(left[kind]) * prices[kind]
			least, densest = least.Min(t.Least()), max(densest, prices[kind]/m.Share(kind, stock))
		}
	}
	for i := range f.offers {
		o := &f.offers[i]
		share := m.Share(o.kind, stock)
		o.merit = prices[o.kind] * math.Pow(prices[o.kind]/share/densest, densityPower)
		o.most = o.merit * min(float64(left[o.kind]), 1/share)
		f.merits[o.kind] = o.merit
	}
	slices.SortFunc(f.offers, func(a, b offer) int { return cmp.Or(cmp.Compare(b.most, a.most), int(a.kind-b.kind)) })
	f.meter.Spend(100 + 150*len(kinds))
	root := &f.path[0]
	root.hold.Reset(m, stock, least)
	root.hold.Narrow = true
	root.price, root.joints, root.runs, root.leg = 0, root.joints[:0], 0, 0
	f.density = f.meanDensity()
	f.planLegs(stock)
}

// apply makes a move.
func (f *Filler) apply(l *load, mv *move) {
	f.moves = append(f.moves, *mv)
	if mv.joint == noJoint {
		f.take(l, mv.block.Type, mv.block.Boxes())
		f.meter.Spend(f.carver.PutBlock(&l.hold, &mv.block, mv.corner))
		f.dropUsedUp(l, maskOf(mv.block.Type))
		return
	}
	j := &f.joints[mv.joint]
	for _, run := range j.runs {
		f.take(l, run.Type, run.Count)
	}
	outline := model.CuboidAt(mv.corner, j.size)
	f.meter.Spend(f.carver.Carve(&l.hold, outline))
	if f.model.Resting() == 0 {
		l.hold.Solids = append(l.hold.Solids, model.Place{Cuboid: outline})
	} else { // only the boxes themselves carry others
		for _, p := range j.parts {
			l.hold.Solids = append(l.hold.Solids, model.Place{Cuboid: model.CuboidAt(mv.corner.Plus(p.offset), p.block.Size())})
		}
	}
	f.dropUsedUp(l, j.mask)
}

func (f *Filler) take(l *load, kind int32, boxes int64) {
	f.contents.Put(kind, boxes)
	l.runs++
	l.price += float64(boxes) * f.prices[kind]
}

// complete fills a load greedily, and returns what [Filler.judge] makes of it.
func (f *Filler) complete(l *load) (price float64) {
	for !f.meter.Stopped() {
		moves := f.nextMoves(l, 1)
		if len(moves) == 0 {
			break
		}
		f.apply(l, &moves[0])
	}
	return f.judge(l)
}

// bestPlaces returns the boxes of the best load.
func (f *Filler) bestPlaces() []model.Place {
	if f.mended != nil {
		return f.mended
	}
	return f.placesOf(f.best)
}

func (f *Filler) placesOf(moves []move) (places []model.Place) {
	for block, corner := range f.blocksOf(moves) {
		places = block.AppendPlaces(places, corner)
	}
	f.meter.Spend(10 * len(places))
	return places
}

// blocksOf yields the blocks of equal boxes in some moves, with their corners.
func (f *Filler) blocksOf(moves []move) iter.Seq2[model.Block, model.Vec] {
	return func(yield func(model.Block, model.Vec) bool) {
		for _, mv := range moves {
			parts := []part{{block: mv.block}}
			if mv.joint != noJoint {
				parts = f.joints[mv.joint].parts
			}
			for _, p := range parts {
				if !yield(p.block, mv.corner.Plus(p.offset)) {
					return
				}
			}
		}
	}
}
