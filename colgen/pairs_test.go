package colgen_test

import (
	"context"
	"fmt"
	"log"
	"math"
	"slices"
	"testing"

	"github.com/packing/packing/colgen"
	"github.com/packing/packing/colgen/simplex"
	"github.com/packing/packing/internal/seeds"
	"github.com/packing/packing/internal/work"
)

// roster is a pricer with a short list of columns, each a set of tasks with a cost.
type roster struct {
	colgen.Pairs[int]
	all []colgen.Column[int]
	// careless makes it ignore the decisions.
	careless bool
}

func (s *roster) add(cost float64, tasks ...int) {
	c := colgen.Column[int]{Data: len(s.all), Cost: cost}
	for _, task := range tasks {
		c.Entries = append(c.Entries, colgen.Entry{Row: task, Coef: 1})
	}
	s.all = append(s.all, c)
}

func (s *roster) Price(_ context.Context, req *colgen.Request) (colgen.Pricing[int], error) {
	answer := colgen.Pricing[int]{Bounded: true}
	for _, c := range s.all {
		reduced := c.Cost
		for _, e := range c.Entries {
			reduced -= req.Duals[e.Row]
		}
		if reduced < 0 && (s.careless || s.Allows(c.Entries)) {
			answer.Columns, answer.Bound = append(answer.Columns, c), min(answer.Bound, reduced)
		}
	}
	return answer, nil
}

// Three tasks, of which any two make a shift. The LP takes half of each pair, at 15 in all.
func ExamplePairs() {
	pricer := &roster{}
	for task := range 3 {
		pricer.add(10, task, (task+1)%3)
		pricer.add(8, task)
	}
	rows := slices.Repeat([]colgen.Row{colgen.Exactly(1)}, 3)
	master, err := colgen.New(colgen.Model[int]{Rows: rows, Pricer: pricer, Step: 1, MinCost: 8}, simplex.New())
	if err != nil {
		log.Fatal(err)
	}
	res, err := master.BranchAndPrice(context.Background(), &colgen.Options[int]{Branch: pricer.Branch})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(res.Best.Objective, res.Optimal)
	// Output: 18 true
}

func TestPairsProveTheBestPartition(t *testing.T) {
	const tasks = 9
	branched := 0
	for seed := range seeds.Rounds(200) {
		rng, pricer := work.Rand(seed, 0), &roster{careless: seed%4 == 0}
		least := slices.Repeat([]float64{math.Inf(1)}, 1<<tasks) // by set of tasks
		least[0] = 0
		for k := range 50 {
			own := []int{k}
			if k >= tasks {
				own = rng.Perm(tasks)[:2+rng.IntN(3)]
			}
			cost, set := float64(10+rng.IntN(6)), 0
			pricer.add(cost, own...)
			for _, task := range own {
				set |= 1 << task
			}
			for others := range least {
				if others&set == 0 {
					least[others|set] = min(least[others|set], least[others]+cost)
				}
			}
		}
		rows := slices.Repeat([]colgen.Row{colgen.Exactly(1)}, tasks)
		master := seeds.Must(colgen.New(colgen.Model[int]{Rows: rows, Pricer: pricer, Step: 1, MinCost: 10}, simplex.New()))
		res, err := master.BranchAndPrice(t.Context(), &colgen.Options[int]{Branch: func(sol *colgen.Solution[int]) []colgen.Decision {
			decisions := pricer.Branch(sol)
			branched += len(decisions)
			return decisions
		}})
		want := least[len(least)-1]
		if err != nil || res.Bound > want || (!pricer.careless && (!res.Optimal || res.Best.Objective != want)) {
			t.Fatalf("seed %d: got %+v, %v; want %v", seed, res, err, want)
		}
		if len(pricer.Together())+len(pricer.Apart()) > 0 {
			t.Fatalf("seed %d: decisions are left after the search", seed)
		}
	}
	if branched == 0 {
		t.Error("no search branched")
	}
}
