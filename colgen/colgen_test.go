package colgen_test

import (
	"context"
	"errors"
	"math"
	"testing"

	"github.com/packing/packing/colgen"
	"github.com/packing/packing/colgen/simplex"
	"github.com/packing/packing/internal/work"
)

// partition is a set-partitioning problem whose columns are bit masks, with a pricer that lists
// them all.
type partition struct {
	rows    int
	columns []colgen.Column[int]
}

func randomPartition(seed uint64) partition {
	rng := work.Rand(seed, 0)
	p := partition{rows: 4 + rng.IntN(6)}
	for range 6 + rng.IntN(30) {
		c := colgen.Column[int]{Cost: float64(1 + rng.IntN(9))}
		for range 1 + rng.IntN(4) {
			c.Data |= 1 << rng.IntN(p.rows)
		}
		for i := range p.rows {
			if c.Data>>i&1 == 1 {
				c.Entries = append(c.Entries, colgen.Entry{Row: i, Coef: 1})
			}
		}
		p.columns = append(p.columns, c)
	}
	return p
}

func (p partition) optimum() float64 {
	best := make([]float64, 1<<p.rows)
	for set := 1; set < len(best); set++ {
		best[set] = math.Inf(1)
		for _, c := range p.columns {
			if c.Data&set == c.Data {
				best[set] = min(best[set], c.Cost+best[set^c.Data])
			}
		}
	}
	return best[len(best)-1]
}

func (p partition) Price(_ context.Context, req *colgen.Request) (colgen.Pricing[int], error) {
	answer := colgen.Pricing[int]{Bounded: true}
	for _, c := range p.columns {
		reduced := c.Cost
		for _, e := range c.Entries {
			reduced -= req.Duals[e.Row]
		}
		if reduced < answer.Bound && (req.Excluded == nil || !req.Excluded(c.Cost, c.Entries)) {
			answer.Bound, answer.Columns = reduced, []colgen.Column[int]{c}
		}
	}
	return answer, nil
}

func (p partition) master(t *testing.T, pricer colgen.Pricer[int]) *colgen.Master[int] {
	t.Helper()
	model := colgen.Model[int]{Pricer: pricer, Step: 1, MinCost: 1, MaxColumns: float64(p.rows)}
	for range p.rows {
		model.Rows = append(model.Rows, colgen.Exactly(1))
	}
	master, err := colgen.New(model, simplex.New())
	if err == nil && pricer == nil {
		err = master.Add(p.columns...)
	}
	if err != nil {
		t.Fatal(err)
	}
	return master
}

func TestExactMethodsEqualBruteForce(t *testing.T) {
	infeasible := 0
	for seed := range uint64(400) {
		p := randomPartition(seed)
		want := p.optimum()
		priced, err1 := p.master(t, p).BranchAndPrice(t.Context(), &colgen.Options[int]{DiveShare: float64(seed%2) - 0.5})
		listed, err2 := p.master(t, nil).SolveRestricted(t.Context(), nil)
		if math.IsInf(want, 1) {
			infeasible++
		}
		for _, got := range []colgen.Result[int]{priced, listed} {
			if errors.Join(err1, err2) != nil || got.Bound != want || got.Optimal == math.IsInf(want, 1) || (got.Optimal && got.Best.Objective != want) {
				t.Fatalf("seed %d: got %+v, %v, %v; want %v", seed, got, err1, err2, want)
			}
		}
	}
	if infeasible == 0 {
		t.Error("no problem was infeasible")
	}
}

func TestRelaxMeetsFullLP(t *testing.T) {
	for seed := range uint64(200) {
		p := randomPartition(seed)
		priced, err1 := p.master(t, p).Relax(t.Context(), nil)
		listed, err2 := p.master(t, nil).Relax(t.Context(), nil)
		if err := errors.Join(err1, err2); err != nil {
			t.Fatal(err)
		}
		if priced.Feasible != listed.Feasible || (priced.Feasible && (priced.Bound > listed.Objective || priced.Bound < listed.Objective-1e-6 || priced.Stop != colgen.Proved)) {
			t.Errorf("seed %d: generated %+v, listed %+v", seed, priced, listed)
		}
	}
}

func TestStoppedSearchesKeepValidBounds(t *testing.T) {
	for seed := range uint64(300) {
		p := randomPartition(seed / 10)
		search := (*colgen.Master[int]).BranchAndPrice
		if seed%2 == 0 {
			search = (*colgen.Master[int]).Dive
		}
		ctx, cancel := work.WithLimit(t.Context(), int64(seed%10*7))
		got, err := search(p.master(t, p), ctx, &colgen.Options[int]{Discrepancies: 1})
		cancel()
		if want := p.optimum(); err != nil || got.Bound > want || (got.Best != nil && got.Best.Objective < want) {
			t.Errorf("seed %d: got %+v, %v; the optimum is %v", seed, got, err, want)
		}
	}
}

func TestHeuristicPricerProvesNothing(t *testing.T) {
	p := randomPartition(3)
	got, err := p.master(t, colgen.PricerFunc[int](func(ctx context.Context, req *colgen.Request) (colgen.Pricing[int], error) {
		answer, err := p.Price(ctx, req)
		return colgen.Pricing[int]{Columns: answer.Columns}, err
	})).BranchAndPrice(t.Context(), nil)
	if err != nil || got.Optimal || !math.IsInf(got.Bound, -1) {
		t.Errorf("got %+v, %v", got, err)
	}
}

// TestLazyRows finds the largest stable set of a cycle, with each edge a lazy row.
func TestLazyRows(t *testing.T) {
	const n = 9
	model := colgen.Model[struct{}]{Step: 1}
	for range n {
		model.Variables = append(model.Variables, colgen.Variable{Cost: -1, Upper: 1, Integer: true})
	}
	master, err := colgen.New(model, simplex.New())
	if err != nil {
		t.Fatal(err)
	}
	got, err := master.BranchAndPrice(t.Context(), &colgen.Options[struct{}]{Separate: func(sol *colgen.Solution[struct{}]) []colgen.Cut[struct{}] {
		for i := range n {
			if j := (i + 1) % n; sol.Variables[i]+sol.Variables[j] > 1.5 {
				return []colgen.Cut[struct{}]{{Row: colgen.AtMost(1), Terms: []colgen.Term{{Variable: i, Coef: 1}, {Variable: j, Coef: 1}}}}
			}
		}
		return nil
	}})
	if err != nil || !got.Optimal || got.Bound != -4 {
		t.Errorf("got %+v, %v; want -4", got, err)
	}
}

func TestBadModels(t *testing.T) {
	for name, model := range map[string]colgen.Model[int]{
		"crossed row":       {Rows: []colgen.Row{{Lower: 2, Upper: 1}}},
		"infinite variable": {Variables: []colgen.Variable{{Upper: math.Inf(1)}}},
		"missing row":       {Variables: []colgen.Variable{{Entries: []colgen.Entry{{Row: 3, Coef: 1}}}}},
		"negative step":     {Step: -1},
		"short center":      {Rows: []colgen.Row{{}, {}}, Center: []float64{1}},
	} {
		if _, err := colgen.New(model, simplex.New()); !errors.Is(err, colgen.ErrInvalid) {
			t.Errorf("%s: got %v", name, err)
		}
	}
}

func TestABoundAboveItsOwnSolutionIsAnError(t *testing.T) {
	// The pricer claims that no column is attractive, though one covers both rows at the cost of one.
	liar := colgen.PricerFunc[int](func(context.Context, *colgen.Request) (colgen.Pricing[int], error) {
		return colgen.Pricing[int]{Bounded: true}, nil
	})
	both := colgen.Column[int]{Cost: 1, Entries: []colgen.Entry{{Row: 0, Coef: 1}, {Row: 1, Coef: 1}}}
	model := colgen.Model[int]{Pricer: liar, Step: 1, MinCost: 1, Center: []float64{5, 5}}
	model.Rows = []colgen.Row{colgen.AtLeast(1), colgen.AtLeast(1)}
	master, err := colgen.New(model, simplex.New())
	if err != nil {
		t.Fatal(err)
	}
	if err := master.Add(both); err != nil {
		t.Fatal(err)
	}
	opts := &colgen.Options[int]{Bound: func(bound float64) { t.Errorf("it reported the bound %v", bound) }}
	if _, err := master.Relax(t.Context(), opts); !errors.Is(err, colgen.ErrFalseBound) {
		t.Errorf("Relax: got %v", err)
	}
	if _, err := master.BranchAndPrice(t.Context(), opts); !errors.Is(err, colgen.ErrFalseBound) {
		t.Errorf("BranchAndPrice: got %v", err)
	}
}
