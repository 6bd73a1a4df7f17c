//go:build !amd64 || purego

package maxplus

func relax(dst, keep, take []float64, value float64) { relaxPortable(dst, keep, take, value) }

func relaxSmall(dst, take []int32, value int32) { relaxSmallPortable(dst, take, value) }
