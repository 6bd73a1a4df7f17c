package driver_test

import (
	"errors"
	"strings"
	"testing"

	"github.com/packing/packing/binpack"
)

func TestVerifyNoticesEachSharedRule(t *testing.T) {
	type runs = []binpack.Run
	packing := binpack.Packing{
		{Items: runs{{Item: 0, Count: 1}, {Item: 1, Count: 1}, {Item: 0, Count: 1}}, Repeat: 1},
		{Items: runs{{Item: 2, Count: 1}}, Repeat: 2, Stock: 1},
	}
	for want, change := range map[string]func(*job){
		"":                    func(*job) {},
		"conflict":            func(j *job) { j.Conflicts = [][2]int{{1, 0}} },
		"0 and 0":             func(j *job) { j.Conflicts = [][2]int{{0, 0}} },
		"item 0 with another": func(j *job) { j.Apart = [][]int{{0, 2}} },
		"not all of item 2":   func(j *job) { j.Together = [][]int{{1, 2}} },
		"holds item 2, but":   func(j *job) { j.Together = [][]int{{2}} },
		"3 items":             func(j *job) { j.MaxItems = 2 },
		"2 classes":           func(j *job) { j.MaxClasses, j.Items[1].Class = 1, "b" },
		"limit of 2 bins":     func(j *job) { j.MaxBins = 2 },
		"mixes the materials": func(j *job) { j.Items[1].Material = "oak" },
		`is of "ash"`:         func(j *job) { j.Items[2].Material, j.Stock[1].Material = "oak", "ash" },
		"may not use":         func(j *job) { j.OnlyIn = map[int][]int{2: {0}} },
		"refused by Allow":    func(j *job) { j.Allow = func(_ int, items runs) bool { return len(items) < 2 } },
		"refused by Accept":   func(j *job) { j.Accept = func(stock int, _ runs) bool { return stock == 0 } },
		"overdraws":           func(j *job) { j.Stock[1].Count = 1 },
		"too many copies":     func(j *job) { j.Items[2].Count = 1 },
		"2 times, not 3":      func(j *job) { j.Items[2].Count = 3 },
	} {
		j := job{
			Stock: []binpack.Stock{{Capacity: 10, Cost: 3, Count: 5}, {Capacity: 10, Cost: 4, Count: 5}},
			Items: []binpack.Item{{Size: 1, Count: 2}, {Size: 1, Count: 1}, {Size: 1, Count: 2}},
		}
		change(&j)
		cost, err := binpack.Verify(j, packing)
		if want == "" && (err != nil || cost != 11) {
			t.Errorf("a valid packing costs %d: %v", cost, err)
		}
		if want != "" && (!errors.Is(err, binpack.ErrViolation) || !strings.Contains(err.Error(), want)) {
			t.Errorf("got %v, want a violation with %q", err, want)
		}
	}
}
