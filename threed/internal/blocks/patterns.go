package blocks

import (
	"context"
	"math/rand/v2"
	"slices"

	"github.com/packing/packing/colgen"
	"github.com/packing/packing/internal/cover"
	"github.com/packing/packing/internal/order"
	"github.com/packing/packing/internal/portfolio"
	"github.com/packing/packing/internal/work"
	"github.com/packing/packing/threed/internal/construct"
	"github.com/packing/packing/threed/internal/model"
)

const (
	// The pricer first makes greedyTries loads of each stock, at prices with priceNoise. While it finds
	// nothing, it multiplies its effort by effortGrowth. So grows the most that it takes, from search to search.
	greedyTries, priceNoise  = 6, 0.1
	effortGrowth, mostEffort = 4, 1 << 12
	// A search gets firstUnits of work, about 0.1 s, and each next one twice as much.
	firstUnits, mostUnits = 2000, 1 << 30
	// Once that is spent on pricing, one more part in roundingPart goes into rounding the columns so far.
	roundingPart = 4
	// The dives differ by diveNoise, and may go back diveDiscrepancies times.
	diveNoise, diveDiscrepancies = 0.2, 2
)

// Patterns solves the pattern model with the filler as its pricer, which proves nothing. It suits orders
// with many copies of few boxes.
func Patterns(ctx context.Context, m *model.Model, task *portfolio.Task[model.Bin]) (err error) {
	p := &pricer{volumes: m.ByVolume(), effort: 1, rng: task.Rand}
	p.filler, p.left = NewFiller(new(work.NewMeter(ctx)), m), p.volumes.Demands()
	p.objective, p.rows = cover.ObjectiveOf(p.volumes, m.Values()), cover.NewRows(p.volumes, colgen.AtLeast)
	p.rows.CountBins()
	p.objective.Extend(p.rows)
	p.rows.Center = nil // its guess is for bins that can be filled to the brim
	for kind := range m.Types {
		p.kinds = append(p.kinds, int32(kind))
	}
	var columns []colgen.Column[model.Bin]
	for units := int64(firstUnits); err == nil && ctx.Err() == nil; units = min(mostUnits, 2*units) {
		limited, cancel := work.WithLimit(ctx, units+units/roundingPart)
		pricing, endPricing := work.WithLimit(limited, units)
		*p.filler.meter = work.NewMeter(pricing)
		err = task.WithSolver(limited, func(ctx context.Context, lp colgen.Solver) (err error) {
			columns, err = p.solve(ctx, lp, columns, task)
			return err
		})
		endPricing()
		cancel()
		p.effort = min(mostEffort, effortGrowth*p.effort)
	}
	return err
}

// pricer prices by the filler.
type pricer struct {
	volumes   *order.Order
	objective cover.Objective
	rows      *cover.Rows
	filler    *Filler
	rng       *rand.Rand
	effort    int
	kinds     []int32
	prices    []float64
	left      cover.Remaining
}

// solve runs branch and price from some columns and those of the best solution. It returns all that it had.
func (p *pricer) solve(ctx context.Context, lp colgen.Solver, columns []colgen.Column[model.Bin], task *portfolio.Task[model.Bin]) ([]colgen.Column[model.Bin], error) {
	master, err := colgen.New(cover.Model[model.Bin](p.rows, p), lp)
	if err != nil {
		return nil, err
	}
	sol, _ := task.Best()
	for _, b := range sol {
		columns = append(columns, p.column(b.Pieces, b.Stock))
	}
	if err := master.Add(columns...); err != nil {
		return nil, err
	}
	opts := portfolio.Options(task, func(lp *colgen.Solution[model.Bin]) (model.Solution, bool) {
		return construct.Round(ctx, p.filler.model, lp, func(b model.Bin) model.Bin { return b })
	})
	opts.Noise, opts.Discrepancies = diveNoise, diveDiscrepancies
	_, err = master.BranchAndPrice(ctx, opts)
	return slices.Clone(master.Columns()), err
}

func (p *pricer) column(places []model.Place, stock int) colgen.Column[model.Bin] {
	return colgen.Column[model.Bin]{
		Data:    model.Bin{Pieces: places, Repeat: 1, Stock: stock},
		Cost:    p.objective.Cost(stock),
		Entries: p.rows.AppendEntries(nil, order.Count(nil, places), stock),
	}
}

// Price implements colgen.Pricer.
func (p *pricer) Price(_ context.Context, req *colgen.Request) (answer colgen.Pricing[model.Bin], _ error) {
	p.left.Enter(p.volumes, req.State)
	for try := range greedyTries {
		p.fillEach(req, min(1, float64(try))*priceNoise, 1, &answer)
	}
	for effort := effortGrowth; effort <= p.effort && len(answer.Columns) == 0; effort *= effortGrowth {
		p.fillEach(req, 0, effort, &answer)
	}
	return answer, nil
}

// fillEach fills a bin of each stock, at the duals with some noise, and adds those that pay to the answer.
func (p *pricer) fillEach(req *colgen.Request, noise float64, effort int, answer *colgen.Pricing[model.Bin]) {
	around := func(share float64) float64 { return 1 + share*(2*p.rng.Float64()-1) }
	p.filler.vary(func() float64 { return around(jitter) })
	p.prices = p.prices[:0]
	for _, dual := range req.Duals[:len(p.kinds)] {
		p.prices = append(p.prices, dual*around(noise))
	}
	for stock := 0; stock < len(p.volumes.Stocks) && !p.filler.meter.Spend(varyCost); stock++ {
		if p.rows.UsedUp(stock, req.State) {
			continue
		}
		places, worth := p.filler.Fill(stock, p.kinds, p.left, p.prices, effort), 0.0
		for _, at := range places {
			worth += req.Duals[at.Type]
		}
		if len(places) > 0 && worth > p.rows.Charge(p.objective.Cost(stock), stock, req.Duals)+req.Tolerance {
			answer.Columns = append(answer.Columns, p.column(places, stock))
		}
	}
}
