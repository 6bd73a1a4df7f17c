package binpack_test

import (
	"context"
	"fmt"
	"log"

	"github.com/packing/packing/binpack"
	"github.com/packing/packing/colgen"
	"github.com/packing/packing/colgen/simplex"
	"github.com/packing/packing/meta"
)

func ExampleSolve() {
	res, err := binpack.Solve(context.Background(), binpack.Problem{Capacity: 60, Items: binpack.Sizes(44, 24, 24, 22, 21)}, nil)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(res.Objective, res.Bound, res.Stop)
	// Output:
	// 3 3 proved
}

// Bars at a price, one free offcut, and a blade that takes 4 mm.
func ExampleSolve_cutList() {
	p := binpack.Problem{
		Stock: []binpack.Stock{{Capacity: 6000, Cost: 50, Count: binpack.Unlimited}, {Capacity: 2500, Count: 1}},
		Kerf:  4,
		Items: []binpack.Item{{Name: "post", Size: 2400, Count: 5}, {Name: "rung", Size: 1150, Count: 2}},
	}
	res, err := binpack.Solve(context.Background(), p, nil)
	if err != nil {
		log.Fatal(err)
	}
	for _, b := range res.Packing {
		fmt.Printf("%d × %d:", b.Repeat, p.Stock[b.Stock].Capacity)
		for _, r := range b.Items {
			fmt.Printf(" %d %s", r.Count, p.Items[r.Item].Name)
		}
		fmt.Println()
	}
	fmt.Println("cost", res.Objective)
	// Output:
	// 2 × 6000: 2 post 1 rung
	// 1 × 2500: 1 post
	// cost 100
}

func ExampleSolve_minSum() {
	p := binpack.Problem{Capacity: 10, Items: binpack.Sizes(8, 8, 2, 2, 2), Objective: binpack.MinSum}
	res, err := binpack.Solve(context.Background(), p, nil)
	fmt.Println(res.Objective, res.Optimal, err) // 3 items in the first bin, then 1, then 1
	// Output:
	// 8 true <nil>
}

func ExampleVerify() {
	p := binpack.Problem{Capacity: 10, Items: binpack.Sizes(6, 5)}
	_, err := binpack.Verify(p, binpack.Packing{{Items: []binpack.Run{{Item: 0, Count: 1}, {Item: 1, Count: 1}}, Repeat: 1}})
	fmt.Println(err)
	// Output:
	// binpack: invalid packing: bin 0 holds 11, over its capacity 10
}

func ExampleNextFit() {
	packing, err := binpack.NextFit(binpack.Problem{Capacity: 10, Items: binpack.Sizes(5, 7, 3, 5)})
	fmt.Println(packing.Count(), err)
	// Output:
	// 3 <nil>
}

func ExampleFirstFit() {
	packing, err := binpack.FirstFit(binpack.Problem{Capacity: 10, Items: binpack.Sizes(5, 7, 3, 5)})
	fmt.Println(packing.Count(), err)
	// Output:
	// 3 <nil>
}

func ExampleBestFit() {
	packing, err := binpack.BestFit(binpack.Problem{Capacity: 10, Items: binpack.Sizes(5, 7, 3, 5)})
	fmt.Println(packing.Count(), err)
	// Output:
	// 2 <nil>
}

func ExampleWorstFit() {
	packing, err := binpack.WorstFit(binpack.Problem{Capacity: 10, Items: binpack.Sizes(5, 7, 3, 5)})
	fmt.Println(packing.Count(), err)
	// Output:
	// 3 <nil>
}

func ExampleFirstFitDecreasing() {
	packing, err := binpack.FirstFitDecreasing(binpack.Problem{Capacity: 10, Items: binpack.Sizes(5, 4, 3, 3, 3, 2)})
	fmt.Println(packing.Count(), err)
	// Output:
	// 3 <nil>
}

func ExampleBestFitDecreasing() {
	packing, err := binpack.BestFitDecreasing(binpack.Problem{Capacity: 10, Items: binpack.Sizes(5, 4, 3, 3, 3, 2)})
	fmt.Println(packing.Count(), err)
	// Output:
	// 3 <nil>
}

func ExampleFirstFitDecreasingSorted() {
	packing, err := binpack.FirstFitDecreasingSorted(binpack.Problem{Capacity: 10, Items: binpack.Sizes(5, 4, 3, 3, 3, 2)})
	fmt.Println(packing.Count(), err)
	// Output:
	// 3 <nil>
}

func ExampleNextFitIncreasing() {
	packing, err := binpack.NextFitIncreasing(binpack.Problem{Capacity: 10, Items: binpack.Sizes(5, 4, 3, 3, 3, 2)})
	fmt.Println(packing.Count(), err)
	// Output:
	// 3 <nil>
}

func ExampleMinimumBinSlack() {
	packing, err := binpack.MinimumBinSlack(context.Background(), binpack.Problem{Capacity: 10, Items: binpack.Sizes(5, 4, 3, 3, 3, 2)})
	fmt.Println(packing.Count(), err)
	// Output:
	// 2 <nil>
}

func ExampleHardBFD() {
	p := binpack.Problem{Capacity: 10, Items: []binpack.Item{{Size: 4, Count: 2, Color: "red"}, {Size: 2, Count: 1, Color: "blue"}}}
	packing, err := binpack.HardBFD(context.Background(), p)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(packing[0].Items) // red, blue, red
	// Output:
	// [{0 1} {1 1} {0 1}]
}

func ExampleTwoByTwo() {
	p := binpack.Problem{Capacity: 10, Items: []binpack.Item{{Size: 4, Count: 2, Color: "red"}, {Size: 2, Count: 1, Color: "blue"}}}
	packing, err := binpack.TwoByTwo(context.Background(), p)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(packing[0].Items) // red, blue, red
	// Output:
	// [{0 1} {1 1} {0 1}]
}

func ExampleMovingWindow() {
	p := binpack.Problem{Capacity: 5, MaxClasses: 2, Items: []binpack.Item{
		{Size: 1, Count: 7, Class: "drama"}, {Size: 1, Count: 2, Class: "western"}, {Size: 1, Count: 1, Class: "opera"},
	}}
	packing, err := binpack.MovingWindow(p)
	fmt.Println(packing.Count(), err)
	// Output:
	// 2 <nil>
}

func ExampleFirstFitByClass() {
	p := binpack.Problem{Capacity: 5, MaxClasses: 2, Items: []binpack.Item{
		{Size: 1, Count: 7, Class: "drama"}, {Size: 1, Count: 2, Class: "western"}, {Size: 1, Count: 1, Class: "opera"},
	}}
	packing, err := binpack.FirstFitByClass(p)
	fmt.Println(packing.Count(), err)
	// Output:
	// 3 <nil>
}

func ExampleBinsL1() {
	fmt.Println(binpack.BinsL1(binpack.Problem{Capacity: 10, Items: binpack.Sizes(7, 7, 4, 4, 4, 4, 4)}))
	// Output:
	// 4 <nil>
}

func ExampleBinsL2() {
	fmt.Println(binpack.BinsL2(binpack.Problem{Capacity: 10, Items: binpack.Sizes(7, 7, 4, 4, 4, 4, 4)}))
	// Output:
	// 4 <nil>
}

func ExampleBinsDFF() {
	fmt.Println(binpack.BinsDFF(binpack.Problem{Capacity: 10, Items: binpack.Sizes(7, 7, 4, 4, 4, 4, 4)}))
	// Output:
	// 5 <nil>
}

func ExampleLowerBound() {
	fmt.Println(binpack.LowerBound(binpack.Problem{Capacity: 10, Items: binpack.Sizes(7, 7, 4, 4, 4, 4, 4)}))
	// Output:
	// 5 <nil>
}

func ExampleBinsByRules() {
	fmt.Println(binpack.BinsByRules(binpack.Problem{Capacity: 10, Items: []binpack.Item{{Size: 1, Count: 3, Color: "red"}}}))
	// Output:
	// 3 <nil>
}

func ExampleLPBound() {
	fmt.Println(binpack.LPBound(context.Background(), binpack.Problem{Capacity: 10, Items: binpack.Sizes(5, 4, 3, 3, 3, 2)}, nil))
	// Output:
	// 2 <nil>
}

func ExampleReduce() {
	fixed, rest, err := binpack.Reduce(binpack.Problem{Capacity: 10, Items: binpack.Sizes(7, 3, 2, 2, 2)})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(fixed[0].Items, rest.Items[0].Count)
	// Output:
	// [{0 1} {1 1}] 0
}

func ExampleComplete() {
	p := binpack.Problem{Capacity: 10, Items: []binpack.Item{{Size: 5, Count: 3}}}
	packing, err := binpack.Complete(p, binpack.Packing{{Items: []binpack.Run{{Item: 0, Count: 2}}, Repeat: 2}})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(packing[0].Items, packing[1].Items)
	// Output:
	// [{0 2}] [{0 1}]
}

func ExampleApproximate() {
	p := binpack.Problem{Capacity: 10, Items: []binpack.Item{{Size: 4, Count: 1e6}, {Size: 3, Count: 2e6}}}
	res, err := binpack.Approximate(context.Background(), p, 0.01, nil)
	fmt.Println(res.Objective, res.Bound, err)
	// Output:
	// 1000000 1000000 <nil>
}

func ExampleApproximateDual() {
	p := binpack.Problem{Capacity: 100, Items: binpack.Sizes(51, 52, 51, 52)}
	res, stretched, err := binpack.ApproximateDual(context.Background(), p, 0.05, nil)
	fmt.Println(res.Objective, stretched.Capacity, err)
	// Output:
	// 2 105 <nil>
}

func ExampleState_annealing() {
	p := binpack.Problem{Capacity: 10, Items: binpack.Sizes(5, 4, 3, 3, 3, 2)}
	start, err := binpack.FirstFitDecreasing(p)
	if err != nil {
		log.Fatal(err)
	}
	state, err := binpack.NewState(p, start)
	if err != nil {
		log.Fatal(err)
	}
	_, err = meta.Anneal(context.Background(), state, &meta.AnnealOptions{Steps: 10_000})
	fmt.Println(start.Count(), state.Best().Count(), err)
	// Output:
	// 3 2 <nil>
}

func ExampleState_variableNeighborhoodSearch() {
	p := binpack.Problem{Capacity: 10, Items: binpack.Sizes(5, 4, 3, 3, 3, 2)}
	start, err := binpack.FirstFitDecreasing(p)
	if err != nil {
		log.Fatal(err)
	}
	state, err := binpack.NewState(p, start)
	if err != nil {
		log.Fatal(err)
	}
	moves := []meta.Neighborhood[*binpack.State]{binpack.MoveItem, binpack.SwapItems, binpack.SwapAndMoveIn, binpack.MoveTwoToOne}
	_, err = meta.VNS(context.Background(), state, moves, binpack.ShakeMoves, &meta.VNSOptions{Rounds: 100})
	fmt.Println(start.Count(), state.Best().Count(), err)
	// Output:
	// 3 2 <nil>
}

func ExamplePatternModel() {
	model, err := binpack.NewPatternModel(binpack.Problem{Capacity: 10, Items: binpack.Sizes(5, 4, 3, 3, 3, 2)}, simplex.New())
	if err != nil {
		log.Fatal(err)
	}
	res, err := model.Master.BranchAndPrice(context.Background(), &colgen.Options[binpack.Pattern]{Branch: model.Branch, Separate: model.Separate})
	if err != nil {
		log.Fatal(err)
	}
	packing, err := model.Packing(res.Best)
	fmt.Println(packing.Count(), res.Optimal, err)
	// Output:
	// 2 true <nil>
}

// The stock holds four of the five rails, and oak is not cut from pine.
func ExampleProblem_LeftOver() {
	p := binpack.Problem{
		Objective: binpack.Fill,
		Stock:     []binpack.Stock{{Capacity: 3000, Count: 2, Material: "oak"}, {Capacity: 3000, Count: 9, Material: "pine"}},
		Items:     []binpack.Item{{Name: "rail", Size: 1400, Count: 5, Value: 1, Material: "oak"}},
	}
	res, err := binpack.Solve(context.Background(), p, nil)
	if err != nil {
		log.Fatal(err)
	}
	for _, left := range p.LeftOver(res.Packing) {
		fmt.Println("left over:", left.Count, p.Items[left.Item].Name)
	}
	// Output: left over: 1 rail
}
