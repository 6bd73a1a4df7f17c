// Package arith has the integer arithmetic that the solvers share.
package arith

import (
	"cmp"
	"math"
	"math/bits"
)

// Huge is where Add and Mul saturate.
const Huge = math.MaxInt64

// Add returns a+b for a, b ≥ 0, or Huge if that overflows.
func Add(a, b int64) int64 {
	if a > Huge-b {
		return Huge
	}
	return a + b
}

// Mul returns a×b for a, b ≥ 0, or Huge if that overflows.
func Mul(a, b int64) int64 {
	high, low := bits.Mul64(uint64(a), uint64(b))
	if high != 0 || low > Huge {
		return Huge
	}
	return int64(low)
}

// MulDiv returns ⌊a×b/c⌋ for a, b ≥ 0 and c > 0, or Huge if that overflows,
// and whether the division leaves a remainder.
func MulDiv(a, b, c int64) (quotient int64, inexact bool) {
	high, low := bits.Mul64(uint64(a), uint64(b))
	if high >= uint64(c) {
		return Huge, false
	}
	q, r := bits.Div64(high, low, uint64(c))
	return int64(min(q, Huge)), r != 0
}

// MulDivUp is MulDiv rounded up.
func MulDivUp(a, b, c int64) int64 {
	q, inexact := MulDiv(a, b, c)
	if inexact {
		return Add(q, 1)
	}
	return q
}

// CeilDiv returns ⌈a/b⌉ for b > 0, and 0 for a ≤ 0.
func CeilDiv(a, b int64) int64 {
	if a <= 0 {
		return 0
	}
	return (a-1)/b + 1
}

// CompareRatios compares a/b with c/d exactly, for a, c ≥ 0 and b, d > 0.
func CompareRatios(a, b, c, d int64) int {
	high1, low1 := bits.Mul64(uint64(a), uint64(d))
	high2, low2 := bits.Mul64(uint64(c), uint64(b))
	return cmp.Or(cmp.Compare(high1, high2), cmp.Compare(low1, low2))
}

// GCD returns the greatest common divisor of a, b ≥ 0, where GCD(0, b) is b.
func GCD(a, b int64) int64 {
	if a == 1 {
		return 1
	}
	for b != 0 {
		a, b = b, a%b
	}
	return a
}

// Triangle returns 1 + 2 + … + n, or Huge if that overflows.
func Triangle(n int64) int64 {
	t, _ := MulDiv(n, n+1, 2)
	return t
}

// Least returns the least number from low up that passes a test, or high if none below that does. Every
// number above one that passes must pass too.
func Least(low, high int64, passes func(int64) bool) int64 {
	for low < high {
		if middle := low + (high-low)/2; passes(middle) {
			high = middle
		} else {
			low = middle + 1
		}
	}
	return low
}
