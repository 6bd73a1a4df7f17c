package driver

import (
	"fmt"
	"slices"

	"github.com/packing/packing/internal/check"
	"github.com/packing/packing/internal/order"
	"github.com/packing/packing/internal/rule"
)

var togetherRule = Rule{
	Name:         rule.TogetherName,
	Key:          "together",
	Used:         func(j *Job) bool { return len(j.Together) > 0 },
	Validate:     func(j *Job, c *check.Checker) { j.checkLists(c, "together", j.Together) },
	NeedsFillers: true,
	Labels:       func(j *Job) []int32 { return j.groups() },
	Attach:       attachTogether,
	Verify:       verifyTogether,
}

// groups joins the lists that overlap. It returns, by item, one more than the index of its group's first
// list, or 0. An item of which none is wanted joins nothing.
func (j *Job) groups() []int32 {
	if j.groupOf != nil {
		return j.groupOf
	}
	lists := newForest(len(j.Together))
	j.groupOf = make([]int32, j.Items)
	for list, items := range j.Together {
		for _, i := range items {
			switch {
			case j.Item(i).Count == 0:
			case j.groupOf[i] == 0:
				j.groupOf[i] = int32(list + 1)
			default:
				lists.join(list, int(j.groupOf[i]-1))
			}
		}
	}
	for i, list := range j.groupOf {
		if list > 0 {
			j.groupOf[i] = int32(lists.root(int(list-1)) + 1)
		}
	}
	return j.groupOf
}

// dropIncompleteGroups leaves out the whole of each optional group of which some copy cannot be packed.
func (j *Job) dropIncompleteGroups() {
	if len(j.Together) == 0 {
		return
	}
	incomplete := make([]bool, len(j.Together)+1)
	for i, group := range j.groups() {
		incomplete[group] = incomplete[group] || j.copies[i] < j.Item(i).Count
	}
	for i, group := range j.groupOf {
		if group > 0 && incomplete[group] {
			j.copies[i] = 0
		}
	}
}

func attachTogether(p *Part, o *order.Order) rule.Rule {
	var all [][]order.Run
	numbers := Numbering[int32]{}
	for kind, label := range p.Members.Labels(p.groupOf) {
		if label == 0 {
			continue
		}
		group := int(numbers.Of(label))
		if group == len(all) {
			all = append(all, nil)
		}
		all[group] = append(all[group], order.Run{Type: int32(kind), Count: o.Types[kind].Count})
	}
	single := func(runs []order.Run) bool { return len(runs) == 1 && runs[0].Count == 1 }
	together := rule.Together{Groups: slices.DeleteFunc(all, single), OfType: slices.Repeat([]int32{rule.NoGroup}, len(o.Types))}
	if len(together.Groups) == 0 {
		return nil
	}
	for group, runs := range together.Groups {
		for _, r := range runs {
			together.OfType[r.Type] = int32(group)
		}
	}
	return together
}

// unfitGroup returns the error for the group of an item, which fits no bin.
func (j *Job) unfitGroup(item int32) error {
	label := j.groupOf[item]
	var members []Run
	for i, own := range j.groupOf {
		if own == label {
			members = append(members, Run{i, j.Item(i).Count})
		}
	}
	reason := fmt.Sprintf("items, %s, fits no bin", j.Describe(members))
	return j.Input(&check.Fault{List: "together", Index: int(label - 1), Field: "the group of", Value: Bin{Items: members}.count(), Reason: reason})
}

func verifyTogether(j *Job) func(Bin) string {
	listsOf, held := make([][]int, j.Items), make([]int64, j.Items)
	for list, items := range j.Together {
		for _, i := range items {
			listsOf[i] = append(listsOf[i], list)
		}
	}
	checked := make([]bool, len(j.Together)) // a whole group leaves no copy for a later bin
	return func(b Bin) string {
		for _, r := range b.Items {
			held[r.Item] = r.Count
		}
		for _, r := range b.Items {
			for _, list := range listsOf[r.Item] {
				for k := 0; k < len(j.Together[list]) && !checked[list]; k++ {
					if i := j.Together[list][k]; held[i] != j.Item(i).Count {
						return fmt.Sprintf("holds item %d, but not all of item %d, which must stay with it", r.Item, i)
					}
				}
				checked[list] = true
			}
		}
		for _, r := range b.Items {
			held[r.Item] = 0
		}
		return ""
	}
}
