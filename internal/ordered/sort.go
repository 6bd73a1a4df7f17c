package ordered

import (
	"cmp"
	"math/bits"
	"slices"
)

// radixBits is the digit of the radix sort; its counters fit the first cache.
const radixBits = 11

// Descending returns the indices 0 to n-1 by falling key, equal keys by rising
// index. Keys must not be negative. It takes linear time for large n.
func Descending(n int, key func(int) int64) []int32 {
	order := make([]int32, n)
	largest := int64(0)
	for i := range order {
		order[i], largest = int32(i), max(largest, key(i))
	}
	indexBits, keyBits := bits.Len(uint(n)), bits.Len64(uint64(largest))
	if indexBits+keyBits > 64 {
		slices.SortFunc(order, func(a, b int32) int { return cmp.Or(cmp.Compare(key(int(b)), key(int(a))), int(a-b)) })
		return order
	}
	packed := make([]uint64, n)
	for i := range packed {
		packed[i] = uint64(largest-key(i))<<indexBits | uint64(i)
	}
	if n < 1<<radixBits {
		slices.Sort(packed)
	} else {
		packed = radixSort(packed, indexBits, indexBits+keyBits)
	}
	for i, p := range packed {
		order[i] = int32(p & (1<<indexBits - 1))
	}
	return order
}

// radixSort sorts stably by the bits from low up to high.
func radixSort(values []uint64, low, high int) []uint64 {
	const mask = 1<<radixBits - 1
	spare := make([]uint64, len(values))
	for shift := low; shift < high; shift += radixBits {
		var next [mask + 2]int
		for _, v := range values {
			next[v>>shift&mask+1]++
		}
		for d := range mask {
			next[d+1] += next[d]
		}
		for _, v := range values {
			d := v >> shift & mask
			spare[next[d]] = v
			next[d]++
		}
		values, spare = spare, values
	}
	return values
}
