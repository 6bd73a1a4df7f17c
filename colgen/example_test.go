package colgen_test

import (
	"context"
	"fmt"
	"log"

	"github.com/packing/packing/colgen"
	"github.com/packing/packing/colgen/simplex"
)

// shifts is a master problem: five days need one worker each, and a shift is two days in a row,
// the last and the first included. The pricer simply tries all five.
func shifts() *colgen.Master[int] {
	model := colgen.Model[int]{Step: 1, MinCost: 1}
	for range 5 {
		model.Rows = append(model.Rows, colgen.AtLeast(1))
	}
	model.Pricer = colgen.PricerFunc[int](func(_ context.Context, req *colgen.Request) (colgen.Pricing[int], error) {
		answer := colgen.Pricing[int]{Bounded: true}
		for day := range 5 {
			next := (day + 1) % 5
			if reduced := 1 - req.Duals[day] - req.Duals[next]; reduced < 0 {
				answer.Bound = min(answer.Bound, reduced)
				answer.Columns = append(answer.Columns, colgen.Column[int]{Data: day, Cost: 1, Entries: []colgen.Entry{{Row: day, Coef: 1}, {Row: next, Coef: 1}}})
			}
		}
		return answer, nil
	})
	master, err := colgen.New(model, simplex.New())
	if err != nil {
		log.Fatal(err)
	}
	return master
}

func ExampleMaster_Relax() {
	sol, err := shifts().Relax(context.Background(), nil)
	fmt.Printf("%.2f %v\n", sol.Bound, err)
	// Output: 2.50 <nil>
}

func ExampleMaster_Dive() {
	res, err := shifts().Dive(context.Background(), nil)
	fmt.Println(res.Best.Objective, res.Bound, err)
	// Output: 3 3 <nil>
}

func ExampleMaster_SolveRestricted() {
	master := shifts()
	if _, err := master.Relax(context.Background(), nil); err != nil {
		log.Fatal(err)
	}
	res, err := master.SolveRestricted(context.Background(), nil)
	fmt.Println(res.Best.Objective, err)
	// Output: 3 <nil>
}

func ExampleMaster_BranchAndPrice() {
	res, err := shifts().BranchAndPrice(context.Background(), nil)
	fmt.Println(res.Best.Objective, res.Stop, err)
	// Output: 3 proved <nil>
}
