package driver

import (
	"fmt"

	"github.com/packing/packing/internal/check"
	"github.com/packing/packing/internal/conflict"
	"github.com/packing/packing/internal/order"
	"github.com/packing/packing/internal/rule"
)

var conflictsRule = Rule{
	Name:     rule.ConflictsName,
	Key:      "conflicts",
	Used:     func(j *Job) bool { return len(j.Conflicts) > 0 || len(j.learned) > 0 },
	Validate: func(j *Job, c *check.Checker) { c.Conflicts(j.Conflicts, j.Items) },
	Labels: func(j *Job) []int32 {
		labels := make([]int32, j.Items)
		j.enemies = make([][]int32, j.Items)
		for _, pairs := range [...][][2]int{j.Conflicts, j.learned} {
			for _, pair := range pairs {
				labels[pair[0]], labels[pair[1]] = int32(pair[0]+1), int32(pair[1]+1)
				j.enemies[pair[0]] = append(j.enemies[pair[0]], int32(pair[1]))
			}
		}
		return labels
	},
	Attach: func(p *Part, o *order.Order) rule.Rule {
		var edges [][2]int32
		for kind := range o.Types {
			for _, item := range p.enemies[p.Members.First(kind)] {
				if other := p.TypeOf(int(item)); other >= 0 {
					edges = append(edges, [2]int32{int32(kind), other})
				}
			}
		}
		if edges == nil {
			return nil
		}
		return rule.Conflicts{Graph: conflict.New(len(o.Types), edges)}
	},
	Verify: verifyConflicts,
}

func verifyConflicts(j *Job) func(Bin) string {
	enemies, held := make([][]int, j.Items), make([]int64, j.Items)
	for _, pair := range j.Conflicts {
		enemies[pair[0]] = append(enemies[pair[0]], pair[1])
	}
	return func(b Bin) string {
		for _, r := range b.Items {
			held[r.Item] = r.Count
		}
		for _, r := range b.Items {
			for _, other := range enemies[r.Item] {
				if held[other] > 1 || (held[other] == 1 && other != r.Item) {
					return fmt.Sprintf("holds items %d and %d, which conflict", r.Item, other)
				}
			}
		}
		for _, r := range b.Items {
			held[r.Item] = 0
		}
		return ""
	}
}
