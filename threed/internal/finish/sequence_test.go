package finish_test

import (
	"slices"
	"testing"

	"github.com/packing/packing/internal/seeds"
	"github.com/packing/packing/internal/work"
	"github.com/packing/packing/threed/internal/finish"
	"github.com/packing/packing/threed/internal/model"
)

func TestNoBoxIsShutInOrComesBeforeOneBeneathIt(t *testing.T) {
	pairs, shutIn := 0, 0
	for seed := range seeds.Rounds(200) {
		rng := work.Rand(seed, 0)
		var places []model.Place
		for range 60 {
			at := model.Place{Cuboid: model.CuboidAt(model.Vec{rng.Int32N(12), rng.Int32N(4), rng.Int32N(6)}, model.Vec{1 + rng.Int32N(4), 1 + rng.Int32N(2), 1 + rng.Int32N(2)})}
			if !slices.ContainsFunc(places, func(other model.Place) bool { return other.Meets(&at.Cuboid) }) {
				places = append(places, at)
			}
		}
		finish.Sequence(&model.Model{}, places)
		for i, first := range places {
			for _, later := range places[i+1:] {
				shares := func(axis int) bool { return first.Shared(&later.Cuboid, axis) > 0 }
				if shares(model.X) && shares(model.Y) && later.Lo[model.Z] < first.Lo[model.Z] {
					t.Fatalf("seed %d: %v comes before %v", seed, first, later)
				}
				if shares(model.Y) && shares(model.Z) {
					pairs++
					if later.Lo[model.X] < first.Lo[model.X] {
						shutIn++
					}
				}
			}
		}
	}
	if shutIn > pairs/500 { // rings are rare
		t.Errorf("%d of %d boxes are behind an earlier one", shutIn, pairs)
	}
}
