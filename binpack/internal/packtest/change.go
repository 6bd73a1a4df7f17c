package packtest

import (
	"slices"

	"github.com/packing/packing/binpack"
)

// BestChange returns the best objective of a problem with six items or so, or [None], and the fewest moves with
// it. It tries each copy in every current bin, in new ones and outside, and lets the verifier judge.
func BestChange(p binpack.Problem) (best, fewestMoves int64) {
	e := enumeration{problem: p, copies: Copies(p), sign: 1, best: None, bins: map[[2]int]*binpack.Bin{}}
	if p.Objective == binpack.MostValue || p.Objective == binpack.Fill {
		e.sign = -1
	}
	for _, b := range p.Current {
		e.sets, e.stocks = append(e.sets, 0), append(e.stocks, b.Stock)
	}
	e.place(0)
	if e.best == None {
		return None, 0
	}
	return e.sign * e.best, e.fewestMoves
}

// Moves returns how many copies a packing moves.
func Moves(p binpack.Problem, packing binpack.Packing) (moves int64) {
	copies := func(b binpack.Bin, item int) (n int64) {
		for _, r := range b.Items {
			if r.Item == item {
				n += r.Count
			}
		}
		return n
	}
	for i, item := range p.Items {
		placed := int64(0)
		for _, b := range p.Current {
			placed += copies(b, i)
		}
		moves += min(placed, item.Count)
		for _, b := range packing {
			if b.Was != nil {
				moves -= min(copies(b, i), copies(p.Current[*b.Was], i))
			}
		}
	}
	return moves
}

type enumeration struct {
	problem           binpack.Problem
	copies            []int
	sets, stocks      []int // by bin
	bins              map[[2]int]*binpack.Bin
	sign              int64
	best, fewestMoves int64
}

func (e *enumeration) place(next int) {
	if next == len(e.copies) {
		e.judge()
		return
	}
	for k := range e.sets {
		e.sets[k] |= 1 << next
		e.place(next + 1)
		e.sets[k] &^= 1 << next
	}
	for stock, s := range e.problem.Stocks() {
		spare := slices.IndexFunc(e.problem.Current, func(b binpack.Bin) bool { return b.Stock == stock }) >= 0
		if s.Count > 0 && (!spare || s.Count > 1) {
			e.sets, e.stocks = append(e.sets, 1<<next), append(e.stocks, stock)
			e.place(next + 1)
			e.sets, e.stocks = e.sets[:len(e.sets)-1], e.stocks[:len(e.stocks)-1]
		}
	}
	if e.sign < 0 {
		e.place(next + 1)
	}
}

func (e *enumeration) judge() {
	var packing binpack.Packing
	used := make([]int64, len(e.problem.Stocks()))
	for k, set := range e.sets {
		if set == 0 {
			continue
		}
		b := e.binOf(set, e.stocks[k])
		used[e.stocks[k]]++
		if b == nil || used[b.Stock] > e.problem.Stocks()[b.Stock].Count {
			return
		}
		packing = append(packing, *b)
		if k < len(e.problem.Current) {
			packing[len(packing)-1].Was = &k
		}
	}
	items := func(b binpack.Bin) int { return len(b.Items) }
	slices.SortStableFunc(packing, func(a, b binpack.Bin) int { return items(b) - items(a) })
	objective, err := binpack.Verify(e.problem, packing)
	if err != nil || e.sign*objective > e.best {
		return
	}
	if moves := Moves(e.problem, packing); e.sign*objective < e.best || moves < e.fewestMoves {
		e.best, e.fewestMoves = e.sign*objective, moves
	}
}

// binOf returns a set of copies in an order and on shelves that make it a valid bin by itself, or nil.
func (e *enumeration) binOf(set, stock int) *binpack.Bin {
	if b, known := e.bins[[2]int{set, stock}]; known {
		return b
	}
	alone := e.problem
	alone.Current, alone.Together, alone.Items = nil, nil, slices.Clone(alone.Items)
	for i := range alone.Items {
		alone.Items[i].Count = 0
	}
	var runs []binpack.Run
	for k, item := range e.copies {
		if set>>k&1 == 1 {
			runs = append(runs, binpack.Run{Item: item, Count: 1})
			alone.Items[item].Count++
		}
	}
	b := &binpack.Bin{Items: Case{Problem: alone}.alternate(runs), Repeat: 1, Stock: stock}
	if !shelve(alone, b, runs) {
		b = nil
	}
	e.bins[[2]int{set, stock}] = b
	return b
}

// shelve tries every way to put some more runs on a bin's shelves, until the bin is valid.
func shelve(p binpack.Problem, b *binpack.Bin, runs []binpack.Run) bool {
	if len(runs) == 0 || p.Shelf.Capacity == 0 {
		_, err := binpack.Verify(p, binpack.Packing{*b})
		return err == nil
	}
	for s := range len(b.Shelves) + 1 {
		before := b.Shelves
		b.Shelves = append(slices.Clone(before), nil)[:max(len(before), s+1)]
		b.Shelves[s] = append(slices.Clip(b.Shelves[s]), runs[0])
		if shelve(p, b, runs[1:]) {
			return true
		}
		b.Shelves = before
	}
	return false
}
