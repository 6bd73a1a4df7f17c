package threed_test

import (
	"testing"

	"github.com/packing/packing/threed"
)

func TestPositionsThatSupportNeeds(t *testing.T) {
	for _, unit := range []int64{1, 7, 1000} {
		box := func(width, depth, height, count, value int64) threed.Item {
			return threed.Item{Width: width * unit, Depth: depth * unit, Height: height * unit, Count: count, Value: value}
		}
		for name, p := range map[string]threed.Problem{
			"two boxes overhang one in the middle": {
				Width: 8 * unit, Depth: 6 * unit, Height: 6 * unit, Support: 67,
				Items: []threed.Item{box(4, 4, 2, 2, 18), box(6, 6, 4, 1, 8)},
			},
			"one box bridges two that stand apart": {
				Width: 9 * unit, Depth: 2 * unit, Height: 3 * unit, Support: 60,
				Items: []threed.Item{box(9, 2, 1, 1, 8), box(3, 2, 2, 2, 18)},
			},
		} {
			p.Objective = threed.MostValue
			res, err := threed.Solve(t.Context(), p, &threed.Options{Workers: 1, Budget: 2000})
			if err != nil || res.Objective != 44 {
				t.Errorf("%s, in units of %d: got %d, %v; want all the boxes, worth 44", name, unit, res.Objective, err)
			}
		}
	}
}
