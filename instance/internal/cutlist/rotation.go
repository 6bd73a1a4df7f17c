package cutlist

import (
	"github.com/packing/packing/instance/internal/job"
	"github.com/packing/packing/instance/internal/source"
)

// The cells of a grain column, beside the names of the sides and yes or no.
const (
	alongWords  = "along lengthwise lengthways longitudinal longitudinale langs laengs horizontal horizontale h"
	acrossWords = "across cross crosswise widthwise short transversal transversale travers quer vertical verticale vertikal v"
	freeWords   = "none any either na nenhum sem ninguna ninguno sin aucun sans keine ohne egal nessuna nessuno"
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
	cell, column := r.find(grain)
	if cell == "" {
		return
	}
	key := keyOf(cell)
	named := lookUp(key).role
	hasGrain, isFlag := source.Flag(cell)
	e.SaysRotate = true
	switch {
	case key == "" && !isFlag, among(freeWords, key), isFlag && !hasGrain:
		e.Rotate = true
	case isFlag && !hasLength: // it lies as it is written
	case key == "h" && !hasLength && r.grainSays("w"): // for height, not horizontal
		e.Grain = job.AlongHeight
	case isFlag, among(alongWords, key), named == r.sides[0]:
		e.Grain = job.AlongWidth
	case named == length && e.Width.Less(e.Height):
		e.Grain = job.AlongHeight
	case named == length:
		e.Grain = job.AlongWidth
	case among(acrossWords, key), named.isSide():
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
			r.grainWords[keyOf(row.cell(r.layout.first(grain)))] = true
		}
	}
	return r.grainWords[word]
}

// readRotation lets a part turn if some column allows it and none forbids it.
func (r *reader) readRotation(e *job.Entry) {
	const sameAsMaterial = "2" // in MaxCut's lists
	for _, role := range []role{rotate, oriented} {
		cell, column := r.find(role)
		if cell == "" || (role == rotate && cell == sameAsMaterial) {
			continue
		}
		says, ok := source.Flag(cell)
		if !ok {
			r.fail("%.40q under %q is neither yes nor no", cell, r.header[column])
		}
		mayTurn := says == (role == rotate)
		e.Rotate = mayTurn && (e.Rotate || !e.SaysRotate)
		e.SaysRotate = true
	}
}
