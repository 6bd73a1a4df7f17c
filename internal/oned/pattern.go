// Package oned declares the type that package binpack exports as Pattern, and nothing else.
// The tools that judge compatibility know an exported alias by the path of the package that
// declares it, so the type stays here for good.
package oned

import "github.com/packing/packing/internal/order"

// Pattern is the contents of one bin, as a column of the pattern LP.
type Pattern struct {
	runs  []order.Run
	stock int
}

// NewPattern returns the pattern of some runs, which it keeps, in a bin of a stock.
func NewPattern(runs []order.Run, stock int) Pattern { return Pattern{runs, stock} }

// BinOf returns a pattern as a bin that is used once.
func BinOf(p Pattern) order.Bin[order.Run] {
	return order.Bin[order.Run]{Pieces: p.runs, Repeat: 1, Stock: p.stock}
}
