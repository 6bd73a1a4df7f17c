package instance

import (
	"fmt"
	"slices"

	"github.com/packing/packing/binpack"
	"github.com/packing/packing/internal/driver"
	"github.com/packing/packing/threed"
	"github.com/packing/packing/twod"
)

// Pattern is some bins of a result that look the same: one stock, with items of the same sizes, materials and edges in
// the same places. Only the names may differ.
type Pattern struct {
	// Result has the first of the bins, with the Repeat of them all.
	Result
	// Bins has each of them as a result of its own.
	Bins []Result
	// Fillings says which items are in which of the bins, in the order of their places. It is nil if all bins have the same
	// names in each place.
	Fillings []Filling
	// Names then has, for each item of the first bin, the names of all the items like it in those.
	Names map[int][]string
}

// Filling is the items in some bins of a pattern.
type Filling struct {
	Repeat int64
	Items  []binpack.Run
}

// Patterns returns those of a valid result, in the order in which they first come. A bin of a current plan is one by
// itself, and under the objective min-sum only neighbors are joined.
func (in *Instance) Patterns(r Result) (patterns []Pattern) {
	g := grouping{in: in, byItem: map[int]int64{}, looks: driver.Numbering[look]{}, numbers: driver.Numbering[string]{}}
	last, run := "", 0
	for _, b := range r.OneD {
		key := g.barKey(b)
		if key != last && in.OneD.Objective == binpack.MinSum {
			run++
		}
		last = key
		g.add(itoa(run)+" "+key, Result{OneD: binpack.Packing{b}, Objective: r.Objective}, Filling{b.Repeat, b.Items})
	}
	for _, b := range r.TwoD {
		var places [][]int64
		for _, at := range b.Items {
			width, height := in.TwoD.Size(at)
			place := []int64{at.X, at.Y, width, height, g.lookOf(at.Item), 0, int64(at.Item)}
			if at.Rotated && in.Part(at.Item).Edges != (Edges{}) { // even a square then looks different
				place[len(place)-2] = 1
			}
			places = append(places, place)
		}
		g.addPlaced(Result{TwoD: twod.Packing{b}}, b.Stock, b.Height, b.Repeat, places)
	}
	for _, b := range r.ThreeD {
		var places [][]int64
		for _, at := range b.Items {
			places = append(places, []int64{at.X, at.Y, at.Z, at.Width, at.Depth, at.Height, g.lookOf(at.Item), int64(at.Item)})
		}
		g.addPlaced(Result{ThreeD: threed.Packing{b}}, b.Stock, b.Height, b.Repeat, places)
	}
	for k := range g.patterns {
		g.finish(&g.patterns[k])
	}
	return g.patterns
}

// look is all that a picture or a table shows of an item but its name.
type look struct {
	sides                  [3]int64
	material, color, class string
	part                   Part
	// more is what only some problems have.
	more string
}

// grouping sorts bins into patterns.
type grouping struct {
	in       *Instance
	byItem   map[int]int64
	looks    driver.Numbering[look]
	numbers  driver.Numbering[string]
	patterns []Pattern
}

func (g *grouping) lookOf(i int) int64 {
	if number, known := g.byItem[i]; known {
		return number
	}
	in, l := g.in, look{part: g.in.Part(i)}
	l.part.Assembly = ""
	switch {
	case in.OneD != nil:
		item := &in.OneD.Items[i]
		l.sides[0], l.material, l.color, l.class = item.Size, item.Material, item.Color, item.Class
		if in.cutsNothing() || in.OneD.Shelf.Capacity > 0 { // such bins are known by what is in them
			l.more = in.FormatItem(i) + " " + in.ItemName(i)
		}
	case in.TwoD != nil:
		item := &in.TwoD.Items[i]
		l.sides, l.material = [3]int64{item.Width, item.Height}, item.Material
	default:
		box := in.ThreeD.Items[i]
		l.sides, l.material = [3]int64{box.Width, box.Depth, box.Height}, box.Material
		l.more = in.withLoading(object{itoa(box.Weight)}, box).String()
	}
	if l.part == (Part{}) {
		slices.Sort(l.sides[:])
	}
	g.byItem[i] = int64(g.looks.Of(l))
	return g.byItem[i]
}

func (g *grouping) barKey(b binpack.Bin) string {
	numbers := []int64{-1}
	if b.Was != nil {
		numbers[0] = int64(*b.Was)
	}
	for _, runs := range append([][]binpack.Run{b.Items}, b.Shelves...) {
		var alike []binpack.Run
		for _, r := range runs {
			alike = appendRun(alike, binpack.Run{Item: int(g.lookOf(r.Item)), Count: r.Count})
		}
		numbers = append(numbers, int64(len(alike)))
		for _, r := range alike {
			numbers = append(numbers, int64(r.Item), r.Count)
		}
	}
	return driver.PatternOf(b.Stock, [][]int64{numbers})
}

// addPlaced adds a bin, given some numbers for each place, of which the last is its item.
func (g *grouping) addPlaced(bin Result, stock int, height, repeat int64, places [][]int64) {
	slices.SortFunc(places, slices.Compare)
	filling := Filling{Repeat: repeat}
	for k, place := range places {
		last := len(place) - 1
		filling.Items, places[k] = appendRun(filling.Items, binpack.Run{Item: int(place[last]), Count: 1}), place[:last]
	}
	g.add(itoa(height)+" "+driver.PatternOf(stock, places), bin, filling)
}

func (g *grouping) add(key string, bin Result, filling Filling) {
	number := int(g.numbers.Of(key))
	if number == len(g.patterns) {
		g.patterns = append(g.patterns, Pattern{Result: bin})
	}
	p := &g.patterns[number]
	p.Bins, p.Fillings = append(p.Bins, bin), append(p.Fillings, filling)
}

// finish joins the fillings that have the same names, and adds up their repeats.
func (g *grouping) finish(p *Pattern) {
	if len(p.Fillings) == 1 {
		p.Fillings = nil
		return
	}
	var distinct []Filling
	repeat, numbers, names := int64(0), driver.Numbering[string]{}, driver.Numbering[string]{}
	for _, f := range p.Fillings {
		var named []binpack.Run
		for _, r := range f.Items {
			named = appendRun(named, binpack.Run{Item: int(names.Of(g.in.ItemName(r.Item))), Count: r.Count})
		}
		number := int(numbers.Of(fmt.Sprint(named)))
		if number == len(distinct) {
			distinct = append(distinct, Filling{Items: f.Items})
		}
		distinct[number].Repeat += f.Repeat
		repeat += f.Repeat
	}
	p.OneD, p.TwoD, p.ThreeD = slices.Clone(p.OneD), slices.Clone(p.TwoD), slices.Clone(p.ThreeD)
	switch {
	case p.OneD != nil:
		p.OneD[0].Repeat = repeat
	case p.TwoD != nil:
		p.TwoD[0].Repeat = repeat
	default:
		p.ThreeD[0].Repeat = repeat
	}
	p.Fillings = nil
	if len(distinct) > 1 {
		p.Fillings, p.Names = distinct, g.namesIn(distinct)
	}
}

func (g *grouping) namesIn(fillings []Filling) map[int][]string {
	type named struct {
		look int64
		name string
	}
	byLook, seen := map[int64][]string{}, map[named]bool{}
	for _, f := range fillings {
		for _, r := range f.Items {
			if own := (named{g.lookOf(r.Item), g.in.ItemName(r.Item)}); own.name != "" && !seen[own] {
				byLook[own.look], seen[own] = append(byLook[own.look], own.name), true
			}
		}
	}
	names := map[int][]string{}
	for _, r := range fillings[0].Items {
		names[r.Item] = byLook[g.lookOf(r.Item)]
	}
	return names
}

// Overrun returns what a valid result has of each item beyond its count.
func (in *Instance) Overrun(r Result) []binpack.Run {
	switch {
	case !in.mayOverrun(r):
		return nil
	case in.OneD != nil:
		return in.OneD.Overrun(r.OneD)
	case in.TwoD != nil:
		return in.TwoD.Overrun(r.TwoD)
	}
	return in.ThreeD.Overrun(r.ThreeD)
}

// mayOverrun reports whether a result has an item with a surplus. It takes no time for the items that are not in it, so
// that a page can sum up each of its bins.
func (in *Instance) mayOverrun(r Result) bool {
	switch {
	case in.OneD != nil:
		allows := func(run binpack.Run) bool { return in.OneD.Items[run.Item].Surplus > 0 }
		return slices.ContainsFunc(r.OneD, func(b binpack.Bin) bool { return slices.ContainsFunc(b.Items, allows) })
	case in.TwoD != nil:
		allows := func(at twod.Placement) bool { return in.TwoD.Items[at.Item].Surplus > 0 }
		return slices.ContainsFunc(r.TwoD, func(b twod.Bin) bool { return slices.ContainsFunc(b.Items, allows) })
	}
	allows := func(at threed.Placement) bool { return in.ThreeD.Items[at.Item].Surplus > 0 }
	return slices.ContainsFunc(r.ThreeD, func(b threed.Bin) bool { return slices.ContainsFunc(b.Items, allows) })
}

// Setups returns the number of patterns that a valid result pays for, and the cost of each. Those know nothing of
// materials or edges, so [Instance.Patterns] may have more.
func (in *Instance) Setups(r Result) (patterns int, cost int64) {
	switch {
	case in.OneD != nil:
		return len(in.OneD.Patterns(r.OneD)), in.OneD.SetupCost
	case in.TwoD != nil:
		return len(in.TwoD.Patterns(r.TwoD)), in.TwoD.SetupCost
	}
	return len(in.ThreeD.Patterns(r.ThreeD)), in.ThreeD.SetupCost
}
