// Package literature reads the text formats of the published benchmarks. docs/formats.md shows each.
package literature

import (
	"strings"

	"github.com/packing/packing/instance/internal/job"
	"github.com/packing/packing/instance/internal/source"
)

// format is one of the formats.
type format struct {
	name string
	// sign, if it is not nil, recognizes the format by the words that it has among its numbers.
	sign func(head string) bool
	// fits recognizes any other by the shape of its first rows.
	fits func(*file) bool
	// read takes one instance or more off the file.
	read func(*file) []*job.Job
}

// formats are tried in this order.
var formats = []format{
	{name: "pisinger", sign: isPisinger, read: readPisinger},
	{name: "2bp", sign: is2BP, read: read2BP},
	{name: "thpack", fits: fitsThpack, read: readThpack},
	{name: "orlib", fits: fitsORLibrary, read: readORLibrary},
	{name: "vbp", fits: fitsVBP, read: readVBP},
	{name: "ins2d", fits: fitsIns2D, read: readIns2D},
	{name: "gcut", fits: fitsGcut, read: readGcut},
	{name: "bpplib", fits: func(f *file) bool { return f.fieldsAt(0) == 1 }, read: readBPPLIB},
	{name: "kplib", read: readKPLib}, // which has the shape of bpplib
	{name: "conflicts", fits: func(f *file) bool { return f.fieldsAt(0) == 2 }, read: readConflicts},
	{name: "classes", fits: func(f *file) bool { return f.fieldsAt(0) == 4 }, read: readClasses},
}

// Names returns the names of the formats.
func Names() (names []string) {
	for _, f := range formats {
		names = append(names, f.name)
	}
	return names
}

// headBytes is how much of a file is searched for a format's words.
const headBytes = 4096

// Signed returns the name of the format whose words a text has, or "".
func Signed(text string) string {
	head := strings.ToLower(text[:min(len(text), headBytes)])
	for _, f := range formats {
		if f.sign != nil && f.sign(head) {
			return f.name
		}
	}
	return ""
}

// Options are the caller's say.
type Options struct {
	Format      string // one of Names, or "" for any that is told by its shape
	Objective   string
	DecimalMark rune
}

// Read returns the instances of a file.
func Read(text string, o Options) ([]*job.Job, error) {
	var chosen *format
	for i := range formats {
		if formats[i].name == o.Format {
			chosen = &formats[i]
		}
	}
	f, err := split(text, o.DecimalMark, chosen != nil && chosen.sign != nil)
	if err != nil {
		return nil, err
	}
	if len(f.rows) == 0 {
		return nil, source.Errorf(0, "no JSON, no header with a length, size or width column, and no rows of numbers")
	}
	f.objective = o.Objective
	for i := 0; i < len(formats) && chosen == nil; i++ {
		if formats[i].fits != nil && formats[i].fits(f) {
			chosen = &formats[i]
		}
	}
	if chosen == nil {
		return nil, source.Errorf(f.rows[0].line, "a first line of %d numbers fits no known format; a cut list needs a header such as length,quantity", f.fieldsAt(0))
	}
	jobs := chosen.read(f)
	if len(f.rows) > 0 {
		f.fail(f.rows[0].line, "more lines than the file announces, read as %s; -format names another format", chosen.name)
	}
	if len(jobs) == 0 {
		f.fail(0, "the file has no instance")
	}
	return jobs, f.err
}
