package literature

import (
	"strconv"

	"github.com/packing/packing/instance/internal/job"
)

// boxFields is those of a line of OR-Library's container files: an id, three sides, each with a flag that
// lets it point up, and a count.
const boxFields = 8

func fitsThpack(f *file) bool {
	return f.fieldsAt(0) == 1 && f.fieldsAt(1) <= 2 && f.fieldsAt(2) == 3 && f.fieldsAt(3) == 1 && f.fieldsAt(4) == boxFields
}

func readThpack(f *file) (jobs []*job.Job) {
	instances := f.count(f.next(1, "the number of instances"), 0, "number of instances").n
	for len(jobs) < instances && f.err == nil {
		serial := f.count(f.next(0, "the number of the instance"), 0, "number of the instance")
		j := &job.Job{Objective: "value"}
		if instances > 1 {
			j.Name = strconv.Itoa(serial.n)
		}
		container := f.next(3, "the length, width and height of the container")
		j.Bin.Width = f.number(container, 0, "length")
		j.Bin.EditBox().Depth = f.number(container, 1, "width")
		j.Bin.Height = f.number(container, 2, "height")
		kinds := f.count(f.next(1, "the number of kinds of box"), 0, "number of kinds of box")
		j.Items = f.items(kinds, len(jobs) == instances-1, f.box)
		jobs = append(jobs, j)
	}
	return jobs
}

func (f *file) box(r row, e *job.Entry) {
	if len(r.fields) != boxFields {
		f.fail(r.line, "every line needs an id, three sides, each with 1 or 0 for whether it may point up, and a count")
		return
	}
	box := e.EditBox()
	e.Width, box.Depth, e.Height = f.number(r, 1, "length"), f.number(r, 3, "width"), f.number(r, 5, "height")
	e.Count = f.number(r, boxFields-1, "count")
	for axis, side := range job.Sides {
		switch flag := r.fields[2+2*axis]; flag {
		case "1":
			box.Up = append(box.Up, side)
		case "0":
		default:
			f.fail(r.line, "%.40q after a side is neither 1 nor 0", flag)
		}
	}
	if box.Up == nil {
		f.fail(r.line, "no side of this box may point up")
	}
}
