package check

import (
	"fmt"
	"math"
)

// Entry is what [Warnings] needs to know of an item or a stock: its count, and its value or cost.
type Entry struct{ Count, Worth int64 }

// Warnings returns a sentence for each kind of field that seems forgotten. Valued says that the
// objective is the items' value.
func Warnings(items, stocks []Entry, valued bool) (warnings []string) {
	note := func(list string, entries []Entry, forgotten func(Entry) bool, text string) {
		first, matches := 0, 0
		for i, e := range entries {
			if !forgotten(e) {
				continue
			}
			if matches == 0 {
				first = i
			}
			matches++
		}
		switch {
		case matches == 1:
			warnings = append(warnings, fmt.Sprintf("%s %d: %s", list, first, text))
		case matches > 1:
			warnings = append(warnings, fmt.Sprintf("%s %d and %d more: %s", list, first, matches-1, text))
		}
	}
	uncounted := func(e Entry) bool { return e.Count == 0 }
	worthless := func(e Entry) bool { return e.Count != 0 && e.Worth == 0 }
	note("item", items, uncounted, "Count is 0, so none is packed")
	note("stock", stocks, uncounted, "Count is 0, so none is used")
	if valued {
		note("item", items, worthless, "Value is 0, so none is packed")
		return warnings
	}
	note("item", items, func(e Entry) bool { return e.Worth != 0 }, "Value is set, but the objective does not read it")
	paid := false
	for _, s := range stocks {
		paid = paid || (s.Count > 0 && s.Worth > 0)
	}
	if paid { // a few free bins are offcuts
		note("stock", stocks, func(e Entry) bool { return worthless(e) && e.Count == math.MaxInt64 }, "Cost is 0 and Count is unlimited, so these bins are free without end")
	} else {
		note("stock", stocks, worthless, "Cost is 0, so every packing is optimal")
	}
	return warnings
}
