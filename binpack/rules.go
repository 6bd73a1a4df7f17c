package binpack

import "slices"

// rule is a feature of a problem that some function cannot honor.
type rule struct {
	name    string
	applies func(*model) bool
}

var (
	severalStocks = rule{"several kinds of stock", func(m *model) bool { return len(m.Stocks) > 1 }}
	colors        = rule{"colors", func(m *model) bool { return m.Colors > 0 }}
	conflicts     = rule{"conflicts", func(m *model) bool { return m.Conflicts != nil }}
	shelves       = rule{"shelves", func(m *model) bool { return m.Shelf > 0 }}
	itemLimit     = rule{"an item limit", func(m *model) bool { return m.MaxItems > 0 }}
	minSum        = rule{"the min-sum objective", func(m *model) bool { return m.MinSum }}
	kerf          = rule{"kerf", func(m *model) bool { return m.problem.Kerf > 0 }}
	shelfKerf     = rule{"kerf on shelves", func(m *model) bool { return m.Kerf > 0 }}
	limitedStock  = rule{"limited or free stock", func(m *model) bool {
		items, _ := m.Totals()
		return slices.ContainsFunc(m.problem.Stock, func(s Stock) bool { return s.Count > 0 && (s.Count < items || s.Cost == 0) })
	}}
)

// refuse returns an error that names the first of the rules that applies.
func (m *model) refuse(function string, rules ...rule) error {
	for _, r := range rules {
		if r.applies(m) {
			return wrap(&RuleError{function, r.name})
		}
	}
	return nil
}
