package main

import (
	"fmt"
	"io"

	"github.com/packing/packing/binpack"
	"github.com/packing/packing/examples/internal/cli"
	"github.com/packing/packing/instance"
)

// printMoves lists the steps from the current plan, if there is one, and what they save.
func printMoves(w io.Writer, in *instance.Instance, res instance.Result) error {
	p := in.OneD
	if len(p.Current) == 0 {
		return nil
	}
	steps, err := binpack.Steps(*p, res.OneD)
	if err != nil {
		return err
	}
	fmt.Fprintln(w)
	moves := int64(0)
	for _, s := range steps {
		what := cli.LabelOf(in, s.Item)
		if s.Count > 1 {
			what = fmt.Sprint(s.Count, " × ", what)
		}
		from, to := cli.Printable(in.BinName(s.From)), cli.Printable(in.BinName(s.To))
		switch s.Kind {
		case binpack.Moves:
			fmt.Fprintf(w, "move %s from %s to %s\n", what, from, to)
			moves += s.Count
		case binpack.Waits:
			fmt.Fprintf(w, "stop %s on %s; it must wait until there is room\n", what, from)
			moves += s.Count
		case binpack.Leaves:
			fmt.Fprintf(w, "stop %s on %s\n", what, from)
		case binpack.Arrives, binpack.Returns:
			fmt.Fprintf(w, "start %s on %s\n", what, to)
		}
	}
	machinesBefore, before := bill(p, p.Current)
	machinesAfter, after := bill(p, res.OneD)
	fmt.Fprintf(w, "moves: %d; machines: %d before, %d after", moves, machinesBefore, machinesAfter)
	if in.Summarize(res).Priced {
		cost := in.CostScale.Format
		fmt.Fprintf(w, "; their cost: %s before, %s after, %s saved", cost(before), cost(after), cost(max(0, before-after)))
	}
	_, err = fmt.Fprintln(w)
	return err
}

// bill returns the number and the cost of the machines that run anything.
func bill(p *binpack.Problem, bins binpack.Packing) (machines, cost int64) {
	stocks := p.Stocks()
	for _, b := range bins {
		if len(b.Items) > 0 {
			machines += max(1, b.Repeat)
			cost += max(1, b.Repeat) * stocks[b.Stock].Cost
		}
	}
	return machines, cost
}
