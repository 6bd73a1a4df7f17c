package matrix_test

import (
	"context"
	"fmt"
	"log"

	"gonum.org/v1/gonum/mat"

	"github.com/packing/packing/colgen"
	"github.com/packing/packing/colgen/matrix"
	"github.com/packing/packing/colgen/simplex"
)

// Two cutting patterns must yield 9 long pieces and 7 short ones.
func ExampleSolve() {
	p := matrix.Program{
		Costs: []float64{1, 1},
		A:     mat.NewDense(2, 2, []float64{2, 1, 0, 2}),
		Rows:  []colgen.Row{colgen.AtLeast(9), colgen.AtLeast(7)},
	}
	lp, err := matrix.Solve(context.Background(), p, nil)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%.2f bars, at the prices %.2f\n", lp.Objective, lp.Duals)

	p.Integer = []bool{true, true}
	whole, err := matrix.Solve(context.Background(), p, nil)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(whole.Objective, "whole bars, optimal:", whole.Optimal)
	// Output:
	// 6.25 bars, at the prices [0.50 0.25]
	// 7 whole bars, optimal: true
}

func ExampleColumns() {
	master, err := colgen.New(colgen.Model[string]{Rows: []colgen.Row{colgen.AtLeast(9), colgen.AtLeast(7)}}, simplex.New())
	if err != nil {
		log.Fatal(err)
	}
	err = master.Add(
		colgen.Column[string]{Data: "long", Cost: 1, Entries: []colgen.Entry{{Row: 0, Coef: 2}}},
		colgen.Column[string]{Data: "mixed", Cost: 1, Entries: []colgen.Entry{{Row: 0, Coef: 1}, {Row: 1, Coef: 2}}},
	)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(mat.Formatted(matrix.Columns(master), mat.FormatPython()))
	// Output: [[2, 1], [0, 2]]
}
