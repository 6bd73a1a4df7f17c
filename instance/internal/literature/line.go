package literature

import (
	"regexp"
	"slices"
	"strings"

	"github.com/packing/packing/instance/internal/job"
	"github.com/packing/packing/instance/internal/number"
)

func readBPPLIB(f *file) []*job.Job {
	j := &job.Job{}
	n := f.count(f.next(1, "the item count"), 0, "item count")
	head := f.next(1, "the capacity")
	j.Bin.Size = f.number(head, 0, "capacity")
	f.checkCommas(j.Bin.Size)
	fields := f.fieldsAt(0)
	if fields == 2 && f.rows[0].line == head.line+2 && f.last-f.rows[0].line == len(f.rows)-1 {
		j.Note("each line is read as a size and a demand; -format kplib reads a profit and a weight")
	}
	j.Items = f.items(n, true, func(r row, e *job.Entry) {
		if len(r.fields) != fields || fields > 2 {
			f.fail(r.line, "every line needs a size, or every line a size and a demand")
		}
		e.Size = f.number(r, 0, "size")
		if fields == 2 {
			e.Count = f.number(r, 1, "demand")
		}
	})
	return []*job.Job{j}
}

func readKPLib(f *file) []*job.Job {
	j := &job.Job{Objective: "value"}
	n := f.count(f.next(1, "the item count"), 0, "item count")
	j.Bin.Size = f.number(f.next(1, "the capacity"), 0, "capacity")
	j.Items = f.items(n, true, func(r row, e *job.Entry) {
		if len(r.fields) != 2 {
			f.fail(r.line, "a line needs a profit and a weight")
		}
		e.Worth, e.Size, e.Count = f.number(r, 0, "profit"), f.number(r, 1, "weight"), number.Whole(1)
	})
	return []*job.Job{j}
}

// checkCommas refuses a file in which every line is like 45,3: a size with a
// decimal comma, or a size and a demand.
func (f *file) checkCommas(capacity number.Number) {
	plain := func(r row) bool {
		first := r.fields[0]
		return len(r.fields) > 1 || !strings.Contains(first, ",") || strings.Contains(first, ",0") || strings.HasPrefix(first, "0")
	}
	if len(f.rows) > 0 && capacity.Places == 0 && !f.numerals.Given && !slices.ContainsFunc(f.rows, plain) {
		f.fail(f.rows[0].line, "%.40q is ambiguous: it may be a size with a decimal comma, or a size and a demand; state the decimal mark", f.rows[0].fields[0])
	}
}

func readClasses(f *file) []*job.Job {
	j := &job.Job{}
	head := f.next(4, "the items, classes, capacity and class limit")
	j.Bin.Size = f.number(head, 2, "capacity")
	j.MaxClasses = f.number(head, 3, "class limit")
	j.Items = f.items(f.count(head, 0, "item count"), true, func(r row, e *job.Entry) {
		if len(r.fields) != 2 {
			f.fail(r.line, "a line needs a size and a class")
			return
		}
		e.Size = f.number(r, 0, "size")
		e.Edit().Class = r.fields[1]
	})
	return []*job.Job{j}
}

func readConflicts(f *file) []*job.Job {
	j := &job.Job{}
	head := f.next(2, "the item count and the capacity")
	j.Bin.Size = f.number(head, 1, "capacity")
	n, id := f.count(head, 0, "item count"), 0
	j.Items = f.items(n, true, func(r row, e *job.Entry) {
		id++
		if len(r.fields) < 2 || f.number(r, 0, "id") != number.Whole(int64(id)) {
			f.fail(r.line, "the line must start with the id %d and a size", id)
		}
		e.Size = f.number(r, 1, "size")
		for i := 2; i < len(r.fields); i++ {
			other := f.number(r, i, "neighbor")
			if other.Places > 0 || other.Digits < 1 || other.Digits > int64(n.n) {
				f.fail(r.line, "neighbor %v is not an id from 1 to %d", other, n.n)
			}
			j.Conflicts = append(j.Conflicts, [2]int{id - 1, int(other.Digits) - 1})
		}
	})
	return []*job.Job{j}
}

// fitsORLibrary also takes one instance that was cut out of such a file.
func fitsORLibrary(f *file) bool {
	many := f.fieldsAt(0) == 1 && f.fieldsAt(2) == 3 && f.rows[1].hasLetters()
	return many || (f.fieldsAt(0) == 3 && f.fieldsAt(1) == 1)
}

func readORLibrary(f *file) (jobs []*job.Job) {
	one := func(name string) {
		j := &job.Job{Name: name}
		head := f.next(3, "the capacity, the item count and the best known result")
		j.Bin.Size = f.number(head, 0, "capacity")
		j.Items = f.items(f.count(head, 1, "item count"), false, func(r row, e *job.Entry) {
			if len(r.fields) != 1 {
				f.fail(r.line, "a line needs one size")
			}
			e.Size = f.number(r, 0, "size")
		})
		jobs = append(jobs, j)
	}
	if f.fieldsAt(0) == 3 {
		one("")
		return jobs
	}
	instances := f.count(f.next(1, "the number of instances"), 0, "number of instances")
	for len(jobs) < instances.n && f.err == nil {
		one(strings.Join(f.next(0, "the name of an instance").fields, " "))
	}
	return jobs
}

func fitsVBP(f *file) bool {
	resources := f.fieldsAt(1)
	if f.fieldsAt(0) != 1 || f.fieldsAt(2) != 1 || f.fieldsAt(3) != resources+1 {
		return false
	}
	announced, err := f.numerals.Parse(f.rows[0].fields[0])
	return err == nil && announced == number.Whole(int64(resources))
}

func readVBP(f *file) []*job.Job {
	j := &job.Job{}
	resources := f.count(f.next(1, "the number of resources"), 0, "number of resources")
	sizes := func(r row, e *job.Entry, what string) {
		e.Size = f.number(r, 0, what)
		for i := 1; i < min(resources.n, len(r.fields)); i++ {
			rare := e.Edit()
			rare.Further = append(rare.Further, f.number(r, i, what))
		}
	}
	sizes(f.next(resources.n, "a capacity for each resource"), &j.Bin, "capacity")
	n := f.count(f.next(1, "the item count"), 0, "item count")
	j.Items = f.items(n, true, func(r row, e *job.Entry) {
		if len(r.fields) != resources.n+1 {
			f.fail(r.line, "a line needs a size for each resource, and a demand")
		}
		sizes(r, e, "size")
		e.Count = f.number(r, resources.n, "demand")
	})
	return []*job.Job{j}
}

var pisingerHead = regexp.MustCompile(`(?m)^\s*n[ \t,;]+\d+[ \t,;]*\n\s*c[ \t,;]+\d`)

func isPisinger(head string) bool { return pisingerHead.MatchString(head) }

func readPisinger(f *file) (jobs []*job.Job) {
	for len(f.rows) > 0 && f.err == nil {
		j := &job.Job{Objective: "value"}
		var n count
		for len(f.rows) > 0 && !f.rows[0].startsWithNumber() {
			r := f.next(0, "")
			switch word := strings.ToLower(r.fields[0]); {
			case word == "n":
				n = f.count(r, 1, "item count")
			case word == "c":
				j.Bin.Size = f.number(r, 1, "capacity")
			case word != "z" && word != "time" && r.hasLetters():
				j.Name = r.fields[0]
			}
		}
		if n.line == 0 && len(f.rows) == 0 && j.Name == "" { // the last line of dashes
			break
		}
		if n.line == 0 || !j.Bin.Size.Set {
			f.fail(f.next(0, "n and c").line, "an item that no n and c announce")
		}
		j.Items = f.items(n, false, func(r row, e *job.Entry) {
			if len(r.fields) != 4 {
				f.fail(r.line, "a line needs an id, a profit, a weight, and 0 or 1")
			}
			e.Worth = f.number(r, 1, "profit")
			e.Size = f.number(r, 2, "weight")
			e.Count = number.Whole(1)
		})
		jobs = append(jobs, j)
	}
	return jobs
}
