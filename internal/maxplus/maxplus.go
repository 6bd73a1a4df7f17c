// Package maxplus is the inner loop of the dynamic programs for knapsacks. On amd64 it uses AVX2 where
// the processor has it. The build tag purego selects the portable loop, which gives the same results.
package maxplus

// relaxPortable sets dst[i] = max(keep[i], take[i]+value), from the last
// element down. So dst may be keep, and take may start earlier in the same
// array.
func relaxPortable(dst, keep, take []float64, value float64) {
	keep, take = keep[:len(dst)], take[:len(dst)]
	for i := len(dst) - 1; i >= 0; i-- {
		best := keep[i]
		if v := take[i] + value; v > best {
			best = v
		}
		dst[i] = best
	}
}

// AddItem sets dst[c] = max(keep[c], from[c-weight]+value): one step of the
// dynamic program. All three slices may be the same.
func AddItem(dst, keep, from []float64, weight int64, value float64) {
	if weight < int64(len(dst)) {
		relax(dst[weight:], keep[weight:len(dst)], from[:int64(len(dst))-weight], value)
	}
	if &dst[0] != &keep[0] {
		copy(dst[:min(weight, int64(len(dst)))], keep)
	}
}

// AddUnbounded adds any number of copies of an item to a row.
func AddUnbounded(row []float64, weight int64, value float64) {
	const shortest = 64 // below which doubling the item is quicker than a block for each copy
	size := int64(len(row))
	for ; weight < shortest && weight < size; weight, value = 2*weight, 2*value {
		AddItem(row, row, row, weight, value)
	}
	for at := weight; at < size; at += weight {
		block := row[at:min(size, at+weight)]
		relax(block, block, row[at-weight:][:len(block)], value)
	}
}

// AddSmall is [AddItem] in place, on values of half the size, which takes half the time.
func AddSmall(row []int32, weight int64, value int32) {
	if weight < int64(len(row)) {
		relaxSmall(row[weight:], row[:int64(len(row))-weight], value)
	}
}

func relaxSmallPortable(dst, take []int32, value int32) {
	take = take[:len(dst)]
	for i := len(dst) - 1; i >= 0; i-- {
		dst[i] = max(dst[i], take[i]+value)
	}
}
