package job

import (
	"slices"

	"github.com/packing/packing/instance/internal/number"
	"github.com/packing/packing/instance/internal/source"
)

// Change is a current plan, and what it takes to change it.
type Change struct {
	Current            []CurrentBin
	MoveCost, MaxMoves number.Number
}

// CurrentBin is some equal bins as they are now.
type CurrentBin struct {
	Name   string
	Stock  int
	Repeat int64
	Items  []Run
}

// Run is copies of an item.
type Run struct {
	Item  int
	Count int64
}

// HasNoLimit reports whether the objective is the largest load, which no capacity limits.
func (j *Job) HasNoLimit() bool { return j.Objective == "balance" || j.Objective == "spread" }

// LimitsMoves reports whether moves are priced or limited.
func (j *Job) LimitsMoves() bool {
	return j.MoveCost.Set || j.MaxMoves.Set || slices.ContainsFunc(j.Items, func(e Entry) bool { return e.Rare().Pinned || e.Rare().MoveCost.Set })
}

// SettleNodes makes a current plan of the nodes that a list has its items in.
//
// A node is the stock of its name, which is then one bin. Otherwise it is a bin of the only stock.
func (j *Job) SettleNodes() error {
	stockOf, binOf := map[string]int{}, map[string]int{}
	for k, s := range slices.Backward(j.Stock) {
		stockOf[source.Fold(s.Name)] = k
	}
	var bins []CurrentBin
	var nodes []int // the stocks that are one
	for i := range j.Items {
		e := &j.Items[i]
		key := source.Fold(e.Rare().Node)
		if key == "" {
			continue
		}
		stock, named := stockOf[key]
		if !named && len(j.Stock) > 1 {
			return j.unknownNode(e)
		}
		if _, seen := binOf[key]; !seen {
			binOf[key], bins = len(bins), append(bins, CurrentBin{Name: e.Rare().Node, Stock: stock, Repeat: 1})
			if named {
				nodes = append(nodes, stock)
			}
		}
		b := &bins[binOf[key]]
		b.Items = append(b.Items, Run{i, e.Count.Or(1)})
	}
	if bins == nil {
		return nil
	}
	j.Current = bins
	j.countNodes(nodes, binOf)
	return nil
}

func (j *Job) unknownNode(e *Entry) error {
	const text = "the node %.40q is none of the stock's names, so its size is not known"
	if j.LimitsMoves() {
		return source.Errorf(int(e.Line), text+"; give it a row there", e.Rare().Node)
	}
	j.Note(text+", and the plan is made afresh", e.Rare().Node)
	return nil
}

// countNodes makes one bin of each stock that is a node, unless it has a count. If none has, all are nodes.
func (j *Job) countNodes(nodes []int, binOf map[string]int) {
	if nodes != nil && !slices.ContainsFunc(j.Stock, func(s Entry) bool { return s.Count.Set }) {
		j.Note("each row of the stock is one node")
		for k := range j.Stock {
			if _, used := binOf[source.Fold(j.Stock[k].Name)]; !used {
				j.Current, nodes = append(j.Current, CurrentBin{Name: j.Stock[k].Name, Stock: k, Repeat: 1}), append(nodes, k)
			}
		}
	}
	for _, k := range nodes {
		j.Stock[k].Count = number.Whole(j.Stock[k].Count.Or(1))
	}
}
