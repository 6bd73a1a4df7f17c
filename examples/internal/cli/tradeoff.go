package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"text/tabwriter"

	"github.com/packing/packing/binpack"
	"github.com/packing/packing/instance"
	"github.com/packing/packing/twod"
)

// tradeOff is the method of the -trade-off flag. Its answer is the choice that is cheapest with its set-ups.
func tradeOff(ctx context.Context, in *instance.Instance, opts binpack.Options) (a Answer, err error) {
	switch {
	case in.OneD != nil:
		a.Choices, err = barChoices(ctx, *in.OneD, &opts)
	case in.TwoD != nil:
		a.Choices, err = sheetChoices(ctx, *in.TwoD, &twod.Options{Workers: opts.Workers, Seed: opts.Seed, Budget: opts.Budget, NewSolver: opts.NewSolver})
	default:
		err = errors.New("-trade-off is for bars and sheets")
	}
	if err != nil {
		return a, err
	}
	a.Result, a.Stop = slices.MinFunc(a.Choices, func(x, y instance.Result) int { return cmp.Compare(x.Objective, y.Objective) }), binpack.Finished
	return a, nil
}

func barChoices(ctx context.Context, p binpack.Problem, opts *binpack.Options) (results []instance.Result, err error) {
	choices, err := binpack.TradeOff(ctx, p, opts)
	for _, choice := range choices {
		res, err := binpack.Judge(p, choice.Packing, 0, binpack.Finished)
		if err != nil {
			return nil, err
		}
		results = append(results, instance.Result{OneD: res.Packing, Objective: res.Objective, Bound: res.Bound})
	}
	return results, err
}

func sheetChoices(ctx context.Context, p twod.Problem, opts *twod.Options) (results []instance.Result, err error) {
	choices, err := twod.TradeOff(ctx, p, opts)
	for _, choice := range choices {
		res, err := twod.Judge(p, choice.Packing, 0, twod.Finished)
		if err != nil {
			return nil, err
		}
		results = append(results, instance.Result{TwoD: res.Packing, Objective: res.Objective, Bound: res.Bound})
	}
	return results, err
}

// printChoices prints the table of a trade-off, if there is one.
func printChoices(out io.Writer, in *instance.Instance, choices []instance.Result) error {
	w := tabwriter.NewWriter(out, 0, 0, 2, ' ', 0)
	for i, choice := range choices {
		s := in.Summarize(choice)
		if i == 0 {
			fmt.Fprintf(w, "\npatterns\tmaterial\t%ss\twaste\tbeyond the order\n", s.Bin)
		}
		patterns, setupCost := in.Setups(choice)
		beyond := int64(0)
		for _, run := range in.Overrun(choice) {
			beyond += run.Count
		}
		material := in.CostScale.Format(choice.Objective - int64(patterns)*setupCost)
		fmt.Fprintf(w, "%d\t%s\t%d\t%s\t%d\n", patterns, material, s.Bins, instance.FormatShare(s.Waste), beyond)
	}
	return w.Flush()
}
