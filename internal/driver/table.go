package driver

import (
	"cmp"
	"encoding/binary"
	"slices"

	"github.com/packing/packing/internal/check"
	"github.com/packing/packing/internal/objective"
	"github.com/packing/packing/internal/order"
	"github.com/packing/packing/internal/rule"
)

// table lists the rules that every dimension has. A model asks them in this order, so the caller's own,
// which are the slowest, come last.
var table = []Rule{
	classLimitRule, conflictsRule, apartRule, itemLimitRule, materialsRule, onlyInRule,
	binLimitRule, togetherRule, setupCostRule, surplusRule,
	allowRule, acceptRule, extraCostRule,
}

// Rule says how one rule is read from a job. Only Name, Key and Used must be set.
type Rule struct {
	Name rule.Name
	// Key orders the rules wherever they are listed for the caller.
	Key string
	// Used reports whether the job switches the rule on. If not, only Validate is called.
	Used func(j *Job) bool
	// Validate checks the rule's fields.
	Validate func(j *Job, c *check.Checker)
	// Suits reports whether the rule has a meaning under an objective.
	Suits func(objective.Kind) bool
	// NeedsFillers says that, under this rule, an item without a value may be of use to others.
	NeedsFillers bool
	// Joins says that the rule is about a whole packing, so that the job is one part.
	Joins bool
	// Labels returns a number for each item, or nil if all would be the same. Items are merged into one
	// type only if every rule gives them the same label.
	Labels func(j *Job) []int32
	// Attach returns the rule for the types and stocks of a part, or nil if it cannot bind there.
	Attach func(p *Part, o *order.Order) rule.Rule
	// Verify returns the verifier's check, which sees the bins of one packing in order. It returns what is
	// wrong with a bin, as the end of a sentence about it, or "". It must read only the caller's fields.
	Verify func(j *Job) func(b Bin) string
}

// all returns the shared rules and the dimension's own, by their keys.
func (j *Job) all() []Rule {
	rules := slices.Concat(table, j.Own)
	slices.SortFunc(rules, func(a, b Rule) int { return cmp.Compare(a.Key, b.Key) })
	return rules
}

func (j *Job) used() []Rule {
	return slices.DeleteFunc(j.all(), func(r Rule) bool { return !r.Used(j) })
}

// Rules names those that the job uses.
func (j *Job) Rules() (names []string) {
	if j.ListsStock {
		names = append(names, string(rule.StockList))
	}
	for _, r := range j.used() {
		names = append(names, string(r.Name))
	}
	return names
}

// CheckRules checks the fields of every rule, and returns an error if the objective is known and cannot be
// combined with one, or with a choice of stock.
func (j *Job) CheckRules(c *check.Checker) error {
	for _, r := range j.all() {
		if r.Validate != nil {
			c.List, c.Index = "", 0
			r.Validate(j, c)
		}
	}
	c.List, c.Index = "", 0
	if (j.Objective.OneBin || j.Objective.Ordered) && len(j.Stocks) > 1 {
		return j.Clash(j.Objective, rule.SeveralStocks)
	}
	for _, r := range table {
		if j.Objective.Name != "" && r.Suits != nil && !r.Suits(j.Objective) && r.Used(j) {
			return j.Clash(j.Objective, r.Name)
		}
	}
	return nil
}

// reading is a rule that a valid job uses, with its labels.
type reading struct {
	Rule
	labels []int32
}

func (j *Job) read() {
	for _, r := range slices.Concat(table, j.Own) {
		if !r.Used(j) {
			continue
		}
		var labels []int32
		if r.Labels != nil {
			labels = r.Labels(j)
		}
		j.reading = append(j.reading, reading{r, labels})
		if labels != nil {
			j.telling = append(j.telling, labels)
		}
	}
}

// Labels returns those that a rule gives the items, or nil.
func (j *Job) Labels(name rule.Name) []int32 {
	if at := slices.IndexFunc(j.reading, func(r reading) bool { return r.Name == name }); at >= 0 {
		return j.reading[at].labels
	}
	return nil
}

// TellsApart reports whether some rule labels the items.
func (j *Job) TellsApart() bool { return len(j.telling) > 0 }

// Compare orders two items by their labels. It is 0 if no rule tells them apart.
func (j *Job) Compare(a, b int32) int {
	for _, labels := range j.telling {
		if labels[a] != labels[b] {
			return cmp.Compare(labels[a], labels[b])
		}
	}
	return 0
}

// Numbering numbers values in the order in which they appear, to make labels of them.
type Numbering[V comparable] map[V]int32

// Of returns a value's number.
func (n Numbering[V]) Of(value V) int32 {
	number, known := n[value]
	if !known {
		number = int32(len(n))
		n[value] = number
	}
	return number
}

// keyOf returns a string that stands for a list of indices. It is not empty.
func keyOf[T int | int32](indices []T) string {
	key := append(make([]byte, 0, 32), 0)
	for _, i := range indices {
		key = binary.AppendUvarint(key, uint64(i))
	}
	return string(key)
}

// checkLists requires lists of indices of items.
func (j *Job) checkLists(c *check.Checker, name string, lists [][]int) {
	c.List = name
	for c.Index = range lists {
		for _, i := range lists[c.Index] {
			c.Require(i >= 0 && i < j.Items, "item", int64(i), "does not exist")
		}
	}
}
