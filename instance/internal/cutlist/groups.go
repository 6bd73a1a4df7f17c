package cutlist

import (
	"slices"

	"github.com/packing/packing/instance/internal/number"
	"github.com/packing/packing/instance/internal/vocab"
)

// groups reads the column of a role as lists of rows. Rows with the same label are one list. In a column
// of yes and no, each row that says yes is a list by itself, which is about its own copies.
func (r *reader) groups(role role) (lists [][]int) {
	column := r.layout.first(role)
	if column < 0 {
		return nil
	}
	isLabel := func(row row) bool {
		return !isFlag(row.cell(column)) || (number.AllDigits(row.cell(column)) && row.cell(column) != "0")
	}
	labelled := slices.ContainsFunc(r.rows, isLabel)
	labels, indices := spellings{}, map[string]int{}
	for i, row := range r.rows {
		cell := row.cell(column)
		yes, ok := vocab.Flag(cell)
		switch {
		case cell == "-" || (ok && !yes):
		case !labelled:
			lists = append(lists, []int{i})
		default:
			label := labels.of(cell, r.Table)
			if _, seen := indices[label]; !seen {
				indices[label] = len(lists)
				lists = append(lists, nil)
			}
			lists[indices[label]] = append(lists[indices[label]], i)
		}
	}
	return lists
}
