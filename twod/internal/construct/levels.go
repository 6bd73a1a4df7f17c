package construct

import (
	"context"
	"slices"

	"github.com/packing/packing/internal/arith"
	"github.com/packing/packing/internal/firstfit"
	"github.com/packing/packing/internal/order"
	"github.com/packing/packing/internal/ordered"
	"github.com/packing/packing/internal/rule"
	"github.com/packing/packing/twod/internal/model"
)

// LevelRule says how items are put on levels, and levels into bins.
type LevelRule int

// The rules. All take the items by falling height.
const (
	NextFit  LevelRule = iota // for both
	FirstFit                  // for both
	Harmonic                  // Next Fit within classes of width, then First Fit
)

// harmonicClasses is the number of Harmonic's classes of width. Its ratio hardly falls past 12.
const harmonicClasses = 20

// Levels packs the items side by side on levels as high as their first item and, unless the
// bins are open at the top, the levels into bins.
func Levels(ctx context.Context, m *model.Model, how LevelRule) (model.Solution, bool) {
	return bothWays(ctx, m, func(m *model.Model) (model.Solution, bool) {
		levels := FormLevels(ctx, m, how)
		if m.Objective.OpenTop {
			return levels, true
		}
		return stackLevels(ctx, m, levels, how)
	})
}

// FormLevels returns the levels alone, each as a bin.
func FormLevels(ctx context.Context, m *model.Model, how LevelRule) (levels model.Solution) {
	width, shapes := m.Stocks[0].W, flattest(m)
	line := &order.Order{Stocks: []order.Stock{{Capacity: width, Cost: 1, Count: arith.Huge}}}
	for _, s := range shapes {
		line.Types = append(line.Types, order.Type{Weight: s.W, Count: m.Types[s.Type].Count})
	}
	rules := m.Rules
	if m.Stages == 1 { // no cut can part the items of a level
		rules = append(slices.Clip(rules), rule.ItemLimit(1))
	}
	var classes [harmonicClasses + 1]firstfit.Sequence
	for _, kind := range ordered.Descending(len(shapes), func(kind int) int64 { return shapes[kind].H }) {
		s, class := shapes[kind], 0
		if how == Harmonic {
			class = int(min(harmonicClasses, width/s.W))
		}
		classes[class] = append(classes[class], order.Run{Type: s.Type, Count: m.Types[s.Type].Count})
	}
	packer := firstfit.New(ctx, line, rule.NewBin(line, rules))
	for _, seq := range classes {
		if seq != nil { // and the stock has no end
			pack(packer, seq, how == FirstFit)
		}
	}
	for _, row := range packer.Ledger.Bins {
		level, x := model.Bin{Repeat: row.Repeat}, int64(0)
		for _, r := range row.Pieces {
			for range r.Count {
				level.Pieces = append(level.Pieces, shapes[r.Type].At(x, 0))
				x += shapes[r.Type].W
			}
		}
		levels = append(levels, level)
	}
	return levels
}

// flattest returns each type in its lowest orientation.
func flattest(m *model.Model) []model.Shape {
	shapes := make([]model.Shape, len(m.Types))
	for i := range shapes {
		for s := range m.Shapes(int32(i), m.Stocks[0]) {
			if shapes[i].H == 0 || s.H < shapes[i].H {
				shapes[i] = s
			}
		}
	}
	return shapes
}

func pack(packer *firstfit.Packer, seq firstfit.Sequence, firstFit bool) bool {
	if firstFit {
		return packer.FirstFit(seq, firstfit.Options{})
	}
	return packer.NextFit(seq)
}

func stackLevels(ctx context.Context, m *model.Model, levels model.Solution, how LevelRule) (model.Solution, bool) {
	stock := m.Stocks[0]
	line := &order.Order{Stocks: []order.Stock{{Capacity: stock.H, Cost: 1, Count: stock.Count}}}
	seq := make(firstfit.Sequence, len(levels))
	for _, level := range levels {
		line.Types = append(line.Types, order.Type{Weight: m.Height(level.Pieces), Count: level.Repeat})
	}
	for at, k := range ordered.Descending(len(levels), func(k int) int64 { return line.Types[k].Weight }) {
		seq[at] = order.Run{Type: k, Count: levels[k].Repeat}
	}
	heights := rule.NewBin(line, nil)
	var bin firstfit.Bin = heights
	if len(m.Rules) > 0 {
		bin = &ruledStack{Bin: heights, levels: levels, items: rule.NewBin(m.ByArea(), m.Rules)}
	}
	packer := firstfit.New(ctx, line, bin)
	complete := pack(packer, seq, how != NextFit)
	sol := make(model.Solution, len(packer.Ledger.Bins))
	for i, stack := range packer.Ledger.Bins {
		sol[i].Repeat = stack.Repeat
		y := int64(0)
		for _, r := range stack.Pieces {
			for range r.Count {
				sol[i].Pieces = model.Lifted(sol[i].Pieces, levels[r.Type].Pieces, y)
				y += line.Types[r.Type].Weight
			}
		}
	}
	return sol, complete
}

// ruledStack is a bin of levels whose items must keep the rules together.
type ruledStack struct {
	*rule.Bin // of the levels, by their heights
	levels    model.Solution
	items     *rule.Bin
}

// Open implements firstfit.Bin.
func (s *ruledStack) Open(stock int) {
	s.Bin.Open(stock)
	s.items.Open(stock)
}

// Takes implements firstfit.Bin.
func (s *ruledStack) Takes(level int32) (copies int64) {
	defer s.items.Truncate(len(s.items.Runs()))
	for ; copies < min(s.Bin.Takes(level), s.levels[level].Repeat); copies++ {
		for _, at := range s.levels[level].Pieces {
			if s.items.Admits(at.Type, 1) == 0 {
				return copies
			}
			s.items.Put(at.Type, 1)
		}
	}
	return copies
}

// Put implements firstfit.Bin.
func (s *ruledStack) Put(level int32, copies int64) {
	s.Bin.Put(level, copies)
	for _, at := range s.levels[level].Pieces {
		s.items.Put(at.Type, copies)
	}
}
