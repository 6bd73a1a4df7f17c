package flat

import (
	"cmp"
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/packing/packing/internal/work"
)

// The search's parameters. Prices are in shares of a bin.
const (
	maxScanned  = 64     // the most sheets in which a spot is sought for one item
	maxRuined   = 9      // the most items that a round sets out to remove
	temperature = 0.002  // the mean rise in the pool's price that is accepted
	fullWorth   = 0.3    // the worth of a full sheet against an empty one; see fullness
	inflation   = 0.0005 // how fast a waiting item's price rises, per round
	deflation   = 0.3    // how far prices return to their base, every thousand rounds
	noise       = 1.0    // the most by which an item's place in the queue is scaled up
	blink       = 0.08   // the chance to pass over a better spot
)

// recreator is a ruin-and-recreate search on a fixed set of sheets, with a pool of the
// items that are left over. Each round takes some items out of a few sheets, and puts
// them and the pool back greedily. It is kept if the pool's price falls, or rises only
// a little. When the aim is an empty pool, the prices of waiting items rise.
type recreator struct {
	*packer
	meter  work.Meter
	rng    *rand.Rand
	sheets []sheet
	frozen Solution
	pool   []int32
	price  []float64
	rounds int

	touched []int // the sheets changed in this round
	backup  []sheet
	queue   []waiting
	failed  []int32
}

// waiting is an item to be put back, in falling order of key.
type waiting struct {
	kind  int32
	fresh bool // it was in a sheet before this round
	key   float64
}

func (m *Model) newRecreator(style Style, rng *rand.Rand) *recreator {
	r := &recreator{packer: m.newPacker(style), rng: rng, price: make([]float64, len(m.Types))}
	for i := range r.price {
		r.price[i] = r.basePrice(int32(i))
	}
	return r
}

// basePrice is an item's share of a bin, or of the most valuable one.
func (r *recreator) basePrice(kind int32) float64 {
	if t := &r.Types[kind]; r.Goal == Value {
		return float64(t.Value) / float64(max(1, r.Types[0].Value)) * float64(r.Types[0].area()) / float64(r.Stocks[0].W*r.Stocks[0].H)
	}
	side := r.Stocks[0].H
	if r.Goal == Strip {
		side = r.Stocks[0].W
	}
	return float64(r.Types[kind].area()) / float64(r.Stocks[0].W*side)
}

// run goes on until the pool is empty, which it reports, or ctx ends. It calls gained,
// if that is not nil, after each round that it keeps.
func (r *recreator) run(ctx context.Context, gained func()) bool {
	r.meter = work.NewMeter(ctx)
	for len(r.pool) > 0 && len(r.sheets) > 0 && !r.meter.Spend(300) {
		if r.round() && gained != nil {
			gained()
		}
		if r.Goal != Value {
			r.raisePrices()
		}
	}
	return len(r.pool) == 0
}

func (r *recreator) raisePrices() {
	for _, kind := range r.pool {
		r.price[kind] += inflation * (r.price[kind] + 0.01)
	}
	if r.rounds++; r.rounds > 1000+len(r.price) {
		r.rounds = 0
		sum, base := 0.0, 0.0
		for i, p := range r.price {
			sum, base = sum+p, base+r.basePrice(int32(i))
		}
		for i, p := range r.price {
			r.price[i] = (1-deflation)*p*base/sum + deflation*r.basePrice(int32(i))
		}
	}
}

func (r *recreator) touch(i int) {
	if !slices.Contains(r.touched, i) {
		if len(r.backup) == len(r.touched) {
			r.backup = append(r.backup, sheet{})
		}
		r.backup[len(r.touched)].copyFrom(&r.sheets[i])
		r.touched = append(r.touched, i)
	}
}

// fullness rewards full sheets, which leave the room together in the others.
func fullness(s *sheet) float64 {
	share := float64(s.area) / float64(s.w*s.h)
	return share * share
}

func (r *recreator) round() (kept bool) {
	r.touched, r.queue, r.failed = r.touched[:0], r.queue[:0], r.failed[:0]
	allowance := temperature * r.rng.ExpFloat64()
	for _, kind := range r.pool {
		r.queue, allowance = append(r.queue, waiting{kind: kind}), allowance+r.price[kind]
	}
	for want := 2 + r.rng.IntN(maxRuined-1); want > 0; {
		want -= max(1, r.ruin(r.rng.IntN(len(r.sheets)), want))
	}
	ruined := len(r.touched)
	r.order()
	for i, w := range r.queue {
		if (i > 0 && len(r.failed) > 0 && r.failed[len(r.failed)-1] == w.kind) || !r.insert(w, ruined) {
			r.failed, allowance = append(r.failed, w.kind), allowance-r.price[w.kind]
		}
		if allowance < -fullWorth || r.meter.Stopped() {
			allowance = math.Inf(-1)
			break
		}
	}
	for k := 0; k < len(r.touched) && r.Goal == Bins; k++ {
		allowance += fullWorth * (fullness(&r.sheets[r.touched[k]]) - fullness(&r.backup[k]))
	}
	if allowance >= 0 || (len(r.failed) == 0 && !math.IsInf(allowance, 0)) {
		r.pool, r.failed = r.failed, r.pool
		return true
	}
	for k, i := range r.touched {
		r.sheets[i], r.backup[k] = r.backup[k], r.sheets[i]
	}
	return false
}

// ruin takes about n items out of a sheet, and returns how many: all, some at random,
// or those nearest to one of them.
func (r *recreator) ruin(i, n int) int {
	r.touch(i)
	s := &r.sheets[i]
	if len(s.places) == 0 {
		return 0
	}
	switch mode := r.rng.IntN(4); {
	case mode == 0 && len(s.places) <= 3*n:
		n = len(s.places)
	case mode == 1:
		n = 1 + r.rng.IntN(min(n, len(s.places)))
		r.rng.Shuffle(len(s.places), func(a, b int) { s.places[a], s.places[b] = s.places[b], s.places[a] })
	default:
		if len(r.sheets) > 2 {
			n = 1 + r.rng.IntN(n)
		}
		n = min(n, len(s.places))
		seed, stretch := s.places[r.rng.IntN(len(s.places))], math.Exp(6*r.rng.Float64()-3)
		distance := func(at Place) float64 {
			return max(math.Abs(float64(at.X-seed.X)), stretch*math.Abs(float64(at.Y-seed.Y)))
		}
		slices.SortFunc(s.places, func(a, b Place) int { return cmp.Compare(distance(b), distance(a)) })
	}
	for _, at := range s.places[len(s.places)-n:] {
		r.queue = append(r.queue, waiting{kind: at.Type, fresh: true})
	}
	if s.places = s.places[:len(s.places)-n]; r.style != Cuts {
		for range r.rng.IntN(3) {
			r.settle(s, r.rng.IntN(2) == 0)
		}
	}
	r.refresh(s)
	r.meter.Spend(100 + (150+4*len(s.free))*len(s.places))
	return n
}

// order sorts the queue by price, width or height, with noise.
func (r *recreator) order() {
	mode := r.rng.IntN(6)
	for i := range r.queue {
		w := &r.queue[i]
		t := &r.Types[w.kind]
		switch w.key = r.price[w.kind]; {
		case mode == 0:
			w.key /= float64(t.H)
		case mode == 1:
			w.key /= float64(t.W)
		case mode == 2 && r.Goal == Value:
			w.key /= float64(t.area())
		}
		w.key *= 1 + noise*r.rng.Float64()
	}
	slices.SortFunc(r.queue, func(a, b waiting) int { return cmp.Compare(b.key, a.key) })
	r.meter.Spend(60 * len(r.queue))
}

// insert puts an item at its best spot, passing over a sheet now and then. An item
// that has waited can only fit one of the first touched sheets, which were ruined.
func (r *recreator) insert(w waiting, ruined int) bool {
	best, in := spot{misfit: math.Inf(1)}, -1
	try := func(i int) {
		if at, found := r.find(&r.sheets[i], w.kind, best.misfit); found && (in < 0 || r.rng.Float64() >= blink) {
			best, in = at, i
		}
		r.meter.Spend(6 + len(r.sheets[i].free))
	}
	for _, i := range r.touched[:ruined] {
		try(i)
	}
	if w.fresh || r.rounds%16 == 0 {
		i := r.rng.IntN(len(r.sheets))
		for range min(len(r.sheets), maxScanned) {
			if i++; i == len(r.sheets) {
				i = 0
			}
			try(i)
		}
	}
	if in >= 0 {
		r.touch(in)
		r.put(&r.sheets[in], w.kind, best, r.rng.IntN(5) == 0)
		r.meter.Spend(60 + 10*len(r.sheets[in].free))
	}
	return in >= 0
}

// solution returns the sheets that are not empty, and the frozen bins.
func (r *recreator) solution() Solution {
	sol := slices.Clone(r.frozen)
	for _, s := range r.sheets {
		if len(s.places) > 0 {
			sol = append(sol, Bin{slices.Clone(s.places), 1, s.stock})
		}
	}
	return sol
}
