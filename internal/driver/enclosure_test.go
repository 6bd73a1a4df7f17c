package driver_test

import (
	"math"
	"slices"
	"testing"

	"github.com/packing/packing/internal/driver"
	"github.com/packing/packing/internal/searchtest"
	"github.com/packing/packing/internal/work"
)

func TestAnEnclosureRoundsToTheNearestSidesThatMeetIt(t *testing.T) {
	for seed := range uint64(300) {
		rng := work.Rand(seed, 0)
		demands, given := searchtest.RandomSides(rng), []int64{1 + rng.Int64N(12), 1 + rng.Int64N(12)}
		around, inside := slices.Clone(given), slices.Clone(given)
		driver.Enclosure(demands).Around(around)
		driver.Enclosure(demands).Inside(inside)
		least, most := int64(math.MaxInt64), int64(0)
		for n := range int64(16 * 16) {
			width, height := 1+n%16, 1+n/16
			if demands.Allow(width, height) && width >= given[0] && height >= given[1] {
				least = min(least, width*height)
			}
			if demands.Allow(width, height) && width <= given[0] && height <= given[1] {
				most = max(most, width*height)
			}
		}
		if around[0]*around[1] != least || inside[0]*inside[1] != most {
			t.Errorf("%+v of %v: got %v and %v", demands, given, around, inside)
		}
	}
}
