package driver

import (
	"fmt"
	"iter"

	"github.com/packing/packing/internal/rule"
)

// This file says which stocks an item may use, without a look at each of them.

// Candidates yields the stocks that an item's list and material allow.
func (j *Job) Candidates(item int) iter.Seq[int] {
	return func(yield func(int) bool) {
		m := j.numbered()
		material := m.of(item)
		list, listed := j.OnlyIn[item]
		if !listed && material == rule.NoMaterial {
			for k := range j.Stocks {
				if !yield((k + j.lastHome) % len(j.Stocks)) { // like items tend to follow each other
					return
				}
			}
			return
		}
		lists := [...][]int{list, nil}
		if !listed {
			lists = [...][]int{m.stocks[material], m.stocks[rule.NoMaterial]}
		}
		for _, stocks := range lists {
			for _, k := range stocks {
				if rule.Compatible(material, m.ofStock[k]) && !yield(k) {
					return
				}
			}
		}
	}
}

// FitsSome reports whether an item fits some stock that it may use.
func (j *Job) FitsSome(item int) bool { return j.fitsSome(item, false) }

func (j *Job) fitsSome(item int, onHand bool) bool {
	for k := range j.Candidates(item) {
		if (!onHand || j.Stocks[k].Count > 0) && j.Fits(item, k) && j.allowsAlone(item, k) {
			j.lastHome = k
			return true
		}
	}
	return false
}

// Exclusion returns why the rules keep an item out of every stock that it fits, as the end of a sentence
// about it. It is "" if its size is to blame.
func (j *Job) Exclusion(item int) string {
	anyCandidate := false
	for k := range j.Candidates(item) {
		anyCandidate = true
		if j.Fits(item, k) {
			return "is refused by Allow even alone; a rule that more items can satisfy belongs in Accept"
		}
	}
	m := j.numbered()
	material := m.of(item)
	switch {
	case anyCandidate:
		return ""
	case material == rule.NoMaterial || len(m.stocks[material])+len(m.stocks[rule.NoMaterial]) > 0:
		return "may use none of the stock"
	}
	return fmt.Sprintf("is of the material %q, of which there is no stock", j.Item(item).Material)
}
