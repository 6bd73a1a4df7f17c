// Cluster places services on the cheapest mix of machines. Each replica needs cores and memory, and no
// two replicas of a service may share a machine:
//
//	minimize    Σ cₚxₚ
//	subject to  Σ aᵢₚxₚ = rᵢ  for each service i,   aᵢₚ ∈ {0, 1}
//
// where pattern p is a machine of cost cₚ with some services on it, and rᵢ is the replicas wanted.
//
//	go run ./examples/cluster
//
// With flags or a file, it solves that as the other examples do:
//
//	go run ./examples/cluster -stock machines.csv services.csv
//
// If the list has a column with each service's node, that is the current plan, and it prints the moves:
//
//	go run ./examples/cluster -stock nodes.csv -move-cost 2 pods.csv
package main

import (
	"context"
	"fmt"
	"io"
	"log"
	"os"
	"strings"

	"github.com/packing/packing/binpack"
	"github.com/packing/packing/examples/internal/cli"
	"github.com/packing/packing/instance"
)

var services = []struct {
	name                    string
	cores, memory, replicas int64
}{
	{"api", 4, 6, 4},
	{"database", 8, 48, 2},
	{"cache", 1, 20, 3},
	{"search", 6, 24, 2},
	{"worker", 3, 4, 5},
	{"metrics", 1, 3, 1},
}

var machines = []struct {
	name                 string
	cores, memory, price int64
}{
	{"small", 4, 16, 60},
	{"compute", 16, 32, 190},
	{"memory", 16, 128, 290},
}

func main() {
	if len(os.Args) > 1 {
		cli.Main(program())
	}
	if err := plan(context.Background(), os.Stdout); err != nil {
		log.Fatal(err)
	}
}

// problem has the cores as the items' size, and the memory as a further resource.
func problem() binpack.Problem {
	var p binpack.Problem
	memory := binpack.Resource{Name: "memory"}
	for i, s := range services {
		p.Items = append(p.Items, binpack.Item{Name: s.name, Size: s.cores, Count: s.replicas})
		memory.Sizes = append(memory.Sizes, s.memory)
		p.Conflicts = append(p.Conflicts, [2]int{i, i}) // which keeps its replicas apart
	}
	for _, m := range machines {
		p.Stock = append(p.Stock, binpack.Stock{Capacity: m.cores, Cost: m.price, Count: binpack.Unlimited})
		memory.Capacities = append(memory.Capacities, m.memory)
	}
	p.Resources = []binpack.Resource{memory}
	return p
}

func plan(ctx context.Context, w io.Writer) error {
	res, err := binpack.Solve(ctx, problem(), nil)
	if err != nil {
		return err
	}
	for _, bin := range res.Packing {
		var names []string
		for _, run := range bin.Items {
			names = append(names, services[run.Item].name)
		}
		fmt.Fprintf(w, "%d × %-8s %s\n", bin.Repeat, machines[bin.Stock].name, strings.Join(names, ", "))
	}
	_, err = fmt.Fprintf(w, "%d a month, optimal: %t\n", res.Objective, res.Optimal)
	return err
}

func program() cli.Program {
	var sample strings.Builder
	in := instance.Instance{OneD: new(problem()), SizeName: "cores"}
	if err := in.WriteJSON(&sample); err != nil {
		log.Fatal(err)
	}
	return cli.Program{
		About:    "Services onto machines, by several resources.",
		Call:     "go run ./examples/cluster -stock machines.csv pods.csv",
		Everyday: []string{"stock", "capacity", "resources", "move-cost", "max-moves", "time", "html"},
		More:     []string{"objective", "bins", "max-bins", "max-items", "max-classes"},
		Sample:   sample.String(),
		Defaults: instance.Options{Dimensions: 1, Nodes: true},
		Details:  printMoves,
		Methods: map[string]cli.Method{
			"auto": cli.OneD(binpack.Solve),
			"dot":  cli.Heuristic(binpack.DotProduct),
			"ffd":  cli.Greedy(binpack.FirstFitDecreasing),
		},
	}
}
