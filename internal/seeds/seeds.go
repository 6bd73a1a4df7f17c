// Package seeds has two helpers for the tests that try many random inputs.
package seeds

import "testing"

// shortPart is the part of the seeds that is tried under -short, as with the race detector.
const shortPart = 10

// Rounds returns how many of n seeds a test should try.
func Rounds(n uint64) uint64 {
	if testing.Short() {
		return 1 + n/shortPart
	}
	return n
}

// Must returns a value, and panics on an error.
func Must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}
