package binpack_test

import (
	"context"
	"errors"
	"fmt"
	"reflect"
	"slices"
	"testing"
	"time"

	"github.com/packing/packing/binpack"
	"github.com/packing/packing/internal/searchtest"
	"github.com/packing/packing/internal/seeds"
	"github.com/packing/packing/internal/work"
)

// shuffledTests returns one problem with its items in an order that the seed chooses. Many have equal sizes.
func shuffledTests(objective binpack.Objective, seed uint64) binpack.Problem {
	const tests = 60
	p := binpack.Problem{Objective: objective, Bins: 7, Items: make([]binpack.Item, tests)}
	place := work.Rand(seed, 0).Perm(tests)
	for i, at := range place {
		p.Items[at] = binpack.Item{Name: fmt.Sprint("Test", i), Size: 1000 + int64(i%40*i%40*i%40*7919), Count: 1, Class: fmt.Sprint(i % 9)}
	}
	if objective == binpack.Spread {
		p.Bins, p.Stock = 0, []binpack.Stock{{Capacity: 1e6, Count: 3}, {Capacity: 3e6, Count: 2}}
		p.ClassSizes, p.Apart = map[string]int64{"1": 500, "2": 9000}, [][]int{{place[0], place[1], place[2]}}
		p.Allow = func(stock int, items []binpack.Run) bool {
			return stock == 0 || !slices.Contains(items, binpack.Run{Item: place[5], Count: 1})
		}
	}
	return p
}

func TestTheSameSplitFromShuffledListsOnAnyCores(t *testing.T) {
	for _, objective := range []binpack.Objective{binpack.Balance, binpack.Spread} {
		var want [][]string
		for seed := range uint64(4) {
			p := shuffledTests(objective, seed)
			ctx, cancel := context.WithTimeout(t.Context(), time.Duration(1+seed)*time.Hour)
			res := seeds.Must(binpack.Solve(ctx, p, &binpack.Options{SameEverywhere: true, Workers: int(seed), Budget: 300}))
			cancel()
			var got [][]string
			for _, items := range binpack.Contents(res.Packing, p.Items) {
				got = append(got, searchtest.Each(items, func(item binpack.Item) string { return item.Name }))
			}
			if seed == 0 {
				want = got
			}
			if _, err := binpack.Verify(p, res.Packing); err != nil || !reflect.DeepEqual(got, want) {
				t.Errorf("%v, seed %d: %v\ngot  %v\nwant %v", objective, seed, err, got, want)
			}
		}
	}
}

func TestASplitThatIsCutShortIsAnError(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	res, err := binpack.Solve(ctx, shuffledTests(binpack.Balance, 0), &binpack.Options{SameEverywhere: true})
	if !errors.Is(err, context.Canceled) || res.Packing != nil {
		t.Errorf("got %+v, %v", res, err)
	}
}
