package line

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/packing/packing/internal/ordered"
	"github.com/packing/packing/internal/work"
)

// pairRefusals is how many partners Two by Two tries for one item when a rule
// refuses them.
const pairRefusals = 8

// twoByTwo is the state of the constructor of that name.
type twoByTwo struct {
	*builder
	perColor []int64
	total    int64
	ratio    float64 // at the start, of the other items to those of the commonest color
	common   int32
	sides    [2]ordered.Tournament // the types left of other colors, and of the commonest
	capacity int64
	rng      *rand.Rand
}

// TwoByTwo fills one bin at a time. It starts with one item and then adds one
// or two, each time those that best fill the bin and keep the commonest color's
// share of the unpacked items as it was at the start.
func (m *Model) TwoByTwo(ctx context.Context) (Solution, bool) {
	t := twoByTwo{builder: newBuilder(ctx, m), perColor: make([]int64, m.Colors+1), common: NoColor, rng: work.Rand(0, 0)}
	for i, item := range m.Types {
		t.note(int32(i), item.Count)
	}
	t.sides = [2]ordered.Tournament{t.pending(), {}}
	if t.total > 0 {
		t.divide()
		t.ratio = t.ratioWithout(0, 0)
	}
	for lightest := int32(len(m.Types) - 1); t.total > 0 && !t.meter.Stopped(); {
		heaviest := t.sides[0].First(0, ordered.Absent-1)
		if other := t.sides[1].First(0, ordered.Absent-1); heaviest < 0 || (other >= 0 && other < heaviest) {
			heaviest = other
		}
		stock := t.stockFor(int32(heaviest))
		if stock < 0 {
			return nil, false
		}
		t.truncate(0)
		// Once no item needs a bin of its own, the lightest are as hard to fit
		// exactly as the heaviest, so they start every other bin.
		if len(t.bins)%2 == 1 && 2*t.Types[heaviest].Weight <= t.Stocks[stock].Capacity {
			for t.left[lightest] == 0 {
				lightest--
			}
			t.add(Run{Type: lightest, Count: 1})
			t.take(lightest, 1)
		}
		for t.capacity = t.Stocks[stock].Capacity; t.step(); {
			t.divide()
		}
		t.fits(t.capacity, false)
		runs := t.arranged()
		for _, r := range runs {
			t.take(r.Type, -r.Count)
		}
		// Repeating a bin for a share of the demand keeps the colors in step.
		limit := int64(math.MaxInt64)
		for _, r := range runs {
			limit = min(limit, max(1, t.left[r.Type]/r.Count/256))
		}
		repeat := t.emit(runs, stock, limit)
		for _, r := range runs {
			t.left[r.Type] += repeat * r.Count
			t.take(r.Type, repeat*r.Count)
		}
	}
	return t.finish(t.firstFit(nil, true))
}

func (t *twoByTwo) note(kind int32, copies int64) {
	t.total += copies
	t.perColor[t.Types[kind].Color+1] += copies
}

func (t *twoByTwo) side(kind int32) int {
	if color := t.Types[kind].Color; color != NoColor && color == t.common {
		return 1
	}
	return 0
}

// take removes copies from what is left, or puts them back.
func (t *twoByTwo) take(kind int32, copies int64) {
	t.left[kind] -= copies
	t.note(kind, -copies)
	weight := t.Types[kind].Weight
	if t.left[kind] == 0 {
		weight = ordered.Absent
	}
	t.sides[t.side(kind)].Set(int(kind), weight)
}

// divide sorts the types into the two sides anew if another color has become
// the commonest by a margin, which keeps that linear work rare.
func (t *twoByTwo) divide() {
	if t.Colors == 0 {
		return
	}
	t.meter.Spend(2 * t.Colors)
	most := slices.Max(t.perColor[1:])
	if t.common != NoColor && t.perColor[t.common+1] >= most-most/32 {
		return
	}
	t.common = int32(slices.Index(t.perColor[1:], most))
	for side := range t.sides {
		t.sides[side] = ordered.NewTournament(len(t.Types), func(i int) int64 {
			if t.left[i] == 0 || t.side(int32(i)) != side {
				return ordered.Absent
			}
			return t.Types[i].Weight
		})
	}
	t.meter.Spend(20 * len(t.Types))
}

// ratioWithout is the ratio once so many items of each side are packed. With
// none of the commonest color left it is undefined, and counts as unchanged.
func (t *twoByTwo) ratioWithout(others, common int64) float64 {
	n := t.perColor[t.common+1] - common
	if t.common == NoColor || n <= 0 {
		return t.ratio
	}
	return float64(t.total-others-common-n) / float64(n)
}

// step makes the best move into the tally's bin, if there is one.
func (t *twoByTwo) step() bool {
	var best []int32
	lowest := math.Inf(1)
	for _, sides := range [...][]int{{0}, {1}, {0, 0}, {0, 1}, {1, 1}} {
		if len(sides) == 2 && t.items == 0 {
			break
		}
		move, weight := t.heaviest(sides)
		if weight == 0 {
			continue
		}
		common := commonIn(sides)
		room := float64(t.capacity-t.weight-weight) / float64(t.capacity)
		drift := t.ratioWithout(int64(len(sides))-common, common) - t.ratio
		if f := room*room + float64(t.total-int64(len(sides)))*drift*drift; f < lowest {
			best, lowest = move[:len(sides)], f
		}
	}
	for _, kind := range best {
		t.add(Run{Type: kind, Count: 1})
		t.take(kind, 1)
	}
	return len(best) > 0 && !t.meter.Stopped()
}

// commonIn returns how many items of a move are of the commonest color.
func commonIn(sides []int) (n int64) {
	for _, side := range sides {
		n += int64(side)
	}
	return n
}

// heaviest returns the heaviest valid move with one item from each of the
// given sides, or a weight of 0.
func (t *twoByTwo) heaviest(sides []int) (move [2]int32, weight int64) {
	room, common := t.capacity-t.least(), commonIn(sides)
	if t.common != NoColor && 2*(t.ofColor[t.common]+common) > t.items+int64(len(sides))+1 {
		return move, 0
	}
	if len(sides) == 1 {
		if j := t.partner(&t.sides[sides[0]], room, 0, -1); j >= 0 {
			return [2]int32{int32(j)}, t.Types[j].Weight
		}
		return move, 0
	}
	// The scan starts at a random item and wraps around. Where many pairs fit
	// exactly, that keeps the sizes left in proportion, as no fixed rule does.
	first, second := &t.sides[sides[1]], &t.sides[sides[0]]
	top := second.First(0, room-first.Least())
	if top < 0 {
		return move, 0
	}
	from, to := t.fitting(room-second.Least()), t.fitting(room-t.Types[top].Weight-1)
	start := from + t.rng.IntN(max(1, to-from))
	for _, part := range [...][2]int{{start, len(t.Types)}, {from, start}} {
		for i := first.First(part[0], room); i >= 0 && i < part[1] && weight < room && !t.meter.Spend(60); i = first.First(i+1, room) {
			w := t.Types[i].Weight
			if w+t.Types[top].Weight <= weight {
				break
			}
			if !t.push(int32(i), 1) {
				continue
			}
			if j := t.partner(second, room-w, weight-w, i); j >= 0 {
				move, weight = [2]int32{int32(i), int32(j)}, w+t.Types[j].Weight
			}
			t.pop()
		}
	}
	return move, weight
}

// partner returns the heaviest type above a floor that makes the tally's bin
// valid, or -1. One copy of the type taken is spoken for.
func (t *twoByTwo) partner(side *ordered.Tournament, room, floor int64, taken int) int {
	j := side.First(0, room)
	for tries := 0; j >= 0 && t.Types[j].Weight > floor && (tries < pairRefusals || (taken < 0 && !t.meter.Spend(50))); j, tries = side.First(j+1, room), tries+1 {
		if (j != taken || t.left[j] > 1) && t.push(int32(j), 1) {
			valid := t.fits(t.capacity, false) == yes
			if t.pop(); valid {
				return j
			}
		}
	}
	return -1
}
