package check

import (
	"fmt"
	"slices"
)

// Company checks which items are together in a bin, for the verifiers. It reads the caller's own lists.
type Company struct {
	enemies  map[int][]int
	onlyIn   map[int][]int
	material func(item int) string
	held     []int // by item, in the bin at hand
}

// NewCompany returns the checker for so many items.
func NewCompany(items int, conflicts [][2]int, onlyIn map[int][]int, material func(item int) string) *Company {
	c := &Company{enemies: map[int][]int{}, onlyIn: onlyIn, material: material, held: make([]int, items)}
	for _, pair := range conflicts {
		c.enemies[pair[0]] = append(c.enemies[pair[0]], pair[1])
	}
	return c
}

// Fault returns what is wrong with a bin of a stock that holds a copy for each entry of a list, as the end
// of a sentence about the bin, or "".
func (c *Company) Fault(items []int, stock int, stockMaterial string) string {
	defer func() {
		for _, item := range items {
			c.held[item] = 0
		}
	}()
	for _, item := range items {
		own, first := c.material(item), c.material(items[0])
		list, listed := c.onlyIn[item]
		switch {
		case own != first:
			return fmt.Sprintf("mixes the materials %q and %q", first, own)
		case own != "" && stockMaterial != "" && own != stockMaterial:
			return fmt.Sprintf("is of %q, but item %d of %q", stockMaterial, item, own)
		case listed && !slices.Contains(list, stock):
			return fmt.Sprintf("is of stock %d, which item %d may not use", stock, item)
		}
		c.held[item]++
	}
	for _, item := range items {
		for _, other := range c.enemies[item] {
			if c.held[other] > 1 || (c.held[other] == 1 && other != item) {
				return fmt.Sprintf("holds items %d and %d, which conflict", item, other)
			}
		}
	}
	return ""
}
