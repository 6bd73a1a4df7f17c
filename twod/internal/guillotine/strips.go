package guillotine

import (
	"cmp"
	"context"
	"math"
	"math/bits"
	"slices"

	"github.com/packing/packing/colgen"
	"github.com/packing/packing/internal/arith"
	"github.com/packing/packing/internal/cover"
	"github.com/packing/packing/internal/memory"
	"github.com/packing/packing/internal/portfolio"
	"github.com/packing/packing/internal/work"
	"github.com/packing/packing/twod/internal/model"
	"github.com/packing/packing/twod/internal/raster"
)

// StripsIgnores is what the bound of [Strips] holds under.
var StripsIgnores = LowSheetsHonors.With(model.DefectsName, model.LeastCost.Name, model.MostValue.Name)

const (
	// stackCells, 64 MB or some 10 ms, is the largest table of stacks.
	stackCells = 1 << 23
	// stripsPerRound is the most columns that one table gives.
	stripsPerRound = 60
)

// stackTable is the table of stacks for the shapes of one stock.
type stackTable struct {
	*raster.Stacks
	shapes []model.Shape
	values []float64
	counts []int64
}

// newStackTable returns nil unless there are two or three stages, and the table is small enough.
func newStackTable(ctx context.Context, m *model.Model, stock model.Stock) *stackTable {
	t := &stackTable{shapes: m.AllShapes(stock)}
	pieces, cells, side := make([]raster.Piece, len(t.shapes)), int64(0), max(stock.W, stock.H)
	for i, s := range t.shapes {
		pieces[i] = raster.Piece{W: s.W, H: s.H}
		copies := min(m.Types[s.Type].Count, side/min(s.W, s.H))
		cells = arith.Add(cells, side*int64(bits.Len64(uint64(copies))))
	}
	const bytesPerCell = 16 // with room for the table to grow, and for the stacks
	if (m.Stages != 2 && m.Stages != 3) || max(cells, 64*side) > stackCells || !memory.From(ctx).Reserve(cells*bytesPerCell) {
		return nil
	}
	t.Stacks = raster.NewStacks(pieces, stock.W, stock.H, m.Stages)
	t.values, t.counts = make([]float64, len(pieces)), make([]int64, len(pieces))
	return t
}

func (t *stackTable) fill(meter *work.Meter, value func(kind int32) float64, left []int64) ([]raster.Strip, bool) {
	for i, s := range t.shapes {
		t.values[i], t.counts[i] = value(s.Type), left[s.Type]
	}
	return t.Fill(meter, t.values, t.counts)
}

func (t *stackTable) places(strip raster.Strip) (places []model.Place) {
	for _, p := range t.Layout(nil, strip) {
		places = append(places, t.shapes[p.Piece].At(p.X, p.Y))
	}
	return places
}

// Strips raises the bound of a model of two or three stages and one stock, by the LP whose columns are
// the strips of the first stage. The duals of that LP are prices on the items' counts. Under each set
// of prices, the best sheet of any strips gives a Lagrangian bound that also knows the sheet's height.
func Strips(ctx context.Context, m *model.Model, task *portfolio.Task[model.Bin]) error {
	return task.WithSolver(ctx, func(ctx context.Context, lp colgen.Solver) error {
		stock := m.Stocks[0]
		if m.Objective.OpenTop {
			stock.H = min(stock.H, task.Cost())
		}
		p := &stripPricer{layouts: newLayouts(m, colgen.AtLeast), table: newStackTable(ctx, m, stock), task: task, height: stock.H}
		if p.table == nil {
			return nil
		}
		p.addRows()
		master, err := colgen.New(cover.Model[model.Bin](p.rows, p), lp)
		if err != nil {
			return err
		}
		opts := &colgen.Options[model.Bin]{}
		if !m.Objective.PaysForBins {
			opts = portfolio.Options[model.Bin, model.Bin](task, nil)
		}
		_, err = master.Relax(ctx, opts)
		return err
	})
}

// stripPricer prices strips. One costs its height, unless the objective is a value within a height.
type stripPricer struct {
	layouts
	table     *stackTable
	task      *portfolio.Task[model.Bin]
	height    int64
	heightRow int
	perHeight float64 // a power of two that brings that row near 1, or 0 without the row
}

func (p *stripPricer) addRows() {
	m, lowest := p.model, p.height
	for _, s := range p.table.shapes {
		lowest = min(lowest, s.H)
	}
	if !m.Objective.Optional {
		p.rows.MinCost = float64(lowest)
		for _, t := range m.Types {
			p.rows.Center = append(p.rows.Center, float64(t.Area())/float64(m.Stocks[0].W))
		}
		return
	}
	p.layouts = newLayouts(m, colgen.AtMost)
	_, exponent := math.Frexp(float64(p.height))
	p.perHeight = math.Ldexp(1, -exponent)
	p.heightRow = p.rows.Add(colgen.AtMost(float64(p.height) * p.perHeight))
	p.rows.MaxColumns = float64(p.height / lowest)
}

// Filter implements colgen.Filter. A strip may have more of an item than is wanted.
func (p *stripPricer) Filter(colgen.State) func(column) bool {
	return func(column) bool { return true }
}

// Price implements colgen.Pricer.
func (p *stripPricer) Price(ctx context.Context, req *colgen.Request) (colgen.Pricing[model.Bin], error) {
	m, meter := p.model, work.NewMeter(ctx)
	strips, filled := p.table.fill(&meter, func(kind int32) float64 { return req.Duals[kind] + float64(m.Types[kind].Value) }, p.left)
	if !filled {
		return colgen.Pricing[model.Bin]{}, nil
	}
	p.raiseBound(req.Duals, p.table.Best(&meter))
	perLength := 1.0
	if p.perHeight > 0 {
		perLength = -req.Duals[p.heightRow] * p.perHeight
	}
	reduced := func(s raster.Strip) float64 { return perLength*float64(s.Height) - s.Value }
	strips = slices.Clone(strips)
	slices.SortStableFunc(strips, func(a, b raster.Strip) int {
		return cmp.Compare(reduced(a)/float64(a.Height), reduced(b)/float64(b.Height))
	})
	answer := colgen.Pricing[model.Bin]{Bounded: perLength >= 0}
	for _, s := range strips {
		answer.Bound = min(answer.Bound, reduced(s))
		if reduced(s) >= -req.Tolerance || len(answer.Columns) == stripsPerRound {
			continue
		}
		c := p.column(p.table.places(s), 0)
		if p.perHeight > 0 {
			c.Entries = append(c.Entries, colgen.Entry{Row: p.heightRow, Coef: float64(s.Height) * p.perHeight})
		} else {
			c.Cost = float64(s.Height)
		}
		c.Data = model.Bin{}
		answer.Columns = append(answer.Columns, c)
		meter.Spend(5000)
	}
	return answer, nil
}

// sumRounding covers the rounding errors of the sums in a bound.
const sumRounding = 1e-11

// raiseBound uses the value of the best sheet under some duals.
func (p *stripPricer) raiseBound(duals []float64, sheet float64) {
	m, demanded := p.model, 0.0
	for i, t := range m.Types {
		if m.Objective.Optional && duals[i] > 0 { // which bounds nothing
			return
		}
		demanded += duals[i] * float64(t.Count)
	}
	switch {
	case m.Objective.Optional:
		p.task.RaiseFloat((demanded - sheet) * (1 + sumRounding))
	case !m.Objective.OpenTop && sheet > 0 && slices.Min(duals) >= 0:
		sheets := math.Ceil(demanded / sheet * (1 - sumRounding))
		p.task.RaiseFloat(sheets * float64(m.Stocks[0].Cost))
	}
}
