package order

import "slices"

// An arena's blocks grow from firstBlock pieces to maxBlock: small for a small order, and few for a
// large one.
const firstBlock, maxBlock = 4, 1 << 14

// Arena keeps the pieces of many bins in a few allocations. The zero value is ready.
type Arena[P any] struct{ block []P }

// Store returns a copy of pieces.
func (a *Arena[P]) Store(pieces []P) []P {
	if cap(a.block)-len(a.block) < len(pieces) {
		size := min(maxBlock, firstBlock+2*cap(a.block))
		a.block = make([]P, 0, max(size, len(pieces)))
	}
	from := len(a.block)
	a.block = append(a.block, pieces...)
	return slices.Clip(a.block[from:])
}
