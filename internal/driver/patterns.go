package driver

import (
	"cmp"
	"context"
	"encoding/binary"
	"slices"
	"time"

	"github.com/packing/packing/internal/arith"
	"github.com/packing/packing/internal/check"
	"github.com/packing/packing/internal/order"
	"github.com/packing/packing/internal/stacks"
	"github.com/packing/packing/internal/work"
)

// maxSequenced is the most bins of a part that are put in cutting order, or searched for fewer patterns by the finish.
const maxSequenced = 2000

// Group returns the bins of a packing by pattern, in the order in which those first come.
func Group[K ~[]B, B any](packing K, pattern func(B) string) (groups []K) {
	numbers := Numbering[string]{}
	for _, b := range packing {
		number := int(numbers.Of(pattern(b)))
		if number == len(groups) {
			groups = append(groups, nil)
		}
		groups[number] = append(groups[number], b)
	}
	return groups
}

// PatternOf returns the text for a stock and some numbers for each thing in it, which may come in any order.
func PatternOf(stock int, things [][]int64) string {
	slices.SortFunc(things, slices.Compare)
	text := binary.AppendVarint(nil, int64(stock))
	for _, numbers := range things {
		for _, n := range numbers {
			text = binary.AppendVarint(text, n)
		}
	}
	return string(text)
}

// itemsOf returns the distinct items of each of some bins.
func itemsOf[B any](bins []B, contents func(B, []Run) Bin) (items [][]int) {
	var bin Bin
	for _, b := range bins {
		bin = contents(b, bin.Items[:0])
		var own []int
		for _, r := range MergeRuns(bin.Items) {
			own = append(own, r.Item)
		}
		items = append(items, own)
	}
	return items
}

// MostOpen returns the most items that are begun and not yet complete, when a packing is cut in its order.
func MostOpen[B any](packing []B, contents func(B, []Run) Bin) int {
	return stacks.MostOpen(itemsOf(packing, contents))
}

// inCuttingOrder returns the bins of a part with those of a pattern together, and the patterns in an order that keeps
// few items open. The last bin's pattern stays last, since it has the offcut.
func (f *Front[M, K, B, P]) inCuttingOrder(bins []B) []B {
	if !f.Cuts || len(bins) < 3 || len(bins) > maxSequenced {
		return bins
	}
	groups, ofLastBin := Group(bins, f.Pattern), f.Pattern(bins[len(bins)-1])
	last := slices.IndexFunc(groups, func(group []B) bool { return f.Pattern(group[0]) == ofLastBin })
	groups = append(slices.Concat(groups[:last], groups[last+1:]), groups[last])
	items := make([][]int, len(groups))
	for k, group := range groups {
		items[k] = slices.Compact(slices.Sorted(slices.Values(slices.Concat(itemsOf(group, f.Contents)...))))
	}
	sorted := make([]B, 0, len(bins))
	for _, k := range stacks.Order(items) {
		sorted = append(sorted, groups[k]...)
	}
	return sorted
}

// FewerPatterns is the public packages' function of that name.
func (f *Front[M, K, B, P]) FewerPatterns(ctx context.Context, packing K, opts Options[K]) (K, error) {
	const stall = 10_000 // about half a second
	if err := f.needsCuts("FewerPatterns", opts.Workers, opts.Budget); err != nil {
		return nil, err
	}
	if _, err := f.Verify(packing); err != nil {
		return nil, err
	}
	if err := f.prepare(func() {}); err != nil {
		return nil, err
	}
	part := f.whole()
	m, err := f.normalize(part)
	if err != nil || len(packing) < 2 {
		return slices.Clone(packing), err
	}
	ctx, end := work.WithSession(ctx, opts.Budget)
	defer end()
	if f.hasCallbacks() {
		ctx = work.Wary(ctx)
	}
	reduced := K(f.inCuttingOrder(m.Export(m.Solver().FewerPatterns(ctx, part.Setups(), m.Import(packing), opts.Seed, stall))))
	if _, err := f.Verify(reduced); err != nil || len(Group(reduced, f.Pattern)) >= len(Group(packing, f.Pattern)) {
		return slices.Clone(packing), f.Breach() // a surplus that the model lacks may have been needed
	}
	return reduced, nil
}

func (f *Front[M, K, B, P]) needsCuts(function string, workers int, budget int64) error {
	if fault := check.Effort(workers, budget); fault != nil {
		return f.Input(fault)
	}
	switch {
	case !f.Objective.PaysForBins:
		return f.Refusal(function, f.Objective.Name)
	case !f.Cuts:
		return f.Refusal(function, "a current plan")
	}
	return nil
}

// Choice is the public packages' plan of a trade-off.
type Choice[K any] struct {
	Patterns int
	Cost     int64
	Packing  K
}

// TradeOff is the public packages' function of that name. Open returns a new front of the problem with a set-up cost.
//
// It finds the least material, and then asks for ever fewer patterns, with a price on the others that no material
// outweighs. Every solution on the way counts.
func TradeOff[M Model[B, P], K ~[]B, B any, P order.Piece[P]](ctx context.Context, opts Options[K], open func(setupCost int64) (*Front[M, K, B, P], error)) ([]Choice[K], error) {
	const (
		mostSteps  = 12 // each gets an even share of the time that is left
		mostGrowth = 4  // of the material, for one pattern less
	)
	plain, err := open(0)
	if err != nil {
		return nil, err
	}
	if err := plain.needsCuts("TradeOff", opts.Workers, opts.Budget); err != nil {
		return nil, err
	}
	if _, limited := ctx.Deadline(); !limited && opts.Budget == 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, work.DefaultTime)
		defer cancel()
	}
	var choices []Choice[K]
	note := func(res Result[K]) {
		if cost, err := plain.Verify(res.Packing); err == nil {
			choices = undominated(append(choices, Choice[K]{len(Group(res.Packing, plain.Pattern)), cost, res.Packing}))
		}
	}
	opts.Improved, opts.Progress, opts.Budget = note, nil, arith.CeilDiv(opts.Budget, mostSteps)
	step := func(f *Front[M, K, B, P], shares int) error {
		own := ctx
		if deadline, limited := ctx.Deadline(); limited {
			var cancel context.CancelFunc
			own, cancel = context.WithTimeout(ctx, time.Until(deadline)/time.Duration(shares))
			defer cancel()
		}
		res, err := f.Solve(own, opts)
		note(res)
		return err
	}
	if err := step(plain, 3); err != nil {
		return nil, err
	}
	for left, wanted := mostSteps, choices[0].Patterns; left > 0 && wanted > 1 && ctx.Err() == nil; left-- {
		wanted -= 1 + wanted/(4*left)
		f, err := open(min(maxExact, arith.Mul(1+choices[0].Cost, mostGrowth)))
		if err != nil {
			return nil, err
		}
		f.freeSetups, opts.Start = wanted, choices[0].Packing
		if err := step(f, min(left, wanted)); err != nil {
			return nil, err
		}
		if choices[0].Patterns > wanted {
			break
		}
		wanted = choices[0].Patterns
	}
	return choices, nil
}

// undominated returns, by rising number of patterns, the choices that are cheaper than all with fewer.
func undominated[K any](choices []Choice[K]) (kept []Choice[K]) {
	slices.SortStableFunc(choices, func(a, b Choice[K]) int { return cmp.Or(a.Patterns-b.Patterns, cmp.Compare(a.Cost, b.Cost)) })
	for _, c := range choices {
		if len(kept) == 0 || c.Cost < kept[len(kept)-1].Cost {
			kept = append(kept, c)
		}
	}
	return kept
}
