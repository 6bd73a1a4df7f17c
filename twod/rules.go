package twod

import (
	"github.com/packing/packing/internal/rule"
	"github.com/packing/packing/twod/internal/model"
)

// rules says which items may share a bin. Each registers itself from a file of its own.
var rules rule.Registry[Problem, *normalized]

type ruleSpec = rule.Spec[Problem, *normalized]

// objectives is the model's objective for each of the problem's.
var objectives = [...]*model.Objective{LeastCost: model.LeastCost, MostValue: model.MostValue, Strip: model.Strip, Fill: model.Fill, Offcut: model.LeastCost}

// Rules names what the problem asks beyond sizes, one kind of bin, turning, a kerf and staged
// guillotine cuts, in the words of a [RuleError]: "a stock list", "conflicts" and so on. The
// objective is not a rule.
//
// A solver of your own should refuse every name that it does not know, since later releases add
// rules.
func (p Problem) Rules() []string { return rules.Names(&p, len(p.Stock) > 0) }

// refuse returns an error that names the first thing in use that a function does not honor.
func refuse(function string, honors rule.Set, uses rule.Uses) error {
	if name, missing := honors.Missing(uses); missing {
		return refusal(function, string(name))
	}
	return nil
}

// normalizeFor is normalize for a function that honors only some of what a problem may use.
func normalizeFor(function string, honors rule.Set, p Problem) (*normalized, error) {
	if p.Objective >= 0 && int(p.Objective) < len(objectives) {
		// A refusal comes before the complaints about the items.
		outline := model.Model{Stocks: make([]model.Stock, len(p.Stock)), Guillotine: p.Guillotine, Objective: objectives[p.Objective]}
		if err := refuse(function, honors, outline.Uses()); err != nil {
			return nil, err
		}
	}
	m, err := normalize(p)
	if err != nil {
		return nil, err
	}
	return m, refuse(function, honors, m.Uses())
}
