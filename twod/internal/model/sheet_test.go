package model_test

import (
	"math"
	"slices"
	"testing"

	"github.com/packing/packing/internal/rule"
	"github.com/packing/packing/internal/work"
	"github.com/packing/packing/twod"
	"github.com/packing/packing/twod/internal/model"
	"github.com/packing/packing/twod/internal/sheettest"
)

// TestSheetsStayValid puts random items in and takes others out, in every style.
func TestSheetsStayValid(t *testing.T) {
	for c := range sheettest.Cases(300, 8, rule.Set{rule.AnyHereditary, model.GuillotineName, model.AnyFirstName, model.DefectsName, model.MostValue.Name}) {
		for _, style := range []model.Style{model.MaxRects, model.Skyline, model.CutTree} {
			rng, packer, left := work.Rand(c.Seed, 1), c.Model.NewPacker(style), c.Model.ByArea().Demands()
			var s model.Sheet
			packer.Reset(&s, 0)
			for range 30 {
				kind := rng.Int32N(int32(len(left)))
				if spot, found := packer.Find(&s, kind, math.Inf(1)); found && left[kind] > 0 {
					packer.Put(&s, spot, rng.IntN(2) == 0)
					left[kind]--
					c.Verify(t, model.Solution{s.Bin()})
				} else if len(s.Places) > 0 {
					at := rng.IntN(len(s.Places))
					left[s.Places[at].Type]++
					s.Places = slices.Delete(s.Places, at, at+1)
					packer.Refresh(&s)
				}
			}
		}
	}
}

func TestApartEqualsBruteForce(t *testing.T) {
	for c := range sheettest.Cases(300, 6, rule.Set{rule.AnyHereditary, model.GuillotineName, model.AnyFirstName, model.LeastCost.Name, rule.SeveralStocks}) {
		for a := range c.Model.Types {
			for b := range a + 1 {
				together := slices.ContainsFunc(c.Problem.Stocks(), func(s twod.Stock) bool {
					return sheettest.Holds(c.Problem, []int{a, b}, s.Width, s.Height)
				})
				if c.Model.Apart(int32(a), int32(b)) == together {
					t.Fatalf("seed %d: %+v\nitems %d and %d can share a bin: %v", c.Seed, c.Problem, a, b, together)
				}
			}
		}
	}
}

func TestPinwheelIsNotSeparable(t *testing.T) {
	m := &model.Model{Types: []model.Type{{W: 2, H: 1}, {W: 1, H: 2}}}
	pinwheel := []model.Place{{X: 0, Y: 0}, {X: 2, Y: 0, Type: 1}, {X: 1, Y: 2}, {X: 0, Y: 1, Type: 1}}
	if m.Cuttable(slices.Clone(pinwheel), false) || !m.Cuttable(pinwheel[:3], false) {
		t.Error("no cut parts a pinwheel, and some cut parts any three of its items")
	}
}
