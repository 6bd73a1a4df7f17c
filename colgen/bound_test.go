package colgen

import (
	"math"
	"math/big"
	"math/rand/v2"
	"testing"
)

func TestDualsGetTheSignsOfTheirRowsAndAddUpExactly(t *testing.T) {
	m := &Master[struct{}]{}
	for _, r := range []Row{AtLeast(1), AtMost(1), Exactly(1), AtLeast(1), AtLeast(1), AtLeast(1)} {
		m.rows = append(m.rows, row[struct{}]{Row: r})
	}
	y := []float64{-0.3, 0.3, -1.0 / 3, math.NaN(), 0.1, 0.7}
	before := append([]float64(nil), y...)
	grid := m.roundDuals(y)
	if y[0] != 0 || y[1] != 0 || y[3] != 0 {
		t.Errorf("the duals %v have signs that their rows do not allow", y)
	}
	for _, i := range []int{2, 4, 5} {
		if math.Mod(y[i], grid) != 0 || y[i] > before[i] || y[i] < before[i]-grid {
			t.Errorf("%v became %v on a grid of %v", before[i], y[i], grid)
		}
	}
	if (y[2]+y[4])+y[5] != y[2]+(y[4]+y[5]) || grid > 1e-12 {
		t.Errorf("the sum of %v depends on its order, or the grid %v is coarse", y, grid)
	}
}

// The rational numbers are the independent arithmetic here.
func TestTheBoundNeverPassesItsExactValue(t *testing.T) {
	exact := func(x float64) *big.Rat { return new(big.Rat).SetFloat64(x) }
	rng := rand.New(rand.NewPCG(1, 2))
	for range 500 {
		m := &Master[struct{}]{}
		var y []float64
		want := new(big.Rat)
		column := Variable{Cost: 1e6 * rng.Float64(), Upper: 1e6}
		reduced := exact(column.Cost)
		for i := range 5 {
			demand, dual := float64(rng.IntN(1e9)), 1e6*rng.Float64()
			m.rows = append(m.rows, row[struct{}]{Row: AtLeast(demand)})
			m.fixed = append(m.fixed, 0)
			y = append(y, dual)
			want.Add(want, new(big.Rat).Mul(exact(demand), exact(dual)))
			column.Entries = append(column.Entries, Entry{Row: i, Coef: 1})
			reduced.Sub(reduced, exact(dual))
		}
		if reduced.Sign() < 0 && rng.IntN(2) == 0 {
			m.vars = []Variable{column}
			want.Add(want, reduced.Mul(reduced, exact(column.Upper)))
		}
		if got := m.lagrangian(y, 0); exact(got).Cmp(want) > 0 {
			t.Fatalf("the bound %v passes %v", got, want.FloatString(3))
		}
	}
}

func TestALimitOnIntegerSolutionsMayLiftTheBoundAboveTheLP(t *testing.T) {
	r := &relaxation[struct{}]{search: &search[struct{}]{Master: &Master[struct{}]{}}, objective: 1}
	r.model.MaxColumns, r.generated = 2, 2.5
	if err := r.check(2); err != nil {
		t.Errorf("an LP that takes more columns than any integer solution: %v", err)
	}
	r.generated = 2
	if r.check(2) == nil {
		t.Error("a bound above an LP within the limit was not reported")
	}
}
