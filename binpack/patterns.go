package binpack

import (
	"context"
	"fmt"
	"slices"

	"github.com/packing/packing/binpack/internal/construct"
	"github.com/packing/packing/binpack/internal/model"
	"github.com/packing/packing/binpack/internal/pattern"
	"github.com/packing/packing/colgen"
	"github.com/packing/packing/internal/cover"
	"github.com/packing/packing/internal/driver"
	"github.com/packing/packing/internal/oned"
	"github.com/packing/packing/internal/portfolio"
	"github.com/packing/packing/internal/rule"
)

// Pattern is the data of a [PatternModel]'s columns: the contents of one bin, which
// [PatternModel.Bin] reads.
type Pattern = oned.Pattern

// PatternModel is a problem as a master problem for package colgen, with the
// pricer, the branching rule and the cuts that [Solve] uses. It must not be used
// by two goroutines at once.
//
// It has a row for each set of equal items, and rows that count the bins of each
// stock. The pricer is a knapsack that knows every rule: by table for capacity,
// the item limit and the class limit; on two levels for shelves; and by search for
// the rest. For min-sum, with the bins sorted by item count, the objective is
// Σ T(nₖ), where nₖ bins hold at least k items and T(x) = x(x+1)/2; the model has
// rows for each k, and prices by item count.
type PatternModel struct {
	// Master is ready to be solved. It has no columns yet. The pricer cannot know
	// rows of the caller's: after AddRow, or a change to a row's demand, solving is
	// an error that matches [errors.ErrUnsupported].
	Master *colgen.Master[Pattern]
	// Unit is what one unit of the master's objective costs in the problem.
	Unit int64

	model *normalized
	front *front
	parts *cover.Formulation
}

// NewPatternModel returns the model of a problem on an empty solver. It refuses
// the objectives that leave items over and, for min-sum, bins of more than 256 items.
func NewPatternModel(p Problem, solver colgen.Solver) (*PatternModel, error) {
	m, f, err := normalizeFor("NewPatternModel", boundsIgnore, p)
	if err != nil {
		return nil, err
	}
	if !m.Objective.HasLP(m.Model) {
		return nil, errs.Refusal("NewPatternModel", rule.Name(fmt.Sprintf("min-sum with more than %d items in a bin", model.MaxSumRows)))
	}
	ctx, upper := context.Background(), int64(portfolio.None)
	if sol, found := m.Solver().Whole().First(ctx); found {
		upper = m.Solver().Cost(sol)
	}
	parts, err := pattern.New(ctx, m.Model, upper, solver)
	if err != nil {
		return nil, errs.Wrap(err)
	}
	return &PatternModel{parts.Master, max(1, m.part.CostUnit()), m, f, parts}, nil
}

// Add puts the bins of a valid packing into the master.
func (pm *PatternModel) Add(packing Packing) error {
	sol, err := pm.model.verified(pm.front, packing)
	if err != nil {
		return err
	}
	return errs.Wrap(pm.parts.Add(sol...))
}

// Bin returns a pattern of this model as a bin that is used once. Equal items share a
// row, so the first of them stands for all.
func (pm *PatternModel) Bin(pattern Pattern) Bin {
	b := cover.BinOf(pattern)
	b.Pieces = slices.Clone(b.Pieces)
	for i, r := range b.Pieces {
		b.Pieces[i].Type = pm.model.part.Members.First(int(r.Type))
	}
	return pm.model.exportBin(b, nil)
}

// Row returns the row that asks for an item and those equal to it, or -1 if there is no
// such item or none of it is wanted. That row's dual, times Unit, is the item's price.
func (pm *PatternModel) Row(item int) int {
	if item < 0 || item >= len(pm.model.problem.Items) {
		return -1
	}
	return int(pm.model.part.TypeOf(item))
}

// Items returns the equal items that a row asks for, or nil if it is a row of another kind.
func (pm *PatternModel) Items(row int) (items []int) {
	if row < 0 || row >= len(pm.model.Types) {
		return nil
	}
	members, _ := pm.model.part.Members.Of(row)
	for _, item := range members {
		items = append(items, int(item))
	}
	return items
}

// StockRow returns the row that counts the bins of a stock. It is -1 for a stock that
// holds nothing, and for an only stock that cannot run out.
func (pm *PatternModel) StockRow(stock int) int {
	k := pm.model.part.StockAt(stock)
	if k < 0 {
		return -1
	}
	return pm.parts.StockRow(k)
}

// Branch is for colgen.Options: two items either share a bin or never do.
func (pm *PatternModel) Branch(sol *colgen.Solution[Pattern]) []colgen.Decision {
	return pm.parts.Branch(sol)
}

// Separate is for colgen.Options: subset-row cuts on three items.
func (pm *PatternModel) Separate(sol *colgen.Solution[Pattern]) []colgen.Cut[Pattern] {
	return pm.parts.Separate(sol)
}

// Packing rounds a solution of the master, whole or fractional, to an exact
// packing. If the stock runs out on the way, the error is [ErrNotFound].
func (pm *PatternModel) Packing(sol *colgen.Solution[Pattern]) (Packing, error) {
	if sol == nil {
		return nil, errs.Wrap(ErrNotFound)
	}
	ctx, m := context.Background(), pm.model
	rounded, err := driver.Construct(ctx, m.part, m, func([]rule.Rule) (model.Solution, bool) {
		if exact, found := cover.AsItStands(pm.parts, sol, cover.BinOf); found {
			return exact, true
		}
		return construct.Round(ctx, m.Model, sol)
	})
	if err != nil {
		return nil, err
	}
	return m.Export(rounded), nil
}
