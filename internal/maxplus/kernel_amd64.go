//go:build amd64 && !purego

package maxplus

import "golang.org/x/sys/cpu"

// relax is relaxPortable on slices of equal length, with AVX2 where it exists.
func relax(dst, keep, take []float64, value float64) {
	rest := len(dst)
	if cpu.X86.HasAVX2 && rest >= 8 {
		rest %= 8
		relaxAVX2(&dst[rest], &keep[rest], &take[rest], len(dst)-rest, value)
	}
	relaxPortable(dst[:rest], keep, take, value)
}

// relaxAVX2 needs n to be a positive multiple of 8.
//
//go:noescape
func relaxAVX2(dst, keep, take *float64, n int, value float64)

func relaxSmall(dst, take []int32, value int32) {
	rest := len(dst)
	if cpu.X86.HasAVX2 && rest >= 16 {
		rest %= 16
		relaxSmallAVX2(&dst[rest], &take[rest], len(dst)-rest, value)
	}
	relaxSmallPortable(dst[:rest], take, value)
}

// relaxSmallAVX2 needs n to be a positive multiple of 16.
//
//go:noescape
func relaxSmallAVX2(dst, take *int32, n int, value int32)
