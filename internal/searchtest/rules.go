package searchtest

import (
	"slices"

	"github.com/packing/packing/internal/conflict"
	"github.com/packing/packing/internal/driver"
	"github.com/packing/packing/internal/rule"
)

// AppendPairing appends the rules of materials and of lists of stock, where they bind, for a model whose
// types and stocks are those of its problem.
func AppendPairing(rules []rule.Rule, items, stocks []string, onlyIn map[int][]int) []rule.Rule {
	var materials rule.Materials
	numbers, binds := driver.Numbering[string]{"": rule.NoMaterial}, false
	for _, name := range items {
		materials.OfType = append(materials.OfType, numbers.Of(name))
		binds = binds || name != items[0]
	}
	for _, name := range stocks {
		materials.OfStock = append(materials.OfStock, numbers.Of(name))
		binds = binds || (len(items) > 0 && !rule.Compatible(materials.OfType[0], numbers.Of(name)))
	}
	materials.Count = len(numbers)
	if binds {
		rules = append(rules, materials)
	}
	if len(onlyIn) == 0 {
		return rules
	}
	lists := make(rule.OnlyIn, len(items))
	for item, list := range onlyIn {
		lists[item] = slices.Compact(slices.Sorted(slices.Values(list)))
	}
	return append(rules, lists)
}

// AppendConflicts appends the rule for pairs of so many types, if there are any.
func AppendConflicts(rules []rule.Rule, pairs [][2]int, types int) []rule.Rule {
	var edges [][2]int32
	for _, pair := range pairs {
		edges = append(edges, [2]int32{int32(pair[0]), int32(pair[1])})
	}
	return rule.AppendGraph(rules, conflict.New(types, edges))
}

// Each returns a field of each element of a list.
func Each[E, F any](list []E, field func(E) F) (fields []F) {
	for _, e := range list {
		fields = append(fields, field(e))
	}
	return fields
}
