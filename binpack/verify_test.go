package binpack_test

import (
	"errors"
	"strings"
	"testing"

	"github.com/packing/packing/binpack"
)

func TestVerifyNamesEachFault(t *testing.T) {
	type (
		problem = binpack.Problem
		bin     = binpack.Bin
		runs    = []binpack.Run
	)
	for want, spoil := range map[string]func(*problem, *bin){
		"":                             func(*problem, *bin) {},
		"over its capacity":            func(p *problem, _ *bin) { p.Kerf = 2 },
		"is packed 1 times, not 2":     func(p *problem, _ *bin) { p.Items[1].Count = 2 },
		"too many copies of item 0":    func(_ *problem, b *bin) { b.Repeat = 1 << 62 },
		"side by side":                 func(_ *problem, b *bin) { b.Items = runs{{0, 2}, {1, 1}} },
		"3 items, over":                func(p *problem, _ *bin) { p.MaxItems = 2 },
		"2 classes, over":              func(p *problem, _ *bin) { p.MaxClasses = 1 },
		"items 1 and 0":                func(p *problem, _ *bin) { p.Conflicts = [][2]int{{1, 0}} },
		"items 0 and 0":                func(p *problem, _ *bin) { p.Conflicts = [][2]int{{1, 1}, {0, 0}} },
		"overdraws":                    func(p *problem, _ *bin) { p.Capacity, p.Stock = 0, []binpack.Stock{{Capacity: 12}} },
		"stock 1":                      func(_ *problem, b *bin) { b.Stock = 1 },
		"item 5, which does not exist": func(_ *problem, b *bin) { b.Items[0].Item = 5 },
		"mixes classes":                func(_ *problem, b *bin) { b.Shelves = []runs{{{0, 1}, {1, 1}}, {{0, 1}}} },
		"on no shelf":                  func(_ *problem, b *bin) { b.Shelves = b.Shelves[:1] },
		"whose capacity is 5":          func(p *problem, _ *bin) { p.Shelf.Capacity = 5 },
		"which the problem does":       func(p *problem, _ *bin) { p.Shelf = binpack.Shelf{} },
	} {
		p := problem{Capacity: 12, Shelf: binpack.Shelf{Capacity: 6, Divider: 1}, Items: []binpack.Item{{Size: 3, Count: 2, Color: "a", Class: "x"}, {Size: 2, Count: 1}}}
		b := bin{Items: runs{{0, 1}, {1, 1}, {0, 1}}, Shelves: []runs{{{0, 2}}, {{1, 1}}}, Repeat: 1}
		spoil(&p, &b)
		_, err := binpack.Verify(p, binpack.Packing{b})
		if (want == "") != (err == nil) || (err != nil && (!errors.Is(err, binpack.ErrViolation) || !strings.Contains(err.Error(), want))) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

// TestVerifyAtEachLimit tightens one limit by one unit, for a bin that touches them all.
func TestVerifyAtEachLimit(t *testing.T) {
	for name, change := range map[string]func(*binpack.Problem){
		"":         func(*binpack.Problem) {},
		"start":    func(p *binpack.Problem) { p.Trim.Start++ },
		"end":      func(p *binpack.Problem) { p.Trim.End++ },
		"kerf":     func(p *binpack.Problem) { p.Kerf++ },
		"resource": func(p *binpack.Problem) { p.Resources[0].Capacities[0]-- },
	} {
		p := binpack.Problem{
			Capacity: 14, Kerf: 1, Trim: binpack.Trim{Start: 1, End: 2}, Items: []binpack.Item{{Size: 3, Count: 2}, {Size: 3, Count: 1}},
			Resources: []binpack.Resource{{Sizes: []int64{2, 1}, Capacities: []int64{5}}},
		}
		change(&p)
		_, err := binpack.Verify(p, binpack.Packing{{Items: []binpack.Run{{Item: 0, Count: 2}, {Item: 1, Count: 1}}, Repeat: 1}})
		if (name == "" && err != nil) || (name != "" && !errors.Is(err, binpack.ErrViolation)) {
			t.Errorf("%q: %v", name, err)
		}
	}
}
