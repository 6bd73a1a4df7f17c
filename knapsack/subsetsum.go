package knapsack

import (
	"math/bits"

	"github.com/packing/packing/internal/work"
)

// maxBitsetCapacity keeps the record of how each sum was reached within 64 MB.
const maxBitsetCapacity = 1 << 24

// byBitset finds the largest reachable sum of weights.
func byBitset[V wide](meter *work.Meter, bundles []bundle[V], capacity int64) (taken []bool) {
	reach := make([]uint64, capacity/64+1)
	by := make([]int32, 64*len(reach)) // the bundle with which each sum was first reached
	reach[0] = 1
	best := int64(0)
	for k, b := range bundles {
		if best == capacity || meter.Spend(2*len(reach)) {
			break
		}
		words, offset := int(b.weight/64), uint(b.weight%64)
		for i := min(len(reach)-1, int((best+b.weight)/64)); i >= words; i-- {
			shifted := reach[i-words] << offset
			if i > words {
				shifted |= reach[i-words-1] >> (64 - offset)
			}
			for fresh := shifted &^ reach[i]; fresh != 0; fresh &= fresh - 1 {
				if sum := int64(64*i + bits.TrailingZeros64(fresh)); sum <= capacity {
					by[sum], best = int32(k), max(best, sum)
				}
			}
			reach[i] |= shifted
		}
	}
	taken = make([]bool, len(bundles))
	for sum := best; sum > 0; sum -= bundles[by[sum]].weight {
		taken[by[sum]] = true
	}
	return taken
}
