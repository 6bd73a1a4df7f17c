package rule

import (
	"fmt"
	"maps"
	"slices"

	"github.com/packing/packing/internal/check"
)

// NoMaterial is the number of the material of an item or a stock that has none.
const NoMaterial = 0

// Pairing says which items of a problem may use which of its stocks, by their materials and their
// lists of stock. The zero value allows every pair.
type Pairing struct {
	OnlyIn map[int][]int
	// Families, if not nil, numbers the items so that no two numbers share a bin. [Pairing.Parts] then
	// divides by them, instead of by material.
	Families []int32

	ofItem, ofStock []int32 // their materials, or nil if none has one
	materials       int     // with NoMaterial
}

// NewPairing numbers the materials of so many items and stocks.
func NewPairing(items, stocks int, ofItem, ofStock func(int) string, onlyIn map[int][]int) Pairing {
	numbers := Numbering[string]{"": NoMaterial}
	number := func(n int, material func(int) string) (list []int32) {
		for i := range n {
			name := material(i)
			if name == "" {
				continue
			}
			if list == nil {
				list = make([]int32, n)
			}
			list[i] = numbers.Of(name)
		}
		return list
	}
	p := Pairing{OnlyIn: onlyIn}
	p.ofItem = number(items, ofItem)
	p.ofStock = number(stocks, ofStock)
	p.materials = len(numbers)
	return p
}

func materialAt(list []int32, i int) int32 {
	if list == nil {
		return NoMaterial
	}
	return list[i]
}

// Free reports whether there are no materials, lists or families.
func (p Pairing) Free() bool {
	return p.ofItem == nil && p.ofStock == nil && len(p.OnlyIn) == 0 && p.Families == nil
}

// Materials returns the material of each item, or nil if none has one.
func (p Pairing) Materials() []int32 { return p.ofItem }

func compatible(item, stock int32) bool {
	return item == stock || item == NoMaterial || stock == NoMaterial
}

// Allows reports whether an item may use a stock.
func (p Pairing) Allows(item, stock int) bool {
	list, listed := p.OnlyIn[item]
	return compatible(materialAt(p.ofItem, item), materialAt(p.ofStock, stock)) && (!listed || slices.Contains(list, stock))
}

// CheckOnlyIn requires the lists to name items and stocks that exist.
func CheckOnlyIn(c *check.Checker, onlyIn map[int][]int, items, stocks int) {
	for _, item := range slices.Sorted(maps.Keys(onlyIn)) {
		c.List = ""
		c.Require(item >= 0 && item < items, "item with a list of stock", int64(item), "does not exist")
		c.List, c.Index = "item", item
		for _, k := range onlyIn[item] {
			c.Require(k >= 0 && k < stocks, "stock", int64(k), "does not exist")
		}
	}
}

// Homeless returns why an item may use none of so many stocks, as the end of a sentence about it,
// or "" if it may use some.
func (p Pairing) Homeless(item, stocks int, material string) string {
	matched := false
	for k := range stocks {
		if p.Allows(item, k) {
			return ""
		}
		matched = matched || compatible(materialAt(p.ofItem, item), materialAt(p.ofStock, k))
	}
	if matched {
		return "may use none of the stock"
	}
	return fmt.Sprintf("is of the material %q, of which there is no stock", material)
}

// OnlyInLabels returns labels for n items that tell their lists apart.
func OnlyInLabels(onlyIn map[int][]int, n int) []int32 {
	labels, numbers := make([]int32, n), Numbering[string]{"": 0}
	for _, item := range slices.Sorted(maps.Keys(onlyIn)) {
		labels[item] = numbers.Of(fmt.Sprint(slices.Compact(slices.Sorted(slices.Values(onlyIn[item])))))
	}
	return labels
}

// Scope is the items and the stocks of a problem that are in its model.
type Scope struct {
	Types   int
	Item    func(kind int) int32 // one of a type's items
	StockOf []int                // by stock of the model, its index in the problem
}

// WholeScope returns the scope of a model that has every item and stock of its problem, in order.
func WholeScope(items, stocks int) Scope {
	in := Scope{Types: items, Item: func(kind int) int32 { return int32(kind) }}
	for k := range stocks {
		in.StockOf = append(in.StockOf, k)
	}
	return in
}

// AppendMaterials appends the rule of materials for a model, unless it cannot bind there.
func (p Pairing) AppendMaterials(rules []Rule, in Scope) []Rule {
	r := Materials{Count: p.materials}
	for kind := range in.Types {
		r.OfType = append(r.OfType, materialAt(p.ofItem, int(in.Item(kind))))
	}
	binds := slices.Min(r.OfType) != slices.Max(r.OfType)
	for _, k := range in.StockOf {
		r.OfStock = append(r.OfStock, materialAt(p.ofStock, k))
		binds = binds || !compatible(r.OfType[0], materialAt(p.ofStock, k))
	}
	if !binds {
		return rules
	}
	return append(rules, r)
}

// AppendOnlyIn appends the rule of the lists of stock for a model, unless it cannot bind there.
func (p Pairing) AppendOnlyIn(rules []Rule, in Scope) []Rule {
	r, binds := make(OnlyIn, in.Types), false
	for kind := range r {
		list, listed := p.OnlyIn[int(in.Item(kind))]
		if !listed {
			continue
		}
		stocks := []int{}
		for _, k := range list {
			if at, inModel := slices.BinarySearch(in.StockOf, k); inModel {
				stocks = append(stocks, at)
			}
		}
		slices.Sort(stocks)
		r[kind] = slices.Compact(stocks)
		binds = binds || len(r[kind]) < len(in.StockOf)
	}
	if !binds {
		return rules
	}
	return append(rules, r)
}
