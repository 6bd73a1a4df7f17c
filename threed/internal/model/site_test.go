package model_test

import (
	"slices"
	"testing"

	"github.com/packing/packing/threed/internal/model"
)

func TestABoxIsSeatedAcrossTwo(t *testing.T) {
	m := &model.Model{Stocks: []model.Stock{{Size: model.Vec{30, 30, 9}}}, Loading: model.Loading{Support: 50}}
	var hold model.Hold
	var carver model.Carver
	hold.Reset(m, 0, model.Vec{1, 1, 1})
	// The plank covers both only from x = 10 of the first, and y = 10 of the second.
	for _, corner := range []model.Vec{{10, 15, 0}, {15, 10, 0}} {
		carver.Put(&hold, model.Place{Cuboid: model.CuboidAt(corner, model.Vec{5, 5, 2})})
	}
	above := slices.IndexFunc(hold.Free, func(space model.Cuboid) bool { return space.Lo[model.Z] == 2 })
	var site model.Site
	site.Survey(&hold, above)
	plank := model.Single(0, model.Vec{10, 10, 1})
	if corner, seated := site.Seat(&plank); !seated || corner != (model.Vec{10, 10, 2}) {
		t.Errorf("got %v, %v; want the place on both boxes", corner, seated)
	}
}
