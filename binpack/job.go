package binpack

import (
	"github.com/packing/packing/binpack/internal/model"
	"github.com/packing/packing/internal/driver"
	"github.com/packing/packing/internal/objective"
	"github.com/packing/packing/internal/rule"
)

// This file shows a problem to package driver, which does all that needs no geometry.

type (
	front  = driver.Front[*normalized, Packing, Bin, model.Run]
	method = driver.Method[*normalized, model.Run]
)

// objectives is the model's objective for each of the problem's.
var objectives = [...]*model.Objective{LeastCost: model.LeastCost, MinSum: model.MinSum, MostValue: model.MostValue, Fill: model.Fill, Balance: model.Balance, Spread: model.Spread}

// kind returns what the objective is, or nothing if it is unknown.
func (p *Problem) kind() objective.Kind {
	if p.Objective < 0 || int(p.Objective) >= len(objectives) {
		return objective.Kind{}
	}
	return objectives[p.Objective].Kind
}

func (p *Problem) job() *driver.Job {
	j := &driver.Job{
		Errors: errs, Objective: p.kind(), Items: len(p.Items), ListsStock: len(p.Stock) > 0, Own: p.ownRules(), Surcharged: p.pricesMoves(),
		OnlyIn: p.OnlyIn, Conflicts: p.Conflicts, Together: p.Together, Apart: p.Apart,
		MaxItems: p.MaxItems, MaxClasses: p.MaxClasses, MaxBins: p.MaxBins, SetupCost: p.SetupCost, Shape: p.shape,
		Allow: driver.CallbackOf(p.Allow), Accept: driver.CallbackOf(p.Accept), ExtraCost: driver.CallbackOf(p.ExtraCost),
	}
	j.Item = func(i int) driver.Item {
		item := &p.Items[i]
		return driver.Item{Count: item.Count, Value: item.Value, Surplus: item.Surplus, Name: item.Name, Material: item.Material, Class: item.Class}
	}
	for _, s := range p.Stocks() {
		j.Stocks = append(j.Stocks, driver.Stock{Cost: s.Cost, Count: s.Count, Material: s.Material})
	}
	return j
}

// contents appends the items of a bin to a list.
func contents(b Bin, items []driver.Run) driver.Bin {
	for _, r := range b.Items {
		items = append(items, driver.Run(r))
	}
	return driver.Bin{Items: items, Repeat: b.Repeat, Stock: b.Stock}
}

// Rules names what the problem asks beyond sizes, one capacity and a kerf, in the words of a
// [RuleError]: "a stock list", "conflicts", "colors" and so on. The objective is not a rule.
//
// A solver of your own should refuse every name that it does not know, since later releases add
// rules.
func (p Problem) Rules() []string { return p.job().Rules() }

// Warnings points out fields that are valid but seem forgotten, in one sentence for each kind: an
// item or a stock without a Count, an item without a Value, and stock without a Cost. The
// sentences are for people, and may change between releases.
func (p Problem) Warnings() []string { return p.job().Warnings() }

// LeftOver returns what a valid packing leaves of each item that has a finite count, by rising
// index. Only [MostValue] and [Fill] leave anything.
func (p Problem) LeftOver(packing Packing) []Run {
	return driver.LeftOver[Run](p.job(), packing, contents)
}

// ownRules lists those that only one dimension has.
func (p *Problem) ownRules() []driver.Rule {
	return []driver.Rule{p.classSizesRule(), p.colorsRule(), p.currentRule(), p.resourcesRule(), p.shelvesRule(), p.trimRule()}
}

// open validates a problem.
func (p *Problem) open() (*front, error) {
	g := &geometry{problem: p, job: p.job()}
	if err := g.validate(); err != nil {
		return nil, err
	}
	return &front{
		Job: g.job, Normalize: g.normalize, Contents: contents, NewInspector: g.newInspector, Audit: p.auditMoves,
		Pattern: p.pattern, Cuts: p.Objective == LeastCost && len(p.Current) == 0,
	}, nil
}

// normalize returns the model of a whole problem, with its front.
func normalize(p Problem) (*normalized, *front, error) {
	f, err := p.open()
	if err != nil {
		return nil, nil, err
	}
	m, err := f.Whole()
	return m, f, err
}

// normalizeFor is normalize for a function that honors only some of what a problem may use.
func normalizeFor(function string, honors rule.Set, p Problem) (*normalized, *front, error) {
	m, f, err := normalize(p)
	if err != nil {
		return nil, nil, err
	}
	return m, f, errs.Refuse(function, honors, m.Uses())
}
