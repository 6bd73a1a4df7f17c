package enclose

import (
	"math/rand/v2"
	"testing"

	"github.com/packing/packing/internal/order"
	"github.com/packing/packing/internal/seeds"
	"github.com/packing/packing/internal/work"
)

// randomSearch returns a search among few rooms, with only what the ranges need.
func randomSearch(rng *rand.Rand) *search[order.Run] {
	f := &Frame{Unit: 1 + rng.Int64N(3), Square: rng.IntN(4) == 0, PowerOfTwo: rng.IntN(4) == 0, Multiple: rng.Int64N(3)}
	for axis := range f.Most {
		f.Most[axis], f.Offset[axis] = 1+rng.Int64N(7), rng.Int64N(3)-f.Unit+1
	}
	f.Fixed[2] = rng.IntN(2) == 0
	return &search[order.Run]{Problem: Problem[order.Run]{Frame: f}, volume: 1 + rng.Int64N(f.Most.Volume()), least: Size{1, 1, 1}}
}

func TestNarrowingAndItsBoundKeepEveryRoom(t *testing.T) {
	for seed := range seeds.Rounds(3000) {
		rng := work.Rand(seed, 0)
		s := randomSearch(rng)
		limit := 1 + rng.Int64N(s.Cost(s.Most))
		left, possible := s.narrow(s.everyRoom(), limit)
		for n := range s.Most.Volume() {
			room := Size{1 + n%s.Most[0], 1 + n/s.Most[0]%s.Most[1], 1 + n/s.Most[0]/s.Most[1]}
			if room.Volume() < s.volume || s.Cost(room) > limit {
				continue
			}
			grown := room
			for axis := range grown {
				grown[axis] = max(room[axis], left.low[axis])
			}
			if !possible || !grown.Within(left.high) || s.Cost(grown) != s.Cost(room) {
				t.Fatalf("seed %d: %v is lost from %+v", seed, room, left)
			}
			if bound := s.leastCostOf(s.volume, left.low, left.high); bound > s.Cost(room) {
				t.Fatalf("seed %d: the bound %d is above the cost of %v", seed, bound, room)
			}
		}
	}
}
