package driver

import (
	"fmt"
	"slices"

	"github.com/packing/packing/internal/check"
	"github.com/packing/packing/internal/order"
	"github.com/packing/packing/internal/rule"
)

var apartRule = Rule{
	Name:     rule.ApartName,
	Key:      "apart",
	Used:     func(j *Job) bool { return len(j.Apart) > 0 },
	Validate: func(j *Job, c *check.Checker) { j.checkLists(c, "apart", j.Apart) },
	// Items that are in the same lists need not be told apart.
	Labels: func(j *Job) []int32 {
		j.apartOf = make([][]int32, j.Items)
		for list, items := range j.Apart {
			for _, i := range items {
				j.apartOf[i] = append(j.apartOf[i], int32(list))
			}
		}
		labels, numbers := make([]int32, j.Items), Numbering[string]{"": 0}
		for i, lists := range j.apartOf {
			if lists != nil {
				j.apartOf[i] = slices.Compact(lists)
				labels[i] = numbers.Of(keyOf(j.apartOf[i]))
			}
		}
		return labels
	},
	Attach: func(p *Part, o *order.Order) rule.Rule {
		apart, numbers := &rule.Apart{OfType: make([][]int32, len(o.Types))}, Numbering[int32]{}
		for kind := range o.Types {
			for _, list := range p.apartOf[p.Members.First(kind)] {
				apart.OfType[kind] = append(apart.OfType[kind], numbers.Of(list))
			}
			slices.Sort(apart.OfType[kind])
		}
		apart.Lists = len(numbers)
		if apart.FewestBins(o) <= 1 {
			return nil
		}
		return apart
	},
	Verify: verifyApart,
}

func verifyApart(j *Job) func(Bin) string {
	listsOf := make([][]int, j.Items)
	for list, items := range j.Apart {
		for _, i := range slices.Compact(slices.Sorted(slices.Values(items))) {
			listsOf[i] = append(listsOf[i], list)
		}
	}
	seen := map[int]bool{}
	return func(b Bin) string {
		clear(seen)
		for _, r := range b.Items {
			for _, list := range listsOf[r.Item] {
				if seen[list] || r.Count > 1 {
					return fmt.Sprintf("holds item %d with another of the list %d, whose items must stay apart", r.Item, list)
				}
				seen[list] = true
			}
		}
		return ""
	}
}
