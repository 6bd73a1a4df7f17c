package rule

import (
	"slices"

	"github.com/packing/packing/internal/order"
)

// TogetherName is the name of [Together].
const TogetherName Name = "items that must stay together"

// NoGroup is the group of a type that is in none.
const NoGroup = -1

// Together is the rule that a bin holds all of a group or none of it. The searches that know it by name
// move each group as one unit. The zero value has no groups.
type Together struct {
	// Groups has the runs of each by rising type, with every copy of those types.
	Groups [][]order.Run
	OfType []int32
}

// Name implements [Rule].
func (Together) Name() Name { return TogetherName }

// Of returns the group of a type, or [NoGroup].
func (t Together) Of(kind int32) int32 {
	if t.OfType == nil {
		return NoGroup
	}
	return t.OfType[kind]
}

// Leader returns the type that stands for the unit of a type: the first of its group, or itself.
func (t Together) Leader(kind int32) int32 {
	if group := t.Of(kind); group != NoGroup {
		return t.Groups[group][0].Type
	}
	return kind
}

// NewAcceptor implements [Finishing].
func (t Together) NewAcceptor() Question[bool] {
	var touched []int32
	return func(runs []order.Run, _ int) bool {
		touched = touched[:0]
		held := int64(0)
		for _, r := range runs {
			if group := t.OfType[r.Type]; group != NoGroup {
				touched = append(touched, group)
				held += r.Count
			}
		}
		// No bin has more of a group than there is, so the totals agree only if each group is whole.
		slices.Sort(touched)
		for _, group := range slices.Compact(touched) {
			held -= order.Bin[order.Run]{Pieces: t.Groups[group]}.Items()
		}
		return held == 0
	}
}
