package cutlist

import (
	"github.com/packing/packing/instance/internal/number"
	"github.com/packing/packing/instance/internal/vocab"
)

// This file decides a column's role from the words of its heading. content.go then looks at the cells.

// claim is a role, and how sure it is. The zero value makes none.
type claim struct {
	role role
	rank rank
}

// questions are asked in this order, and the first claim stands. So a word that overrides others, as "edge"
// does in "edge length", has its question early.
var questions = []func(heading) claim{
	heading.asUnsupported, heading.asLoading, heading.asRule, heading.asRemark, heading.asMoney, heading.asWeight, heading.asResource,
	heading.asDerived, heading.asSide, heading.asCount, heading.asMaterial, heading.asSize, heading.asSwitch, heading.asLabel,
}

// meaningOf returns what a heading such as "Length (mm)", "gross_weight_per_carton" or "Rohlänge" says.
func meaningOf(text string, boxes bool) meaning {
	h := parseHeading(text, boxes)
	m := meaning{rank: doubtful, stage: h.stage(), unit: h.length, terms: h.Set}
	for _, ask := range questions {
		if c := ask(h); c.role != unknown {
			m.role, m.rank = c.role, c.rank
			break
		}
	}
	if m.role >= weight && m.role <= payload {
		m.unit = h.mass
	}
	if len(h.sides) > 1 {
		m.sides = h.sides
	}
	return m
}

// stage counts an inner side as raw and an outer one as finished.
func (h heading) stage() stage {
	switch {
	case h.boxes && h.Has(vocab.Inner), !h.boxes && h.Has(vocab.Raw, vocab.Gross):
		return raw
	case h.boxes && h.Has(vocab.Outer), !h.boxes && h.Has(vocab.Finished, vocab.Net):
		return finished
	}
	return unstaged
}

// as claims a role, as surely as the words allow.
func (h heading) as(r role, best rank) claim {
	if h.strange {
		return claim{r, doubtful}
	}
	return claim{r, best}
}

func (h heading) asUnsupported() claim {
	if h.Has(vocab.Unsupported) {
		return claim{unsupported, sure}
	}
	return claim{}
}

// asLoading takes the rules on where a box may be. What it cannot place among them stops the run.
func (h heading) asLoading() claim {
	stacks := h.Has(vocab.Stackable, vocab.Stacking)
	weighs := h.mass != number.NoUnit || h.Has(vocab.Weight, vocab.Load)
	measures := h.sides != nil || h.length != number.NoUnit || h.Has(vocab.Derived)
	switch {
	case !h.boxes:
		return claim{}
	case h.Has(vocab.Tare):
		return h.as(tare, sure)
	case h.Has(vocab.Padding):
		return h.as(padding, sure)
	case !stacks && !h.Has(vocab.Fragile, vocab.Floor, vocab.Layers, vocab.Stop):
		return claim{}
	case measures, h.Has(vocab.Floor) && (h.negated() || weighs):
	case h.Has(vocab.Stop):
		return h.as(stop, sure)
	case h.Has(vocab.Floor):
		return h.as(floor, sure)
	case weighs:
		return h.as(maxLoad, sure)
	case h.Has(vocab.Layers), h.Has(vocab.Stackable) && h.Has(vocab.Max):
		return h.as(layers, sure)
	case h.Has(vocab.Fragile, vocab.Stackable) && h.Has(vocab.Fragile) != h.negated():
		return h.as(fragile, sure)
	case h.Has(vocab.Fragile, vocab.Stackable):
		return h.as(stackable, sure)
	}
	return claim{unsupported, sure}
}

func (h heading) asRule() claim {
	switch {
	case h.Has(vocab.Upright) && h.boxes:
		return h.as(upright, sure)
	case h.Has(vocab.Kerf):
		return h.as(kerf, sure)
	case h.Has(vocab.Defects):
		return h.as(defects, sure)
	case h.Has(vocab.Together):
		return h.as(together, sure)
	case h.Has(vocab.Apart):
		return h.as(apart, sure)
	case h.Has(vocab.Pinned):
		return h.as(pinned, sure)
	case h.Has(vocab.Move) && h.Has(vocab.Cost):
		return h.as(moveCost, sure)
	case h.Has(vocab.Trim):
		return h.asTrim()
	case h.Has(vocab.Rotate) && (h.negated() || h.Has(vocab.Fixed, vocab.Disabled)):
		return h.as(oriented, sure)
	case h.Has(vocab.Rotate):
		return h.as(rotate, sure)
	case h.Has(vocab.Grain) && !h.Has(vocab.Edge):
		return h.asGrain()
	case h.Has(vocab.Fixed) && h.only(vocab.Fixed, vocab.Orientation):
		return claim{oriented, sure}
	case h.Has(vocab.Orientation) && h.boxes:
		return h.as(rotate, weak)
	case h.Has(vocab.Orientation):
		return h.as(grain, weak)
	}
	return claim{}
}

func (h heading) asGrain() claim {
	switch {
	case h.negated() || h.Has(vocab.Disabled): // "ignore grain"
		return h.as(rotate, weak)
	case h.sides != nil && h.length != number.NoUnit: // "length along the grain (mm)"
		return claim{}
	}
	return h.as(grain, sure)
}

func (h heading) asTrim() claim {
	switch {
	case h.Has(vocab.Type, vocab.Cost, vocab.Derived, vocab.Color, vocab.Material):
		return claim{remark, sure}
	case h.Has(vocab.Left):
		return h.as(trimLeft, sure)
	case h.Has(vocab.Right):
		return h.as(trimRight, sure)
	case h.Has(vocab.Bottom):
		return h.as(trimBottom, sure)
	case h.Has(vocab.Top):
		return h.as(trimTop, sure)
	}
	return h.as(trim, sure)
}

// asRemark also takes "L1" and "W2", which are a panel's edges.
func (h heading) asRemark() claim {
	if h.Has(vocab.Remark, vocab.Edge) || (h.lettered && h.numbered) {
		return claim{remark, sure}
	}
	return claim{}
}

// isRate reports whether the heading is an amount for a unit of length, area or weight.
func (h heading) isRate() bool {
	return h.Has(vocab.Derived) || h.length != number.NoUnit || (h.mass != number.NoUnit && !h.Has(vocab.Weight, vocab.Load))
}

func (h heading) asMoney() claim {
	switch {
	case !h.Has(vocab.Cost, vocab.Currency, vocab.Value):
		return claim{}
	case h.Has(vocab.Total) || h.isRate():
		return claim{remark, sure}
	case h.Has(vocab.Value):
		return h.as(value, sure)
	case h.Has(vocab.Cost):
		return h.as(cost, sure)
	}
	return h.as(cost, weak)
}

func (h heading) asWeight() claim {
	isLoad := h.Has(vocab.Load) && !h.Has(vocab.Serial, vocab.Number, vocab.Name, vocab.Type)
	isCapacity := h.Has(vocab.Capacity) && !h.Has(vocab.Derived)
	isWeight := h.Has(vocab.Weight) || (h.Has(vocab.Max) && h.Has(vocab.Gross)) || (h.mass != number.NoUnit && h.sides == nil)
	switch {
	case !h.boxes || (!isWeight && !isLoad && !isCapacity):
		return claim{}
	case h.Has(vocab.Size) && h.mass == number.NoUnit && h.length != number.NoUnit: // "Masse" are also sizes
		return claim{}
	case h.Has(vocab.Derived, vocab.Min) || h.length != number.NoUnit:
		return claim{remark, sure}
	case h.Has(vocab.Unit) && h.Has(vocab.Weight) && h.Has(vocab.Name, vocab.Type, vocab.Serial):
		return claim{remark, sure}
	case h.Has(vocab.Max) && h.Has(vocab.Gross): // which gives way to a payload
		return h.as(payload, weak)
	case isLoad || isCapacity || h.Has(vocab.Max):
		return h.as(payload, sure)
	}
	r := weight
	if h.Has(vocab.Total) && !h.Has(vocab.Per) {
		r = totalWeight
	}
	switch {
	case h.Has(vocab.Net, vocab.Pallet):
		return h.as(r, weak)
	case h.Has(vocab.Gross):
		return h.as(r, preferred)
	}
	return h.as(r, sure)
}

// The kinds of resource. Those of machines are known for one wherever they stand.
var (
	machineTerms  = vocab.Between(vocab.CPU, vocab.IOPS)
	resourceTerms = machineTerms.With(vocab.SetOf(vocab.Duration, vocab.Weight, vocab.Load, vocab.Volume))
)

func (h heading) asResource() claim {
	switch {
	case h.boxes || h.Within(resourceTerms) == vocab.Set{} || h.sides != nil || h.Has(vocab.Material):
		return claim{}
	case h.Has(vocab.Type, vocab.Name, vocab.Serial, vocab.Per) && !h.Has(vocab.Each, vocab.Part, vocab.Pieces, vocab.Unit):
		return claim{remark, sure}
	case h.Has(vocab.Derived) && !h.Has(vocab.Volume): // a percentage
		return claim{remark, sure}
	case h.Has(vocab.Request):
		return h.as(resource, preferred)
	case h.Has(vocab.Max, vocab.Min, vocab.Used, vocab.Total):
		return h.as(resource, weak)
	}
	return h.as(resource, sure)
}

func (h heading) asDerived() claim {
	if h.Has(vocab.Derived) {
		return claim{remark, sure}
	}
	return claim{}
}

func (h heading) asSide() claim {
	counts := h.Has(vocab.Quantity) || (h.Has(vocab.Number) && h.Has(vocab.Pieces))
	switch {
	case h.Has(vocab.Diameter) && !counts:
		return h.as(diameter, sure)
	case h.sides == nil || counts || (h.lettered && h.strange):
		return claim{}
	case h.Has(vocab.Total):
		return claim{remark, sure}
	case len(h.sides) > 1:
		return claim{length, weak}
	case h.Has(vocab.Section) && !h.boxes && h.sides[0] == width:
		return h.as(breadth, sure)
	case h.Has(vocab.Max, vocab.Min, vocab.Sets, vocab.Pallet):
		return claim{h.sides[0], doubtful}
	case h.boxes && h.Has(vocab.Carton):
		return h.as(h.sides[0], preferred)
	case h.lettered && h.sides[0] >= depth:
		return claim{h.sides[0], weak}
	}
	return h.as(h.sides[0], sure)
}

func (h heading) asCount() claim {
	counts := h.Has(vocab.Quantity) || (h.Has(vocab.Number) && h.Has(vocab.Pieces, vocab.Cartons, vocab.Sets))
	bare := h.Has(vocab.Pieces, vocab.Amount) && !h.Has(vocab.Name, vocab.Serial, vocab.Size, vocab.Description, vocab.Type)
	switch {
	case h.boxes && h.Has(vocab.Per) && h.Has(vocab.Pallet):
		return claim{remark, sure}
	case h.boxes && (h.Has(vocab.Pack) || (h.Has(vocab.Per) && h.Has(vocab.Carton) && (counts || bare || h.Has(vocab.Unit)))):
		return h.as(pack, sure)
	case h.Has(vocab.Sets, vocab.Pack), h.Has(vocab.Pallet) && (counts || h.only(vocab.Pallet)):
		return claim{quantity, doubtful}
	case h.boxes && h.Has(vocab.Cartons) && (counts || h.only(vocab.Cartons, vocab.Carton)):
		return h.as(cartons, sure)
	case h.boxes && h.Has(vocab.Carton) && counts:
		return h.as(cartons, weak)
	case counts && h.Has(vocab.Total, vocab.Per, vocab.Min, vocab.Max):
		return h.as(quantity, weak)
	case counts:
		return h.as(quantity, sure)
	case bare || (h.Has(vocab.Available) && !h.strange):
		return h.as(quantity, weak)
	}
	return claim{}
}

func (h heading) asMaterial() claim {
	switch {
	case h.Has(vocab.Grade):
		return h.as(grade, sure)
	case h.Has(vocab.Section):
		return h.as(section, sure)
	case h.Has(vocab.Color) && h.only(vocab.Color, vocab.Material), h.Has(vocab.Color) && h.only(vocab.Color, vocab.Part):
		return claim{color, sure}
	case !h.Has(vocab.Material):
		return claim{}
	case h.Has(vocab.Type):
		return h.as(kind, sure)
	case h.Has(vocab.Description, vocab.Serial, vocab.Number, vocab.Size, vocab.Context, vocab.Class):
		return h.as(material, weak)
	}
	return h.as(material, sure)
}

func (h heading) asSize() claim {
	switch {
	case h.Has(vocab.Total):
		return claim{}
	case h.Has(vocab.Capacity):
		return h.as(length, sure)
	case h.Has(vocab.Size):
		return h.as(length, weak)
	}
	return claim{}
}

func (h heading) asSwitch() claim {
	switch {
	case !h.Has(vocab.Enabled, vocab.Disabled):
		return claim{}
	case h.Has(vocab.Disabled) != h.negated():
		return h.as(disabled, sure)
	}
	return h.as(enabled, sure)
}

func (h heading) asLabel() claim {
	switch {
	case h.Has(vocab.Class) && h.only(vocab.Class, vocab.Part):
		return claim{class, sure}
	case h.Has(vocab.Context), h.only() && h.Has(vocab.Left, vocab.Right, vocab.Top, vocab.Bottom):
		return claim{remark, sure}
	case h.Has(vocab.Name):
		return h.as(name, sure)
	case h.Has(vocab.Description):
		return h.as(name, weak)
	case h.Has(vocab.Serial, vocab.Number):
		return h.as(serial, sure)
	case h.Has(vocab.Unit):
		return h.as(unit, sure)
	case h.Has(vocab.Finished) && h.only():
		return claim{color, weak}
	case h.Has(vocab.Stock) && h.only(vocab.Stock, vocab.Type, vocab.Inventory):
		return claim{material, doubtful}
	case h.Has(vocab.Part, vocab.Carton) && !h.Has(vocab.Type) && !h.strange:
		return claim{name, doubtful}
	}
	return claim{}
}
