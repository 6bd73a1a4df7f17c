package model_test

import (
	"math"
	"testing"

	"github.com/packing/packing/internal/work"
	"github.com/packing/packing/threed/internal/model"
)

func cube(kind, x, z int32) model.Place {
	return model.Place{Cuboid: model.CuboidAt(model.Vec{x, 0, z}, model.Vec{3, 3, 3}), Type: kind}
}

func cubes(types ...model.Type) *model.Model {
	m := &model.Model{Types: types, Stocks: []model.Stock{{Size: model.Vec{12, 3, 12}, MaxWeight: model.NoLimit}}}
	m.Grain = model.GrainFor(100)
	for i := range types {
		types[i].Shapes, types[i].Volume, types[i].Count = []model.Vec{{3, 3, 3}}, 27, 4
	}
	return m
}

func TestLoadsAreHandedDownByTheirShares(t *testing.T) {
	// Two thirds of the upper two boxes, which weigh 9, are on the first.
	for limit, want := range map[int64]int{6: 4, 5: 3, 0: 2} {
		m := cubes(model.Type{MaxLoad: limit}, model.Type{MaxLoad: 3}, model.Type{Weight: 1, MaxLoad: 8}, model.Type{Weight: 8})
		if got := m.Standing([]model.Place{cube(0, 0, 0), cube(1, 3, 0), cube(2, 1, 3), cube(3, 1, 6)}, 0); got != want {
			t.Errorf("with a limit of %d, %d boxes stand, want %d", limit, got, want)
		}
	}
}

func TestNoBoxGoesUnderAnOverhang(t *testing.T) {
	m := cubes(model.Type{MaxLoad: 9, Weight: 1})
	m.Stocks[0].Size = model.Vec{6, 3, 6}
	packer, h := m.NewPacker(new(work.NewMeter(t.Context()))), &model.Hold{}
	packer.Reset(h, 0)
	packer.Put(h, cube(0, 0, 0))
	packer.Put(h, cube(0, 1, 3))
	if at, _, found := packer.Find(h, 0, math.Inf(1)); found {
		t.Errorf("got %v, which would take a share of the upper box", at)
	}
}

func TestMendTurnsWallsBeforeItTakesBoxesOff(t *testing.T) {
	m := cubes(model.Type{Weight: 9}, model.Type{Weight: 1})
	m.Center = true
	m.Stocks[0].Balance = &model.Balance{Windows: [2]model.Window{{Low: 450_000, High: 550_000}, {High: model.Whole}}, Sides: m.Stocks[0].Size}
	places := m.Mend(new(work.NewMeter(t.Context())), []model.Place{cube(0, 0, 0), cube(0, 3, 0), cube(1, 6, 0), cube(1, 9, 0)}, 0)
	if mass := m.MassOf(places); len(places) != 4 || mass.Moments[model.X] < 216 || mass.Moments[model.X] > 264 {
		t.Errorf("got %v", places)
	}
}

func TestTightenFindsWhatAColumnBears(t *testing.T) {
	m := cubes(model.Type{Weight: 5, MaxLoad: 10}, model.Type{Weight: 41})
	m.Tighten()
	if m.Types[0].Floor || !m.Types[1].Floor || m.Stocks[0].MaxWeight != 4*41 {
		t.Errorf("got %+v", m)
	}
	m = cubes(model.Type{Weight: 5, MaxLoad: 10}, model.Type{Weight: 40})
	m.Tighten()
	if m.Floors || len(m.Layers()) > 0 {
		t.Errorf("four boxes can bear the heavy one, but got %+v", m)
	}
}

func TestNothingRestsOnAFragileBoxEvenIfItWeighsNothing(t *testing.T) {
	if n := cubes(model.Type{}).Standing([]model.Place{cube(0, 0, 0), cube(0, 0, 3)}, 0); n != 1 {
		t.Errorf("%d boxes stand", n)
	}
}

func TestALaterStopIsNeverInTheWay(t *testing.T) {
	m := cubes(model.Type{Stop: 1}, model.Type{Stop: 2})
	m.Stops = true
	for late, want := range map[model.Place]bool{cube(1, 0, 0): true, cube(1, 9, 0): false, cube(1, 3, 6): false, cube(1, 9, 3): true} {
		if got := m.Joins(&late, []model.Place{cube(0, 3, 0)}); got != want {
			t.Errorf("%v: got %v", late, got)
		}
	}
}

func TestAxlesAndStopsLimitTheBalance(t *testing.T) {
	m := cubes(model.Type{Weight: 9}, model.Type{Weight: 1})
	m.Stocks[0].Balance = &model.Balance{
		Windows: [2]model.Window{{High: model.Whole}, {High: model.Whole}}, Sides: m.Stocks[0].Size,
		Axles: &[2]model.Axle{{X: 0, MaxWeight: 5}, {X: 12, MaxWeight: 9}},
	}
	frontHeavy := m.MassOf([]model.Place{cube(0, 0, 0), cube(1, 9, 0)})
	mirrored := m.Balanceable(frontHeavy, 0)
	m.Stops = true
	if !mirrored || m.Balanceable(frontHeavy, 0) {
		t.Error("only a mirror image relieves the first axle, and stops forbid that")
	}
}
