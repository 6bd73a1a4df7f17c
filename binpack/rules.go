package binpack

import (
	"github.com/packing/packing/binpack/internal/model"
	"github.com/packing/packing/internal/rule"
)

// rules says which items may share a bin. Each registers itself from a file of its own.
var rules rule.Registry[Problem, *normalized]

type ruleSpec = rule.Spec[Problem, *normalized]

// objectives is the model's objective for each of the problem's.
var objectives = [...]*model.Objective{LeastCost: model.LeastCost, MinSum: model.MinSum, MostValue: model.MostValue, Fill: model.Fill, Balance: model.Balance}

// Rules names what the problem asks beyond sizes, one capacity and a kerf, in the words of a
// [RuleError]: "a stock list", "conflicts", "colors" and so on. The objective is not a rule.
//
// A solver of your own should refuse every name that it does not know, since later releases add
// rules.
func (p Problem) Rules() (names []string) {
	if len(p.Stock) > 0 {
		names = append(names, string(rule.StockList))
	}
	for _, name := range rules.Used(&p) {
		names = append(names, string(name))
	}
	return names
}

// refuse returns an error that names the first thing in use that a function does not honor.
func (m *normalized) refuse(function string, honors rule.Set) error {
	if name, missing := honors.Missing(m.Uses()); missing {
		return refusal(function, string(name))
	}
	return nil
}

func refusal(function, what string) error { return wrap(&RuleError{function, what}) }

// normalizeFor is normalize for a function that honors only some of what a problem may use.
func normalizeFor(function string, honors rule.Set, p Problem) (*normalized, error) {
	m, err := normalize(p)
	if err != nil {
		return nil, err
	}
	return m, m.refuse(function, honors)
}
