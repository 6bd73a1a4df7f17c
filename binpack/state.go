package binpack

import (
	"context"
	"math/rand/v2"

	"github.com/packing/packing/binpack/internal/bound"
	"github.com/packing/packing/binpack/internal/layout"
	"github.com/packing/packing/binpack/internal/local"
)

// State is a packing open to local search. It is a meta.Annealer, a meta.Keeper
// and a meta.Bounded, and every move keeps every rule. It must not be used by two
// goroutines at once.
//
// It writes out at most 131,072 items one by one; the bins beyond those are left
// as they are. Bins keep their stock during the search.
//
// To write a neighborhood or a shake of your own, read it with [State.Bins],
// [State.Items] and [State.Room], and change it with [State.Transfer].
type State struct {
	model  *normalized
	layout *layout.Layout
	search *local.Descent
	moves  *local.Annealer
	bound  int64
	trials *transferTrials
}

// NewState returns the state of a valid packing, which is also its saved state.
func NewState(p Problem, start Packing) (*State, error) {
	m, f, err := normalizeFor("NewState", local.Honors, p)
	if err != nil {
		return nil, err
	}
	sol, err := m.verified(f, start)
	if err != nil {
		return nil, err
	}
	l := layout.New(m.Model, sol, layout.MaxItems)
	return &State{
		model: m, layout: l, search: local.NewDescent(l), moves: local.NewAnnealer(l),
		bound: bound.Quick(context.Background(), m.Model), trials: &transferTrials{layout: l},
	}, nil
}

// Best returns the saved packing, with each bin on the cheapest stock that holds
// it and, for min-sum, the bins with the most items first.
func (s *State) Best() Packing { return s.model.export(s.model.arrange(s.layout.SavedSolution())) }

// Current returns the current packing, in the form of [State.Best].
func (s *State) Current() Packing { return s.model.export(s.model.arrange(s.layout.Solution())) }

// Move is a relocation of one item, or a swap of two.
type Move struct{ move local.Move }

// Propose draws a move: two bins, an item of the first, and an item of the second
// or none. Its delta is the fall in the sum of the squared loads, as fractions of
// the capacity. That sum rises as some bins fill and others empty, long before a
// bin is saved (Vendramini, Pereira and Lacerda, "Tratamento do Problema de
// Empacotamento Unidimensional via Simulated Annealing", section 3).
//
// For min-sum the delta is the change in the objective, plus a multiple of the
// above to break its many ties.
func (s *State) Propose(rng *rand.Rand) (move Move, delta float64, ok bool) {
	move.move, delta, ok = s.moves.Propose(rng)
	return move, delta, ok
}

// Apply makes the move that was proposed last.
func (s *State) Apply(move Move) { s.moves.Apply(move.move) }

// Save remembers the current packing, in time proportional to what has changed.
func (s *State) Save() { s.search.Save() }

// Restore returns to the saved packing.
func (s *State) Restore() { s.layout.Restore() }

// Compare orders the current packing against the saved one by the lexicographic
// objective: fewer bins first, then the smaller list of the bins' rooms, sorted in
// rising order.
func (s *State) Compare() int { return s.search.Compare() }

// Optimal reports whether the current bins are as few as [LowerBound] allows. It
// is false for min-sum and for several kinds of stock.
func (s *State) Optimal() bool {
	m := s.model
	return !m.Objective.Ordered && len(m.Stocks) == 1 && s.layout.Bins()*m.Stocks[0].Cost <= s.bound
}

// MoveItem moves single items to other bins, and reports whether it improved the
// objective of [State.Compare].
//
// It is the first of the four meta.Neighborhood functions from da Silva, Borges
// and Schouery, "Heurísticas para o Problema do Empacotamento Colorido", section 3.
// The paper makes the one best move of a neighborhood. To take O(n log n) for n
// items, these instead go through the bins that are not full, the fullest first,
// and make the move that fills each best among a few dozen found by binary search.
// Both ends of a move are checked, since taking an item out can break a color.
func MoveItem(ctx context.Context, s *State) bool { return s.search.MoveItem(ctx) }

// SwapItems swaps two items of different bins. See [MoveItem].
func SwapItems(ctx context.Context, s *State) bool { return s.search.SwapItems(ctx) }

// SwapAndMoveIn swaps two items, and moves one of a third bin into the first
// bin. See [MoveItem].
func SwapAndMoveIn(ctx context.Context, s *State) bool { return s.search.SwapAndMoveIn(ctx) }

// MoveTwoToOne moves two items of different bins into a third. See [MoveItem].
func MoveTwoToOne(ctx context.Context, s *State) bool { return s.search.MoveTwoToOne(ctx) }

// ShakeMoves is a meta.Shake that makes 20 random valid relocations or swaps, or
// as many as it finds in a few thousand draws.
func ShakeMoves(s *State, rng *rand.Rand) { s.search.ShakeMoves(rng, 20) }

// ShakeRepack is a meta.Shake that empties two random bins and packs their items
// again by Best Fit, in random order.
func ShakeRepack(s *State, rng *rand.Rand) { s.search.ShakeRepack(rng) }
