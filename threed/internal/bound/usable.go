package bound

import (
	"math/big"
	"math/bits"

	"github.com/packing/packing/internal/arith"
	"github.com/packing/packing/internal/work"
	"github.com/packing/packing/threed/internal/model"
)

const (
	// maxSummed is the longest side, in multiples of the boxes' common factor, for which all sums of
	// lengths are listed, and maxShifts the most lengths that are added.
	maxSummed, maxShifts = 1 << 16, 512
)

// Usable returns the longest row of boxes that a bin can have along each axis, or a little more. Pushed
// toward one corner, any layout lies within those lengths.
func Usable(meter *work.Meter, types []model.Type, bin model.Vec) (usable model.Vec) {
	for axis := range usable {
		usable[axis] = longestRow(meter, types, bin, axis)
	}
	return usable
}

func longestRow(meter *work.Meter, types []model.Type, bin model.Vec, axis int) int32 {
	factor := int64(0)
	for i := 0; i < len(types) && factor != 1; i++ {
		for _, shape := range types[i].Shapes {
			if shape.Within(&bin) {
				factor = arith.GCD(factor, int64(shape[axis]))
			}
		}
	}
	if factor == 0 {
		return bin[axis]
	}
	side := int(int64(bin[axis]) / factor)
	whole := int32(int64(side) * factor)
	if side > maxSummed {
		return whole
	}
	// Bit n of sums says that some boxes make a row of n factors.
	one := big.NewInt(1)
	sums, within := big.NewInt(1), new(big.Int).Lsh(one, uint(side+1))
	within.Sub(within, one)
	var before, shifted big.Int
	shifts := 0
	for i := range types {
		for range types[i].Count {
			before.Set(sums)
			for _, shape := range types[i].Shapes {
				if shape.Within(&bin) {
					sums.Or(sums, shifted.Lsh(&before, uint(int64(shape[axis])/factor)))
					shifts++
				}
			}
			sums.And(sums, within)
			meter.Spend(len(types[i].Shapes) * (30 + side/bits.UintSize))
			if sums.Bit(side) == 1 || shifts > maxShifts {
				return whole
			}
			if sums.Cmp(&before) == 0 {
				break
			}
		}
	}
	return int32(int64(sums.BitLen()-1) * factor)
}
