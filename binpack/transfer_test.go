package binpack_test

import (
	"slices"
	"testing"

	"github.com/packing/packing/binpack"
	"github.com/packing/packing/binpack/internal/packtest"
	"github.com/packing/packing/internal/seeds"
	"github.com/packing/packing/internal/work"
)

// lengthOf returns the length that some items need in a bin, by brute force.
func lengthOf(p binpack.Problem, items []int) int64 {
	lengths := packtest.Lengths(p, items)
	return lengths[len(lengths)-1]
}

func TestTransfersAreMadeExactlyIfValid(t *testing.T) {
	made, refused := 0, 0
	for seed := range seeds.Rounds(400) {
		rng := work.Rand(seed, 13)
		p := packtest.Random(rng, 8, 0.3)
		start, err := binpack.NextFit(p)
		if err != nil || len(start) == 0 {
			continue
		}
		s := seeds.Must(binpack.NewState(p, start))
		for range 20 {
			s.Open(rng.IntN(3))
			from, to := rng.IntN(s.Bins()), rng.IntN(s.Bins())
			giver, taker := s.Items(from), s.Items(to)
			if from == to || len(giver) == 0 {
				continue
			}
			transfers := []binpack.Transfer{{Item: giver[0], From: from, To: to}}
			giver, taker = giver[1:], append(taker, giver[0])
			if rng.IntN(2) == 0 {
				transfers = append(transfers, binpack.Transfer{Item: taker[0], From: to, To: from})
				giver, taker = append(giver, taker[0]), taker[1:]
			}
			capacity := func(bin int) int64 { return p.Stocks()[s.Stock(bin)].Capacity }
			valid := lengthOf(p, giver) <= capacity(from) && lengthOf(p, taker) <= capacity(to)
			before := s.Items(to)
			done := s.Transfer(transfers...)
			if exact := p.Shelf.Capacity == 0; done != valid && (done || exact) {
				t.Fatalf("seed %d: %+v\n%v: made %v, valid %v", seed, p, transfers, done, valid)
			} else if done && exact && s.Room(to) != capacity(to)-lengthOf(p, taker) {
				t.Fatalf("seed %d: %+v\nthe room beside %v is %d", seed, p, taker, s.Room(to))
			}
			if done {
				made++
			} else {
				refused++
			}
			if !done && !slices.Equal(before, s.Items(to)) {
				t.Fatalf("seed %d: a refused transfer changed a bin", seed)
			}
			if _, err := binpack.Verify(p, s.Current()); err != nil {
				t.Fatalf("seed %d: %+v\n%v", seed, p, err)
			}
		}
	}
	if made == 0 || refused == 0 {
		t.Errorf("made %d and refused %d", made, refused)
	}
}

func TestTransfersOfWhatIsNotThere(t *testing.T) {
	p := binpack.Problem{Capacity: 10, Items: []binpack.Item{{Size: 6, Count: 1}, {Size: 5, Count: 1}, {Size: 1}}}
	s := seeds.Must(binpack.NewState(p, seeds.Must(binpack.FirstFit(p))))
	for _, bad := range []binpack.Transfer{{Item: 1}, {Item: 2}, {Item: 3}, {Item: -1}, {From: 2}, {To: 2}, {To: -1}} {
		if s.Transfer(bad) {
			t.Errorf("it made %+v", bad)
		}
	}
}
