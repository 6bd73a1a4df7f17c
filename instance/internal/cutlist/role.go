package cutlist

import (
	"github.com/packing/packing/instance/internal/number"
	"github.com/packing/packing/instance/internal/vocab"
)

// role is what a column is to the job.
type role uint8

const (
	unknown role = iota

	// Lengths.
	length
	width
	height
	depth
	thickness
	diameter
	breadth // of a bar's section

	// Other numbers.
	quantity
	cost
	value

	// Labels.
	name
	class
	color
	material
	grade
	section
	kind

	// Rules.
	rotate
	oriented
	grain
	enabled
	disabled
	unit
	trim
	trimLeft
	trimRight
	trimBottom
	trimTop
	kerf
	defects
	together
	apart
	surplus

	// Only a workshop reads these. The edges are in the order of a job.Part's.
	assembly
	leftEdge
	rightEdge
	bottomEdge
	topEdge

	// Only lists of a current plan have these.
	node
	pinned
	moveCost

	// Only lists of boxes and of their bins have these.
	weight
	totalWeight
	maxLoad
	tare
	payload
	upright
	stackable
	fragile
	floor
	layers
	stop
	padding
	pieces // the count of what is in the boxes
	pack   // those in one box
	cartons

	// resource is an amount that bins have a capacity for. The first of a job counts as its length.
	resource

	// No job reads these.
	serial
	remark      // understood, and of no consequence
	unsupported // changes the job in a way that the library does not know
	roleCount
)

var roleNames = [roleCount]string{
	"unknown", "length", "width", "height", "depth", "thickness", "diameter", "breadth", "quantity", "cost", "value",
	"name", "class", "color", "material", "grade", "section", "materialtype",
	"rotate", "oriented", "grain", "enabled", "disabled", "unit", "trim", "lefttrim", "righttrim", "bottomtrim", "toptrim",
	"kerf", "defects", "together", "apart", "surplus", "assembly", "leftedge", "rightedge", "bottomedge", "topedge",
	"node", "pinned", "movecost",
	"weight", "totalweight", "maxload", "tare", "payload", "upright", "stackable", "fragile", "floor", "layers", "stop", "padding",
	"pieces", "pack", "cartons", "resource", "serial", "remark", "unsupported",
}

// String returns the word by which -column gives the role.
func (r role) String() string { return roleNames[r] }

// isSide reports whether the role is one of the lengths of a part.
func (r role) isSide() bool { return r >= length && r <= thickness }

// isNumber reports whether the role's cells are numbers.
func (r role) isNumber() bool {
	return (r >= length && r <= value) || (r >= trim && r <= kerf) || (r >= moveCost && (r < upright || r > floor))
}

// isFacet reports whether several columns of the role add up to one material.
func (r role) isFacet() bool { return r >= material && r <= kind }

// rank says how good a column's claim to its role is: the lower wins.
type rank uint8

const (
	given     rank = iota // the caller has said so
	preferred             // a word says that this one counts, as "gross" does of a weight
	sure
	weak     // the words may mean something else too
	doubtful // some of the words are not known
)

// stage says when a part has a size. The saw cuts the earliest that is given.
type stage uint8

const (
	raw stage = iota
	unstaged
	finished
)

// meaning is what a column is taken for, and why.
type meaning struct {
	role  role
	rank  rank
	stage stage
	unit  number.Unit
	terms vocab.Set // of the heading
	// sides, if not nil, is the order of those in a cell such as 30 x 20 x 10.
	sides []role
}

// standIn returns the meaning with another role, to which its claim is at best weak.
func (m meaning) standIn(r role) meaning {
	m.role, m.rank = r, max(m.rank, weak)
	return m
}
