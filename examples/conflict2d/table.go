package main

import (
	"context"
	"fmt"
	"io"
	"strings"
	"time"

	"github.com/packing/packing/instance"
)

// printTable is the paper's table 1 on generated instances: the seconds to a proof as the
// groups of improvements are added one by one.
func printTable(ctx context.Context, w io.Writer, limit time.Duration) error {
	groups := strings.Split(allGroups, ",")
	fmt.Fprintf(w, "| Class | Items | Density | none | +%s |\n%s|\n", strings.Join(groups, " | +"), strings.Repeat("| --- ", 4+len(groups)))
	for k, class := range []int{1, 3, 5, 7, 8, 10, 1, 3} {
		n, density := 14+2*(k/3), []float64{0.1, 0.3, 0.5}[k%3]
		p, err := instance.Rectangles(class, n, density, uint64(k))
		if err != nil {
			return err
		}
		fmt.Fprintf(w, "| %d | %d | %v |", class, n, density)
		for used := 0; used <= len(groups) && ctx.Err() == nil; used++ {
			on, err := parseImprovements(strings.Join(groups[:used], ","))
			if err != nil {
				return err
			}
			began := time.Now()
			timed, cancel := context.WithTimeout(ctx, limit)
			res, err := ilp(timed, p, on, nil)
			inTime := timed.Err() == nil // a stopped run may still meet the quick bound
			cancel()
			switch {
			case err != nil:
				return err
			case res.Optimal && inTime:
				fmt.Fprintf(w, " %.3f |", time.Since(began).Seconds())
			default:
				fmt.Fprintf(w, " over %v |", limit.Seconds())
			}
		}
		fmt.Fprintln(w)
	}
	return nil
}
