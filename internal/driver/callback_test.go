package driver_test

import (
	"context"
	"encoding/json"
	"errors"
	"math"
	"slices"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/packing/packing/binpack"
)

func plainJob() job {
	j := job{Capacity: 30, Items: binpack.Sizes(14, 13, 12, 9, 8, 7, 7, 6, 5, 4, 3, 2)}
	j.Items[3].Name = "vase"
	return j
}

func TestBadRulesAreErrorsThatSaySo(t *testing.T) {
	type runs = []binpack.Run
	for want, change := range map[string]func(*job){
		"ExtraCost can be negative": func(j *job) { j.ExtraCost = func(_ int, items runs) int64 { return 2 - copies(items) } },
		"ExtraCost can fall":        func(j *job) { j.ExtraCost = func(_ int, items runs) int64 { return 100 - copies(items) } },
		"overflow":                  func(j *job) { j.ExtraCost = func(int, runs) int64 { return math.MaxInt64 } },
		"not hereditary":            func(j *job) { j.Allow = func(_ int, items runs) bool { return copies(items) != 2 } },
		"refused by Allow even alone": func(j *job) {
			j.Allow = func(_ int, items runs) bool { return !slices.Contains(items, binpack.Run{Item: 3, Count: 1}) }
		},
		`3 "vase"], fits no bin`: func(j *job) { j.Together = [][]int{{5, 6}, {0, 1, 3}} },
		"apart 0: item 12":       func(j *job) { j.Apart = [][]int{{1, 12}} },
	} {
		j := plainJob()
		change(&j)
		inEveryDimension(t, func(t *testing.T, solve solver) {
			_, err := solve(t.Context(), j, options{budget: 2000})
			if !errors.Is(err, binpack.ErrInvalid) || !strings.Contains(err.Error(), want) {
				t.Errorf("got %v, want invalid input with %q", err, want)
			}
		})
	}
}

func TestAnObjectiveWithoutCostsRefusesExtraCost(t *testing.T) {
	j := job{Objective: binpack.Fill, Stock: []binpack.Stock{{Capacity: 9, Count: 1}}, Items: []binpack.Item{{Size: 1, Count: 1, Value: 1}}}
	j.ExtraCost = func(int, []binpack.Run) int64 { return 1 }
	inEveryDimension(t, func(t *testing.T, solve solver) {
		_, err := solve(t.Context(), j, options{})
		if !errors.Is(err, errors.ErrUnsupported) || !strings.Contains(err.Error(), "ExtraCost") {
			t.Errorf("got %v, want a refusal of ExtraCost", err)
		}
	})
}

func TestAPanicReachesTheCaller(t *testing.T) {
	inEveryDimension(t, func(t *testing.T, solve solver) {
		for _, after := range []int64{1, 100, 3000} {
			var calls atomic.Int64
			j := job{Capacity: 100}
			for i := range int64(60) {
				j.Items = append(j.Items, binpack.Item{Size: 11 + i%29, Count: 1})
			}
			j.ExtraCost = func(_ int, items []binpack.Run) int64 {
				if calls.Add(1) == after {
					panic("mine")
				}
				return int64(items[len(items)-1].Item - items[0].Item)
			}
			func() {
				defer func() {
					if got := recover(); got != "mine" {
						t.Errorf("a panic in call %d came back as %v", after, got)
					}
				}()
				_, _ = solve(t.Context(), j, options{workers: 2, budget: 5000})
			}()
		}
	})
}

func TestCallbacksGetWhatTheGodocPromises(t *testing.T) {
	inEveryDimension(t, func(t *testing.T, solve solver) {
		j := plainJob()
		j.Items[5].Count = 3
		var running atomic.Int32
		inspect := func(stock int, items []binpack.Run) {
			if running.Add(1) > 1 {
				t.Error("calls overlap with one worker")
			}
			defer running.Add(-1)
			for k, r := range items {
				if r.Count < 1 || r.Count > j.Items[r.Item].Count || (k > 0 && items[k-1].Item >= r.Item) {
					t.Errorf("asked about %v", items)
				}
			}
			if stock != 0 || len(items) == 0 {
				t.Errorf("asked about %v in stock %d", items, stock)
			}
		}
		j.Allow = func(stock int, items []binpack.Run) bool {
			inspect(stock, items)
			defer clear(items) // which must do no harm
			return copies(items) <= 3
		}
		j.Accept = func(stock int, items []binpack.Run) bool {
			inspect(stock, items)
			return copies(items) >= 2
		}
		j.ExtraCost = func(stock int, items []binpack.Run) int64 {
			inspect(stock, items)
			return copies(items)
		}
		if a, err := solve(t.Context(), j, options{workers: 1, budget: 2000}); err != nil || a.objective != 5+14 {
			t.Errorf("got %+v, %v; want 5 bins and 14 items", a, err)
		}
	})
}

func TestASearchEndsSoonAfterItsContextInCalls(t *testing.T) {
	const cancelAt, mostAfter = 20_000, 10_000
	inEveryDimension(t, func(t *testing.T, solve solver) {
		ctx, cancel := context.WithCancel(t.Context())
		defer cancel()
		j, calls := job{Capacity: 100}, 0
		for i := range int64(90) {
			j.Items = append(j.Items, binpack.Item{Size: 11 + i%29, Count: 1})
		}
		j.ExtraCost = func(_ int, items []binpack.Run) int64 {
			if calls++; calls == cancelAt {
				cancel()
			}
			return int64(items[len(items)-1].Item - items[0].Item)
		}
		if _, err := solve(ctx, j, options{workers: 1}); err != nil || calls > cancelAt+mostAfter {
			t.Errorf("%d calls after the end, %v", calls-cancelAt, err)
		}
	})
}

func TestAProblemWithCallbacksCanBeSaved(t *testing.T) {
	j := plainJob()
	j.Allow = func(int, []binpack.Run) bool { return true }
	j.Accept, j.ExtraCost = j.Allow, func(int, []binpack.Run) int64 { return 0 }
	_, bars := json.Marshal(j)
	_, sheets := json.Marshal(asSheets(j))
	_, boxes := json.Marshal(asBoxes(j))
	if err := errors.Join(bars, sheets, boxes); err != nil {
		t.Error(err)
	}
}
