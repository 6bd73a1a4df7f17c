package blocks

import (
	"cmp"
	"context"
	"slices"
	"sync/atomic"

	"github.com/packing/packing/internal/arith"
	"github.com/packing/packing/internal/pallet"
	"github.com/packing/packing/internal/portfolio"
	"github.com/packing/packing/internal/work"
	"github.com/packing/packing/threed/internal/model"
)

const (
	// maxLayered is the most types, and the most stocks, for which layers are sought.
	maxLayered = 8
	// Each layer gets layerUnits of work, about 2 s, in all. Each better one gets a search of trialUnits.
	layerUnits, trialUnits = 40_000, 40
)

// layer is equal boxes on the floor of a stock, more than a grid would hold.
type layer struct {
	stock int
	kind  int32
	shape model.Vec
	boxes []pallet.Box
}

type layers []layer

// candidates returns the layers, without their boxes, that might beat a grid and for which there are boxes enough.
func candidates(m *model.Model) (all layers) {
	if len(m.Types) > maxLayered || len(m.Stocks) > maxLayered {
		return nil
	}
	for stock, s := range m.Stocks {
		for kind, t := range m.Types {
			for _, shape := range t.Shapes {
				l := layer{stock: stock, kind: int32(kind), shape: shape}
				turns := shape[model.X] > shape[model.Y] && slices.Contains(t.Shapes, l.turned())
				if p := l.pallet(m); turns && shape[model.Z] <= s.Size[model.Z] && p.Grid() < min(t.Count, p.Bound()) {
					all = append(all, l)
				}
			}
		}
	}
	return all
}

func (l *layer) turned() model.Vec {
	return model.Vec{l.shape[model.Y], l.shape[model.X], l.shape[model.Z]}
}

func (l *layer) pallet(m *model.Model) pallet.Problem {
	floor, box := m.Stocks[l.stock].Size.Wide(), l.shape.Wide()
	return pallet.Problem{Width: floor[model.X], Depth: floor[model.Y], Long: box[model.X], Short: box[model.Y]}
}

// find gives the layers their boxes, in so much work in all, and calls improved after each change.
func (all layers) find(ctx context.Context, m *model.Model, units int64, improved func()) {
	for i := range all {
		limited, cancel := work.WithLimit(ctx, units/int64(len(all)))
		for boxes := range all[i].pallet(m).Layouts(new(work.NewMeter(limited))) {
			all[i].boxes = boxes
			improved()
		}
		cancel()
	}
}

// Layers is [ValueCorrection] with stacks of layers of one box among the first moves. It ends if there are none.
func Layers(ctx context.Context, m *model.Model, task *portfolio.Task[model.Bin]) (err error) {
	all, found := candidates(m), false
	all.find(ctx, m, layerUnits, func() {
		limited, cancel := work.WithLimit(ctx, trialUnits)
		defer cancel()
		found, err = true, cmp.Or(err, valueCorrection(limited, m, all, task))
	})
	if err != nil || !found || m.Objective.OneBin {
		return err
	}
	return valueCorrection(ctx, m, all, task)
}

// LayeredFillers returns a maker of fillers that also try layers. It is for models with the floor and the boxes of
// m, and finds the layers once, in about so much work. Any goroutine may call it.
func LayeredFillers(m *model.Model, units int64) func(*work.Meter, *model.Model) *Filler {
	var known atomic.Pointer[layers]
	return func(meter *work.Meter, bin *model.Model) *Filler {
		if known.Load() == nil {
			all := candidates(m)
			all.find(meter.Context(), m, units, func() {})
			known.Store(&all)
		}
		f := NewFiller(meter, bin)
		f.layers = *known.Load()
		return f
	}
}

// tryLayers completes the empty bin after each stack of layers.
func (f *Filler) tryLayers() {
	root := &f.path[0]
	for _, l := range f.layers {
		offered := slices.ContainsFunc(f.offers, func(o offer) bool { return o.kind == l.kind })
		if !offered || l.stock != root.hold.Stock || l.boxes == nil {
			continue
		}
		f.scratch.copyFrom(root)
		f.stackLayers(&f.scratch, l)
		f.complete(&f.scratch)
		f.contents.Truncate(root.runs)
		f.moves = f.moves[:0]
	}
}

// stackLayers puts a tower on each place of a layer, with as many boxes as may go in.
func (f *Filler) stackLayers(empty *load, l layer) {
	tallest := int64(min(empty.hold.Size[model.Z]/l.shape[model.Z], f.model.Tallest(l.kind)))
	boxes := min(f.contents.Admits(l.kind, f.left[l.kind]), f.left[l.kind], tallest*int64(len(l.boxes)))
	for i := 0; boxes > 0 && !f.meter.Stopped(); i++ {
		at, height := l.boxes[i], arith.CeilDiv(boxes, int64(len(l.boxes)-i))
		tower := model.Block{Shape: l.shape, Counts: model.Vec{1, 1, int32(height)}, Type: l.kind}
		if at.Turned {
			tower.Shape = l.turned()
		}
		f.apply(empty, &move{block: tower, joint: noJoint, corner: model.Vec{int32(at.X), int32(at.Y), 0}})
		boxes -= height
	}
}
