package driver

import (
	"fmt"
	"slices"

	"github.com/packing/packing/internal/arith"
	"github.com/packing/packing/internal/check"
	"github.com/packing/packing/internal/objective"
	"github.com/packing/packing/internal/order"
	"github.com/packing/packing/internal/rule"
)

// The names of the two rules, as a caller knows them.
const (
	SetupCostName           = rule.SetupCostName
	SurplusName   rule.Name = "a surplus"
)

var setupCostRule = Rule{
	Name:     SetupCostName,
	Key:      "setups",
	Used:     func(j *Job) bool { return j.SetupCost != 0 },
	Validate: func(j *Job, c *check.Checker) { c.Within("set-up cost", j.SetupCost, 0, maxExact) },
	Suits:    func(o objective.Kind) bool { return o.PaysForBins },
	Joins:    true, // two materials may share a pattern
	Labels: func(j *Job) []int32 {
		labels, numbers := make([]int32, j.Items), Numbering[string]{}
		for i := range labels {
			labels[i] = numbers.Of(j.Shape(i))
		}
		return labels
	},
	Attach: func(p *Part, _ *order.Order) rule.Rule { return new(p.Setups()) },
}

// A surplus is only a permission. A model needs to know of it if its bounds would otherwise be wrong.
var surplusRule = Rule{
	Name: SurplusName,
	Key:  "surplus",
	Used: (*Job).hasSurplus,
	Validate: func(j *Job, c *check.Checker) {
		c.List = "item"
		for c.Index = range j.Items {
			if item := j.Item(c.Index); item.Surplus < 0 {
				c.Require(false, "surplus", item.Surplus, item.quoted()+"is negative")
			}
		}
	},
	Suits: func(o objective.Kind) bool { return o.PaysForBins },
	Attach: func(p *Part, _ *order.Order) rule.Rule {
		if s := p.Setups(); s.Fillers && s.Price == 0 {
			return &s
		}
		return nil
	},
}

func (item Item) quoted() string {
	if item.Name == "" {
		return ""
	}
	return fmt.Sprintf("of %.60q ", item.Name)
}

func (j *Job) hasSurplus() bool {
	for i := range j.Items {
		if j.Item(i).Surplus != 0 {
			return true
		}
	}
	return false
}

// surplusOf returns the copies beyond an item's count that a solver uses. A group gets none.
func (j *Job) surplusOf(item int32) int64 {
	if j.groupOf != nil && j.groupOf[item] != 0 {
		return 0
	}
	return j.Item(int(item)).Surplus
}

func (j *Job) reads(name rule.Name) bool {
	return slices.ContainsFunc(j.reading, func(r reading) bool { return r.Name == name })
}

// Setups returns the price of patterns and the surplus for the types of a part.
func (p *Part) Setups() rule.Setups {
	s := rule.Setups{Price: p.SetupCost, Free: p.freeSetups}
	if labels := p.Labels(SetupCostName); labels != nil {
		s.Shapes = p.Members.Labels(labels)
	}
	if !p.reads(SurplusName) {
		return s
	}
	s.Surplus = make([]int64, p.Members.Types())
	for kind := range s.Surplus {
		items, _ := p.Members.Of(kind)
		for _, i := range items {
			s.Surplus[kind] = arith.Add(s.Surplus[kind], p.surplusOf(i))
		}
	}
	s.Fillers = slices.ContainsFunc(p.reading, func(r reading) bool { return r.NeedsFillers && r.Name != rule.TogetherName })
	for i := int32(0); s.Price > 0 && int(i) < p.Job.Items; i++ {
		s.Hidden = s.Hidden || (p.Item(int(i)).Surplus > 0 && (p.copies[i] == 0 || p.surplusOf(i) == 0))
	}
	return s
}

// MembersOf returns the part's members for a solution, whose surplus is shared among the items that allow it.
func MembersOf[P order.Piece[P]](p *Part, sol []order.Bin[P]) *order.Members {
	if !p.reads(SurplusName) {
		return p.Members
	}
	held := make([]int64, p.Members.Types())
	for _, b := range sol {
		for _, piece := range b.Pieces {
			kind, copies := piece.Copies()
			held[kind] += b.Repeat * copies
		}
	}
	return p.Members.Raised(held, p.surplusOf)
}
