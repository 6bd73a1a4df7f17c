package threed_test

import (
	"errors"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/packing/packing/threed"
)

func TestBadInputIsNamed(t *testing.T) {
	for want, spoil := range map[string]func(p *threed.Problem){
		`item 1: size 11 × 2 × 3 of "lamp" fits no bin`: func(p *threed.Problem) { p.Items[1].Width = 11 },
		`item 1: size 1 × 2 × 6 of "lamp" fits no bin`:  func(p *threed.Problem) { p.Items[1].Height = 6 },
		`item 1: weight 21 of "lamp" is over the limit`: func(p *threed.Problem) { p.Items[1].Weight = 21 },
		"item 0: depth 0 is not positive":               func(p *threed.Problem) { p.Items[0].Depth = 0 },
		"item 0: weight -1 is negative":                 func(p *threed.Problem) { p.Items[0].Weight = -1 },
		"item 0: rotate 8 is no set":                    func(p *threed.Problem) { p.Items[0].Rotate = 8 },
		"item 0: count 9223372036854775807 makes":       func(p *threed.Problem) { p.Items[0].Count = math.MaxInt64 },
		"support 101 is no percentage":                  func(p *threed.Problem) { p.Support = 101 },
		"weight limit -2 is negative":                   func(p *threed.Problem) { p.MaxWeight = -2 },
		"height 0 is not positive":                      func(p *threed.Problem) { p.Height = 0 },
		"objective 9 is unknown":                        func(p *threed.Problem) { p.Objective = 9 },
		"conflict 0: item 2 does not exist":             func(p *threed.Problem) { p.Conflicts = [][2]int{{0, 2}} },
		"bin size 10 is set together with a stock list": func(p *threed.Problem) { p.Stock = make([]threed.Stock, 1) },
	} {
		p := threed.Problem{Width: 10, Depth: 8, Height: 5, MaxWeight: 20, Items: []threed.Item{
			{Width: 1, Depth: 1, Height: 1, Count: 1},
			{Name: "lamp", Width: 1, Depth: 2, Height: 3, Count: 1, Rotate: threed.HeightUp},
		}}
		spoil(&p)
		if _, err := threed.Solve(t.Context(), p, nil); !errors.Is(err, threed.ErrInvalid) || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestWhatFitsNoBinIsLeftOverByFill(t *testing.T) {
	p := threed.Problem{Objective: threed.Fill, Stock: []threed.Stock{{Width: 2, Depth: 2, Height: 2, Count: 1, MaxWeight: 5}}, Items: []threed.Item{
		{Width: 3, Depth: 1, Height: 1, Count: 1, Value: 9},
		{Width: 1, Depth: 1, Height: 1, Count: 1, Value: 9, Weight: 6},
		{Width: 1, Depth: 1, Height: 1, Count: 7, Value: 1, Weight: 1},
	}}
	res, err := threed.Solve(t.Context(), p, nil)
	want := []threed.Run{{Item: 0, Count: 1}, {Item: 1, Count: 1}, {Item: 2, Count: 2}}
	if left := p.LeftOver(res.Packing); err != nil || !res.Optimal || !slices.Equal(left, want) {
		t.Errorf("got %v left over, %v; want %v", left, err, want)
	}
}
