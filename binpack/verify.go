package binpack

import (
	"cmp"
	"fmt"
	"maps"

	"github.com/packing/packing/internal/arith"
	"github.com/packing/packing/internal/driver"
)

// Verify checks a packing against every rule of the problem and returns its
// objective. An error that matches [ErrViolation] names the first fault.
//
// It shares no logic with the solvers, and takes time linear in the size of the
// packing and the conflicts of the items in each bin.
func Verify(p Problem, packing Packing) (objective int64, err error) {
	f, err := p.open()
	if err != nil {
		return 0, err
	}
	return f.Verify(packing)
}

func (g *geometry) newInspector() driver.Inspector[Bin] {
	return inspector{g.problem, g.problem.Stocks()}.inspect
}

// inspector checks the lengths and the colors of bins, from the caller's problem alone.
type inspector struct {
	*Problem
	stocks []Stock
}

// inspect returns the length of a bin's items and classes, or what is wrong with the bin.
func (v inspector) inspect(b Bin, _ bool) (length int64, fault string) {
	items, color := int64(0), ""
	for _, r := range b.Items {
		item := &v.Items[r.Item]
		if item.Color != "" && (item.Color == color || r.Count > 1) {
			return 0, fmt.Sprintf("has color %q side by side", item.Color)
		}
		if r.Count > MaxValue/max(1, item.Size) {
			return 0, "is far over its capacity"
		}
		items, length, color = items+r.Count, length+r.Count*item.Size, item.Color
		if length > MaxValue || (v.Kerf > 0 && items-1 > MaxValue/v.Kerf) {
			return 0, "is far over its capacity"
		}
	}
	if fault := cmp.Or(v.checkShelves(b), v.checkResources(b)); fault != "" {
		return 0, fault
	}
	length += v.classLoad(b.Items)
	trim := v.TrimOf(b.Stock)
	load := length + (items-1)*v.Kerf + int64(len(b.Shelves))*v.Shelf.Divider + trim.Start + trim.End
	if v.Objective == Spread {
		return v.share(b, load)
	}
	if capacity := v.stocks[b.Stock].Capacity; load > capacity {
		return 0, fmt.Sprintf("holds %d, over its capacity %d", load, capacity)
	}
	return length, ""
}

// share returns the largest share of a capacity that a bin uses, given its load in the first resource.
func (v inspector) share(b Bin, load int64) (largest int64, fault string) {
	largest = arith.MulDivUp(load, FullShare, v.stocks[b.Stock].Capacity)
	for k, resource := range v.Resources {
		load = 0
		for _, r := range b.Items {
			load = arith.Add(load, arith.Mul(r.Count, resource.Sizes[r.Item]))
		}
		switch capacity := resource.Capacities[b.Stock]; {
		case capacity > 0:
			largest = max(largest, arith.MulDivUp(load, FullShare, capacity))
		case load > 0:
			return 0, "has none of " + v.resourceName(k)
		}
	}
	return largest, ""
}

func (v inspector) checkResources(b Bin) string {
	if v.Objective == Spread {
		return ""
	}
	for k, resource := range v.Resources {
		room := resource.Capacities[b.Stock]
		for _, r := range b.Items {
			size := resource.Sizes[r.Item]
			if size > 0 && r.Count > room/size {
				return fmt.Sprintf("is over its capacity %d in %s", resource.Capacities[b.Stock], v.resourceName(k))
			}
			room -= r.Count * size
		}
	}
	return ""
}

func (v inspector) checkShelves(b Bin) string {
	if v.Shelf.Capacity == 0 {
		if len(b.Shelves) > 0 {
			return "has shelves, which the problem does not"
		}
		return ""
	}
	inBin, onShelves := map[int]int64{}, map[int]int64{}
	for _, r := range b.Items {
		inBin[r.Item] += r.Count
	}
	for s, shelf := range b.Shelves {
		length := int64(0)
		for _, r := range shelf {
			if r.Count < 1 || r.Count > inBin[r.Item]-onShelves[r.Item] {
				return fmt.Sprintf("has copies of item %d on shelf %d that are not among its items", r.Item, s)
			}
			if v.Items[r.Item].Class != v.Items[shelf[0].Item].Class {
				return fmt.Sprintf("mixes classes on shelf %d", s)
			}
			onShelves[r.Item] += r.Count
			length += r.Count * v.Items[r.Item].Size
		}
		if len(shelf) == 0 || length > v.Shelf.Capacity {
			return fmt.Sprintf("holds %d on shelf %d, whose capacity is %d", length, s, v.Shelf.Capacity)
		}
	}
	if !maps.Equal(inBin, onShelves) {
		return "has items on no shelf"
	}
	return ""
}
