// Package online packs items one at a time. Each is placed before the next is
// known, and is never moved to another bin.
//
//	packer, err := online.FirstFit(binpack.Problem{Capacity: 100})
//	bin, err := packer.Place(binpack.Item{Size: 30})
//
// The rules come from a [binpack.Problem] without items. Every packer honors the
// capacity, kerf, the item limit, the class limit and further resources, and refuses
// the other rules by name. [Packer.Lease] places an item that has further resources,
// or that may leave again. The fullest bin is the one with the least of the first
// resource left, and the search for a bin may look at all that have enough of that.
//
// # Which packer
//
// A ratio r below means that the packer uses at most r·OPT bins plus a constant,
// where OPT is the fewest for the same items. The ratios in the table are the
// published ones, and hold with no limit on items or classes.
//
//	packer        ratio   open bins  time per item
//	NextFit       2       1          O(1)
//	FirstFit      1.7     all        O(log n)
//	BestFit       1.7     all        O(log n)
//	Harmonic      1.695   k = 12     O(1)
//	BoundedSpace  1.7     k ≥ 2      O(k)
//
// Under a class limit, use [FirstFit] or [FirstFitByRange]. No packer that keeps a
// bounded number of bins open has a constant ratio there (Xavier and Miyazawa,
// "Algoritmos para Problemas de Empacotamento", section 2.2): tiny items that go
// round more classes than the open bins can hold force a new bin every round,
// while a few bins would do for all.
package online

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/packing/packing/binpack"
	"github.com/packing/packing/internal/rule"
)

// Packer places items. It must not be used by two goroutines at once.
type Packer struct {
	rules  binpack.Problem
	placed int
	opened int
	inUse  int
	// groups are packed apart from each other; group says which an item is in.
	groups []policy
	group  func(weight int64) int
}

// bin is an open bin. Lengths include one kerf each.
type bin struct {
	number      int
	slot        int // its place among the bins of its policy
	room, items int64
	further     []int64 // the room in each further resource
	// Under a class limit, its classes and the items of each.
	classes []string
	held    []int64
}

// need is what an item takes of a bin.
type need struct {
	weight  int64
	class   string
	further []int64
}

// hasFurther reports whether a bin has enough of each further resource.
func (b *bin) hasFurther(n need) bool {
	for r, size := range n.further {
		if size > b.further[r] {
			return false
		}
	}
	return true
}

// policy chooses among open bins.
type policy interface {
	// find returns an open bin that takes the item, or nil.
	find(p *Packer, n need) *bin
	// withdraw is given one of its bins before a change, and keep that bin or a new one after it.
	withdraw(p *Packer, b *bin)
	keep(p *Packer, b *bin)
}

// refuse returns an error that names the first rule of a problem that no packer honors.
func refuse(function string, p binpack.Problem) error {
	for _, name := range p.Rules() {
		if !slices.Contains([]rule.Name{rule.ItemLimitName, rule.ClassLimitName, rule.ResourcesName}, rule.Name(name)) {
			return refusal(function, name)
		}
	}
	return nil
}

func refusal(function, what string) error {
	return wrap(&binpack.RuleError{Func: function, Rule: what})
}

func newPacker(name string, rules binpack.Problem, groups int, create func() policy) (*Packer, error) {
	if len(rules.Items) > 0 {
		return nil, refusal(name, "items given in advance")
	}
	if err := refuse(name, rules); err != nil {
		return nil, err
	}
	if rules.Objective != binpack.LeastCost {
		return nil, refusal(name, "the "+rules.Objective.String()+" objective")
	}
	probe := rules
	probe.Items = []binpack.Item{{Size: 1}}
	probe.Resources = slices.Clone(rules.Resources)
	for r := range probe.Resources {
		probe.Resources[r].Sizes = []int64{0}
		probe.Resources[r].Capacities = slices.Clone(probe.Resources[r].Capacities)
	}
	if err := probe.Validate(); err != nil {
		return nil, err
	}
	rules.Resources = probe.Resources
	p := &Packer{rules: rules, group: func(int64) int { return 0 }}
	for range groups {
		p.groups = append(p.groups, create())
	}
	return p, nil
}

func wrap(err error) error { return fmt.Errorf("online: %w", err) }

// maxParameter limits the bins that Harmonic and BoundedSpace keep open.
const maxParameter = 1 << 16

func checkParameter(k int) error {
	if k < 1 || k > maxParameter {
		return wrap(&binpack.InputError{Field: "open bins", Value: int64(k), Reason: fmt.Sprintf("is not from 1 to %d", maxParameter)})
	}
	return nil
}

// NextFit keeps only the newest bin open.
func NextFit(rules binpack.Problem) (*Packer, error) {
	return newPacker("NextFit", rules, 1, func() policy { return &bounded{limit: 1} })
}

// FirstFit puts each item in the first bin that takes it.
//
// Under a limit of C classes and none on items, it uses at most 3·OPT + 1 bins.
// Call a bin light if it is at most half full. An item in a later light bin would
// have fitted an earlier one but for its class, so every light bin but the last has
// C classes that are in no later light bin: there are at most OPT + 1. The others
// are fewer than 2·OPT.
func FirstFit(rules binpack.Problem) (*Packer, error) {
	return newPacker("FirstFit", rules, 1, func() policy { return &first{} })
}

// BestFit puts each item in the fullest bin that takes it.
func BestFit(rules binpack.Problem) (*Packer, error) {
	return newPacker("BestFit", rules, 1, func() policy { return &best{} })
}

// BoundedSpace keeps at most k bins open. It puts each item in the fullest that
// takes it, and closes the fullest to make way for a new one: the Best-k Fit of
// Csirik and Johnson.
func BoundedSpace(rules binpack.Problem, k int) (*Packer, error) {
	if err := checkParameter(k); err != nil {
		return nil, err
	}
	return newPacker("BoundedSpace", rules, 1, func() policy { return &bounded{limit: k} })
}

// Harmonic is the packer of Lee and Lee. Items of which exactly j fit a bin, for
// j < k, are packed j to a bin, and the smaller ones by Next Fit.
func Harmonic(rules binpack.Problem, k int) (*Packer, error) {
	if err := checkParameter(k); err != nil {
		return nil, err
	}
	return byRange("Harmonic", rules, k, func() policy { return &bounded{limit: 1} })
}

// FirstFitByRange is for class limits. It runs [FirstFit] apart on three ranges of
// size: above a half of the capacity, above a third, and the rest.
//
// Under a limit of C ≥ 2 classes and none on items, it uses at most 2.75·OPT + 3
// bins. Weigh an item 1 in the first range, 1/2 in the second, and 3/2 of its share
// of the capacity in the third. A bin holds a weight of at most 1.75, and all but
// one bin of the first two ranges weigh 1. So do those of the third that are two
// thirds full; the others number at most OPT + 1, as for FirstFit.
func FirstFitByRange(rules binpack.Problem) (*Packer, error) {
	return byRange("FirstFitByRange", rules, 3, func() policy { return &first{} })
}

func byRange(name string, rules binpack.Problem, ranges int, create func() policy) (*Packer, error) {
	p, err := newPacker(name, rules, ranges, create)
	if err == nil {
		p.group = func(weight int64) int {
			return int(min((rules.Capacity+rules.Kerf)/max(1, weight), int64(ranges))) - 1
		}
	}
	return p, err
}

// Place packs one copy of an item, whatever its Count, and returns the number of
// its bin. Bins are numbered from 0 as they are opened. After an error the packer
// is unchanged.
func (p *Packer) Place(item binpack.Item) (int, error) {
	n, err := p.needOf(item, nil)
	if err != nil {
		return 0, err
	}
	return p.put(n).number, nil
}

// needOf checks an item.
func (p *Packer) needOf(item binpack.Item, further []int64) (need, error) {
	item.Count = 1
	if err := refuse("Place", binpack.Problem{Items: []binpack.Item{item}}); err != nil {
		return need{}, err
	}
	bad := func(field string, value int64, format string, args ...any) (need, error) {
		return need{}, wrap(&binpack.InputError{List: "item", Index: p.placed, Field: field, Value: value, Reason: fmt.Sprintf(format, args...)})
	}
	if len(further) != len(p.rules.Resources) {
		return bad("further sizes", int64(len(further)), "are not one for each of %d resources; Lease takes them", len(p.rules.Resources))
	}
	least := int64(1)
	for r, size := range further {
		if resource := p.rules.Resources[r]; size < 0 || size > resource.Capacities[0] {
			return bad(cmp.Or(resource.Name, "further size"), size, "is not from 0 to the capacity %d", resource.Capacities[0])
		}
		if size > 0 {
			least = 0
		}
	}
	if item.Size < least || item.Size > p.rules.Capacity {
		return bad("size", item.Size, "is not from %d to the capacity %d", least, p.rules.Capacity)
	}
	return need{item.Size + p.rules.Kerf, item.Class, further}, nil
}

func (p *Packer) put(n need) *bin {
	group := p.groups[p.group(n.weight)]
	b := group.find(p, n)
	if b == nil {
		b = &bin{number: p.opened, slot: -1, room: p.rules.Capacity + p.rules.Kerf}
		for _, resource := range p.rules.Resources {
			b.further = append(b.further, resource.Capacities[0])
		}
		p.opened++
	} else {
		group.withdraw(p, b)
	}
	p.change(b, n, 1)
	group.keep(p, b)
	p.placed++
	return b
}

// change puts an item into a bin or, with -1 copies, takes it out.
func (p *Packer) change(b *bin, n need, copies int64) {
	if b.items == 0 || b.items+copies == 0 {
		p.inUse += int(copies)
	}
	b.room -= copies * n.weight
	b.items += copies
	for r, size := range n.further {
		b.further[r] -= copies * size
	}
	if p.rules.MaxClasses == 0 {
		return
	}
	at := slices.Index(b.classes, n.class)
	if at < 0 {
		at = len(b.classes)
		b.classes, b.held = append(b.classes, n.class), append(b.held, 0)
	}
	b.held[at] += copies
	if b.held[at] == 0 {
		b.classes, b.held = slices.Delete(b.classes, at, at+1), slices.Delete(b.held, at, at+1)
	}
}

// usable returns a bin's room, or -1 if it has all the items that it may.
func (p *Packer) usable(b *bin) int64 {
	if p.rules.MaxItems > 0 && b.items == p.rules.MaxItems {
		return -1
	}
	return b.room
}

// Bins returns the number of bins opened so far.
func (p *Packer) Bins() int { return p.opened }

// choosy reports whether a bin takes only the classes that it has.
func (p *Packer) choosy(b *bin) bool {
	return p.rules.MaxClasses > 0 && len(b.classes) == p.rules.MaxClasses
}
