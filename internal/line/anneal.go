package line

import "math/rand/v2"

// Move relocates an item to another bin, or swaps it with one of that bin's.
type Move struct{ from, to int32 }

// Annealer is a layout with its random moves, for meta.Anneal.
type Annealer struct {
	*Layout
	capacity float64
}

// squaresWeight is the worth of a full bin's squared load in units of min-sum.
const squaresWeight = 20

// NewAnnealer returns the moves of a layout.
func NewAnnealer(l *Layout) Annealer { return Annealer{l, float64(l.Capacity())} }

// Propose draws a relocation or a swap, and returns the fall that it makes in
// the sum of the squared loads, as fractions of the largest capacity. For
// min-sum that only breaks the ties of the objective.
func (l Annealer) Propose(rng *rand.Rand) (move Move, delta float64, ok bool) {
	if len(l.live) < 2 {
		return move, 0, false
	}
	r1, r2 := rng.Uint64(), rng.Uint64()
	pick := func(bits uint64, n int) int { return int(uint64(uint32(bits)) * uint64(n) >> 32) }
	a, b := l.live[pick(r1, len(l.live))], l.live[pick(r1>>32, len(l.live))]
	from, to := &l.slots[a], &l.slots[b]
	i, j := from.items[pick(r2, len(from.items))], int32(none)
	shift := l.Types[i].Weight
	if k := pick(r2>>32, len(to.items)+1); k < len(to.items) {
		j = to.items[k]
		shift -= l.Types[j].Weight
	}
	if a == b || i == j || shift > to.room()+l.Divider || -shift > from.room()+l.Divider || !l.try(0, a, i, j, none) || !l.try(1, b, j, i, none) {
		return move, 0, false
	}
	squares := func(before, after int64) float64 { return float64(before-after) * float64(before+after) }
	delta = (squares(from.load, l.loads[0]) + squares(to.load, l.loads[1])) / (l.capacity * l.capacity)
	if l.MinSum {
		delta *= squaresWeight
		// The objective is Σ T(holding[k]), and T(x) − T(x−1) = x.
		if before, after := len(from.items), len(to.items)+1; j == none && before != after {
			delta += float64(l.holding[after] + 1 - l.holding[before])
		}
	}
	return Move{a, b}, delta, true
}

// Apply makes the move that was proposed last.
func (l Annealer) Apply(move Move) { l.commit(move.from, move.to) }
