package rule

import (
	"iter"
	"slices"
)

// MaterialsName is the name of [Materials], and OnlyInName that of [OnlyIn].
const (
	MaterialsName Name = "materials"
	OnlyInName    Name = "items that may use only some stock"
)

// TrimName names the margin that a bin loses. Normalizing takes it off the stock, so no model uses it.
const TrimName Name = "a trim"

// Materials is the rule that a bin holds items of one material, which is its stock's if both have one.
type Materials struct {
	Count           int
	OfType, OfStock []int32
	// Usable, if not nil, has by material the stocks that it may use, in rising order, or nil for all.
	Usable [][]int
}

// Name implements [Rule].
func (Materials) Name() Name { return MaterialsName }

// NewChecker implements [Hereditary].
func (m Materials) NewChecker() Checker { return m }

// Admits implements [Checker].
func (m Materials) Admits(bin *Bin, kind int32, _ int64) int64 {
	if !m.Allows(kind, bin.stock) || (len(bin.runs) > 0 && m.OfType[bin.runs[0].Type] != m.OfType[kind]) {
		return 0
	}
	return Unlimited
}

// Allows implements [StockRule].
func (m Materials) Allows(kind int32, stock int) bool {
	return Compatible(m.OfType[kind], m.OfStock[stock])
}

// OnlyIn is, by type, the stocks that it may use, in rising order. Nil is all.
type OnlyIn [][]int

// Name implements [Rule].
func (OnlyIn) Name() Name { return OnlyInName }

// NewChecker implements [Hereditary].
func (o OnlyIn) NewChecker() Checker { return o }

// Admits implements [Checker].
func (o OnlyIn) Admits(bin *Bin, kind int32, _ int64) int64 {
	if !o.Allows(kind, bin.stock) {
		return 0
	}
	return Unlimited
}

// Allows implements [StockRule].
func (o OnlyIn) Allows(kind int32, stock int) bool {
	_, listed := slices.BinarySearch(o[kind], stock)
	return o[kind] == nil || listed
}

// StockRule is a [Rule] that keeps some types out of some stocks altogether. A table that knows no
// other rule can still leave those types out.
type StockRule interface {
	Allows(kind int32, stock int) bool
}

// Candidates returns, in rising order, stocks among which are all that the rules allow a type, or nil if
// they have no such list. It saves a look at each stock for each type.
func Candidates(rules []Rule, kind int32) (stocks []int) {
	for _, r := range rules {
		switch r := r.(type) {
		case OnlyIn:
			if r[kind] != nil {
				return r[kind]
			}
		case Materials:
			if r.Usable != nil {
				stocks = r.Usable[r.OfType[kind]]
			}
		}
	}
	return stocks
}

// Preference is the stocks in the order in which a constructor tries them.
type Preference struct {
	rules  []Rule
	stocks []int
	usedUp int   // how many of the first stocks are
	rank   []int // by stock
	own    []int
}

// NewPreference returns the preference for all the stocks of a model, in some order.
func NewPreference(rules []Rule, stocks []int) *Preference {
	p := &Preference{rules: rules, stocks: stocks, rank: make([]int, len(stocks))}
	for rank, k := range stocks {
		p.rank[k] = rank
	}
	return p
}

// Among returns, in order, the [Candidates] of a type. They are valid until the next call.
func (p *Preference) Among(kind int32) []int { return p.from(0, kind) }

// For is Among, given what is left of each stock, which must never rise. It leaves out some that are used up.
func (p *Preference) For(kind int32, supply []int64) []int {
	for p.usedUp < len(p.stocks) && supply[p.stocks[p.usedUp]] == 0 {
		p.usedUp++
	}
	return p.from(p.usedUp, kind)
}

func (p *Preference) from(first int, kind int32) []int {
	candidates := Candidates(p.rules, kind)
	if candidates == nil {
		return p.stocks[first:]
	}
	p.own = append(p.own[:0], candidates...)
	slices.SortFunc(p.own, func(a, b int) int { return p.rank[a] - p.rank[b] })
	return p.own
}

// LimitsStock reports whether any of some rules is a [StockRule].
func LimitsStock(rules []Rule) bool {
	return slices.ContainsFunc(rules, func(r Rule) bool {
		_, limits := r.(StockRule)
		return limits
	})
}

// Allowed reports whether some rules let an item into an empty bin of a stock.
func Allowed(rules []Rule, kind int32, stock int) bool {
	for _, r := range rules {
		if limited, ok := r.(StockRule); ok && !limited.Allows(kind, stock) {
			return false
		}
	}
	return true
}

// Families returns the sets of types that never share a bin with each other, as far as the rules
// say so outright: one for each material. It is nil without that rule.
func Families(rules []Rule) (families [][]int32) {
	materials := Find[Materials](rules)
	families = make([][]int32, materials.Count)
	for kind, material := range materials.OfType {
		families[material] = append(families[material], int32(kind))
	}
	return slices.DeleteFunc(families, func(types []int32) bool { return types == nil })
}

// ByFamily yields, for each family that a stock may hold, some counts by type with those of all other
// types set to 0. The list is valid until the next one.
func ByFamily(rules []Rule, stock int, counts []int64) iter.Seq[[]int64] {
	return func(yield func([]int64) bool) {
		if !LimitsStock(rules) {
			yield(counts)
			return
		}
		families := Families(rules)
		if len(families) == 0 {
			families = [][]int32{make([]int32, len(counts))}
			for kind := range counts {
				families[0][kind] = int32(kind)
			}
		}
		own := make([]int64, len(counts))
		for _, family := range families {
			clear(own)
			for _, kind := range family {
				if Allowed(rules, kind, stock) {
					own[kind] = counts[kind]
				}
			}
			if slices.Max(own) > 0 && !yield(own) {
				return
			}
		}
	}
}

// NoMaterial is the number of the material of an item or a stock that has none.
const NoMaterial = 0

// Compatible reports whether an item of one material may use a stock of another.
func Compatible(item, stock int32) bool {
	return item == stock || item == NoMaterial || stock == NoMaterial
}
