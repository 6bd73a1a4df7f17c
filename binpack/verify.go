package binpack

import (
	"cmp"
	"fmt"
	"maps"
	"math/bits"
	"slices"
)

// Verify checks a packing against every rule of the problem and returns its
// objective. An error that matches [ErrViolation] names the first fault.
//
// It shares no logic with the solvers, and takes time linear in the size of the
// packing and the conflicts of the items in each bin.
func Verify(p Problem, packing Packing) (objective int64, err error) {
	if err := p.Validate(); err != nil {
		return 0, err
	}
	v := newVerifier(p)
	used := make([]int64, len(v.stocks))
	position := int64(0)
	for k, b := range packing {
		items, fault := v.check(b)
		if fault == "" && (b.Repeat > v.stocks[b.Stock].Count-used[b.Stock] || (p.Objective == MostValue && (k > 0 || b.Repeat > 1))) {
			fault = fmt.Sprintf("overdraws stock %d", b.Stock)
		}
		if fault != "" {
			return 0, violation(k, fault)
		}
		switch p.Objective {
		case LeastCost:
			objective += b.Repeat * v.stocks[b.Stock].Cost
		case MinSum:
			objective += items * (b.Repeat*position + b.Repeat*(b.Repeat+1)/2)
		case Balance:
			objective = max(objective, v.length)
		case MostValue, Fill:
			for _, r := range b.Items {
				objective += b.Repeat * r.Count * p.Items[r.Item].Value
			}
		}
		used[b.Stock], position = used[b.Stock]+b.Repeat, position+b.Repeat
	}
	for i, n := range v.packed {
		if n != p.Items[i].Count && p.Objective != MostValue && p.Objective != Fill {
			return 0, wrap(fmt.Errorf("%w: item %d is packed %d times, not %d", ErrViolation, i, n, p.Items[i].Count))
		}
	}
	return objective, nil
}

// verifyEach checks bins one by one, whatever their counts add up to.
func verifyEach(p Problem, bins Packing) error {
	v := newVerifier(p)
	for k, b := range bins {
		for _, r := range b.Items { // leave room for more copies than could fit
			if r.Item >= 0 && r.Item < len(p.Items) && b.Stock >= 0 && b.Stock < len(v.stocks) {
				item := p.Items[r.Item]
				v.packed[r.Item] = item.Count - MaxValue
			}
		}
		b.Repeat = min(b.Repeat, 1)
		if _, fault := v.check(b); fault != "" {
			return violation(k, fault)
		}
	}
	return nil
}

func violation(bin int, fault string) error {
	return wrap(fmt.Errorf("%w: bin %d %s", ErrViolation, bin, fault))
}

func newVerifier(p Problem) *verifier {
	v := &verifier{Problem: p, stocks: p.Stocks(), packed: make([]int64, len(p.Items))}
	if len(p.Conflicts) > 0 {
		v.enemies, v.held = make([][]int, len(p.Items)), make([]int64, len(p.Items))
		for _, pair := range p.Conflicts {
			v.enemies[pair[0]] = append(v.enemies[pair[0]], pair[1])
		}
	}
	return v
}

type verifier struct {
	Problem
	stocks       []Stock
	packed, held []int64 // by item: in all, and in the bin at hand
	enemies      [][]int
	length       int64 // of the items of the last bin
}

// check returns the number of items in a bin, or what is wrong with it.
func (v *verifier) check(b Bin) (items int64, fault string) {
	if b.Repeat < 1 || b.Stock < 0 || b.Stock >= len(v.stocks) || len(b.Items) == 0 {
		return 0, fmt.Sprintf("has %d runs, repeat %d and stock %d", len(b.Items), b.Repeat, b.Stock)
	}
	length, color := int64(0), ""
	for _, r := range b.Items {
		if r.Item < 0 || r.Item >= len(v.Items) || r.Count < 1 {
			return 0, fmt.Sprintf("has %d copies of item %d", r.Count, r.Item)
		}
		item := &v.Items[r.Item]
		high, copies := bits.Mul64(uint64(r.Count), uint64(b.Repeat))
		if high != 0 || copies > uint64(item.Count-v.packed[r.Item]) {
			return 0, fmt.Sprintf("has too many copies of item %d", r.Item)
		}
		if item.Color != "" && (item.Color == color || r.Count > 1) {
			return 0, fmt.Sprintf("has color %q side by side", item.Color)
		}
		if r.Count > MaxValue/max(1, item.Size) {
			return 0, "is far over its capacity"
		}
		if fault := v.checkStock(r.Item, b); fault != "" {
			return 0, fault
		}
		v.packed[r.Item] += int64(copies)
		items, length, color = items+r.Count, length+r.Count*item.Size, item.Color
		if length > MaxValue || (v.Kerf > 0 && items-1 > MaxValue/v.Kerf) {
			return 0, "is far over its capacity"
		}
	}
	v.length = length
	if fault := cmp.Or(v.checkShelves(b), v.checkResources(b)); fault != "" {
		return 0, fault
	}
	trim := v.TrimOf(b.Stock)
	length += (items-1)*v.Kerf + int64(len(b.Shelves))*v.Shelf.Divider + trim.Start + trim.End
	if capacity := v.stocks[b.Stock].Capacity; length > capacity {
		return 0, fmt.Sprintf("holds %d, over its capacity %d", length, capacity)
	}
	if v.MaxItems > 0 && items > v.MaxItems {
		return 0, fmt.Sprintf("holds %d items, over the limit of %d", items, v.MaxItems)
	}
	if v.MaxClasses > 0 && len(b.Items) > v.MaxClasses {
		classes := map[string]bool{}
		for _, r := range b.Items {
			classes[v.Items[r.Item].Class] = true
		}
		if len(classes) > v.MaxClasses {
			return 0, fmt.Sprintf("holds %d classes, over the limit of %d", len(classes), v.MaxClasses)
		}
	}
	return items, v.checkConflicts(b)
}

// checkStock returns what keeps an item out of a bin, whose first item is valid.
func (v *verifier) checkStock(item int, b Bin) string {
	own, first, stock := v.Items[item].Material, v.Items[b.Items[0].Item].Material, v.stocks[b.Stock].Material
	list, listed := v.OnlyIn[item]
	switch {
	case own != first:
		return fmt.Sprintf("mixes the materials %q and %q", first, own)
	case own != "" && stock != "" && own != stock:
		return fmt.Sprintf("is of %q, but item %d of %q", stock, item, own)
	case listed && !slices.Contains(list, b.Stock):
		return fmt.Sprintf("is of stock %d, which item %d may not use", b.Stock, item)
	}
	return ""
}

func (v *verifier) checkResources(b Bin) string {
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

func (v *verifier) checkConflicts(b Bin) string {
	if v.enemies == nil {
		return ""
	}
	for _, r := range b.Items {
		v.held[r.Item] += r.Count
	}
	for _, r := range b.Items {
		for _, other := range v.enemies[r.Item] {
			if v.held[other] > 1 || (v.held[other] == 1 && other != r.Item) {
				return fmt.Sprintf("holds items %d and %d, which conflict", r.Item, other)
			}
		}
	}
	for _, r := range b.Items {
		v.held[r.Item] = 0
	}
	return ""
}

func (v *verifier) checkShelves(b Bin) string {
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
