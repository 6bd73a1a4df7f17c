package binpack_test

import (
	"context"
	"fmt"
	"log"
	"math/rand/v2"

	"github.com/packing/packing/binpack"
	"github.com/packing/packing/colgen/simplex"
	"github.com/packing/packing/meta"
)

func ExampleContents() {
	type file struct {
		name  string
		bytes int64
	}
	files := []file{{"film", 700}, {"album", 450}, {"photos", 300}, {"mail", 500}}
	items := binpack.ItemsOf(files, func(f file) int64 { return f.bytes })
	res, err := binpack.Solve(context.Background(), binpack.Problem{Capacity: 1000, Items: items}, nil)
	if err != nil {
		log.Fatal(err)
	}
	for disk, held := range binpack.Contents(res.Packing, files) {
		fmt.Println("disk", disk, held)
	}
	// Output:
	// disk 0 [{film 700} {photos 300}]
	// disk 1 [{mail 500} {album 450}]
}

func ExampleSelect() {
	names := []string{"beam"}
	packing := binpack.Packing{{Items: []binpack.Run{{Item: 0, Count: 2}}, Repeat: 2, Stock: 1}}
	for number, bin := range packing.All() {
		fmt.Println("bar", number, "of stock", bin.Stock, binpack.Select(bin, names))
	}
	// Output:
	// bar 0 of stock 1 [beam beam]
	// bar 1 of stock 1 [beam beam]
}

func ExampleProblem_Warnings() {
	p := binpack.Problem{
		Stock: []binpack.Stock{{Capacity: 10, Count: 5}},
		Items: []binpack.Item{{Size: 4, Count: 1}, {Size: 6}, {Size: 3}},
	}
	for _, warning := range p.Warnings() {
		fmt.Println(warning)
	}
	// Output:
	// item 1 and 1 more: Count is 0, so none is packed
	// stock 0: Cost is 0, so every packing is optimal
}

func ExampleProblem_Rules() {
	p := binpack.Problem{Capacity: 10, Kerf: 1, MaxItems: 3, Objective: binpack.MinSum}
	fmt.Println(p.Rules(), p.Objective)
	// Output: [an item limit] min-sum
}

// A solver of your own merges the items, packs them, spreads the packing back, and has it judged.
func ExampleMerge() {
	p := binpack.Problem{Capacity: 10, Items: binpack.Sizes(4, 6, 4, 6)}
	merged, err := binpack.Merge(p)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(len(merged.Problem.Items), "sizes")
	mine := binpack.Packing{{Items: []binpack.Run{{Item: 0, Count: 1}, {Item: 1, Count: 1}}, Repeat: 2}}
	packing, err := merged.Spread(mine)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(packing[0].Items, packing[1].Items)
	// Output:
	// 2 sizes
	// [{1 1} {0 1}] [{3 1} {2 1}]
}

func ExampleJudge() {
	p := binpack.Problem{Capacity: 10, Items: binpack.Sizes(6, 6, 4, 4)}
	packing, err := binpack.NextFit(p)
	if err != nil {
		log.Fatal(err)
	}
	res, err := binpack.Judge(p, packing, 0, binpack.Finished)
	fmt.Println(res.Objective, res.Bound, res.Optimal, err)
	// Output: 3 2 false <nil>
}

// fillFuller is a neighborhood: it moves an item to a bin that ends fuller than the item's own was.
func fillFuller(p binpack.Problem) meta.Neighborhood[*binpack.State] {
	return func(ctx context.Context, s *binpack.State) bool {
		for from := 0; from < s.Bins() && ctx.Err() == nil; from++ {
			for _, item := range s.Items(from) {
				for to := range s.Bins() {
					move := binpack.Transfer{Item: item, From: from, To: to}
					if to != from && s.Room(to)-p.Items[item].Size < s.Room(from) && s.Allows(move) {
						return s.Transfer(move)
					}
				}
			}
		}
		return false
	}
}

// swapAny is a shake: it swaps two random items, if the rules allow that.
func swapAny(s *binpack.State, rng *rand.Rand) {
	a, b := rng.IntN(s.Bins()), rng.IntN(s.Bins())
	ofA, ofB := s.Items(a), s.Items(b)
	if len(ofA) > 0 && len(ofB) > 0 {
		s.Transfer(
			binpack.Transfer{Item: ofA[rng.IntN(len(ofA))], From: a, To: b},
			binpack.Transfer{Item: ofB[rng.IntN(len(ofB))], From: b, To: a},
		)
	}
}

// A neighborhood and a shake of your own, under variable neighborhood search.
func ExampleState_Transfer() {
	p := binpack.Problem{Capacity: 10, Items: binpack.Sizes(5, 4, 4, 3, 2, 2)}
	start, err := binpack.FirstFitDecreasing(p)
	if err != nil {
		log.Fatal(err)
	}
	state, err := binpack.NewState(p, start)
	if err != nil {
		log.Fatal(err)
	}
	run, err := meta.VNS(context.Background(), state, []meta.Neighborhood[*binpack.State]{fillFuller(p)}, swapAny, nil)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("from", start.Count(), "bins to", state.Best().Count(), run.Stop)
	// Output: from 3 bins to 2 proved
}

// The LP's patterns, and the share of a bin that it charges for each item.
func ExamplePatternModel_Bin() {
	p := binpack.Problem{Capacity: 10, Items: []binpack.Item{{Name: "short", Size: 3, Count: 6}, {Name: "long", Size: 9, Count: 1}}}
	model, err := binpack.NewPatternModel(p, simplex.New())
	if err != nil {
		log.Fatal(err)
	}
	lp, err := model.Master.Relax(context.Background(), nil)
	if err != nil {
		log.Fatal(err)
	}
	for _, used := range lp.Columns {
		run := model.Bin(used.Data).Items[0]
		fmt.Printf("%.0f bins of %d %s, at %.2f each\n", used.Value, run.Count, p.Items[run.Item].Name, lp.Duals[model.Row(run.Item)])
	}
	// Unordered output:
	// 1 bins of 1 long, at 1.00 each
	// 2 bins of 3 short, at 0.33 each
}

func ExampleMovingWindowSmall() {
	p := binpack.Problem{Capacity: 20, MaxClasses: 2, Items: []binpack.Item{
		{Size: 2, Count: 4, Class: "news"}, {Size: 3, Count: 4, Class: "sport"}, {Size: 4, Count: 5, Class: "film"},
	}}
	packing, err := binpack.MovingWindowSmall(p)
	fmt.Println(packing.Count(), err)
	// Output: 2 <nil>
}
