package meta_test

import (
	"fmt"
	"math"
	"math/rand/v2"

	"github.com/packing/packing/meta"
)

func ExampleThreshold() {
	rng := rand.New(rand.NewPCG(1, 2))
	const draws, rise, temperature = 100_000, 2.0, 2.0
	accepted := 0
	for range draws {
		if rise <= meta.Threshold(rng, temperature) {
			accepted++
		}
	}
	fmt.Printf("%.2f, and exp(−1) is %.2f\n", float64(accepted)/draws, math.Exp(-1))
	// Output: 0.37, and exp(−1) is 0.37
}
