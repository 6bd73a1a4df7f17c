package flat

import (
	"cmp"
	"context"
	"slices"

	"github.com/packing/packing/internal/arith"
	"github.com/packing/packing/internal/conflict"
	oned "github.com/packing/packing/internal/line"
)

// LevelRule says how items are put on levels, and levels into bins.
type LevelRule int

// The rules. All take the items by falling height.
const (
	NextFit  LevelRule = iota // for both
	FirstFit                  // for both
	Harmonic                  // Next Fit within classes of width, then First Fit
)

// harmonicClasses is the number of Harmonic's classes of width.
const harmonicClasses = 20

// Levels packs the items side by side on levels as high as their first item and,
// unless the goal is a strip, the levels into bins. Both steps are packings in one
// dimension, so counts stay compressed. The model must have one stock.
func (m *Model) Levels(ctx context.Context, rule LevelRule) (Solution, bool) {
	return m.bothWays(func(m *Model) (Solution, bool) {
		levels := m.formLevels(ctx, rule)
		if m.Goal == Strip {
			return levels, true
		}
		return m.stackLevels(ctx, levels, rule)
	})
}

// lineOf returns the model of one dimension whose k-th type has the given weight
// and count, and the type of it that each k is.
func lineOf(n int, of func(k int) (weight, count int64), stock oned.Stock) (line *oned.Model, order, position []int32) {
	line, order, position = &oned.Model{Stocks: []oned.Stock{stock}}, make([]int32, n), make([]int32, n)
	for k := range order {
		order[k] = int32(k)
	}
	slices.SortStableFunc(order, func(a, b int32) int {
		wa, _ := of(int(a))
		wb, _ := of(int(b))
		return cmp.Compare(wb, wa)
	})
	for at, k := range order {
		weight, count := of(int(k))
		line.Types, position[k] = append(line.Types, oned.Type{Weight: weight, Count: count, Color: oned.NoColor}), int32(at)
	}
	return line, order, position
}

func (m *Model) formLevels(ctx context.Context, rule LevelRule) (levels Solution) {
	stock := m.Stocks[0]
	lying := make([]shape, len(m.Types)) // each type as flat as it can be
	for i := range lying {
		for s := range m.shapes(int32(i), stock) {
			if lying[i].h == 0 || s.h < lying[i].h {
				lying[i] = s
			}
		}
	}
	line, order, position := lineOf(len(lying), func(k int) (int64, int64) { return lying[k].w, m.Types[k].Count }, oned.Stock{Capacity: stock.W, Cost: 1, Count: arith.Huge})
	if m.Stages == 1 {
		line.MaxItems = 1
	}
	var edges [][2]int32
	for a := range int32(len(m.Types)) {
		for _, b := range m.Conflicts.Neighbors(a) {
			if a <= b {
				edges = append(edges, [2]int32{position[a], position[b]})
			}
		}
	}
	line.Conflicts = conflict.New(len(m.Types), edges)

	var classes [harmonicClasses + 1]oned.Sequence
	for _, s := range slices.SortedStableFunc(slices.Values(lying), func(a, b shape) int { return cmp.Compare(b.h, a.h) }) {
		class := 0
		if rule == Harmonic {
			class = int(min(harmonicClasses, stock.W/s.w))
		}
		classes[class] = append(classes[class], oned.Run{Type: position[s.kind], Count: m.Types[s.kind].Count})
	}
	pack := line.NextFit
	if rule == FirstFit {
		pack = line.FirstFit
	}
	for _, seq := range classes {
		if seq == nil {
			continue
		}
		rows, _ := pack(ctx, seq) // the stock has no end
		for _, row := range rows {
			level, x := Bin{Repeat: row.Repeat}, int64(0)
			for _, r := range row.Runs {
				for s, n := lying[order[r.Type]], r.Count; n > 0; n, x = n-1, x+s.w {
					level.Places = append(level.Places, Place{x, 0, s.kind, s.rotated})
				}
			}
			levels = append(levels, level)
		}
	}
	return levels
}

func (m *Model) stackLevels(ctx context.Context, levels Solution, rule LevelRule) (Solution, bool) {
	heights := make([]int64, len(levels))
	for k, level := range levels {
		_, heights[k] = m.Extent(level.Places)
	}
	line, order, position := lineOf(len(levels), func(k int) (int64, int64) { return heights[k], levels[k].Repeat }, oned.Stock{Capacity: m.Stocks[0].H, Cost: 1, Count: m.Stocks[0].Count})
	line.Conflicts = m.levelConflicts(levels, position)
	pack := line.FirstFit
	if rule == NextFit {
		pack = line.NextFit
	}
	stacks, ok := pack(ctx, nil)
	sol := make(Solution, len(stacks))
	for i, stack := range stacks {
		y := int64(0)
		for _, r := range stack.Runs {
			for k, n := order[r.Type], r.Count; n > 0; n, y = n-1, y+heights[k] {
				for _, at := range levels[k].Places {
					at.Y = y
					sol[i].Places = append(sol[i].Places, at)
				}
			}
		}
		sol[i].Repeat = stack.Repeat
	}
	return sol, ok
}

// levelConflicts lets each level inherit the conflicts of its items.
func (m *Model) levelConflicts(levels Solution, position []int32) *conflict.Graph {
	if m.Conflicts == nil {
		return nil
	}
	holding := make([][]int32, len(m.Types))
	for k, level := range levels {
		for _, r := range runsOf(level.Places) {
			holding[r.Type] = append(holding[r.Type], int32(k))
		}
	}
	var edges [][2]int32
	joined := make([]int, len(levels)) // the last level that each was joined to, plus 1
	for k, level := range levels {
		for _, r := range runsOf(level.Places) {
			for _, enemy := range m.Conflicts.Neighbors(r.Type) {
				for _, other := range holding[enemy] {
					if int(other) >= k && joined[other] != k+1 {
						joined[other], edges = k+1, append(edges, [2]int32{position[k], position[other]})
					}
				}
			}
		}
	}
	return conflict.New(len(levels), edges)
}
