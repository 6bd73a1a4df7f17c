package blocks

import (
	"math"

	"github.com/packing/packing/threed/internal/model"
)

// This file scores what a block leaves to the boxes that come after it, under the rules of loading.

const (
	// looseFill is about the share of the room that the boxes of a stop fill.
	looseFill = 0.8
	// lightTop is the density of what goes on a weak box, as a share of the mean.
	lightTop = 0.6
)

// outlook returns a factor of at most 1 for a block in the site.
func (f *Filler) outlook(b *model.Block, size *model.Vec) float64 {
	factor := 1.0
	if f.model.Stacking() {
		factor *= f.headroom(b, size)
	}
	if beyond := float64(f.site.Space.Lo[model.X]) + float64(size[model.X]-b.Shape[model.X]) - f.legEnd; f.model.Stops && beyond > 0 {
		within := max(0, 1-beyond/float64(size[model.X])) // the rest would be walked over, and cuts up the next stop's room
		factor *= within * within
	}
	return factor
}

// headroom is lower the more of the room above a block must stay empty, because it bears too little.
func (f *Filler) headroom(b *model.Block, size *model.Vec) float64 {
	t, own := &f.model.Types[b.Type], float64(size[model.Z])
	above := float64(f.site.Room[model.Z]) - own
	usable := 0.0
	if t.MaxLoad > 0 {
		spare := float64(t.MaxLoad - int64(b.Counts[model.Z]-1)*t.Weight)
		usable = (spare + 1) / (f.density * lightTop * float64(b.Shape.Base()))
	}
	share := (own + min(above, usable)) / (own + above)
	return share * share
}

// meanDensity returns the weight of the boxes on offer for their volume, which is above 0.
func (f *Filler) meanDensity() float64 {
	weight, volume := math.SmallestNonzeroFloat32, 1.0
	for _, o := range f.offers {
		t, boxes := &f.model.Types[o.kind], float64(f.left[o.kind])
		weight, volume = weight+boxes*float64(t.Weight), volume+boxes*float64(t.Volume)
	}
	return weight / volume
}

// rankUnderCaps is [Filler.rankOffers] that, in every other load, leaves room at the top for the fragile boxes that
// are left. They must each end a stack, and would otherwise come last and take the floor.
func (f *Filler) rankUnderCaps(stop int32) {
	for i := 0; i < len(f.offers) && f.model.Stacking() && f.plans%2 == 1; i++ {
		if o := &f.offers[i]; f.left[o.kind] > 0 && o.stop >= stop {
			f.reserved = max(f.reserved, f.model.Types[o.kind].Cap())
		}
		f.ops += 2
	}
	f.rankOffers(stop)
	again := f.reserved > 0 && len(f.chosen) == 0
	f.reserved = 0
	if again {
		f.rankOffers(stop)
	}
}
