package knapsack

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

// addItem sets dst[c] = max(keep[c], from[c-weight]+value): one step of the
// dynamic program. All three slices may be the same.
func addItem(dst, keep, from []float64, weight int64, value float64) {
	if weight < int64(len(dst)) {
		relax(dst[weight:], keep[weight:len(dst)], from[:int64(len(dst))-weight], value)
	}
	if &dst[0] != &keep[0] {
		copy(dst[:min(weight, int64(len(dst)))], keep)
	}
}
