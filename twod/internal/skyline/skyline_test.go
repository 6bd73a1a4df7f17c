package skyline_test

import (
	"context"
	"testing"

	"github.com/packing/packing/internal/portfolio"
	"github.com/packing/packing/internal/rule"
	"github.com/packing/packing/twod/internal/model"
	"github.com/packing/packing/twod/internal/sheettest"
	"github.com/packing/packing/twod/internal/skyline"
)

type task = *portfolio.Task[model.Bin]

var searches = map[string]struct {
	honors rule.Set
	run    func(context.Context, *model.Model, task) error
}{
	"Lower":           {skyline.StripHonors, skyline.Lower},
	"Beam":            {skyline.StripHonors, skyline.Beam},
	"Sheet":           {skyline.SheetHonors, skyline.Sheet},
	"SheetBeam":       {skyline.SheetBeamHonors, skyline.SheetBeam},
	"ValueCorrection": {skyline.ValueCorrectionHonors, skyline.ValueCorrection},
}

func TestSearchesReachTheOptimum(t *testing.T) {
	for name, search := range searches {
		cases, missed := 0, 0
		for c := range sheettest.Cases(60, 5, search.honors) {
			out := c.Run(t, 300, func(ctx context.Context, task task) error { return search.run(ctx, c.Model, task) })
			cases++
			if out.Cost != c.Optimum {
				missed++
			}
		}
		if missed > 1+cases/10 {
			t.Errorf("%s missed %d optima of %d", name, missed, cases)
		}
	}
}

// A pass that starts after the end does no work, so its meter never learns of that end.
func TestSearchesEndWithTheirContext(t *testing.T) {
	for _, search := range searches {
		for c := range sheettest.Cases(10, 5, search.honors) {
			c.Run(t, 300, func(ctx context.Context, task task) error {
				ctx, cancel := context.WithCancel(ctx)
				cancel()
				return search.run(ctx, c.Model, task)
			})
		}
	}
}
