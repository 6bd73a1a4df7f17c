// Package skyline searches for free layouts that are built from the bottom up, gap by gap.
//
// One search turns a sequence of the items into a layout by best fit, and improves the sequence by
// exchanges (Wei, Hu, Leung and Zhang, "An improved skyline based heuristic for the 2D strip packing
// problem"). It fills one sheet with the most valuable items, which serves strips, single sheets and, through
// value correction, bins. The other is a beam over the choices for the narrowest gap, which finds the
// layouts with next to no waste.
package skyline

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/packing/packing/internal/portfolio"
	"github.com/packing/packing/internal/rule"
	"github.com/packing/packing/internal/valuecorrection"
	"github.com/packing/packing/internal/work"
	"github.com/packing/packing/meta"
	"github.com/packing/packing/twod/internal/model"
)

// What the searches honor.
var (
	StripHonors           = rule.Set{model.Strip.Name}
	SheetBeamHonors       = rule.Set{model.MostValue.Name}
	SheetHonors           = rule.Set{rule.AnyHereditary, model.MostValue.Name}
	ValueCorrectionHonors = rule.Set{rule.AnyHereditary, rule.SeveralStocks, model.LeastCost.Name, model.Fill.Name}
)

type task = *portfolio.Task[model.Bin]

// The schedule, found by trial.
const (
	// temperature is about how much of the mean item's price a change may lose.
	temperature = 0.02
	// A climb looks at the task after so many changes.
	changesPerTurn = 100
	// A climb starts afresh after firstTurns without a gain, and each later one gets more.
	firstTurns = 4
	// leastChoice is below 1, so that a sheet can do without an item that would match it well.
	leastChoice = 0.5
	// firstCut is the share of the gap by which a strip is lowered at once. It halves on failure.
	firstCut = 0.25
)

// anyItem is the choice of a job that prefers no item.
const anyItem = math.MaxFloat32

// wholeJob returns the job of all a model's items in its first stock.
func wholeJob(m *model.Model, price func(t *model.Type) int64) job {
	j := job{width: m.Stocks[0].W, height: m.Stocks[0].H, choice: anyItem}
	for kind := range m.Types {
		j.kinds = append(j.kinds, int32(kind))
		j.left = append(j.left, m.Types[kind].Count)
		j.prices = append(j.prices, float64(price(&m.Types[kind])))
	}
	return j
}

// meanPrice returns that of the items in the best layout.
func (c *climber) meanPrice() float64 { return c.bestPrice / float64(max(1, len(c.best))) }

// lower returns a height below the best strip's, by a share of the gap to the bound.
func lower(m *model.Model, task task, cut float64) int64 {
	gap := task.Cost() - max(0, task.Bound())
	return min(m.Stocks[0].H, task.Cost()-1-int64(cut*float64(gap)))
}

// Lower packs as much area as it can into a sheet that is lower than the best strip. When all fits,
// it lowers the sheet.
func Lower(ctx context.Context, m *model.Model, task task) error {
	meter := work.NewMeter(ctx)
	c, j, cut := newClimber(&meter, m, task.Rand), wholeJob(m, (*model.Type).Area), firstCut
	for round := 0; ctx.Err() == nil && task.Bound() < task.Cost(); round++ {
		j.height = lower(m, task, cut)
		c.start(j, round)
		for idle := 0; idle < firstTurns*(1+round*round) && ctx.Err() == nil && task.Bound() < task.Cost(); idle++ {
			before := c.bestPrice
			c.climb(changesPerTurn, temperature*c.meanPrice())
			if c.complete && int64(len(c.best)) == m.Items() {
				task.Offer(model.Solution{{Pieces: slices.Clone(c.best), Repeat: 1}})
			}
			if c.bestPrice > before {
				idle = 0
			}
			if c.job.height >= task.Cost() && task.Bound() < task.Cost() {
				c.setHeight(lower(m, task, cut))
				idle = 0
			}
			meter.Spend(changesPerTurn)
		}
		cut /= 2
	}
	return nil
}

// mostNodes limits a beam's width times its depth, and so its memory to about 100 MB.
const mostNodes = 1 << 21

// beamCut is the share of the gap by which a beam lowers a strip at once.
const beamCut = 0.125

// wider returns the width of the next pass. It grows slowly, so that many guides get their turn.
func wider(width int, depth int64) int {
	return min(width+1+width/4, int(max(1, mostNodes/max(1, depth))))
}

// Beam tries ever wider beams, for a strip at its bound and for one just below the best.
func Beam(ctx context.Context, m *model.Model, task task) error {
	meter := work.NewMeter(ctx)
	var beam meta.Beam[node]
	try := func(height int64, width int) (found bool) {
		if height < max(1, task.Bound()) || height >= task.Cost() || height > m.Stocks[0].H {
			return false
		}
		places := search(&meter, &beam, m.Lowered(height), task.Rand, width, 0)
		task.OfferIf(model.Solution{{Pieces: places, Repeat: 1}}, places != nil)
		return places != nil
	}
	for width := 1; ctx.Err() == nil && task.Bound() < task.Cost(); width = wider(width, m.Items()) {
		meter.Spend(changesPerTurn)
		try(task.Bound(), width)
		for found := true; found && task.Cost()-1 > task.Bound(); {
			found = try(lower(m, task, beamCut), width)
		}
	}
	return nil
}

// SheetBeam tries ever wider beams for the most valuable layout of one sheet.
func SheetBeam(ctx context.Context, m *model.Model, task task) error {
	meter := work.NewMeter(ctx)
	var beam meta.Beam[node]
	for width := 1; ctx.Err() == nil; width = wider(width, m.MostIn(m.Stocks[0].Area())) {
		places := search(&meter, &beam, m, task.Rand, width, -task.Cost())
		task.OfferIf(model.Solution{{Pieces: places, Repeat: 1}}, places != nil)
	}
	return nil
}

// Sheet searches for the most valuable layout of one sheet.
func Sheet(ctx context.Context, m *model.Model, task task) error {
	meter := work.NewMeter(ctx)
	c, j := newClimber(&meter, m, task.Rand), wholeJob(m, func(t *model.Type) int64 { return t.Value })
	for round := 0; ctx.Err() == nil; round++ {
		j.choice = leastChoice + task.Rand.ExpFloat64()
		c.start(j, round)
		for idle := 0; idle < firstTurns*(1+round) && ctx.Err() == nil; idle++ {
			before := c.bestPrice
			c.climb(changesPerTurn, temperature*c.meanPrice())
			if c.bestPrice > before {
				idle = 0
			}
			if -c.bestPrice < float64(task.Cost()) {
				task.Offer(model.Solution{{Pieces: slices.Clone(c.best), Repeat: 1}})
			}
			meter.Spend(changesPerTurn + len(c.best))
		}
	}
	return nil
}

// NewFiller returns the climb as a filler of sheets.
func NewFiller(meter *work.Meter, m *model.Model, rng *rand.Rand) valuecorrection.Filler[model.Place] {
	return newClimber(meter, m, rng)
}

// Fill implements valuecorrection.Filler.
func (c *climber) Fill(stock int, kinds []int32, left []int64, prices []float64, effort int) []model.Place {
	s := c.model.Stocks[stock]
	c.start(job{stock: stock, width: s.W, height: s.H, kinds: kinds, left: left, prices: prices, choice: anyItem}, c.rng.IntN(len(sizeKeys)))
	c.climb(effort, 0)
	return slices.Clone(c.best)
}

// ValueCorrection runs value correction, with the climb as its filler.
func ValueCorrection(ctx context.Context, m *model.Model, task task) error {
	p := valuecorrection.Problem[model.Place]{
		Order:  m.ByArea(),
		Values: m.OptionalValues(),
		NewFiller: func(ctx context.Context) valuecorrection.Filler[model.Place] {
			return NewFiller(new(work.NewMeter(ctx)), m, task.Rand)
		},
	}
	return valuecorrection.Search(ctx, p, task)
}
