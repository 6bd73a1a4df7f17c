package threed

import "github.com/packing/packing/internal/check"

// Warnings points out fields that are valid but seem forgotten, in one sentence for each kind: an
// item or a stock without a Count, an item without a Value, and stock without a Cost. The sentences
// are for people, and may change between releases.
func (p Problem) Warnings() []string {
	var items, stocks []check.Entry
	for _, item := range p.Items {
		items = append(items, check.Entry{Count: item.Count, Worth: item.Value})
	}
	for _, s := range p.Stock {
		stocks = append(stocks, check.Entry{Count: s.Count, Worth: s.Cost})
	}
	return check.Warnings(items, stocks, p.optional())
}
