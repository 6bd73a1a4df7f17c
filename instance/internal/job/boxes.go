package job

import (
	"slices"

	"github.com/packing/packing/instance/internal/number"
	"github.com/packing/packing/instance/internal/source"
)

// Box is what only the entries of three dimensions have.
type Box struct {
	Depth number.Number
	// Weight is that of an item, or the most that a bin takes.
	Weight number.Number
	// Up, if not nil, has the sides that may point up. It then replaces Entry.Rotate.
	Up []string
}

// Sides are the names of the sides of a box, by axis.
var Sides = [...]string{"width", "depth", "height"}

var noBox Box

// Box returns the entry's fields of three dimensions, for reading only.
func (e *Entry) Box() *Box {
	if e.box == nil {
		return &noBox
	}
	return e.box
}

// EditBox returns them for writing.
func (e *Entry) EditBox() *Box {
	if e.box == nil {
		e.box = &Box{}
	}
	return e.box
}

// UsesBoxes reports whether the job has a depth, a weight or a rule that only boxes have.
func (j *Job) UsesBoxes() bool {
	isBox := func(e Entry) bool { return e.box != nil }
	return isBox(j.Bin) || j.MaxWeight.Set || j.Support.Set || slices.ContainsFunc(j.Stock, isBox) || slices.ContainsFunc(j.Items, isBox)
}

func (v visit) weights(list []Entry) {
	for i := range list {
		v.each(&list[i].Box().Weight)
	}
}

// EachWeight calls f with every weight and weight limit of the job that is set.
func (j *Job) EachWeight(f func(*number.Number)) {
	visit(f).weights(j.Items)
	visit(f).weights(j.Stock)
	visit(f).each(&j.MaxWeight)
}

// SettleWeights brings all weights to one unit: the least that is named, or grams if that is not exact. A
// weight that names none is in the only one that is named.
func (j *Job) SettleWeights() error {
	var all unitCensus
	if j.WeightUnit != number.NoUnit {
		j.EachWeight(assume(j.WeightUnit))
	}
	j.EachWeight(all.add)
	switch {
	case len(all.units) == 0:
		return nil
	case all.bare && len(all.units) > 1:
		return source.Errorf(0, "some weights are in %v, some in %v, and some name no unit; write it in each cell or in the heading", all.units[0], all.units[1])
	case all.bare:
		j.Note("a weight without a unit is taken to be in %v", all.units[0])
	}
	j.EachWeight(assume(all.units[0]))
	for _, unit := range []number.Unit{all.units[0], number.Gram} {
		if convertAll(j.EachWeight, unit) {
			j.WeightUnit = unit
			return nil
		}
	}
	j.WeightUnit = number.Gram
	j.EachWeight(func(n *number.Number) { *n = n.Nearly(number.Gram) })
	return nil
}
