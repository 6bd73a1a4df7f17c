package rule

import (
	"cmp"

	"github.com/packing/packing/internal/check"
)

// Spec tells a public package how to read one rule from its problem, a P, into its
// normalized model, an M. The rule's own file registers it.
type Spec[P, M any] struct {
	Name Name
	// Used reports whether the problem switches the rule on. If not, only Validate is called.
	Used func(p *P) bool
	// Validate, if not nil, checks the rule's fields.
	Validate func(p *P, c *check.Checker)
	// Labels, if not nil, returns a number for each item, or nil if all would be the same.
	// Items are merged into one type only if every rule gives them the same label.
	Labels func(p *P) []int32
	// Attach, if not nil, adds the rule to a model that has its types and stocks. It gets the labels.
	Attach func(m M, labels []int32)
}

// Registry is the rules of one public package.
type Registry[P, M any] []Spec[P, M]

// Register adds a rule. Call it from an init function.
func (r *Registry[P, M]) Register(s Spec[P, M]) { *r = append(*r, s) }

// Validate checks the fields of every rule.
func (r Registry[P, M]) Validate(p *P, c *check.Checker) {
	for _, s := range r {
		if s.Validate != nil {
			c.List, c.Index = "", 0
			s.Validate(p, c)
		}
	}
	c.List, c.Index = "", 0
}

// Used returns the names of the rules that a problem switches on.
func (r Registry[P, M]) Used(p *P) (names []Name) {
	for _, s := range r {
		if s.Used(p) {
			names = append(names, s.Name)
		}
	}
	return names
}

// Names is [Registry.Used] as text, after [StockList] if the problem lists its stock.
func (r Registry[P, M]) Names(p *P, listsStock bool) (names []string) {
	if listsStock {
		names = append(names, string(StockList))
	}
	for _, name := range r.Used(p) {
		names = append(names, string(name))
	}
	return names
}

// Reading is the rules that one valid problem uses, with their labels.
type Reading[P, M any] struct {
	specs   []Spec[P, M]
	labels  [][]int32 // by spec
	telling [][]int32 // those that are not nil
}

// Read returns the rules of a valid problem.
func (r Registry[P, M]) Read(p *P) *Reading[P, M] {
	reading := &Reading[P, M]{}
	for _, s := range r {
		if !s.Used(p) {
			continue
		}
		var labels []int32
		if s.Labels != nil {
			labels = s.Labels(p)
		}
		reading.specs = append(reading.specs, s)
		reading.labels = append(reading.labels, labels)
		if labels != nil {
			reading.telling = append(reading.telling, labels)
		}
	}
	return reading
}

// TellsApart reports whether some rule labels the items.
func (r *Reading[P, M]) TellsApart() bool { return len(r.telling) > 0 }

// Compare orders two items by their labels. It is 0 if no rule tells them apart.
func (r *Reading[P, M]) Compare(i, j int32) int {
	for _, labels := range r.telling {
		if labels[i] != labels[j] {
			return cmp.Compare(labels[i], labels[j])
		}
	}
	return 0
}

// Attach adds the rules to a model.
func (r *Reading[P, M]) Attach(m M) {
	for k, s := range r.specs {
		if s.Attach != nil {
			s.Attach(m, r.labels[k])
		}
	}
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

// Count returns how many numbers from 0 up some labels have.
func Count(labels []int32) (count int) {
	for _, label := range labels {
		count = max(count, int(label)+1)
	}
	return count
}
