// Package recreate says how items leave and join a bin of one dimension, for the shared searches of that
// name.
package recreate

import (
	"cmp"
	"math/rand/v2"
	"slices"

	"github.com/packing/packing/binpack/internal/model"
	"github.com/packing/packing/internal/recreate"
	"github.com/packing/packing/internal/rule"
	"github.com/packing/packing/internal/work"
)

// Bar is a bin whose runs each have one item. They are sorted by shelf and type between changes.
type Bar struct {
	runs  []model.Run
	stock int
	load  int64
}

// Problem returns a model as the shared searches take it.
func Problem(m *model.Model) recreate.Problem[model.Run, Bar] {
	p := recreate.Problem[model.Run, Bar]{Order: &m.Order, Cost: m.Cost, Objective: m.Objective.Kind, Rules: m.Contract()}
	capacity := float64(m.Capacity())
	var weights []float64
	for kind, t := range m.Types {
		worth := float64(t.Weight) / capacity
		if m.Objective.Optional { // the unit is a bin that is all as valuable as the largest item
			worth = float64(m.Values[kind]) / float64(max(1, m.Values[0])) * float64(m.Weight(0)) / capacity
			weights = append(weights, float64(t.Weight))
		}
		p.Worth = append(p.Worth, worth)
	}
	p.Divisors = [][]float64{weights, nil}
	p.NewPacker = func(meter *work.Meter, rng *rand.Rand) recreate.Packer[model.Run, Bar] {
		uncolored := *m // colors are judged on the finished bin
		uncolored.Colors = model.Colors{}
		byLoad := !rule.Has[rule.Hereditary](m.Rules) && !m.Shelves.Used()
		return &packer{model: m, bin: uncolored.NewOpenBin(), byLoad: byLoad, meter: meter, rng: rng}
	}
	return p
}

// packer implements recreate.Packer.
type packer struct {
	model  *model.Model
	bin    *model.OpenBin
	byLoad bool // any items that are light enough may join
	meter  *work.Meter
	rng    *rand.Rand
}

func (p *packer) Open(b *Bar, stock int, runs []model.Run) (leftOut []int32) {
	b.runs, b.stock = b.runs[:0], stock
	for _, r := range runs {
		for range r.Count {
			b.runs = append(b.runs, r.With(r.Type, 1))
		}
	}
	p.tidy(b)
	return nil
}

func (p *packer) tidy(b *Bar) {
	if p.model.Shelves.Used() {
		model.RenumberShelves(b.runs)
	}
	slices.SortFunc(b.runs, compareRuns)
	b.load = p.model.Load(b.runs)
	p.meter.Spend(20 + 10*len(b.runs))
}

func compareRuns(a, b model.Run) int { return int(cmp.Or(a.Shelf-b.Shelf, a.Type-b.Type)) }

func (*packer) Copy(to, from *Bar) {
	to.runs = append(to.runs[:0], from.runs...)
	to.stock, to.load = from.stock, from.load
}

func (*packer) Bin(b *Bar) model.Bin { return model.Bin{Pieces: b.runs, Repeat: 1, Stock: b.stock} }

func (p *packer) Load(b *Bar) (load, capacity int64) { return b.load, p.model.Stocks[b.stock].Capacity }

// SortInward shuffles, since the items of a bar have no places.
func (p *packer) SortInward(runs []model.Run) {
	p.rng.Shuffle(len(runs), func(i, j int) { runs[i], runs[j] = runs[j], runs[i] })
}

func (p *packer) Truncate(b *Bar, n int) (removed []model.Run) {
	b.runs, removed = b.runs[:n], b.runs[n:]
	p.tidy(b)
	return removed
}

func (p *packer) Find(b *Bar, kind int32, limit float64) (spot recreate.Spot[model.Run], found bool) {
	load, capacity := p.Load(b)
	room := capacity - load - p.model.Weight(kind)
	spot = recreate.Spot[model.Run]{Piece: model.Run{Type: kind, Count: 1}, Misfit: float64(room) / float64(capacity)}
	p.meter.Spend(10)
	switch {
	case room < 0 || spot.Misfit >= limit:
		return spot, false
	case p.byLoad:
		return spot, true
	}
	p.meter.Spend(20 + 20*len(b.runs))
	p.bin.Set(b.runs, b.stock)
	if !p.bin.TakesOne(kind) {
		return spot, false
	}
	p.bin.Put(kind, 1)
	runs := p.bin.Runs()
	spot.Piece = runs[len(runs)-1]
	return spot, true
}

func (p *packer) Put(b *Bar, spot recreate.Spot[model.Run]) {
	at, _ := slices.BinarySearchFunc(b.runs, spot.Piece, compareRuns)
	b.runs = slices.Insert(b.runs, at, spot.Piece)
	b.load = p.model.Load(b.runs)
}
