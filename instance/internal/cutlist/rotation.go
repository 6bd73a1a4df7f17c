package cutlist

import (
	"github.com/packing/packing/instance/internal/job"
	"github.com/packing/packing/instance/internal/vocab"
)

// readGrain finds which way the grain of a part or a sheet runs. A part with a grain may not turn,
// and one without may.
func (r *reader) readGrain(e *job.Entry) {
	if !r.Flat {
		return
	}
	hasLength := r.sides[0] == length
	if r.Stock && hasLength {
		e.Grain = job.AlongWidth
	}
	cell, column := r.cellOf(grain)
	if cell == "" {
		return
	}
	terms := r.termsOf(cell)
	named := sideOf(terms)
	hasGrain, ok := vocab.Flag(cell)
	e.SaysRotate = true
	switch {
	case terms.Has(vocab.Free), ok && !hasGrain, !ok && terms == vocab.Set{} && vocab.Key(cell) == "":
		e.Rotate = true
	case ok && !hasLength, terms.Has(vocab.Fixed): // it lies as it is written
	case terms.Has(vocab.Letter) && named == height && !hasLength && r.grainSays("w"): // and not horizontal
		e.Grain = job.AlongHeight
	case ok, terms.Has(vocab.Along), named == r.sides[0]:
		e.Grain = job.AlongWidth
	case named == length && e.Width.Less(e.Height):
		e.Grain = job.AlongHeight
	case named == length:
		e.Grain = job.AlongWidth
	case terms.Has(vocab.Across), named.isSide():
		e.Grain = job.AlongHeight
	default:
		r.fail("%.40q under %q is no direction of grain; write length, width or none", cell, r.header[column])
	}
}

// grainSays reports whether any row's grain is a word.
func (r *reader) grainSays(word string) bool {
	if r.grainWords == nil {
		r.grainWords = map[string]bool{}
		for _, row := range r.rows {
			r.grainWords[vocab.Key(row.cell(r.layout.first(grain)))] = true
		}
	}
	return r.grainWords[word]
}

// readRotation lets a part turn if some column allows it and none forbids it.
func (r *reader) readRotation(e *job.Entry) {
	const sameAsMaterial = "2" // in MaxCut's lists
	for _, role := range []role{rotate, oriented} {
		cell, column := r.cellOf(role)
		if cell == "" || cell == "-" || (role == rotate && cell == sameAsMaterial) {
			continue
		}
		yes, ok := vocab.Flag(cell)
		mayTurn := yes == (role == rotate)
		switch terms := r.termsOf(cell); {
		case ok:
		case terms.Has(vocab.Fixed), terms.Has(vocab.Absent) && role == rotate && r.columns[column].terms.Has(vocab.Rotate): // no rotation
			mayTurn = false
		case terms.Has(vocab.Free, vocab.Rotate):
			mayTurn = true
		default:
			r.fail("%.40q under %q is neither yes nor no", cell, r.header[column])
		}
		e.Rotate = mayTurn && (e.Rotate || !e.SaysRotate)
		e.SaysRotate = true
	}
}
