package instance

import (
	"github.com/packing/packing/instance/internal/job"
	"github.com/packing/packing/twod"
)

// This file has the demands on the sides of an enclosure, in two dimensions and three.

func (s jsonReader) enclosureKey(j *job.Job, key string) bool {
	switch key {
	case "square":
		j.Square, _ = s.Flag(key)
	case "power_of_two":
		j.PowerOfTwo, _ = s.Flag(key)
	case "multiple":
		j.Multiple = s.Length(key)
	default:
		return false
	}
	return true
}

// enclosure returns the job's, once the scales are known.
func (b builder) enclosure() (twod.Enclosure, error) {
	e := twod.Enclosure{Square: b.Square, PowerOfTwo: b.PowerOfTwo, Multiple: b.length(b.Multiple)}
	if e.PowerOfTwo && b.in.LengthScale > 0 {
		return e, errorAt(0, "sides that are powers of two need lengths that are whole numbers")
	}
	return e, nil
}

func (in *Instance) withEnclosure(o object, e twod.Enclosure) object {
	return o.
		withIf(e.Square, "square", "true").
		withIf(e.PowerOfTwo, "power_of_two", "true").
		withIf(e.Multiple > 0, "multiple", in.LengthScale.Format(e.Multiple))
}

// enclosed says how large the one bin of a result is, and how small it could be at best.
func (in *Instance) enclosed(r Result, s Summary) (lead, bound string) {
	format, measure := in.ObjectiveScale().Format, "area"
	if in.ThreeD != nil {
		measure = "volume"
	}
	lead = "no " + s.Bin
	if len(s.Purchases) > 0 {
		lead = "a " + s.Bin + " of " + s.Purchases[0].Size
	}
	return lead + ", " + measure + " " + format(r.Objective), "none is smaller than " + format(r.Bound)
}
