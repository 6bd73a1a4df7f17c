package main

import (
	"context"
	"fmt"

	"github.com/packing/packing/binpack"
	"github.com/packing/packing/binpack/online"
)

func harmonic(ctx context.Context, p binpack.Problem) (binpack.Packing, error) {
	return replay(ctx, p, func(rules binpack.Problem) (*online.Packer, error) { return online.Harmonic(rules, 12) })
}

func boundedSpace(ctx context.Context, p binpack.Problem) (binpack.Packing, error) {
	return replay(ctx, p, func(rules binpack.Problem) (*online.Packer, error) { return online.BoundedSpace(rules, 4) })
}

func classRanges(ctx context.Context, p binpack.Problem) (binpack.Packing, error) {
	return replay(ctx, p, online.FirstFitByRange)
}

// replay hands the items to an online packer one at a time, in the file's order.
// If the time runs out, First Fit Decreasing packs the rest.
func replay(ctx context.Context, p binpack.Problem, start func(binpack.Problem) (*online.Packer, error)) (binpack.Packing, error) {
	const maxCopies = 1_000_000
	rules := p
	rules.Items = nil
	packer, err := start(rules)
	if err != nil {
		return nil, err
	}
	var packing binpack.Packing
	placed := 0
	for i, item := range p.Items {
		for n := int64(0); n < item.Count && ctx.Err() == nil; n++ {
			if placed++; placed > maxCopies {
				return nil, fmt.Errorf("an online method places copies one by one, and takes at most %d", maxCopies)
			}
			bin, err := packer.Place(item)
			if err != nil {
				return nil, err
			}
			if bin == len(packing) {
				packing = append(packing, binpack.Bin{Repeat: 1})
			}
			if runs := packing[bin].Items; len(runs) > 0 && runs[len(runs)-1].Item == i {
				runs[len(runs)-1].Count++
			} else {
				packing[bin].Items = append(packing[bin].Items, binpack.Run{Item: i, Count: 1})
			}
		}
	}
	if ctx.Err() != nil {
		return binpack.Complete(p, packing)
	}
	return packing, nil
}
