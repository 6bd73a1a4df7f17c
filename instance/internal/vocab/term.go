// Package vocab has the words of lists in eleven languages, and splits a heading or a cell into them.
// It says what each word may mean, and leaves the decision to package cutlist.
//
// Each language is one [table] in a file of its own. To add a language, write another and list it in
// [languages].
package vocab

// Term is one thing that a word can mean. A word may have several.
type Term uint8

// What is measured.
const (
	Length Term = iota
	Width
	Height
	Depth
	Thickness
	Diameter
	Letter // marks a side's word that is too short to count beside other words
	Size
	Capacity
	Weight
	Load
	Cost
	Currency
	Value
	Derived // follows from the sizes, as an area does
	Volume

	// What is counted.
	Quantity
	Pieces    // a plural that can head a count
	Amount    // a count, or a sum of money
	Number    // a count, or a serial number
	Available // on hand
	Pack      // the pieces in a carton
	Sets      // what multiplies a count, or adds to it

	// What a row is, or is called.
	Part
	Carton
	Cartons
	Pallet
	Stock
	Name
	Description
	Serial
	Type
	Context // whose row it is, such as an order's
	Remark  // never changes a plan, whatever stands beside it
	Edge

	// What a part is made of.
	Material
	Grade
	Section
	Color
	Class

	// Rules.
	Rotate
	Orientation
	Fixed
	Grain
	Upright
	Enabled
	Disabled
	Unit
	Trim
	Kerf
	Defects
	Together
	Apart
	Pinned
	Move
	Stackable
	Fragile // nothing may be on it
	Floor
	Layers
	Padding
	Stacking // any other rule on what may stand where
	Stop
	Tare
	Unsupported

	// Resources.
	CPU
	Memory
	Disk
	GPU
	Network
	IOPS
	Duration

	// Qualifiers.
	Raw
	Finished
	Gross
	Net
	Inner
	Outer
	Total
	Per
	Each
	Max
	Min
	Request // the amount that counts, beside a limit or a usage
	Used
	Left
	Right
	Top
	Bottom
	Not
	Front
	Back
	Assembly // what a part belongs to
	Surplus
	Node   // the machine that a row is on
	Filler // says nothing

	// What cells say.
	Yes
	No
	Free
	Along
	Across
	Absent
	Unlimited
	Hardware
	Substance // a common material
	Inventory // the name of a workbook's sheet of stock

	// Units.
	Millimeter
	Centimeter
	Inch
	Foot
	Meter
	Gram
	Ounce
	Pound
	Kilogram
	Tonne

	terms
)

// Set is some terms.
type Set [(terms + 63) / 64]uint64

// SetOf returns the set of some terms.
func SetOf(list ...Term) (s Set) {
	for _, t := range list {
		s[t/64] |= 1 << (t % 64)
	}
	return s
}

// Has reports whether the set has any of some terms.
func (s Set) Has(list ...Term) bool { return s.Within(SetOf(list...)) != Set{} }

// With returns the terms of either set.
func (s Set) With(other Set) Set {
	for i := range s {
		s[i] |= other[i]
	}
	return s
}

// Within returns the terms of both sets.
func (s Set) Within(other Set) Set {
	for i := range s {
		s[i] &= other[i]
	}
	return s
}

// Without returns the set less some terms.
func (s Set) Without(list ...Term) Set {
	for i, bits := range SetOf(list...) {
		s[i] &^= bits
	}
	return s
}

// Between returns the terms from one to another, both included.
func Between(first, last Term) (s Set) {
	for t := first; t <= last; t++ {
		s = s.With(SetOf(t))
	}
	return s
}
