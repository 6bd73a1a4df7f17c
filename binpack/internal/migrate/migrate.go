// Package migrate orders the moves from one plan to another, so that no bin is overfull on the way.
//
// A move is safe if its bin has room, now, for all that is to come to it: making it cannot block any other.
// When only unsafe moves are possible, a depth-first search tries them. Deciding whether any order exists is
// NP-hard, so that search has a budget. Failing it, the moves are made as they become possible, and when none is,
// a light item on a cycle of waiting bins goes outside.
package migrate

import (
	"cmp"
	"slices"

	"github.com/packing/packing/binpack/internal/model"
	"github.com/packing/packing/internal/arith"
	"github.com/packing/packing/internal/rule"
)

// Outside stands for no bin.
const Outside = -1

// Move takes copies of a type from one bin to another.
type Move struct {
	Type     int32
	Count    int64
	From, To int
}

const (
	// searchChecks is how many bins the search may judge, in about 50 ms. It takes on at most mostSearched moves.
	searchChecks, mostSearched = 200_000, 200
	// After mostSplits parts of a move, the rest of it waits outside at once.
	mostSplits = 16
)

type migration struct {
	model    *model.Model
	contents *model.Contents
	staying  model.Solution
	moves    []Move
	// left is, by move, the copies that are still in its first bin, and waiting those that are outside.
	left, waiting []int64
	splits        []int
	into, outOf   [][]int // by bin, its moves
	steps         []Move
	made          []int // by step, its move
	checks        int
	runs          []model.Run
}

// Order returns the moves in order, some perhaps in parts and by way of the outside. The bins have what stays in
// them, and are valid for the model once all moves are made.
func Order(m *model.Model, staying model.Solution, moves []Move) []Move {
	uncolored := *m // colors are for the finished bin
	uncolored.Colors = model.Colors{}
	g := &migration{model: m, contents: uncolored.NewContents(), staying: staying, moves: moves}
	g.waiting, g.splits = make([]int64, len(moves)), make([]int, len(moves))
	g.into, g.outOf = make([][]int, len(staying)), make([][]int, len(staying))
	var bins []int
	for i, move := range moves {
		g.left, bins = append(g.left, move.Count), append(bins, move.To)
		g.into[move.To], g.outOf[move.From] = append(g.into[move.To], i), append(g.outOf[move.From], i)
	}
	g.makeSafe(bins)
	if open := g.open(); len(open) > mostSearched || !g.search(open) {
		g.force(open)
	}
	for i, copies := range g.waiting {
		if copies > 0 {
			g.steps = append(g.steps, Move{moves[i].Type, copies, Outside, moves[i].To})
		}
	}
	return g.steps
}

// open returns the moves that have copies left.
func (g *migration) open() (moves []int) {
	for i, copies := range g.left {
		if copies > 0 {
			moves = append(moves, i)
		}
	}
	return moves
}

// holds reports whether a bin is valid with some more copies of a move, or with all that is left to come if that
// is −1.
func (g *migration) holds(bin, move int, copies int64) bool {
	g.runs = append(g.runs[:0], g.staying[bin].Pieces...)
	for _, i := range g.into[bin] {
		arrived := g.moves[i].Count - g.waiting[i]
		if move >= 0 {
			arrived -= g.left[i]
		}
		if i == move {
			arrived += copies
		}
		g.runs = append(g.runs, model.Run{Type: g.moves[i].Type, Count: arrived})
	}
	departing := int64(0)
	for _, i := range g.outOf[bin] {
		g.runs, departing = append(g.runs, model.Run{Type: g.moves[i].Type, Count: g.left[i]}), departing+g.left[i]
	}
	g.checks++
	g.runs = slices.DeleteFunc(g.runs, func(r model.Run) bool { return r.Count == 0 })
	return departing == 0 || (g.contents.AdmitsAll(g.runs, g.staying[bin].Stock) && g.fits(bin))
}

func (g *migration) fits(bin int) bool {
	g.contents.Set(g.runs, g.staying[bin].Stock)
	return g.contents.Fits(true) == rule.Yes
}

func (g *migration) make(move int, copies int64) {
	step := g.moves[move]
	step.Count = copies
	g.left[move] -= copies
	g.steps, g.made = append(g.steps, step), append(g.made, move)
}

// makeSafe makes the safe moves into some bins, and then those into the bins that these leave. It returns all
// the bins that it has looked at.
func (g *migration) makeSafe(bins []int) []int {
	isOpen := func(move int) bool { return g.left[move] > 0 }
	for k := 0; k < len(bins); k++ {
		into := g.into[bins[k]]
		if !slices.ContainsFunc(into, isOpen) || !g.holds(bins[k], -1, 0) {
			continue
		}
		for _, move := range into {
			if isOpen(move) {
				g.make(move, g.left[move])
				bins = append(bins, g.moves[move].From)
			}
		}
	}
	return bins
}

// search tries one copy of each move that is possible. It reports whether that has led to the end, and otherwise
// changes nothing.
func (g *migration) search(moves []int) (done bool) {
	done = true
	for _, move := range moves {
		if g.left[move] == 0 {
			continue
		}
		done = false
		if g.checks > searchChecks+len(g.moves) || len(g.steps) > len(g.moves)+mostSearched || !g.holds(g.moves[move].To, move, 1) {
			continue
		}
		before := len(g.steps)
		g.make(move, 1)
		g.makeSafe([]int{g.moves[move].From})
		if g.search(moves) {
			return true
		}
		for k, step := range g.steps[before:] {
			g.left[g.made[before+k]] += step.Count
		}
		g.steps, g.made = g.steps[:before], g.made[:before]
	}
	return done
}

// force makes some moves as they become possible, and breaks each cycle that is left.
func (g *migration) force(moves []int) {
	var bins []int
	for _, move := range moves {
		bins = append(bins, g.moves[move].To)
	}
	g.makePossible(bins)
	for _, move := range moves {
		for g.left[move] > 0 {
			out := g.lightestOnCycle(move)
			copies := int64(1)
			g.splits[out]++
			if g.splits[out] > mostSplits {
				copies = g.left[out]
			}
			g.make(out, copies)
			g.steps[len(g.steps)-1].To = Outside
			g.waiting[out] += copies
			g.makePossible([]int{g.moves[out].From})
		}
	}
}

func (g *migration) makePossible(bins []int) {
	for len(bins) > 0 {
		looked := g.makeSafe(bins)
		bins = nil
		for _, bin := range looked {
			for _, move := range g.into[bin] {
				copies := arith.Least(1, g.left[move]+1, func(n int64) bool { return !g.holds(bin, move, n) }) - 1
				if copies > 0 && (copies == g.left[move] || g.splits[move] < mostSplits) {
					g.splits[move]++
					g.make(move, copies)
					bins = append(bins, g.moves[move].From)
				}
			}
		}
	}
}

// lightestOnCycle follows a blocked move to one that has yet to leave its bin, until a bin comes up again.
func (g *migration) lightestOnCycle(move int) int {
	byWeight := func(a, b int) int {
		return cmp.Compare(g.model.Weight(g.moves[a].Type), g.model.Weight(g.moves[b].Type))
	}
	var path []int
	reached := map[int]int{}
	for {
		bin := g.moves[move].To
		if at, again := reached[bin]; again {
			return slices.MinFunc(path[at:], byWeight)
		}
		leaving := slices.DeleteFunc(slices.Clone(g.outOf[bin]), func(i int) bool { return g.left[i] == 0 })
		reached[bin] = len(path)
		move = slices.MaxFunc(leaving, byWeight) // which is the likeliest to make room
		path = append(path, move)
	}
}
