package threed_test

import (
	"testing"

	"github.com/packing/packing/internal/seeds"
	"github.com/packing/packing/threed"
)

func solveQuickly(t *testing.T, p threed.Problem) threed.Packing {
	t.Helper()
	return seeds.Must(threed.Solve(t.Context(), p, &threed.Options{Workers: 1, Budget: 2000})).Packing
}

func TestHeavyBoxesGoBelow(t *testing.T) {
	for _, heavyHeight := range []int64{15, 40} { // which makes them one type
		p := threed.Problem{Width: 60, Depth: 40, Height: 120, Items: []threed.Item{
			{Width: 60, Depth: 40, Height: 40, Count: 2, Weight: 1},
			{Width: 60, Depth: 40, Height: heavyHeight, Count: 1, Weight: 60},
		}}
		if lowest := solveQuickly(t, p)[0].Items[0]; lowest.Item != 1 || lowest.Z != 0 {
			t.Errorf("height %d: the first box is %+v", heavyHeight, lowest)
		}
	}
}

func TestBoxesRestFullyWhereTheyCan(t *testing.T) {
	p := threed.Problem{Width: 10, Depth: 10, Height: 10, Items: []threed.Item{
		{Width: 4, Depth: 4, Height: 9, Count: 1},
		{Width: 10, Depth: 10, Height: 1, Count: 1},
	}}
	packing := solveQuickly(t, p)
	p.Support = 100
	if _, err := threed.Verify(p, packing); err != nil {
		t.Error(err)
	}
}

func TestWeightsAreEvenAmongBins(t *testing.T) {
	cases := threed.Item{Width: 40, Depth: 30, Height: 25, Count: 40, Weight: 9}
	heavy, light := threed.Item{Width: 60, Depth: 80, Height: 100, Count: 2, Weight: 50}, threed.Item{Width: 60, Depth: 80, Height: 100, Count: 2, Weight: 1}
	for _, items := range [][]threed.Item{{cases}, {heavy, light}} {
		p := threed.Problem{Width: 120, Depth: 80, Height: 100, Items: items}
		var weights []int64
		for _, b := range solveQuickly(t, p).All() {
			weights = append(weights, p.Weight(b))
		}
		if len(weights) != 2 || weights[0] != weights[1] {
			t.Errorf("%d items: the bins weigh %v", len(items), weights)
		}
	}
}
