// Package blocks fills one bin at a time with blocks of boxes, by a beam search, and builds the searches
// for many bins on that.
//
// The method is that of Araya and Riff, "A beam search approach to the container loading problem". A step
// takes the maximal space that is nearest to a corner, and puts a block there. A greedy completion takes
// the best block at each step. The beam tries the few best, and judges each by its greedy completion.
//
// Blocks are ranked as in Araya, Guerrero and Nuñez, "VCS: a new heuristic function for selecting boxes in
// the single container loading problem": by their value, by how much of their surface touches something,
// and by how little of the space they leave unusable. We depart from both in making the blocks of equal
// boxes as they are needed, and in taking prices for volumes.
//
// With stops, a bin is filled from the far wall, one stop after another. A load that is off balance counts for less
// in the beam, and is mended if it may be the best.
package blocks

import (
	"context"
	"math"

	"github.com/packing/packing/internal/portfolio"
	"github.com/packing/packing/internal/rule"
	"github.com/packing/packing/internal/valuecorrection"
	"github.com/packing/packing/internal/work"
	"github.com/packing/packing/threed/internal/model"
)

// What the searches honor.
var (
	BinsHonors = model.LoadingNames.With(
		rule.AnyHereditary, rule.SeveralStocks,
		model.LeastCost.Name, model.Fill.Name,
	)
	ContainerHonors = model.LoadingNames.With(rule.AnyHereditary, rule.SeveralStocks, model.MostValue.Name)
)

const (
	// widest is the width at which the beam stops growing.
	widest = 1 << 10
	// offered is the most types from which one container is filled at a time.
	offered = 2048
	// jitter is the most by which a pass changes the weights of the ranking, as a share.
	jitter = 0.25
)

// ValueCorrection packs bin after bin, at prices that it corrects from pass to pass.
func ValueCorrection(ctx context.Context, m *model.Model, task *portfolio.Task[model.Bin]) error {
	return valueCorrection(ctx, m, nil, task)
}

func valueCorrection(ctx context.Context, m *model.Model, known layers, task *portfolio.Task[model.Bin]) error {
	p := valuecorrection.Problem[model.Place]{Order: m.ByVolume(), Values: m.Values()}
	p.NewFiller = func(ctx context.Context) valuecorrection.Filler[model.Place] {
		f := NewFiller(new(work.NewMeter(ctx)), m)
		f.layers = known
		return f
	}
	return valuecorrection.Search(ctx, p, task)
}

// Container loads the most valuable bin, with an ever wider beam. If joined, it also uses blocks of boxes
// that differ.
func Container(ctx context.Context, m *model.Model, joined bool, task *portfolio.Task[model.Bin]) error {
	volumes := m.ByVolume()
	kinds := volumes.ByDensity(m.Values())
	prices := make([]float64, len(kinds))
	for kind, t := range m.Types {
		prices[kind] = float64(t.Value)
	}
	f := NewFiller(new(work.NewMeter(ctx)), m)
	f.start(0, kinds[:min(offered, len(kinds))], volumes.Demands(), prices)
	f.improved = func() {
		if -f.bestPrice < float64(task.Cost()) {
			task.Offer(model.Solution{{Pieces: f.bestPlaces(), Repeat: 1}})
		}
	}
	if joined {
		f.join()
	}
	for width := 1; ctx.Err() == nil && !f.Optimal(); width = min(widest, int(math.Ceil(float64(width)*math.Sqrt2))) {
		f.search(width)
		f.planLegs(0)
		f.vary(func() float64 { return 1 + jitter*(2*task.Rand.Float64()-1) })
	}
	return nil
}
