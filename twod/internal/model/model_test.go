package model_test

import (
	"slices"
	"testing"

	"github.com/packing/packing/internal/work"
	"github.com/packing/packing/twod/internal/model"
)

func TestFewStocksHoldWhatAnyOfManyDoes(t *testing.T) {
	for seed := range uint64(100) {
		rng, m := work.Rand(seed, 0), &model.Model{}
		for range 1 + seed/4 {
			m.Stocks = append(m.Stocks, model.Stock{W: 1 + rng.Int64N(99), H: 1 + rng.Int64N(99)})
		}
		few := m.WithFewStocks().Stocks
		for _, s := range m.Stocks {
			whole := model.Type{W: s.W, H: s.H}
			if len(few) > 8 || !slices.ContainsFunc(few, whole.Fits) {
				t.Fatalf("seed %d: %v do not stand for %v", seed, few, s)
			}
		}
	}
}
