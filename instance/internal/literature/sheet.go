package literature

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"

	"github.com/packing/packing/instance/internal/job"
	"github.com/packing/packing/instance/internal/number"
)

// sheetHead reads the item count and the sheet, with which gcut and ins2D start.
func (f *file) sheetHead(j *job.Job) count {
	n := f.count(f.next(1, "the item count"), 0, "item count")
	sheet := f.next(2, "the width and height of the sheet")
	j.Bin.Width = f.number(sheet, 0, "width")
	j.Bin.Height = f.number(sheet, 1, "height")
	return n
}

// fitsGcut also takes OR-Library's files that start with a number of such instances.
func fitsGcut(f *file) bool {
	one := f.fieldsAt(1) == 2 && f.fieldsAt(2) >= 3
	many := f.fieldsAt(1) == 1 && f.fieldsAt(2) == 2 && f.fieldsAt(3) >= 3
	return f.fieldsAt(0) == 1 && (one || many)
}

func readGcut(f *file) (jobs []*job.Job) {
	instances := 1
	if f.fieldsAt(1) == 1 {
		instances = f.count(f.next(1, "the number of instances"), 0, "number of instances").n
	}
	for len(jobs) < instances && f.err == nil {
		j := &job.Job{Objective: "value"}
		n := f.sheetHead(j)
		fields := f.fieldsAt(0)
		j.Items = f.items(n, len(jobs) == instances-1, func(r row, e *job.Entry) {
			if len(r.fields) != fields || fields < 3 || fields > 4 {
				f.fail(r.line, "every line needs a width, a height, perhaps the most copies, and a value; -format names another format")
			}
			e.Width = f.number(r, 0, "width")
			e.Height = f.number(r, 1, "height")
			e.Worth = f.number(r, fields-1, "value")
			if fields == 4 {
				e.Count = f.number(r, 2, "count")
			}
		})
		jobs = append(jobs, j)
	}
	return jobs
}

// fitsIns2D tells the format from gcut by its longer lines, or by the ids that start them.
func fitsIns2D(f *file) bool {
	const longestGcut = 4
	if f.fieldsAt(0) != 1 || f.fieldsAt(1) != 2 || f.fieldsAt(2) < 3 {
		return false
	}
	for i, r := range f.rows[2:] {
		if r.fields[0] != strconv.Itoa(i+1) {
			return f.fieldsAt(2) > longestGcut
		}
	}
	// So few widths may count up from 1 by chance.
	const fewIDs = 3
	if f.fieldsAt(2) <= longestGcut && len(f.rows[2:]) <= fewIDs {
		f.fail(f.rows[2].line, "the first number may be an id or a width; give -format ins2d or -format gcut")
	}
	return true
}

func readIns2D(f *file) []*job.Job {
	const demand, mostCopies, profit = 3, 4, 5 // fields
	j := &job.Job{}
	n := f.sheetHead(j)
	if j.Bin.Height.Digits <= 0 {
		j.Objective = "strip"
	}
	objective := cmp.Or(f.objective, j.Objective)
	if objective == "strip" {
		j.Bin.Height = number.Number{}
	}
	valued, fields := objective == "value" || objective == "fill", f.fieldsAt(0)
	j.Items = f.items(n, true, func(r row, e *job.Entry) {
		if len(r.fields) != fields || fields > profit+1 {
			f.fail(r.line, "every line needs an id, a width, a height, a demand, the most copies and a profit")
		}
		e.Width = f.number(r, 1, "width")
		e.Height = f.number(r, 2, "height")
		e.Count = number.Whole(1)
		if fields > demand {
			e.Count = f.number(r, demand, "demand")
		}
		if valued && fields > mostCopies {
			e.Count = f.number(r, mostCopies, "most copies")
		}
		if valued && fields > profit {
			e.Worth = f.number(r, profit, "profit")
		}
	})
	return []*job.Job{j}
}

func is2BP(head string) bool {
	return strings.Contains(head, "problem class") && strings.Contains(head, "hbin")
}

func read2BP(f *file) (jobs []*job.Job) {
	for len(f.rows) > 0 && !f.rows[0].startsWithNumber() { // a title
		f.next(0, "")
	}
	for len(f.rows) > 0 && f.err == nil {
		class := f.number(f.next(0, "the class"), 0, "class")
		n := f.count(f.next(0, "the item count"), 0, "item count")
		serial := f.number(f.next(0, "the number of the instance"), 0, "number of the instance")
		j := &job.Job{Name: fmt.Sprintf("class%v_%d_%v", class, n.n, serial)}
		sides := func(r row, e *job.Entry) {
			e.Height = f.number(r, 0, "height")
			e.Width = f.number(r, 1, "width")
			if len(r.fields) > 2 && number.AllDigits(r.fields[2]) {
				f.fail(r.line, "a line needs a height and a width, and no other number")
			}
		}
		sides(f.next(0, "the bin"), &j.Bin)
		j.Items = f.items(n, false, sides)
		jobs = append(jobs, j)
	}
	return jobs
}
