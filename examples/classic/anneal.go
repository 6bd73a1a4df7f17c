package main

import (
	"context"

	"github.com/packing/packing/binpack"
	"github.com/packing/packing/meta"
)

// anneal is the method of Vendramini, Pereira and Lacerda, "Tratamento do
// Problema de Empacotamento Unidimensional via Simulated Annealing": start from
// First Fit Decreasing, and relocate and swap items at random so as to raise the
// sum of the squared loads.
//
// The paper cools from 100 to 0.1 whatever the capacity. Here loads are fractions
// of the capacity, so one schedule suits all, and it takes the whole time limit.
func anneal(ctx context.Context, p binpack.Problem, opts *binpack.Options) (binpack.Result, error) {
	start, err := binpack.FirstFitDecreasing(p)
	if err != nil {
		return binpack.Result{}, err
	}
	state, err := binpack.NewState(p, start)
	if err != nil {
		return binpack.Result{}, err
	}
	schedule := meta.AnnealOptions{Start: 2e-3, End: 2e-5}
	if opts != nil {
		schedule.Seed = opts.Seed
	}
	run, err := meta.Anneal(ctx, state, &schedule)
	if err != nil {
		return binpack.Result{}, err
	}
	return binpack.Judge(p, state.Best(), 0, run.Stop)
}
