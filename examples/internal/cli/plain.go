package cli

import "github.com/packing/packing/binpack"

// Plain returns an error that names the first rule of p other than kerf, for a
// method that knows none.
func Plain(method string, p binpack.Problem) error {
	if rules := p.Rules(); len(rules) > 0 {
		return &binpack.RuleError{Func: "the method " + method, Rule: rules[0]}
	}
	return nil
}

// Distinct returns p's wanted items with equal sizes merged, which keeps a
// pattern model small, and for each the indices that it stands for.
func Distinct(p binpack.Problem) (items []binpack.Item, members [][]int) {
	at := map[int64]int{}
	for i, item := range p.Items {
		if item.Count == 0 {
			continue
		}
		k, seen := at[item.Size]
		if !seen {
			k, at[item.Size] = len(items), len(items)
			items, members = append(items, binpack.Item{Size: item.Size}), append(members, nil)
		}
		items[k].Count, members[k] = items[k].Count+item.Count, append(members[k], i)
	}
	return items, members
}

// Distribute turns an exact packing of the items from Distinct into one of p.
func Distribute(p binpack.Problem, members [][]int, merged binpack.Packing) (packing binpack.Packing) {
	used := make([]int64, len(p.Items))
	for _, b := range merged {
		for b.Repeat > 0 {
			bin, copies := binpack.Bin{Repeat: b.Repeat}, map[int]int64{}
			for _, r := range b.Items {
				copies[r.Item] += r.Count
			}
			for k, n := range copies {
				first := members[k][0]
				bin.Repeat = min(bin.Repeat, max(1, (p.Items[first].Count-used[first])/n))
			}
			for _, r := range b.Items {
				for r.Count > 0 {
					i := members[r.Item][0]
					n := min(r.Count, p.Items[i].Count-used[i])
					bin.Items, r.Count = append(bin.Items, binpack.Run{Item: i, Count: n}), r.Count-n
					if used[i] += n * bin.Repeat; used[i] == p.Items[i].Count {
						members[r.Item] = members[r.Item][1:]
					}
				}
			}
			packing, b.Repeat = append(packing, bin), b.Repeat-bin.Repeat
		}
	}
	return packing
}
