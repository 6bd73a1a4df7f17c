package construct

import (
	"context"
	"math"
	"math/rand/v2"

	"github.com/packing/packing/binpack/internal/model"
	"github.com/packing/packing/internal/arith"
	"github.com/packing/packing/internal/order"
	"github.com/packing/packing/internal/ordered"
	"github.com/packing/packing/internal/rule"
	"github.com/packing/packing/internal/work"
)

const (
	// partnerRefusals is how many partners the rules may refuse for the first item of a pair.
	partnerRefusals = 8
	// A bin is repeated for at most one part in repeatParts of what is left of its types, which
	// keeps the colors in step.
	repeatParts = 256
	// After so many steps in one bin, the items of those steps are added again in bulk, with all but
	// one part in spareParts of the room and of the copies left. So the steps grow only with the
	// logarithm of the counts.
	bulkSteps, spareParts = 16, 4
)

// twoByTwo is the state of the constructor of that name.
type twoByTwo struct {
	*builder
	contents *model.Contents
	items    *sides
	ratio    float64 // of the sides at the start
	rng      *rand.Rand
	lightest int32 // no later type has items left
}

// TwoByTwo fills one bin at a time. It starts with one item and then adds one or two, each time
// those that best fill the bin and keep the commonest color's share of the unpacked items as it
// was at the start.
func TwoByTwo(ctx context.Context, m *model.Model) (model.Solution, bool) {
	t := twoByTwo{builder: newBuilder(ctx, m), contents: m.NewContents(), rng: work.Rand(0, 0), lightest: int32(len(m.Types) - 1)}
	t.items = newSides(m, t.meter)
	t.ratio = t.items.ratioWithout(0, 0, 0)
	for t.items.total > 0 && !t.meter.Stopped() {
		heaviest := t.items.heaviest()
		stock := t.packer.Open(heaviest)
		if stock < 0 {
			return nil, false
		}
		t.start(heaviest, stock)
		t.fill()
		t.close(stock)
	}
	return t.finish(nil)
}

// start opens a bin. Once no item needs a bin of its own, the lightest are as hard to fit exactly
// as the heaviest, so they start every other bin.
func (t *twoByTwo) start(heaviest int32, stock int) {
	t.contents.Open(stock)
	if len(t.ledger.Bins)%2 == 0 || 2*t.model.Weight(heaviest) > t.contents.Capacity() {
		return
	}
	for t.items.left[t.lightest] == 0 {
		t.lightest--
	}
	if t.contents.Admits(t.lightest, 1) > 0 {
		t.put(t.lightest)
	}
}

// fill takes steps for as long as there are any.
func (t *twoByTwo) fill() {
	for {
		from := len(t.contents.Runs())
		for range bulkSteps {
			more := t.step()
			if !more {
				return
			}
		}
		t.repeat(order.Count(nil, t.contents.Runs()[from:]))
	}
}

// repeat adds some runs to the bin many times over, if that is valid.
func (t *twoByTwo) repeat(runs []model.Run) {
	times := t.contents.Slack() / t.model.Load(runs)
	for _, r := range runs {
		times = min(times, t.items.left[r.Type]/r.Count)
	}
	before := len(t.contents.Runs())
	for times -= arith.CeilDiv(times, spareParts); times > 0; times /= 2 {
		valid := true
		for i := 0; i < len(runs) && valid; i++ {
			valid = t.contents.TryPut(runs[i].Type, times*runs[i].Count)
		}
		if valid && t.fits() {
			break
		}
		t.contents.Truncate(before)
	}
	for _, r := range t.contents.Runs()[before:] {
		t.items.take(r.Type, r.Count)
	}
}

// fits reports whether the contents make a valid bin.
func (t *twoByTwo) fits() bool {
	if t.model.Shelves.Used() {
		t.meter.Spend(20 * len(t.contents.Runs()))
	}
	return t.contents.Fits(false) == rule.Yes
}

func (t *twoByTwo) put(kind int32) {
	t.contents.Put(kind, 1)
	t.items.take(kind, 1)
}

// close enters the bin in the ledger.
func (t *twoByTwo) close(stock int) {
	t.contents.Fits(false)
	runs, limit := t.contents.Arranged(), int64(math.MaxInt64)
	if !t.model.Shelves.Used() {
		runs = order.Count(nil, runs)
	}
	for _, r := range runs {
		limit = min(limit, max(1, t.ledger.Left[r.Type]/r.Count/repeatParts))
	}
	repeat := t.ledger.Add(runs, stock, limit)
	for _, r := range runs {
		t.items.take(r.Type, (repeat-1)*r.Count)
	}
}

// moves are the sides from which a step may take its items.
var moves = [...][]side{{other}, {common}, {other, other}, {other, common}, {common, common}}

// step makes the best move, and reports whether there may be another.
func (t *twoByTwo) step() (more bool) {
	var best []int32
	lowest := math.Inf(1)
	t.meter.Spend(200)
	for _, from := range moves {
		if len(from) == 2 && t.contents.Items() == 0 {
			break
		}
		items, ofCommon := int64(len(from)), int64(0)
		for _, s := range from {
			ofCommon += int64(s)
		}
		if t.contents.Leeway(t.items.color) < 2*ofCommon-items {
			continue
		}
		move, weight := t.heaviestMove(from)
		if weight == 0 {
			continue
		}
		room := float64(t.contents.Room()-weight) / float64(t.contents.Capacity())
		drift := t.items.ratioWithout(items-ofCommon, ofCommon, t.ratio) - t.ratio
		if score := room*room + float64(t.items.total-items)*drift*drift; score < lowest {
			best, lowest = move[:items], score
		}
	}
	for _, kind := range best {
		t.put(kind)
	}
	if len(best) == 0 || t.meter.Stopped() {
		return false
	}
	t.items.divide()
	return true
}

// noType stands for no item.
const noType = -1

// heaviestMove returns the heaviest valid move with one item from each of some sides, or a weight
// of 0.
func (t *twoByTwo) heaviestMove(from []side) (move [2]int32, weight int64) {
	if len(from) == 2 {
		return t.heaviestPair(&t.items.pending[from[1]], &t.items.pending[from[0]])
	}
	kind := t.partner(&t.items.pending[from[0]], t.contents.Slack(), 0, noType)
	if kind == noType {
		return move, 0
	}
	return [2]int32{kind}, t.model.Weight(kind)
}

// heaviestPair scans the first items from a random one on, and wraps around. Where many pairs fit
// exactly, that keeps the sizes left in proportion, as no fixed rule does.
func (t *twoByTwo) heaviestPair(firsts, seconds *ordered.Tournament) (pair [2]int32, weight int64) {
	m, room := t.model, t.contents.Slack()
	top := seconds.First(0, room-firsts.Least())
	if top < 0 {
		return pair, 0
	}
	heaviestSecond := m.Types[top].Weight
	from, to := m.FirstFitting(room-seconds.Least()), m.FirstFitting(room-heaviestSecond-1)
	start := from + t.rng.IntN(max(1, to-from))
	for _, part := range [...][2]int{{start, len(m.Types)}, {from, start}} {
		for i := firsts.First(part[0], room); i >= 0 && i < part[1] && weight < room; i = firsts.First(i+1, room) {
			first, own := int32(i), m.Types[i].Weight
			t.meter.Spend(60)
			if own+heaviestSecond <= weight || t.meter.Stopped() {
				break
			}
			pushed := t.contents.TryPut(first, 1)
			if !pushed {
				continue
			}
			if second := t.partner(seconds, room-own, weight-own, first); second != noType {
				pair, weight = [2]int32{first, second}, own+m.Weight(second)
			}
			t.contents.Pop()
		}
	}
	return pair, weight
}

// partner returns the heaviest type above a floor that makes the contents valid, or noType. If
// first is a type, one copy of it is spoken for.
func (t *twoByTwo) partner(pending *ordered.Tournament, room, floor int64, first int32) int32 {
	refusals := 0
	for i := pending.First(0, room); i >= 0 && t.model.Types[i].Weight > floor; i = pending.First(i+1, room) {
		kind := int32(i)
		if (kind != first || t.items.left[kind] > 1) && t.validWith(kind) {
			return kind
		}
		refusals++
		t.meter.Spend(50)
		if refusals >= partnerRefusals && (first != noType || t.meter.Stopped()) {
			break
		}
	}
	return noType
}

func (t *twoByTwo) validWith(kind int32) bool {
	pushed := t.contents.TryPut(kind, 1)
	if !pushed {
		return false
	}
	defer t.contents.Pop()
	return t.fits()
}
