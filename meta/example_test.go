package meta_test

import (
	"context"
	"fmt"
	"math/rand/v2"

	"github.com/packing/packing/meta"
)

// split divides numbers into two heaps, to make their sums equal. A number's sign is its heap.
type split struct {
	numbers, saved []int
	sum, savedSum  int
}

func newSplit(numbers ...int) *split {
	s := &split{numbers: numbers}
	for _, n := range numbers {
		s.sum += n
	}
	return s
}

func abs(n int) int { return max(n, -n) }

func (s *split) change(i int) int { return abs(s.sum-2*s.numbers[i]) - abs(s.sum) }

func (s *split) Propose(rng *rand.Rand) (move int, delta float64, ok bool) {
	i := rng.IntN(len(s.numbers))
	return i, float64(s.change(i)), true
}

func (s *split) Apply(i int)   { s.sum, s.numbers[i] = s.sum-2*s.numbers[i], -s.numbers[i] }
func (s *split) Save()         { s.saved, s.savedSum = append(s.saved[:0], s.numbers...), s.sum }
func (s *split) Restore()      { s.numbers, s.sum = append(s.numbers[:0], s.saved...), s.savedSum }
func (s *split) Compare() int  { return abs(s.sum) - abs(s.savedSum) }
func (s *split) Optimal() bool { return s.sum == 0 }

func moveOne(_ context.Context, s *split) bool {
	for i := range s.numbers {
		if s.change(i) < 0 {
			s.Apply(i)
			return true
		}
	}
	return false
}

func shakeThree(s *split, rng *rand.Rand) {
	for range 3 {
		s.Apply(rng.IntN(len(s.numbers)))
	}
}

func ExampleAnneal() {
	s := newSplit(8, 7, 6, 5, 4)
	res, err := meta.Anneal(context.Background(), s, &meta.AnnealOptions{Steps: 10_000, Start: 5})
	fmt.Println(s.savedSum, res.Stop, err)
	// Output: 0 proved <nil>
}

func ExampleVNS() {
	s := newSplit(8, 7, 6, 5, 4)
	res, err := meta.VNS(context.Background(), s, []meta.Neighborhood[*split]{moveOne}, shakeThree, &meta.VNSOptions{Rounds: 100})
	fmt.Println(s.sum, res.Stop, err)
	// Output: 0 proved <nil>
}

func ExampleDescend() {
	s := newSplit(8, 7, 6, 5, 4)
	meta.Descend(context.Background(), s, []meta.Neighborhood[*split]{moveOne})
	fmt.Println(s.numbers)
	// Output: [-8 -7 6 5 4]
}
