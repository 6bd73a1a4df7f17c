package recreate

import (
	"cmp"
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/packing/packing/internal/order"
	"github.com/packing/packing/internal/work"
	"github.com/packing/packing/meta"
)

// The parameters of a round, found by trial. Prices are in shares of a bin.
const (
	maxScanned  = 64    // the most bins in which a spot is sought for one item
	maxRuined   = 9     // the most items that a round sets out to remove
	temperature = 0.002 // the mean rise in the pool's price that is accepted
	fullWorth   = 0.3   // the worth of a full bin against an empty one; see fullness
	noise       = 1.0   // the most by which an item's place in the queue is scaled up
	skipChance  = 0.08  // the chance to pass over a better spot

	rescanRounds = 16 // once in so many rounds, the pool's items try the bins that were not ruined
	wholeBin     = 3  // a bin is emptied only if it has at most so many times the items wanted
)

// The prices of waiting items rise slowly, and now and then all return toward their base.
const (
	inflation       = 0.0005 // per round
	inflationFloor  = 0.01   // the price at which even the smallest item's rises
	deflation       = 0.3
	deflationRounds = 1000
)

// recreator is the bins and the pool, and runs rounds on them.
type recreator[P order.Piece[P], S any] struct {
	*mover[P, S]
	bins   []S
	pool   []int32   // of units
	price  []float64 // by type
	rounds int       // since the last deflation
	// fullWorth is how much full bins count in a round's favor.
	fullWorth float64
	// homes is nil unless the items of a group move one by one.
	homes *homes

	touched []int // the bins changed in this round
	backup  []S
	queue   []waiting
	failed  []int32
}

// waiting is a unit to be put back, in falling order of key.
type waiting struct {
	kind   int32
	ruined bool // it was in a bin before this round
	key    float64
}

func newRecreator[P order.Piece[P], S any](p Problem[P, S], rng *rand.Rand) *recreator[P, S] {
	r := &recreator[P, S]{mover: newMover(p, rng)}
	r.Worth = r.worths()
	r.price = slices.Clone(r.Worth)
	_, isStrip := r.packer.(Lowerer[P, S])
	if !p.Objective.Optional && !isStrip {
		r.fullWorth = fullWorth
	}
	return r
}

// run goes on until the pool is empty, which it reports, or ctx ends. It calls kept, if that is
// not nil, after each round that it keeps.
func (r *recreator[P, S]) run(ctx context.Context, kept func()) (emptied bool) {
	r.meter = work.NewMeter(ctx)
	for len(r.pool) > 0 && len(r.bins) > 0 && !r.meter.Stopped() {
		r.meter.Spend(300)
		accepted := r.round()
		if accepted && kept != nil {
			kept()
		}
		if !r.Objective.Optional {
			r.raisePrices()
		}
	}
	return len(r.pool) == 0
}

func (r *recreator[P, S]) raisePrices() {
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
		base += r.Worth[i]
	}
	for i, p := range r.price {
		r.price[i] = (1-deflation)*p*base/sum + deflation*r.Worth[i]
	}
}

// touch backs a bin up before its first change in a round.
func (r *recreator[P, S]) touch(i int) {
	if slices.Contains(r.touched, i) {
		return
	}
	if len(r.backup) == len(r.touched) {
		r.backup = append(r.backup, *new(S))
	}
	r.packer.Copy(&r.backup[len(r.touched)], &r.bins[i])
	r.touched = append(r.touched, i)
}

// fullness rewards full bins, which leave the room together in the others.
func (r *recreator[P, S]) fullness(s *S) float64 {
	weight, capacity := r.packer.Load(s)
	share := float64(weight) / float64(capacity)
	return share * share
}

// round ruins and recreates, and undoes that unless it is accepted.
func (r *recreator[P, S]) round() (accepted bool) {
	r.touched, r.queue, r.failed = r.touched[:0], r.queue[:0], r.failed[:0]
	allowance := meta.Threshold(r.rng, temperature) // for the price of the new pool
	for _, kind := range r.pool {
		r.queue = append(r.queue, waiting{kind: kind})
		allowance += r.price[kind]
	}
	r.ruinBins(2 + r.rng.IntN(maxRuined-1))
	r.sortQueue()
	allowance, finished := r.recreate(allowance)
	for k, i := range r.touched {
		allowance += r.fullWorth * (r.fullness(&r.bins[i]) - r.fullness(&r.backup[k]))
	}
	if finished && (allowance >= 0 || len(r.failed) == 0) {
		r.pool, r.failed = r.failed, r.pool
		return true
	}
	r.restore()
	return false
}

// ruinBins moves about so many items to the queue.
func (r *recreator[P, S]) ruinBins(wanted int) {
	if r.homes != nil {
		wanted -= max(1, r.ruin(r.homeOrAny(), wanted))
		if r.homes.fill < 1 { // even loads leave room, so each bin is a puzzle of its own
			return
		}
	}
	for wanted > 0 {
		wanted -= max(1, r.ruin(r.rng.IntN(len(r.bins)), wanted))
	}
}

// restore undoes the round's changes to the bins.
func (r *recreator[P, S]) restore() {
	r.countTouched(-1)
	for k, i := range r.touched {
		r.bins[i], r.backup[k] = r.backup[k], r.bins[i]
	}
	r.countTouched(1)
}

// recreate puts the queue back, and returns the allowance less the prices of the items that
// fail. It gives up once fuller bins could hardly make up for those.
func (r *recreator[P, S]) recreate(allowance float64) (left float64, finished bool) {
	ruinedBins := len(r.touched)
	for _, w := range r.queue {
		placed := false
		if last := len(r.failed) - 1; last < 0 || r.failed[last] != w.kind {
			placed = r.insert(w, ruinedBins)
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

// removal is a way to choose the items that leave a bin.
type removal int

const (
	removeAll removal = iota
	removeAtRandom
	removeRegion
)

// removals is what a ruin draws from.
var removals = [...]removal{removeAll, removeAtRandom, removeRegion, removeRegion}

// ruin moves about n items from a bin to the queue, and returns how many units those are.
func (r *recreator[P, S]) ruin(i, n int) int {
	r.touch(i)
	pieces := r.packer.Bin(&r.bins[i]).Pieces
	if len(pieces) == 0 {
		return 0
	}
	removed := r.takeOut(&r.bins[i], len(pieces)-r.moveToEnd(pieces, n))
	for _, unit := range removed {
		r.queue = append(r.queue, waiting{kind: unit, ruined: true})
		if r.homes != nil {
			r.homes.count(unit, i, -1)
		}
	}
	return len(removed)
}

// moveToEnd chooses about n pieces, moves them to the end, and returns how many: all, some at
// random, or those nearest to one of them.
func (r *recreator[P, S]) moveToEnd(pieces []P, n int) int {
	switch how := removals[r.rng.IntN(len(removals))]; {
	case r.homes != nil && r.rng.IntN(groupOneIn) == 0:
		return r.moveGroupToEnd(pieces, pieces[r.rng.IntN(len(pieces))])
	case how == removeAll && len(pieces) <= wholeBin*n:
		return len(pieces)
	case how == removeAtRandom:
		n = 1 + r.rng.IntN(min(n, len(pieces)))
		r.rng.Shuffle(len(pieces), func(a, b int) { pieces[a], pieces[b] = pieces[b], pieces[a] })
		return n
	}
	if len(r.bins) > 2 { // leave some of the round to other bins
		n = 1 + r.rng.IntN(n)
	}
	r.packer.SortInward(pieces)
	return min(n, len(pieces))
}

// sortQueue sorts the queue by the price over one of the divisors, with noise.
func (r *recreator[P, S]) sortQueue() {
	divisors := r.Divisors[r.rng.IntN(len(r.Divisors))]
	for i := range r.queue {
		w := &r.queue[i]
		w.key = r.price[w.kind]
		if divisors != nil {
			w.key /= divisors[w.kind]
		}
		w.key *= 1 + noise*r.rng.Float64()
	}
	slices.SortFunc(r.queue, func(a, b waiting) int { return cmp.Compare(b.key, a.key) })
	r.meter.Spend(60 * len(r.queue))
}

// insert puts a unit at its best spot, passing over a bin now and then.
func (r *recreator[P, S]) insert(w waiting, ruinedBins int) (placed bool) {
	best, bin, home := Spot[P]{Misfit: math.Inf(1)}, -1, noHome
	if r.homes != nil {
		home = r.homes.of(w.kind)
	}
	try := func(i int) {
		if r.homes != nil && home == noHome && !r.mayHouse(&r.bins[i], w.kind) {
			return
		}
		spot, found := r.find(&r.bins[i], w.kind, best.Misfit)
		if found && (bin < 0 || r.rng.Float64() >= skipChance) {
			best, bin = spot, i
			r.choose(w.kind)
		}
	}
	if home == noHome {
		r.scan(w, ruinedBins, try)
	} else if slices.Contains(r.touched, home) {
		try(home)
	}
	if bin < 0 {
		return false
	}
	r.touch(bin)
	r.put(&r.bins[bin], w.kind, best)
	if r.homes != nil {
		r.homes.count(w.kind, bin, 1)
	}
	return true
}

// scan calls try with the bins that were ruined and some others. A unit of the pool has failed in the
// others before, so it mostly tries only the first.
func (r *recreator[P, S]) scan(w waiting, ruinedBins int, try func(bin int)) {
	for _, i := range r.touched[:ruinedBins] {
		try(i)
	}
	if !w.ruined && r.rounds%rescanRounds != 0 {
		return
	}
	i, most := r.rng.IntN(len(r.bins)), maxScanned
	if r.homes != nil {
		most = homesToScan
	}
	for range min(len(r.bins), most) {
		i++
		if i == len(r.bins) {
			i = 0
		}
		try(i)
	}
}
