package cli

import (
	"context"
	"fmt"
	"math"
	"path/filepath"
	"strings"
	"time"

	"github.com/packing/packing/instance"
)

// batch prints a line for each instance of many, and a summary.
type batch struct {
	*command
	width                 int // of the first column
	tried, solved, proved int
	gaps, seconds         float64
}

func (c *command) newBatch(labels []string) *batch {
	b := &batch{command: c, width: len("instance")}
	for _, label := range labels {
		b.width = max(b.width, len(filepath.Base(label)))
	}
	b.line("instance", "objective", "bound", "waste", "seconds", "")
	return b
}

func (b *batch) line(label, objective, bound, waste, seconds, verdict string) {
	fmt.Fprintf(b.stdout, "%-*s %12s %12s %8s %9s  %s\n", b.width, label, objective, bound, waste, seconds, verdict)
}

// solveFiles returns the exit status.
func (c *command) solveFiles(ctx context.Context, files []string) int {
	b := c.newBatch(files)
	for _, file := range files {
		if ctx.Err() != nil {
			break
		}
		began := time.Now()
		all, err := c.load(file)
		if err != nil {
			c.complain(file, err)
			b.tried++
		}
		b.solveAll(ctx, filepath.Base(file), all, began)
	}
	return b.finish()
}

// solveInstances solves those of one file, and returns the exit status.
func (c *command) solveInstances(ctx context.Context, all []*instance.Instance) int {
	var labels []string
	for _, in := range all {
		labels = append(labels, in.Name)
	}
	b := c.newBatch(labels)
	b.solveAll(ctx, "", all, time.Now())
	return b.finish()
}

func (b *batch) solveAll(ctx context.Context, file string, all []*instance.Instance, began time.Time) {
	for _, in := range all {
		if ctx.Err() != nil {
			return
		}
		b.tried++
		label := strings.TrimSpace(file + " " + in.Name)
		if answer, err := b.solve(ctx, in, began); err != nil {
			b.complain(label, err)
		} else {
			b.record(label, in, answer, time.Since(began))
		}
		began = time.Now()
	}
}

func (b *batch) record(label string, in *instance.Instance, a Answer, elapsed time.Duration) {
	gap := 100 * math.Abs(float64(a.Objective-a.Bound)) / float64(max(1, a.Objective))
	verdict := fmt.Sprintf("gap %.3g%%, %v", gap, a.Stop)
	if a.Objective == a.Bound {
		verdict = "optimal"
		b.proved++
	}
	b.solved++
	b.gaps += gap
	b.seconds += elapsed.Seconds()
	format, waste := in.ObjectiveScale().Format, 100*in.Summarize(a.Result).Waste
	b.line(Printable(label), format(a.Objective), format(a.Bound), fmt.Sprintf("%.2f%%", waste), fmt.Sprintf("%.3f", elapsed.Seconds()), verdict)
}

func (b *batch) finish() (status int) {
	n := float64(max(1, b.solved))
	fmt.Fprintf(b.stdout, "\n%d of %d solved, %d proved optimal, mean gap %.3g%%, mean time %.3f s\n", b.solved, b.tried, b.proved, b.gaps/n, b.seconds/n)
	return min(1, b.tried-b.solved)
}
