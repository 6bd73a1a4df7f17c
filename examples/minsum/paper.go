package main

import (
	"context"
	"math"
	"time"

	"github.com/packing/packing/binpack"
	"github.com/packing/packing/colgen"
	"github.com/packing/packing/knapsack"
)

type pattern = []binpack.Run

// maxPositions is the most bins for which the model, with a row each, is built.
const maxPositions = 20_000

// paper is the heuristic of Schouery, "Uma Heurística Baseada em Programação Linear
// Inteira para o Problema do Empacotamento de Soma Mínima", section 2:
//
//	minimize    Σⱼ Σₚ j·|p|·xⱼₚ
//	subject to  Σⱼ Σₚ aᵢₚxⱼₚ ≥ dᵢ  for each size i,   with duals αᵢ
//	            Σₚ xⱼₚ ≤ 1         for each position j, with duals −βⱼ
//
// For each j, pricing is a bounded knapsack with values αᵢ − j that must beat βⱼ.
func paper(ctx context.Context, p binpack.Problem, opts *binpack.Options) (binpack.Result, error) {
	if rules := p.Rules(); len(rules) > 0 {
		return binpack.Result{}, &binpack.RuleError{Func: "the method paper", Rule: rules[0]}
	}
	if p.Objective != binpack.MinSum {
		return binpack.Result{}, &binpack.RuleError{Func: "the method paper", Rule: "an objective other than min-sum"}
	}
	if _, timed := ctx.Deadline(); !timed {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, 10*time.Second)
		defer cancel()
	}
	sizes, err := binpack.Merge(p)
	if err != nil {
		return binpack.Result{}, err
	}
	m := &model{Problem: sizes.Problem}

	// Step 1: start from the bins of FFDS.
	start, err := binpack.FirstFitDecreasingSorted(m.Problem)
	if err != nil {
		return binpack.Result{}, err
	}
	m.offer(start)
	master, err := m.master(start, opts.Solver())
	if err != nil {
		return binpack.Result{}, err
	}

	// Steps 2 to 4: generate columns for up to 90% of the time.
	deadline, _ := ctx.Deadline()
	generating, cancel := context.WithTimeout(ctx, time.Until(deadline)*9/10)
	defer cancel()
	relaxed, err := master.Relax(generating, nil)
	if err != nil {
		return binpack.Result{}, err
	}

	// Step 5: solve the integer program over those columns.
	run, err := master.SolveRestricted(ctx, &colgen.Options[pattern]{Cutoff: func() float64 { return float64(m.cost) }, Visit: m.round})
	if err != nil {
		return binpack.Result{}, err
	}
	packing, err := sizes.Spread(m.best)
	if err != nil {
		return binpack.Result{}, err
	}
	return binpack.Judge(p, packing, int64(math.Ceil(max(0, relaxed.Bound))), run.Stop)
}

type model struct {
	binpack.Problem
	positions int
	oracle    knapsack.Oracle
	best      binpack.Packing
	cost      int64
}

func (m *model) master(start binpack.Packing, solver colgen.Solver) (*colgen.Master[pattern], error) {
	// In an optimal packing, at most one bin is half empty. The total counts every
	// copy, which the paper's formula omits.
	var total int64
	var rows []colgen.Row
	for _, item := range m.Items {
		total, rows = total+item.Count*(item.Size+m.Kerf), append(rows, colgen.AtLeast(float64(item.Count)))
	}
	positions := total/max(1, (m.Capacity+m.Kerf+1)/2) + 1
	if positions > maxPositions {
		return nil, &binpack.RuleError{Func: "the method paper", Rule: "orders of more than about 10,000 bins"}
	}
	m.positions = int(positions)
	for range positions {
		rows = append(rows, colgen.AtMost(1))
	}
	master, err := colgen.New(colgen.Model[pattern]{Rows: rows, Pricer: m, Step: 1, MaxColumns: float64(positions)}, solver)
	j := 0
	for _, b := range start {
		for n := b.Repeat; n > 0 && err == nil; n-- {
			j++
			err = master.Add(m.column(j, b.Items))
		}
	}
	return master, err
}

func (m *model) column(j int, runs pattern) colgen.Column[pattern] {
	c := colgen.Column[pattern]{Data: runs, Entries: []colgen.Entry{{Row: len(m.Items) + j - 1, Coef: 1}}}
	for _, r := range runs {
		c.Cost, c.Entries = c.Cost+float64(j)*float64(r.Count), append(c.Entries, colgen.Entry{Row: r.Item, Coef: float64(r.Count)})
	}
	return c
}

// Price implements colgen.Pricer, with one knapsack for each position.
func (m *model) Price(ctx context.Context, req *colgen.Request) (colgen.Pricing[pattern], error) {
	pricing, items := colgen.Pricing[pattern]{Bounded: true}, make([]knapsack.Item, len(m.Items))
	for j := 1; j <= m.positions; j++ {
		for i, item := range m.Items {
			items[i] = knapsack.Item{Weight: item.Size + m.Kerf, Value: req.Duals[i] - float64(j), Count: item.Count}
		}
		beta := -req.Duals[len(m.Items)+j-1]
		answer, err := m.oracle.Solve(ctx, knapsack.Query{Items: items, Capacity: m.Capacity + m.Kerf, Threshold: beta + req.Tolerance})
		if err != nil || ctx.Err() != nil {
			return colgen.Pricing[pattern]{}, err
		}
		pricing.Bound = min(pricing.Bound, beta-answer.Bound)
		for _, choice := range answer.Choices {
			var runs pattern
			for _, pick := range choice.Picks {
				runs = append(runs, binpack.Run{Item: pick.Item, Count: pick.Copies})
			}
			pricing.Columns = append(pricing.Columns, m.column(j, runs))
		}
	}
	return pricing, nil
}

// round takes the patterns that a solution uses more than half. Covering rows can
// overproduce, so Complete drops the surplus and sorts the bins again.
func (m *model) round(sol *colgen.Solution[pattern]) {
	var bins binpack.Packing
	for _, u := range sol.Columns {
		if u.Value > 0.5 {
			bins = append(bins, binpack.Bin{Items: u.Data, Repeat: 1})
		}
	}
	if packing, err := binpack.Complete(m.Problem, bins); err == nil {
		m.offer(packing)
	}
}

func (m *model) offer(packing binpack.Packing) {
	if cost, err := binpack.Verify(m.Problem, packing); err == nil && (m.best == nil || cost < m.cost) {
		m.best, m.cost = packing, cost
	}
}
