package threed_test

import (
	"errors"
	"strings"
	"testing"

	"github.com/packing/packing/internal/work"
	"github.com/packing/packing/threed"
)

func TestVerifyNamesEachFault(t *testing.T) {
	type change func(p *threed.Problem, b *threed.Bin)
	for want, spoil := range map[string]change{
		"":                     func(*threed.Problem, *threed.Bin) {},
		"overlapping":          func(_ *threed.Problem, b *threed.Bin) { b.Items[0].Z-- },
		"beyond its walls":     func(_ *threed.Problem, b *threed.Bin) { b.Items[0].Y = 3 },
		"which it may not":     func(p *threed.Problem, _ *threed.Bin) { p.Items[1].Rotate = threed.DepthUp | threed.WidthUp },
		"standing as 2 × 4":    func(p *threed.Problem, _ *threed.Bin) { p.Items[1].Rotate = 0 },
		"less than 51%":        func(p *threed.Problem, _ *threed.Bin) { p.Support = 51 },
		"less than 50%":        func(_ *threed.Problem, b *threed.Bin) { b.Items[0].Z++ },
		"weight limit of 6":    func(p *threed.Problem, _ *threed.Bin) { p.Stock[0].MaxWeight = 6 },
		"which conflict":       func(p *threed.Problem, _ *threed.Bin) { p.Conflicts = [][2]int{{1, 0}} },
		"mixes the materials":  func(p *threed.Problem, _ *threed.Bin) { p.Items[0].Material = "frozen" },
		"may not use":          func(p *threed.Problem, _ *threed.Bin) { p.OnlyIn = map[int][]int{1: {1}} },
		"too many copies":      func(_ *threed.Problem, b *threed.Bin) { b.Repeat = 2 },
		"packed 1 times":       func(p *threed.Problem, _ *threed.Bin) { p.Items[0].Count = 2 },
		"overdraws":            func(p *threed.Problem, _ *threed.Bin) { p.Stock[0].Count = 0 },
		"which does not exist": func(_ *threed.Problem, b *threed.Bin) { b.Items[0].Item = 2 },
	} {
		bin := threed.Stock{Width: 5, Depth: 5, Height: 5, Cost: 9, Count: 2}
		p := threed.Problem{Stock: []threed.Stock{bin, bin}, Support: 50, MaxWeight: 7, Items: []threed.Item{
			{Width: 2, Depth: 2, Height: 2, Count: 1, Weight: 3},
			{Width: 4, Depth: 2, Height: 1, Count: 1, Weight: 4, Rotate: threed.HeightUp},
		}}
		b := threed.Bin{Repeat: 1, Items: []threed.Placement{{Item: 1, Z: 2, Width: 2, Depth: 4, Height: 1}, {Width: 2, Depth: 2, Height: 2}}}
		spoil(&p, &b)
		cost, err := threed.Verify(p, threed.Packing{b})
		if want == "" && (err != nil || cost != 9) {
			t.Errorf("the valid packing: got %d, %v", cost, err)
		}
		if want != "" && (!errors.Is(err, threed.ErrViolation) || !strings.Contains(err.Error(), want)) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestVerifyFindsOneOverlapAmongMany(t *testing.T) {
	rng := work.Rand(0, 0)
	for n := int64(2); n < 12; n++ {
		p := threed.Problem{Width: 2 * n, Depth: 2 * n, Height: 2 * n, Support: 100, Items: []threed.Item{{Width: 2, Depth: 2, Height: 2, Count: n * n * n}}}
		b := threed.Bin{Repeat: 1}
		for _, cell := range rng.Perm(int(n * n * n)) {
			at := int64(cell)
			b.Items = append(b.Items, threed.Placement{X: at % n * 2, Y: at / n % n * 2, Z: at / n / n * 2, Width: 2, Depth: 2, Height: 2})
		}
		if _, err := threed.Verify(p, threed.Packing{b}); err != nil {
			t.Fatal(err)
		}
		b.Items[0].X = max(1, b.Items[0].X-1)
		if _, err := threed.Verify(p, threed.Packing{b}); err == nil || !strings.Contains(err.Error(), "overlapping") {
			t.Fatalf("%d³ cubes: got %v", n, err)
		}
	}
}

// TestVerifyAtEachLimit tightens one limit by one unit, for a packing that touches them all.
func TestVerifyAtEachLimit(t *testing.T) {
	for name, change := range map[string]func(*threed.Problem, *threed.Placement){
		"":        func(*threed.Problem, *threed.Placement) {},
		"width":   func(p *threed.Problem, top *threed.Placement) { p.Support, top.X = 0, 1 },
		"depth":   func(p *threed.Problem, _ *threed.Placement) { p.Depth-- },
		"height":  func(p *threed.Problem, _ *threed.Placement) { p.Height-- },
		"weight":  func(p *threed.Problem, _ *threed.Placement) { p.MaxWeight-- },
		"overlap": func(_ *threed.Problem, top *threed.Placement) { top.Z-- },
		"support": func(p *threed.Problem, top *threed.Placement) { p.Depth, top.Y = p.Depth+1, top.Y+1 },
	} {
		p := threed.Problem{Width: 10, Depth: 1500, Height: 20, MaxWeight: 6, Support: 50, Items: []threed.Item{{Width: 10, Depth: 1000, Height: 10, Count: 2, Weight: 3}}}
		at := []threed.Placement{{Width: 10, Depth: 1000, Height: 10}, {Y: 500, Z: 10, Width: 10, Depth: 1000, Height: 10}}
		change(&p, &at[1])
		_, err := threed.Verify(p, threed.Packing{{Items: at, Repeat: 1}})
		if (name == "" && err != nil) || (name != "" && !errors.Is(err, threed.ErrViolation)) {
			t.Errorf("%q: %v", name, err)
		}
	}
}
