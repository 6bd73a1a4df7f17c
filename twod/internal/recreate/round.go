package recreate

import (
	"cmp"
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/packing/packing/internal/work"
	"github.com/packing/packing/twod/internal/model"
)

// The parameters of a round, found by trial. Prices are in shares of a bin.
const (
	maxScanned  = 64    // the most sheets in which a spot is sought for one item
	maxRuined   = 9     // the most items that a round sets out to remove
	temperature = 0.002 // the mean rise in the pool's price that is accepted
	fullWorth   = 0.3   // the worth of a full sheet against an empty one; see fullness
	noise       = 1.0   // the most by which an item's place in the queue is scaled up
	skipChance  = 0.08  // the chance to pass over a better spot

	contraryOneIn = 5  // one item in so many is cut free in the order that seems the worse
	rescanRounds  = 16 // once in so many rounds, the pool's items try the sheets that were not ruined
	maxSettlings  = 2  // the most times that the items of a ruined sheet slide together
	wholeSheet    = 3  // a sheet is emptied only if it has at most so many times the items wanted
	maxStretch    = 3  // the logarithm of the most by which a ruined region is longer than wide
)

// The prices of waiting items rise slowly, and now and then all return toward their base.
const (
	inflation       = 0.0005 // per round
	inflationFloor  = 0.01   // the price at which even the smallest item's rises
	deflation       = 0.3
	deflationRounds = 1000
)

// recreator is the sheets and the pool, and runs rounds on them.
type recreator struct {
	model  *model.Model
	packer *model.Packer
	meter  work.Meter
	rng    *rand.Rand
	sheets []model.Sheet
	pool   []int32
	price  []float64 // by type
	rounds int       // since the last deflation

	touched []int // the sheets changed in this round
	backup  []model.Sheet
	queue   []waiting
	failed  []int32
}

// waiting is an item to be put back, in falling order of key.
type waiting struct {
	kind   int32
	ruined bool // it was in a sheet before this round
	key    float64
}

func newRecreator(p *model.Packer, rng *rand.Rand) *recreator {
	r := &recreator{model: p.Model, packer: p, rng: rng, price: make([]float64, len(p.Model.Types))}
	for i := range r.price {
		r.price[i] = r.basePrice(i)
	}
	return r
}

func (r *recreator) basePrice(kind int) float64 { return r.model.Objective.Worth(r.model, int32(kind)) }

// run goes on until the pool is empty, which it reports, or ctx ends. It calls kept, if that is
// not nil, after each round that it keeps.
func (r *recreator) run(ctx context.Context, kept func()) (emptied bool) {
	r.meter = work.NewMeter(ctx)
	for len(r.pool) > 0 && len(r.sheets) > 0 && !r.meter.Stopped() {
		r.meter.Spend(300)
		accepted := r.round()
		if accepted && kept != nil {
			kept()
		}
		if !r.model.Objective.Optional {
			r.raisePrices()
		}
	}
	return len(r.pool) == 0
}

func (r *recreator) raisePrices() {
	for _, kind := range r.pool {
		r.price[kind] += inflation * (r.price[kind] + inflationFloor)
	}
	r.rounds++
	if r.rounds <= deflationRounds+len(r.price) {
		return
	}
	r.rounds = 0
	var sum, base float64
	for i, p := range r.price {
		sum += p
		base += r.basePrice(i)
	}
	for i, p := range r.price {
		r.price[i] = (1-deflation)*p*base/sum + deflation*r.basePrice(i)
	}
}

// touch backs a sheet up before its first change in a round.
func (r *recreator) touch(i int) {
	if slices.Contains(r.touched, i) {
		return
	}
	if len(r.backup) == len(r.touched) {
		r.backup = append(r.backup, model.Sheet{})
	}
	r.backup[len(r.touched)].CopyFrom(&r.sheets[i])
	r.touched = append(r.touched, i)
}

// fullness rewards full sheets, which leave the room together in the others.
func fullness(s *model.Sheet) float64 {
	share := float64(s.Covered) / float64(s.W*s.H)
	return share * share
}

// round ruins and recreates, and undoes that unless it is accepted.
func (r *recreator) round() (accepted bool) {
	r.touched, r.queue, r.failed = r.touched[:0], r.queue[:0], r.failed[:0]
	allowance := temperature * r.rng.ExpFloat64() // for the price of the new pool
	for _, kind := range r.pool {
		r.queue = append(r.queue, waiting{kind: kind})
		allowance += r.price[kind]
	}
	for wanted := 2 + r.rng.IntN(maxRuined-1); wanted > 0; {
		wanted -= max(1, r.ruin(r.rng.IntN(len(r.sheets)), wanted))
	}
	r.sortQueue()
	allowance, finished := r.recreate(allowance)
	if r.model.Objective.Aim == model.CheaperBins {
		for k, i := range r.touched {
			allowance += fullWorth * (fullness(&r.sheets[i]) - fullness(&r.backup[k]))
		}
	}
	if finished && (allowance >= 0 || len(r.failed) == 0) {
		r.pool, r.failed = r.failed, r.pool
		return true
	}
	for k, i := range r.touched {
		r.sheets[i], r.backup[k] = r.backup[k], r.sheets[i]
	}
	return false
}

// recreate puts the queue back, and returns the allowance less the prices of the items that
// fail. It gives up once fuller sheets could hardly make up for those.
func (r *recreator) recreate(allowance float64) (left float64, finished bool) {
	ruinedSheets := len(r.touched)
	for _, w := range r.queue {
		placed := false
		if last := len(r.failed) - 1; last < 0 || r.failed[last] != w.kind {
			placed = r.insert(w, ruinedSheets)
		}
		if !placed {
			r.failed = append(r.failed, w.kind)
			allowance -= r.price[w.kind]
		}
		if allowance < -fullWorth || r.meter.Stopped() {
			return allowance, false
		}
	}
	return allowance, true
}

// removal is a way to choose the items that leave a sheet.
type removal int

const (
	removeAll removal = iota
	removeAtRandom
	removeRegion
)

// removals is what a ruin draws from.
var removals = [...]removal{removeAll, removeAtRandom, removeRegion, removeRegion}

// ruin moves about n items from a sheet to the queue, and returns how many.
func (r *recreator) ruin(i, n int) int {
	r.touch(i)
	s := &r.sheets[i]
	if len(s.Places) == 0 {
		return 0
	}
	n = r.moveToEnd(s.Places, n)
	staying := len(s.Places) - n
	for _, at := range s.Places[staying:] {
		r.queue = append(r.queue, waiting{kind: at.Type, ruined: true})
	}
	s.Places = s.Places[:staying]
	if r.model.AnyFirst && r.rng.IntN(2) == 0 {
		s.Vertical = !s.Vertical
	}
	if r.packer.Style != model.CutTree && len(r.model.DefectsOf(s.Stock)) == 0 {
		for range r.rng.IntN(maxSettlings + 1) {
			r.model.Settle(s.Places, r.rng.IntN(2) == 0)
		}
	}
	r.packer.Refresh(s)
	r.meter.Spend(100 + (150+4*len(s.Free))*len(s.Places))
	return n
}

// moveToEnd chooses about n places, moves them to the end, and returns how many: all, some at
// random, or those nearest to one of them.
func (r *recreator) moveToEnd(places []model.Place, n int) int {
	switch how := removals[r.rng.IntN(len(removals))]; {
	case how == removeAll && len(places) <= wholeSheet*n:
		return len(places)
	case how == removeAtRandom:
		n = 1 + r.rng.IntN(min(n, len(places)))
		r.rng.Shuffle(len(places), func(a, b int) { places[a], places[b] = places[b], places[a] })
		return n
	}
	if len(r.sheets) > 2 { // leave some of the round to other sheets
		n = 1 + r.rng.IntN(n)
	}
	center := places[r.rng.IntN(len(places))]
	stretch := math.Exp(maxStretch * (2*r.rng.Float64() - 1))
	distance := func(at model.Place) float64 {
		return max(math.Abs(float64(at.X-center.X)), stretch*math.Abs(float64(at.Y-center.Y)))
	}
	slices.SortFunc(places, func(a, b model.Place) int { return cmp.Compare(distance(b), distance(a)) })
	return min(n, len(places))
}

// sortKey is what an item's price is divided by to give its place in the queue.
type sortKey int

const (
	perItem sortKey = iota
	perHeight
	perWidth
	perArea // only where prices are values; elsewhere they are nearly areas
)

// sortKeys is what a round draws from.
var sortKeys = [...]sortKey{perHeight, perWidth, perArea, perItem, perItem, perItem}

// sortQueue sorts the queue by one of the keys, with noise.
func (r *recreator) sortQueue() {
	key := sortKeys[r.rng.IntN(len(sortKeys))]
	for i := range r.queue {
		w := &r.queue[i]
		t := &r.model.Types[w.kind]
		w.key = r.price[w.kind]
		switch {
		case key == perHeight:
			w.key /= float64(t.H)
		case key == perWidth:
			w.key /= float64(t.W)
		case key == perArea && r.model.Objective.Optional:
			w.key /= float64(t.Area())
		}
		w.key *= 1 + noise*r.rng.Float64()
	}
	slices.SortFunc(r.queue, func(a, b waiting) int { return cmp.Compare(b.key, a.key) })
	r.meter.Spend(60 * len(r.queue))
}

// insert puts an item at its best spot, passing over a sheet now and then. An item of the pool
// has failed in the other sheets before, so it mostly tries only those that were ruined.
func (r *recreator) insert(w waiting, ruinedSheets int) (placed bool) {
	best, sheet := model.Spot{Misfit: math.Inf(1)}, -1
	try := func(i int) {
		spot, found := r.packer.Find(&r.sheets[i], w.kind, best.Misfit)
		if found && (sheet < 0 || r.rng.Float64() >= skipChance) {
			best, sheet = spot, i
		}
		r.meter.Spend(6 + len(r.sheets[i].Free))
	}
	for _, i := range r.touched[:ruinedSheets] {
		try(i)
	}
	if w.ruined || r.rounds%rescanRounds == 0 {
		i := r.rng.IntN(len(r.sheets))
		for range min(len(r.sheets), maxScanned) {
			i++
			if i == len(r.sheets) {
				i = 0
			}
			try(i)
		}
	}
	if sheet < 0 {
		return false
	}
	r.touch(sheet)
	r.packer.Put(&r.sheets[sheet], w.kind, best, r.rng.IntN(contraryOneIn) == 0)
	r.meter.Spend(60 + 10*len(r.sheets[sheet].Free))
	return true
}
