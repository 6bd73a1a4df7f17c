package pattern

import (
	"context"
	"math"
	"math/bits"
	"slices"

	"github.com/packing/packing/binpack/internal/construct"
	"github.com/packing/packing/binpack/internal/model"
	"github.com/packing/packing/colgen"
	"github.com/packing/packing/internal/cover"
	"github.com/packing/packing/internal/oned"
	"github.com/packing/packing/internal/order"
	"github.com/packing/packing/internal/work"
	"github.com/packing/packing/knapsack"
)

// PositionsHonors is what [Positions] honors.
var PositionsHonors = construct.MostItemsHonors

const (
	// The bound of so many knots loses about 1/knots² of the objective. The coarse LP is quick, and
	// its patterns and duals start the fine one.
	coarseKnots, fineKnots = 16, 96
	// spareBins is how far the knots reach, as a multiple of the best solution's bins.
	spareBins = 1.1
	// patternsPerKnot is how many patterns one pricing may find for a knot.
	patternsPerKnot = 4
	// knotEffort is the most search steps that the proof for one knot may take.
	knotEffort = 1 << 16
	// sumError is far more than the relative rounding error of the bound's sums.
	sumError = 1e-11
)

// Positions solves an LP for min-sum whose size does not depend on the items in a bin, nor on the
// number of bins. It raises the bound, and offers the LP's solution rounded.
//
// With a price yᵢ on each item, the most that the bin at position j can earn is a plain knapsack,
// v(j) = max Σ aᵢ(yᵢ − j), and every solution costs at least Σ dᵢyᵢ − Σ v(j). As v is convex, the
// lines between its values at a few positions, the knots, lie above it. In the LP, each knot is
// therefore a stock, with its share of the positions around it as its count.
func Positions(ctx context.Context, m *model.Model, task *Task) error {
	var center []float64
	for _, knots := range []int{coarseKnots, fineKnots} {
		best, _ := task.Best()
		if best == nil || work.Reason(ctx) != work.Finished {
			return nil
		}
		best = slices.Clone(best)
		model.SortByItems(best)
		lp := newPositionLP(m, task, best, knots, center)
		err := task.WithSolver(ctx, func(ctx context.Context, solver colgen.Solver) error { return lp.solve(ctx, best, solver) })
		if err != nil {
			return err
		}
		center = lp.bestPrices
	}
	return nil
}

// knot is a position at which the LP has bins.
type knot struct {
	position float64 // in units
	bins     float64
}

// positionLP is the model of [Positions], and its pricer. The row of a knot follows those of the types.
type positionLP struct {
	model *model.Model
	task  *Task
	// unit is the positions that cost 1 in the LP. It is a power of two, so that nothing is rounded.
	unit       float64
	knots      []knot
	oracle     knapsack.Oracle
	items      []knapsack.Item
	bestPrices []float64 // by type, in positions
	bestBound  float64
}

// newPositionLP spaces the knots ever more widely, because the items in a bin change fastest at the
// start. Nil prices are estimated from the solution.
func newPositionLP(m *model.Model, task *Task, best model.Solution, knots int, prices []float64) *positionLP {
	bins := int64(0)
	for _, b := range best {
		bins += b.Repeat
	}
	if prices == nil {
		prices = fluidPrices(m)
	}
	lp := &positionLP{model: m, task: task, unit: math.Ldexp(1, bits.Len64(uint64(bins))), bestPrices: prices, bestBound: math.Inf(-1)}
	lp.knots = []knot{{position: 1 / lp.unit, bins: 1}}
	previous := 1.0
	for k := 1; k <= knots; k++ {
		share := float64(k) / float64(knots)
		position := math.Ceil(spareBins * float64(bins) * share * share)
		if position > previous {
			between := position - previous - 1
			lp.knots[len(lp.knots)-1].bins += between / 2
			lp.knots = append(lp.knots, knot{position: position / lp.unit, bins: 1 + between/2})
			previous = position
		}
	}
	return lp
}

// fluidPrices returns what one more item of each type would cost if items could be split between
// bins: its own position, and the delay of all heavier ones.
func fluidPrices(m *model.Model) []float64 {
	prices := make([]float64, len(m.Types))
	position, heavier := 1.0, float64(m.Items())
	for kind := len(m.Types) - 1; kind >= 0; kind-- {
		count, size := float64(m.Types[kind].Count), float64(m.Types[kind].Weight)/float64(m.Capacity())
		prices[kind] = position + size*heavier
		position += size * count
		heavier -= count
	}
	return prices
}

func (lp *positionLP) solve(ctx context.Context, best model.Solution, solver colgen.Solver) error {
	problem := colgen.Model[cover.Pattern]{Pricer: lp}
	for kind, t := range lp.model.Types {
		problem.Rows = append(problem.Rows, colgen.AtLeast(float64(t.Count)))
		problem.Center = append(problem.Center, lp.bestPrices[kind]/lp.unit)
	}
	for _, k := range lp.knots {
		earned, err := lp.earn(ctx, problem.Center, k, 0)
		if err != nil {
			return err
		}
		problem.Rows = append(problem.Rows, colgen.AtMost(k.bins))
		problem.Center = append(problem.Center, -earned.Bound)
		problem.MaxColumns += k.bins
	}
	master, err := colgen.New(problem, solver)
	if err != nil {
		return err
	}
	if err := master.Add(lp.columnsOf(best)...); err != nil {
		return err
	}
	relaxed, err := master.Relax(ctx, nil)
	if err == nil && relaxed.Feasible {
		lp.task.OfferIf(construct.RoundByItems(ctx, lp.model, relaxed))
	}
	return err
}

// columnsOf returns the bins of a sorted solution, each at the knots that its positions fall to.
func (lp *positionLP) columnsOf(sol model.Solution) (columns []colgen.Column[cover.Pattern]) {
	at, room := 0, lp.knots[0].bins
	for _, b := range sol {
		runs := order.Count(nil, b.Pieces)
		columns = append(columns, lp.column(runs, at))
		for room -= float64(b.Repeat); room < 0 && at+1 < len(lp.knots); room += lp.knots[at].bins {
			at++
			columns = append(columns, lp.column(runs, at))
		}
	}
	return columns
}

func (lp *positionLP) column(runs []model.Run, at int) colgen.Column[cover.Pattern] {
	column := colgen.Column[cover.Pattern]{Data: oned.NewPattern(runs, 0)}
	for _, run := range runs {
		column.Cost += float64(run.Count) * lp.knots[at].position
		column.Entries = append(column.Entries, colgen.Entry{Row: int(run.Type), Coef: float64(run.Count)})
	}
	column.Entries = append(column.Entries, colgen.Entry{Row: len(lp.model.Types) + at, Coef: 1})
	return column
}

// earn returns the patterns that earn more than a threshold at a knot.
func (lp *positionLP) earn(ctx context.Context, prices []float64, k knot, threshold float64) (knapsack.Answer, error) {
	lp.items = lp.items[:0]
	for kind, t := range lp.model.Types {
		lp.items = append(lp.items, knapsack.Item{Weight: t.Weight, Value: prices[kind] - k.position, Count: t.Count})
	}
	return lp.oracle.Solve(ctx, knapsack.Query{
		Items: lp.items, Capacity: lp.model.Capacity(), Threshold: threshold, Limit: patternsPerKnot, Effort: knotEffort,
	})
}

// Price implements colgen.Pricer. It raises the task's bound itself, because that takes each knot's
// own best pattern into account, where the master knows only the best of all.
func (lp *positionLP) Price(ctx context.Context, req *colgen.Request) (colgen.Pricing[cover.Pattern], error) {
	pricing := colgen.Pricing[cover.Pattern]{Bounded: true}
	earned, last := 0.0, 0.0
	for at, k := range lp.knots {
		rent := -req.Duals[len(lp.model.Types)+at]
		answer, err := lp.earn(ctx, req.Duals, k, rent+req.Tolerance)
		if err != nil {
			return pricing, err
		}
		for _, choice := range answer.Choices {
			runs := make([]model.Run, len(choice.Picks))
			for i, pick := range choice.Picks {
				runs[i] = model.Run{Type: int32(pick.Item), Count: pick.Copies}
			}
			pricing.Columns = append(pricing.Columns, lp.column(order.Count(nil, runs), at))
		}
		pricing.Bound = min(pricing.Bound, rent-answer.Bound)
		earned += k.bins * answer.Bound
		last = answer.Bound
	}
	// Past the last knot, each position earns at least 1 less than the one before it.
	earned += last * last * lp.unit / 2
	lp.raise(req.Duals[:len(lp.model.Types)], earned)
	return pricing, nil
}

// raise passes on the bound of some prices, under which all positions together earn at most so much.
func (lp *positionLP) raise(prices []float64, earned float64) {
	paid := 0.0
	for kind, t := range lp.model.Types {
		paid += float64(t.Count) * prices[kind]
	}
	bound := lp.unit * (paid - earned - sumError*(paid+earned))
	if bound <= lp.bestBound {
		return
	}
	lp.bestBound = bound
	for kind, price := range prices {
		lp.bestPrices[kind] = price * lp.unit
	}
	lp.task.RaiseFloat(bound)
}
