package rule

import (
	"slices"

	"github.com/packing/packing/internal/arith"
)

// maxPartCells limits the parts times the items and stocks, since each part is a copy of the
// problem. Beyond it, some materials stay together, and the rule keeps them apart.
const maxPartCells = 1 << 21

// Part is some items of a problem, and the stock that they may use. No two parts compete for a bin.
type Part struct{ Items, Stocks []bool }

// Parts divides the items by material, given their counts and those of the stocks. Materials that
// may use the same stock stay together if that stock can run out. Without split there is one part.
func (p Pairing) Parts(items, stocks []int64, split bool) []Part {
	most := max(1, maxPartCells/(1+len(items)+len(stocks)))
	if !split {
		most = 1
	}
	families, numbers := p.ofItem, p.materials
	if p.Families != nil {
		families, numbers = p.Families, int(slices.Max(p.Families))+1
	}
	parts, partOf := []Part(nil), slices.Repeat([]int{-1}, numbers)
	total, found := int64(0), 0
	for i, count := range items {
		if count == 0 {
			continue
		}
		total = arith.Add(total, count)
		family := materialAt(families, i)
		if partOf[family] < 0 {
			partOf[family] = found % most
			found++
		}
		if partOf[family] == len(parts) {
			parts = append(parts, Part{make([]bool, len(items)), make([]bool, len(stocks))})
		}
		parts[partOf[family]].Items[i] = true
	}
	for _, part := range parts {
		p.findStocks(part)
	}
	for k, count := range stocks {
		if count > 0 && count < total {
			parts = joinUsers(parts, k)
		}
	}
	return parts
}

// findStocks marks the stocks that some item of a part may use.
func (p Pairing) findStocks(part Part) {
	seen := map[int32]bool{} // the materials of the items without a list
	for i, inPart := range part.Items {
		if !inPart {
			continue
		}
		list, listed := p.OnlyIn[i]
		for _, k := range list {
			part.Stocks[k] = part.Stocks[k] || p.Allows(i, k)
		}
		seen[materialAt(p.ofItem, i)] = seen[materialAt(p.ofItem, i)] || !listed
	}
	anyUnlisted := false
	for _, unlisted := range seen {
		anyUnlisted = anyUnlisted || unlisted
	}
	for k := range part.Stocks {
		material := materialAt(p.ofStock, k)
		part.Stocks[k] = part.Stocks[k] || seen[NoMaterial] || seen[material] || (material == NoMaterial && anyUnlisted)
	}
}

// joinUsers makes one part of all that use a stock.
func joinUsers(parts []Part, stock int) (joined []Part) {
	first := -1
	for _, part := range parts {
		if !part.Stocks[stock] || first < 0 {
			if part.Stocks[stock] {
				first = len(joined)
			}
			joined = append(joined, part)
			continue
		}
		include(joined[first].Items, part.Items)
		include(joined[first].Stocks, part.Stocks)
	}
	return joined
}

func include(set, other []bool) {
	for i, in := range other {
		set[i] = set[i] || in
	}
}
