package instance

import (
	"errors"
	"fmt"
	"strings"

	"github.com/packing/packing/binpack"
	"github.com/packing/packing/twod"
)

// document is what any of the formats says, before it is scaled to integers.
type document struct {
	bin                  entry // the one kind of bin
	stock, items         []entry
	kerf, shelf, divider decimal
	maxItems, maxClasses decimal
	stages               decimal
	guillotine           bool
	conflicts            [][2]int
	objective            string
	notes                []string
}

// entry is an item or a kind of bin.
type entry struct {
	size, width, height decimal
	count, worth        decimal // worth is a cost or a value
	name, color, class  string
	rotate, saysRotate  bool
	line                int32
}

func appendEntry(list []entry, e entry) ([]entry, error) {
	if len(list) >= MaxItems {
		return nil, errorAt(int(e.line), "more entries than the limit of %d", MaxItems)
	}
	if e.count.places > 0 {
		return nil, errorAt(int(e.line), "count %v is not a whole number", e.count)
	}
	return append(list, e), nil
}

// apply lets the options override the file.
func (d *document) apply(o *Options) error {
	if o.Capacity+o.Width+o.Height != "" || o.Stock != nil {
		d.bin, d.stock = entry{}, nil
	}
	for _, f := range []struct {
		name, text string
		to         *decimal
	}{
		{"capacity", o.Capacity, &d.bin.size}, {"width", o.Width, &d.bin.width}, {"height", o.Height, &d.bin.height},
		{"kerf", o.Kerf, &d.kerf}, {"shelf capacity", o.ShelfCapacity, &d.shelf}, {"shelf divider", o.ShelfDivider, &d.divider},
	} {
		if f.text == "" {
			continue
		}
		var err error
		n := numerals{mark: o.DecimalMark, pointIsPlain: true}
		if *f.to, err = n.parse(strings.TrimSpace(f.text)); err != nil {
			return errorAt(0, "%s %q %w", f.name, f.text, err)
		}
	}
	override := func(to *decimal, n int64) {
		if n != 0 {
			*to = whole(n)
		}
	}
	override(&d.maxItems, o.MaxItems)
	override(&d.maxClasses, int64(o.MaxClasses))
	override(&d.stages, int64(o.Stages))
	d.guillotine = d.guillotine || o.Guillotine || o.Stages > 0
	if o.Objective != "" {
		d.objective = o.Objective
	}
	for i := range d.items {
		d.items[i].rotate = d.items[i].rotate || (o.Rotate && !d.items[i].saysRotate)
	}
	if o.Stock != nil {
		return d.parseStockList(o)
	}
	return nil
}

func (d *document) build() (*Instance, error) {
	for _, n := range []decimal{d.maxItems, d.maxClasses, d.stages} {
		if n.places > 0 {
			return nil, errorAt(0, "the limit %v is not a whole number", n)
		}
	}
	first := d.bin
	if len(d.stock) > 0 {
		first = d.stock[0]
	}
	in := &Instance{Notes: d.notes}
	d.objective = strings.ToLower(strings.TrimSpace(d.objective))
	var err error
	switch {
	case first.size.set:
		err = d.buildOneD(in)
	case first.width.set:
		err = d.buildTwoD(in)
	default:
		err = errorAt(0, "no bin is given: it needs a capacity, or a width and a height, or a stock list")
	}
	if err != nil {
		return nil, err
	}
	return in, nil
}

// scales fills in the default costs and finds the scales that make all whole.
func (d *document) scales(in *Instance, values bool) {
	widen := func(s *Scale, numbers ...decimal) {
		for _, n := range numbers {
			*s = max(*s, Scale(n.places))
		}
	}
	widen(&in.LengthScale, d.kerf, d.shelf, d.divider, d.bin.size, d.bin.width, d.bin.height)
	for k, list := range [][]entry{d.stock, d.items} {
		for i := range list {
			e := &list[i]
			widen(&in.LengthScale, e.size, e.width, e.height)
			if !e.worth.set && (k == 0 || values) {
				if e.worth = e.size; !e.size.set {
					e.worth = e.width.times(e.height)
				}
			}
			widen(&in.CostScale, e.worth)
		}
	}
	if len(d.stock) == 0 && !values && in.CostScale > 0 { // a bin's cost of 1 is not scaled
		d.notes, in.CostScale = append(d.notes, "the items' values are not used by this objective"), 0
		in.Notes = d.notes
		for i := range d.items {
			d.items[i].worth = decimal{}
		}
	}
}

func (e *entry) countOr(absent int64) int64 {
	if e.count.set {
		return e.count.digits
	}
	return absent
}

// shaped checks that each entry has the lengths of its dimension, and no others.
func (d *document) shaped(flat bool) error {
	for k, list := range [][]entry{d.stock, d.items} {
		for i, e := range list {
			need := "a size"
			if flat {
				need = "a width and a height"
			} else if k == 0 {
				need = "a capacity"
			}
			if e.size.set == flat || e.width.set != flat || e.height.set != flat {
				return errorAt(int(e.line), "%s %d needs %s and no other length", []string{"stock", "item"}[k], i, need)
			}
		}
	}
	if d.bin.size.set && (d.bin.width.set || d.bin.height.set) {
		return errorAt(0, "the bin has both a capacity and a width or height")
	}
	return nil
}

func unsupported(line int32, problem, rule string) error {
	return &Error{int(line), &binpack.RuleError{Func: problem, Rule: rule}}
}

func (d *document) buildOneD(in *Instance) error {
	const what = "one-dimensional packing"
	objective, known := map[string]binpack.Objective{"": binpack.LeastCost, "bins": binpack.LeastCost, "min-sum": binpack.MinSum}[d.objective]
	if !known {
		return unsupported(0, what, fmt.Sprintf("the objective %q", d.objective))
	}
	if d.guillotine || d.stages.digits != 0 {
		return unsupported(0, what, "guillotine cuts")
	}
	if err := d.shaped(false); err != nil {
		return err
	}
	d.scales(in, false)
	s := in.LengthScale
	p := &binpack.Problem{
		Capacity: d.bin.size.at(s), Kerf: d.kerf.at(s), Conflicts: d.conflicts, Objective: objective,
		MaxItems: d.maxItems.digits, MaxClasses: int(d.maxClasses.digits), Shelf: binpack.Shelf{Capacity: d.shelf.at(s), Divider: d.divider.at(s)},
		Items: make([]binpack.Item, len(d.items)),
	}
	if (d.maxItems.set && p.MaxItems == 0) || (d.maxClasses.set && p.MaxClasses == 0) || (d.shelf.set && p.Shelf.Capacity == 0) {
		return errorAt(0, "a limit of 0 lets nothing into a bin; leave it out for no limit")
	}
	for _, e := range d.stock {
		p.Stock = append(p.Stock, binpack.Stock{Capacity: e.size.at(s), Cost: e.worth.at(in.CostScale), Count: e.countOr(binpack.Unlimited)})
	}
	for i, e := range d.items {
		p.Items[i] = binpack.Item{Size: e.size.at(s), Count: e.countOr(1), Name: e.name, Color: e.color, Class: e.class}
	}
	in.OneD = p
	return d.locate(p.Validate(), s)
}

func (d *document) buildTwoD(in *Instance) error {
	const what = "two-dimensional packing"
	objective, known := map[string]twod.Objective{"": twod.LeastCost, "bins": twod.LeastCost, "value": twod.MostValue, "strip": twod.Strip}[d.objective]
	switch {
	case !known:
		return unsupported(0, what, fmt.Sprintf("the objective %q", d.objective))
	case d.maxItems.set || d.maxClasses.set:
		return unsupported(0, what, "a limit on items or classes")
	case d.shelf.set || d.divider.set:
		return unsupported(0, what, "shelves")
	}
	if err := d.shaped(true); err != nil {
		return err
	}
	d.scales(in, objective == twod.MostValue)
	s, absent := in.LengthScale, int64(1)
	if objective == twod.MostValue {
		absent = twod.Unlimited
	}
	p := &twod.Problem{
		Width: d.bin.width.at(s), Height: d.bin.height.at(s), Kerf: d.kerf.at(s), Conflicts: d.conflicts, Objective: objective,
		Guillotine: d.guillotine, Stages: int(d.stages.digits), Items: make([]twod.Item, len(d.items)),
	}
	for _, e := range d.stock {
		p.Stock = append(p.Stock, twod.Stock{Width: e.width.at(s), Height: e.height.at(s), Cost: e.worth.at(in.CostScale), Count: e.countOr(twod.Unlimited)})
	}
	for i, e := range d.items {
		if e.color != "" {
			return unsupported(e.line, what, "colors")
		}
		p.Items[i] = twod.Item{Width: e.width.at(s), Height: e.height.at(s), Count: e.countOr(absent), Name: e.name, Rotate: e.rotate, Value: e.worth.at(in.CostScale)}
	}
	in.TwoD = p
	return d.locate(p.Validate(), s)
}

// locate adds to a problem's error the line of its entry, and the unit of its
// numbers if that is not the file's.
func (d *document) locate(err error, s Scale) error {
	if err == nil {
		return nil
	}
	var bad *binpack.InputError
	if !errors.As(err, &bad) {
		return &Error{0, errors.Unwrap(err)}
	}
	located := &Error{Err: bad}
	if list := map[string][]entry{"item": d.items, "stock": d.stock}[bad.List]; list != nil {
		located.Line = int(list[bad.Index].line)
	}
	if s > 0 && bad.List != "conflict" && bad.Field != "count" {
		located.Err = fmt.Errorf("%w (lengths in units of %s)", bad, s.Format(1))
	}
	return located
}
