package arith

// Family is a family of dual feasible functions.
type Family int

// The families. Each takes a parameter K ≥ 1; all but FeketeSchepers need
// K ≤ Capacity/2.
const (
	// Identity leaves sizes as they are.
	Identity Family = iota
	// Threshold drops sizes below K and rounds those above Capacity−K up.
	Threshold
	// FeketeSchepers is their u⁽ᴷ⁾, which rounds to multiples of 1/K.
	FeketeSchepers
	// Carlier is the function f₂ of Carlier, Clautiaux and Moukrim, which counts
	// whole multiples of K, and for a large size what it leaves.
	Carlier
)

// DFF is a dual feasible function: whenever sizes sum to at most Capacity,
// their images sum to at most the image of Capacity.
type DFF struct {
	Family      Family
	Capacity, K int64
}

// Of returns the image of a size from 0 to Capacity.
func (f DFF) Of(x int64) int64 {
	c, k := f.Capacity, f.K
	switch f.Family {
	case Threshold:
		if x > c-k {
			return c
		}
		if x < k {
			return 0
		}
	case FeketeSchepers:
		parts, inexact := MulDiv(x, k+1, c)
		if inexact {
			return parts * (k + 1)
		}
		return parts * k
	case Carlier:
		switch {
		case 2*x > c:
			return 2 * (c/k - (c-x)/k)
		case 2*x == c:
			return c / k
		}
		return 2 * (x / k)
	}
	return x
}
