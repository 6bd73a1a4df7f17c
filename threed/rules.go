package threed

import (
	"github.com/packing/packing/internal/rule"
	"github.com/packing/packing/threed/internal/model"
)

// rules says which items may share a bin, and how. Each registers itself from a file of its own.
var rules rule.Registry[Problem, *normalized]

type ruleSpec = rule.Spec[Problem, *normalized]

// objectives is the model's objective for each of the problem's.
var objectives = [...]*model.Objective{LeastCost: model.LeastCost, MostValue: model.MostValue, Fill: model.Fill}

// Rules names what the problem asks beyond sizes, one kind of bin and turning, in the words of a
// [RuleError]: "a stock list", "a weight limit", "support" and so on. The objective is not a rule.
//
// A solver of your own should refuse every name that it does not know, since later releases add rules.
func (p Problem) Rules() []string { return rules.Names(&p, len(p.Stock) > 0) }

// normalizeFor is normalize for a function that honors only some of what a problem may use.
func normalizeFor(function string, honors rule.Set, p Problem) (*normalized, error) {
	refuse := func(m *model.Model) error {
		if name, missing := honors.Missing(m.Uses()); missing {
			return refusal(function, string(name))
		}
		return nil
	}
	if p.Objective >= 0 && int(p.Objective) < len(objectives) {
		// A refusal comes before the complaints about the items.
		if err := refuse(&model.Model{Stocks: make([]model.Stock, len(p.Stock)), Objective: objectives[p.Objective]}); err != nil {
			return nil, err
		}
	}
	m, err := normalize(p)
	if err != nil {
		return nil, err
	}
	return m, refuse(m.Model)
}
