package draw

import (
	"slices"
	"testing"

	"github.com/packing/packing/instance"
	"github.com/packing/packing/internal/seeds"
	"github.com/packing/packing/threed"
)

// A ray toward the viewer, along (1, 1, 1), must meet the boxes in the order of their drawing. Only rings
// of three can break that, and those are rare.
func TestBoxesAreDrawnBackToFront(t *testing.T) {
	var pairs, wrong int
	for seed := range uint64(10) {
		p := seeds.Must(instance.Boxes(6, 60, seed))
		for _, b := range seeds.Must(threed.MaxSpaces(t.Context(), p)) {
			sequence := backToFront(b.Items)
			for ray := range 400 {
				x, y, last := float64(ray%20-10)+0.3, float64(ray/20-10)+0.6, -1
				for z := 0.05; z < 10; z += 0.25 {
					at := slices.IndexFunc(sequence, func(i int) bool {
						s := solidOf(b.Items[i])
						return s.low[0] < x+z && x+z < s.high[0] && s.low[1] < y+z && y+z < s.high[1] && s.low[2] < z && z < s.high[2]
					})
					if at < 0 || at == last {
						continue
					}
					pairs++
					if at < last {
						wrong++
					}
					last = at
				}
			}
		}
	}
	if pairs < 1000 || wrong > pairs/200 {
		t.Errorf("%d of %d boxes are drawn before one that they hide", wrong, pairs)
	}
}
