package arith

import "slices"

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

// Rounding returns the function of Fekete and Schepers that rounds to multiples of 1/k, or the
// identity if k is 0.
func Rounding(capacity, k int64) DFF {
	if k == 0 {
		return DFF{Family: Identity, Capacity: capacity}
	}
	return DFF{Family: FeketeSchepers, Capacity: capacity, K: k}
}

// maxFeketeSchepers is the largest parameter of that family. Higher ones are nearly the identity.
const maxFeketeSchepers = 8

// Functions returns the identity and up to about limit dual feasible functions that suit the lengths.
func Functions(capacity int64, lengths []int64, limit int, families []Family) []DFF {
	var parameters []int64
	for _, length := range lengths {
		if 2*length > capacity { // the shortest length that does not fit beside it
			length = capacity - length + 1
		}
		if 2*length <= capacity {
			parameters = append(parameters, length)
		}
	}
	slices.Sort(parameters)
	parameters = slices.Compact(parameters)
	stride := 1 + 2*len(parameters)/(limit+1) // two families share the limit
	list := []DFF{{Family: Identity, Capacity: capacity}}
	for _, family := range families {
		if family == FeketeSchepers {
			for k := range int64(min(maxFeketeSchepers, 1+limit/4)) {
				list = append(list, DFF{Family: family, Capacity: capacity, K: k + 1})
			}
			continue
		}
		for i := len(parameters) - 1; i >= 0; i -= stride {
			list = append(list, DFF{Family: family, Capacity: capacity, K: parameters[i]})
		}
	}
	return list
}
