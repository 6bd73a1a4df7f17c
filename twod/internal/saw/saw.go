// Package saw is beam search over guillotine layouts, in the order in which a saw cuts them.
//
// A layout grows by one item at a time. The item opens a new slab at some stage: it starts a strip,
// or a column in the last strip, or lies on top of the last column, and so on. Every layout of so
// many stages can be built like that, so a beam that drops no node is exact. Places are explicit,
// and an item that would lie on a defect moves past it.
//
// The method is that of Libralesso and Fontan, "An anytime tree search algorithm for the 2018
// ROADEF/EURO challenge glass cutting problem", for any number of stages. Our guide differs: it is
// the area of the sheets, less the price of the items, less what the free slots promise. Prices above
// the areas get awkward items in early.
package saw

import (
	"context"
	"math"

	"github.com/packing/packing/internal/rule"
	"github.com/packing/packing/internal/work"
	"github.com/packing/packing/meta"
	"github.com/packing/packing/twod/internal/model"
)

// Honors is what the search honors.
var Honors = rule.Set{
	rule.AnyHereditary, rule.SeveralStocks, model.GuillotineName, model.AnyFirstName, model.DefectsName,
	model.LeastCost.Name, model.MostValue.Name, model.Fill.Name, model.Strip.Name,
}

// Job is some items and some sheets for them. The slices that are by type belong to the caller, and
// are as they were after a search.
type Job struct {
	// Kinds are the types to pack, and Left has their counts, by type.
	Kinds []int32
	Left  []int64
	// Prices steer the search. They are in units of area: a good layout has about its sheet's.
	Prices []float64
	// Values, by type, are what is maximized. They are nil if every item must be packed.
	Values []float64
	Sheets []Supply
	// Stages, unless it is 0, allows fewer than the model does.
	Stages int
	// Height, unless it is 0, lowers the sheets, whose first cut is then horizontal.
	Height int64
}

// Supply is a number of sheets of one stock.
type Supply struct {
	Stock int
	Count int64
}

// Search runs jobs on one model, and keeps its memory between them.
type Search struct {
	tree  tree
	beam  meta.Beam[node]
	meter work.Meter

	sorted []int32
	prices []float64
}

// New returns a search that charges its work to a context.
func New(ctx context.Context, m *model.Model) *Search {
	s := &Search{meter: work.NewMeter(ctx)}
	s.tree = tree{model: m, meter: &s.meter, used: make([]int64, len(m.Stocks))}
	if len(m.Rules) > 0 {
		s.tree.contents = rule.NewBin(m.ByArea(), m.Rules)
	}
	return s
}

func (s *Search) start(job Job) {
	if job.Height == 0 {
		job.Height = math.MaxInt64
	}
	s.tree.start(job)
}

// run makes one pass, and reports whether that was exact within the job's stages.
func (s *Search) run(g goal, width int) (exact bool) {
	s.tree.goal = g
	res, _ := s.beam.Search(s.meter.Context(), &s.tree, &meta.BeamOptions{Width: width, MaxWidth: width}) // the options are valid
	return res.Stop == meta.Proved
}

// MostValue returns up to keep solutions that are worth more than a floor, the best first.
func (s *Search) MostValue(job Job, width, keep int, floor float64) (found []Found, exact bool) {
	s.start(job)
	g := &mostValue{tree: &s.tree, whole: s.tree.whole(), keep: keep, floor: floor}
	exact = s.run(g, width)
	return g.found, exact
}

// PackAll returns a solution with every item that beats a score, or nil. A strip must have one sheet.
func (s *Search) PackAll(job Job, width int, toBeat Score) (sol model.Solution, score Score, exact bool) {
	openTop := s.tree.model.Objective.OpenTop
	if openTop {
		job.Height = max(1, toBeat.Cost-1)
	}
	s.start(job)
	all := packAll{tree: &s.tree, whole: s.tree.whole(), score: toBeat}
	if openTop {
		g := &lowest{all}
		exact = s.run(g, width)
		return g.best, g.score, exact
	}
	g := newLeastCost(all)
	exact = s.run(g, width)
	return g.best, g.score, exact
}
