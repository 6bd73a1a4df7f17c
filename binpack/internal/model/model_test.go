package model_test

import (
	"testing"

	"github.com/packing/packing/binpack/internal/model"
	"github.com/packing/packing/binpack/internal/packtest"
	"github.com/packing/packing/internal/rule"
	"github.com/packing/packing/internal/work"
)

var everything = rule.Set{
	rule.AnyHereditary, rule.SeveralStocks, model.ColorsName, model.ShelvesName,
	model.LeastCost.Name, model.MinSum.Name,
}

func TestContentsJudgeAsBruteForce(t *testing.T) {
	for c := range packtest.Cases(200, 7, everything) {
		if len(c.Problem.Resources) > 0 { // which the lengths do not know
			continue
		}
		list, contents := packtest.Copies(c.Problem), c.Model.NewContents()
		for set, length := range packtest.Lengths(c.Problem, list) {
			contents.Open(0)
			valid := true
			for k, item := range list {
				if valid && set>>k&1 == 1 {
					valid = contents.TryPut(int32(item), 1)
				}
			}
			valid = valid && contents.Fits(true) == rule.Yes
			if valid != (length <= contents.Capacity()) {
				c.Fatalf(t, "the set %b needs %d, but valid is %v", set, length, valid)
			}
		}
	}
}

func TestOpenBinStaysValid(t *testing.T) {
	for c := range packtest.Cases(300, 8, everything) {
		list, bin := packtest.Copies(c.Problem), c.Model.NewOpenBin()
		lengths, set := packtest.Lengths(c.Problem, list), 0
		for _, k := range work.Rand(c.Seed, 1).Perm(len(list)) {
			if bin.Takes(int32(list[k])) == 0 {
				continue
			}
			bin.Put(int32(list[k]), 1)
			set |= 1 << k
			if load := c.Model.Load(bin.Runs()); lengths[set] > load || bin.Room() != c.Model.Stocks[0].Capacity-load || bin.Room() < 0 {
				c.Fatalf(t, "%v has the load %d and the room %d, and needs %d", bin.Runs(), load, bin.Room(), lengths[set])
			}
		}
	}
}

func TestDownsizeNeverCostsMore(t *testing.T) {
	cheaper := 0
	for c := range packtest.Cases(1000, 4, everything) {
		sol, found := c.Poor()
		if !found {
			continue
		}
		before := c.Verify(t, sol)
		after := c.Verify(t, c.Model.Downsize(sol))
		if after > before {
			c.Fatalf(t, "the cost went from %d to %d", before, after)
		}
		if after < before {
			cheaper++
		}
	}
	if cheaper == 0 {
		t.Error("no solution became cheaper")
	}
}
