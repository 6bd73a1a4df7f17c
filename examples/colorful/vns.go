package main

import (
	"context"
	"math/rand/v2"

	"github.com/packing/packing/binpack"
	"github.com/packing/packing/meta"
)

// constructor makes the packing that a search starts from, as binpack.TwoByTwo does.
type constructor = func(context.Context, binpack.Problem) (binpack.Packing, error)

// vns is the search of da Silva, Borges and Schouery, "Heurísticas para o Problema
// do Empacotamento Colorido", section 3. It seeks fewer bins, and then the
// lexicographically smallest list of rooms. It descends through four
// neighborhoods, and shakes each local optimum in one of two ways.
func vns(ctx context.Context, p binpack.Problem, construct constructor, opts *binpack.Options) (binpack.Result, error) {
	start, err := construct(ctx, p)
	if err != nil {
		return binpack.Result{}, err
	}
	state, err := binpack.NewState(p, start)
	if err != nil {
		return binpack.Result{}, err
	}
	neighborhoods := []meta.Neighborhood[*binpack.State]{binpack.MoveItem, binpack.SwapItems, binpack.SwapAndMoveIn, binpack.MoveTwoToOne}
	shake := func(s *binpack.State, rng *rand.Rand) {
		if rng.IntN(2) == 0 {
			binpack.ShakeMoves(s, rng)
		} else {
			binpack.ShakeRepack(s, rng)
		}
	}
	var search meta.VNSOptions
	if opts != nil {
		search.Seed = opts.Seed
	}
	run, err := meta.VNS(ctx, state, neighborhoods, shake, &search)
	if err != nil {
		return binpack.Result{}, err
	}
	return binpack.Judge(p, state.Best(), 0, run.Stop)
}
