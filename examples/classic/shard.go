package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/packing/packing/binpack"
	"github.com/packing/packing/examples/internal/cli"
	"github.com/packing/packing/instance"
)

// shard is one machine's share of a test run. Each machine solves the same problem, and runs what is in its bin:
//
//	go test -run "^($(classic -bins 8 -shard 3 timings.json | paste -sd '|'))$"
type shard struct {
	number int // from 1, or 0 for the whole plan
}

func (s *shard) solve(ctx context.Context, p binpack.Problem, opts *binpack.Options) (binpack.Result, error) {
	opts.SameEverywhere = s.number != 0
	return binpack.Solve(ctx, p, opts)
}

// print lists the names of the shard, which may have none.
func (s *shard) print(w io.Writer, in *instance.Instance, res instance.Result) (printed bool, err error) {
	if s.number == 0 {
		return false, nil
	}
	if shards := cmp.Or(in.OneD.Bins, res.OneD.Count()); s.number < 0 || int64(s.number) > shards {
		return false, fmt.Errorf("there is no shard %d among %d; they count from 1", s.number, shards)
	}
	var names []string
	for number, bin := range res.OneD.All() {
		if number+1 == s.number {
			for _, item := range binpack.Select(bin, in.OneD.Items) {
				names = append(names, cli.Printable(item.Name)+"\n")
			}
			break
		}
	}
	if slices.Contains(names, "\n") {
		return false, errors.New("a shard is a list of names, but some item has none")
	}
	slices.Sort(names)
	_, err = io.WriteString(w, strings.Join(names, ""))
	return true, err
}
