package job

import (
	"math"

	"github.com/packing/packing/instance/internal/number"
	"github.com/packing/packing/internal/arith"
)

// This file rounds the numbers that are too fine for the solvers' integers. It rounds against the plan: what
// takes room goes up, and the room goes down. So a plan for the rounded job is one for the true job too.

// Limits are the largest integers that a problem takes.
type Limits struct {
	// Length is for one length, Amount for any other number and for the total of even loads, and Volume for
	// that of a bin, over the cube of the common factor of all sides. It is 0 without boxes.
	Length, Amount, Volume int64
}

// quantity is the numbers that share one scale.
type quantity struct {
	name string
	// each visits those that take room, and those that give it.
	each func(takes, gives visit)
}

// SettleDecimals rounds the lengths, the weights and the resources as far as the limits need it.
func (j *Job) SettleDecimals(limits Limits) {
	bins := j.bins()
	lengths := quantity{"sizes", func(takes, gives visit) {
		for _, e := range bins {
			gives.each(&e.Size, &e.Width, &e.Height, &e.Box().Depth)
			takes.list(e.Rare().Trim)
			takes.loadingLengths(e.Loading())
			for i := range e.Rare().Defects {
				d := &e.rare.Defects[i]
				gives.each(&d.X, &d.Y)
				takes.each(&d.Width, &d.Height)
			}
		}
		gives.each(&j.Shelf)
		takes.each(&j.Kerf, &j.Divider, &j.Multiple)
		takes.list(j.Trim)
		takes.classSizes(j)
		takes.loadingLengths(&j.Loading)
		takes.entries(j.Items)
	}}
	places := j.round(lengths, limits.Length, func(places int) bool { return j.volumesFit(places, limits.Volume) && j.loadFits(places, limits.Amount) })
	widenDefects(bins, places)
	j.round(quantity{"weights", j.eachWeight}, limits.Amount, nil)
	for r := range bins[len(bins)-1].Rare().Further {
		j.round(quantity{"amounts", func(takes, gives visit) {
			for _, e := range bins {
				gives.resource(e, r)
			}
			for i := range j.Items {
				takes.resource(&j.Items[i], r)
			}
		}}, limits.Amount, nil)
	}
}

// round keeps the most decimals at which each number is within a limit and a test, if there is one, passes.
// It returns how many those are.
func (j *Job) round(q quantity, limit int64, test func(places int) bool) (places int) {
	largest, worst := 0.0, number.Exact
	measure := func(n *number.Number) {
		largest, worst = max(largest, float64(n.Digits)/math.Pow10(int(n.Places))), max(worst, n.Rounding)
		places = max(places, int(n.Places))
	}
	q.each(measure, measure)
	if worst == number.Cut {
		places = number.MaxDecimals
	}
	written := places
	fits := func() bool { return largest*math.Pow10(places) <= float64(limit) && (test == nil || test(places)) }
	for places > 0 && !fits() {
		places--
	}
	if places == 0 && written > 0 && !fits() { // which is an error, and better reported of the numbers as they are
		return written
	}
	if places < written || worst == number.Cut {
		q.each(func(n *number.Number) { *n = n.Round(places, true) }, func(n *number.Number) { *n = n.Round(places, false) })
		worst = number.Rounded
	}
	switch worst {
	case number.Noise:
		j.Note("some %s are rounded to 15 digits, past which a program's numbers are noise", q.name)
	case number.Rounded:
		j.Note("some %s have too many decimals, and are rounded against the plan: up for items, and down for bins", q.name)
	}
	return places
}

// widenDefects makes each defect whose corner was rounded down reach as far as before.
func widenDefects(bins []*Entry, places int) {
	widen := func(corner number.Number, size *number.Number) {
		if corner.Rounding == number.Rounded {
			size.Digits, size.Places = size.At(places)+1, int8(places)
		}
	}
	for _, e := range bins {
		for i, d := range e.Rare().Defects {
			widen(d.X, &e.rare.Defects[i].Width)
			widen(d.Y, &e.rare.Defects[i].Height)
		}
	}
}

// resource visits an entry's amount of one of the further resources, if it has one.
func (v visit) resource(e *Entry, r int) {
	if further := e.Rare().Further; r < len(further) {
		v.each(&further[r])
	}
}

// bins returns the one kind of bin, and then the stock.
func (j *Job) bins() []*Entry {
	bins := []*Entry{&j.Bin}
	for k := range j.Stock {
		bins = append(bins, &j.Stock[k])
	}
	return bins
}

// loadFits reports whether the total of even loads is within a limit at so many decimals.
func (j *Job) loadFits(places int, limit int64) bool {
	total := 0.0
	for i := 0; i < len(j.Items) && j.HasNoLimit(); i++ {
		e := &j.Items[i]
		total += float64(e.Count.Or(1)) * float64(e.Size.Round(places, true).At(places))
	}
	return total <= float64(limit)
}

// volumesFit reports whether the volume of each bin is within a limit at so many decimals.
func (j *Job) volumesFit(places int, limit int64) bool {
	unit, largest := int64(0), 0.0
	volume := func(e *Entry, up bool) float64 {
		product := 1.0
		for _, side := range [...]number.Number{e.Width, e.Box().Depth, e.Height} {
			scaled := max(0, side.Round(places, up).At(places))
			unit, product = arith.GCD(unit, scaled), product*float64(scaled)
		}
		return product
	}
	for _, e := range j.bins() {
		largest = max(largest, volume(e, false))
	}
	if largest <= float64(limit) || limit == 0 {
		return true
	}
	for i := range j.Items {
		volume(&j.Items[i], true)
	}
	return largest/float64(unit)/float64(unit)/float64(unit) <= float64(limit)
}

// LiftZeros gives each time of 0 the least size above that, for problems in which every item needs one.
func (j *Job) LiftZeros() {
	const leastPlaces = 6 // so that a list of whole seconds gains next to nothing
	places, lifted := int8(leastPlaces), 0
	for i := range j.Items {
		places = max(places, j.Items[i].Size.Places)
	}
	for i := range j.Items {
		if size := &j.Items[i].Size; size.Set && size.Digits == 0 {
			size.Digits, size.Places = 1, places
			lifted++
		}
	}
	if lifted > 0 {
		j.Note("%d times of 0 are rounded up to %s", lifted, number.Format(1, int(places)))
	}
}
