package twod_test

import (
	"context"
	"fmt"
	"log"

	"github.com/packing/packing/twod"
)

func ExampleSolve() {
	p := twod.Problem{Width: 10, Height: 10, Items: []twod.Item{{Width: 6, Height: 5, Count: 3}, {Width: 4, Height: 5, Count: 2}}}
	res, err := twod.Solve(context.Background(), p, nil)
	fmt.Println(res.Objective, res.Bound, res.Stop, err)
	// Output:
	// 2 2 proved <nil>
}

func ExampleSolve_strip() {
	p := twod.Problem{Width: 10, Objective: twod.Strip, Guillotine: true, Stages: 2, Items: []twod.Item{{Width: 6, Height: 5, Count: 2}, {Width: 4, Height: 3, Count: 3}}}
	res, err := twod.Solve(context.Background(), p, nil)
	fmt.Println(res.Objective, res.Optimal, err) // levels of 5, 5 and 3
	// Output:
	// 13 true <nil>
}

func ExampleVerify() {
	p := twod.Problem{Width: 4, Height: 2, Items: []twod.Item{{Width: 2, Height: 2, Count: 2}}}
	fmt.Println(twod.Verify(p, twod.Packing{{Items: []twod.Placement{{X: 0}, {X: 2}}, Repeat: 1}}))
	// Output:
	// 1 <nil>
}

// Four bricks fit only as a pinwheel.
func ExampleFit() {
	p := twod.Problem{Width: 5, Height: 5, Items: []twod.Item{{Width: 3, Height: 2, Count: 4, Rotate: true}}}
	verdict, places, err := twod.Fit(context.Background(), p)
	fmt.Println(verdict, len(places), err)
	// Output:
	// yes 4 <nil>
}

func ExampleMaxRects() {
	p := twod.Problem{Width: 10, Height: 10, Items: []twod.Item{{Width: 6, Height: 5, Count: 3}, {Width: 4, Height: 5, Count: 2}}}
	packing, err := twod.MaxRects(context.Background(), p)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(packing.Count())
	// Output:
	// 2
}

func ExampleSkyline() {
	p := twod.Problem{Width: 10, Height: 10, Items: []twod.Item{{Width: 6, Height: 5, Count: 3}, {Width: 4, Height: 5, Count: 2}}}
	packing, err := twod.Skyline(context.Background(), p)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(packing.Count())
	// Output:
	// 2
}

func ExampleNextFitDecreasingHeight() {
	p := twod.Problem{Width: 10, Height: 10, Items: []twod.Item{{Width: 6, Height: 5, Count: 3}, {Width: 4, Height: 5, Count: 2}}}
	packing, err := twod.NextFitDecreasingHeight(p)
	fmt.Println(packing.Count(), err)
	// Output:
	// 2 <nil>
}

func ExampleFirstFitDecreasingHeight() {
	p := twod.Problem{Width: 10, Height: 10, Items: []twod.Item{{Width: 6, Height: 5, Count: 3}, {Width: 4, Height: 5, Count: 2}}}
	packing, err := twod.FirstFitDecreasingHeight(p)
	fmt.Println(packing.Count(), err)
	// Output:
	// 2 <nil>
}

func ExampleHybridFirstFit() {
	p := twod.Problem{Width: 10, Height: 10, Items: []twod.Item{{Width: 6, Height: 5, Count: 3}, {Width: 4, Height: 5, Count: 2}}}
	packing, err := twod.HybridFirstFit(p)
	fmt.Println(packing.Count(), err)
	// Output:
	// 2 <nil>
}

func ExampleHarmonic() {
	p := twod.Problem{Width: 10, Height: 10, Items: []twod.Item{{Width: 6, Height: 5, Count: 3}, {Width: 4, Height: 5, Count: 2}}}
	packing, err := twod.Harmonic(p)
	fmt.Println(packing.Count(), err)
	// Output:
	// 2 <nil>
}

func ExampleBinsArea() {
	fmt.Println(twod.BinsArea(twod.Problem{Width: 100, Height: 100, Items: []twod.Item{{Width: 41, Height: 40, Count: 5}}}))
	// Output:
	// 1 <nil>
}

func ExampleBinsCarlier() {
	fmt.Println(twod.BinsCarlier(twod.Problem{Width: 100, Height: 100, Items: []twod.Item{{Width: 41, Height: 40, Count: 5}}}))
	// Output:
	// 2 <nil>
}

func ExampleBinsDFF() {
	fmt.Println(twod.BinsDFF(twod.Problem{Width: 100, Height: 100, Items: []twod.Item{{Width: 41, Height: 40, Count: 5}}}))
	// Output:
	// 2 <nil>
}

func ExampleLowerBound() {
	fmt.Println(twod.LowerBound(twod.Problem{Width: 100, Height: 100, Items: []twod.Item{{Width: 41, Height: 40, Count: 5}}}))
	// Output:
	// 2 <nil>
}

func ExampleLPBound() {
	fmt.Println(twod.LPBound(context.Background(), twod.Problem{Width: 100, Height: 100, Items: []twod.Item{{Width: 41, Height: 40, Count: 5}}}, nil))
	// Output:
	// 2 <nil>
}

func ExampleBinsClique() {
	dot := twod.Item{Width: 1, Height: 1, Count: 1}
	p := twod.Problem{Width: 9, Height: 9, Items: []twod.Item{dot, dot, dot, dot}, Conflicts: [][2]int{{0, 1}, {1, 2}, {0, 2}, {2, 3}}}
	fmt.Println(twod.BinsClique(p))
	// Output:
	// 3 <nil>
}

func ExampleCliques() {
	dot := twod.Item{Width: 1, Height: 1, Count: 1}
	p := twod.Problem{Width: 9, Height: 9, Items: []twod.Item{dot, dot, dot, dot}, Conflicts: [][2]int{{0, 1}, {1, 2}, {0, 2}, {2, 3}}}
	fmt.Println(twod.Cliques(p))
	// Output:
	// [[0 1 2] [2 3]] <nil>
}

// The smallest texture for some sprites, with sides that are powers of two.
func ExampleEnclosure() {
	atlas := twod.Problem{
		Width: 4096, Height: 4096, // the largest allowed
		Items:     []twod.Item{{Width: 64, Height: 20, Count: 2}, {Width: 20, Height: 24, Count: 3}},
		Objective: twod.Enclose,
		Enclosure: twod.Enclosure{Square: true, PowerOfTwo: true},
	}
	res, err := twod.Solve(context.Background(), atlas, nil)
	if err != nil {
		log.Fatal(err)
	}
	width, height := atlas.BinSize(res.Packing[0])
	fmt.Println(width, "×", height, "optimal:", res.Optimal)
	// Output: 64 × 64 optimal: true
}
