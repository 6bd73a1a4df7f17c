package job

import (
	"cmp"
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
	// Loading is nil for most.
	Loading *Loading
}

// Loading is where an item may be in a load, or how a bin must be loaded.
type Loading struct {
	MaxLoad, Padding, Stop number.Number
	Floor                  bool

	Tare   number.Number
	Center *Center
	Axles  *[2]Axle
}

// Center has the least and the greatest percentage along x and y. A window that is not set is the whole side.
type Center [2][2]number.Number

// Axle is at a length, and bears a weight.
type Axle struct{ X, MaxWeight number.Number }

var noLoading Loading

// Loading returns the entry's rules of loading, for reading only.
func (e *Entry) Loading() *Loading { return cmp.Or(e.Box().Loading, &noLoading) }

// EditLoading returns them for writing.
func (e *Entry) EditLoading() *Loading {
	if e.EditBox().Loading == nil {
		e.box.Loading = &Loading{}
	}
	return e.box.Loading
}

func (l *Loading) clone() *Loading {
	if l == nil {
		return nil
	}
	clone := *l
	if l.Axles != nil {
		clone.Axles = new(*l.Axles)
	}
	return &clone
}

func (v visit) loadingLengths(l *Loading) {
	v.each(&l.Padding)
	if l.Axles != nil {
		v.each(&l.Axles[0].X, &l.Axles[1].X)
	}
}

func (v visit) loadLimits(l *Loading) {
	v.each(&l.MaxLoad)
	if l.Axles != nil {
		v.each(&l.Axles[0].MaxWeight, &l.Axles[1].MaxWeight)
	}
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
	return isBox(j.Bin) || j.MaxWeight.Set || j.Support.Set || j.Loading != Loading{} || slices.ContainsFunc(j.Stock, isBox) || slices.ContainsFunc(j.Items, isBox)
}

// eachWeight visits the weights that count against a limit, and the limits.
func (j *Job) eachWeight(takes, gives visit) {
	for i := range j.Items {
		takes.each(&j.Items[i].Box().Weight)
		gives.loadLimits(j.Items[i].Loading())
	}
	for k := range j.Stock {
		takes.each(&j.Stock[k].Loading().Tare)
		gives.each(&j.Stock[k].Box().Weight)
		gives.loadLimits(j.Stock[k].Loading())
	}
	gives.each(&j.MaxWeight)
	gives.loadLimits(&j.Loading)
}

// EachWeight calls f with every weight and weight limit of the job that is set.
func (j *Job) EachWeight(f func(*number.Number)) { j.eachWeight(f, f) }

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
