package instance

import (
	"errors"
	"fmt"
	"io"
	"os"
	"strings"

	"github.com/packing/packing/binpack"
	"github.com/packing/packing/twod"
)

// Limits on what is read.
const (
	// MaxBytes is the size of the largest file.
	MaxBytes = 128 << 20
	// MaxItems is the most entries in a list of items or stock, whatever their
	// counts.
	MaxItems = 2_000_000
	// MaxDecimals is the most digits that matter after a decimal mark. A cost or
	// a value in JSON, which may be an area, can have twice as many.
	MaxDecimals = 9
)

// Instance is a problem as a file has it. Exactly one of OneD and TwoD is set.
type Instance struct {
	OneD *binpack.Problem
	TwoD *twod.Problem

	// LengthScale turns the problem's lengths back into the file's, and CostScale
	// its costs and values.
	LengthScale, CostScale Scale
	// Notes tell a person what was assumed or left out, such as a column.
	Notes []string
}

// ObjectiveScale returns the scale of the problem's objective and bounds.
func (in *Instance) ObjectiveScale() Scale {
	switch {
	case in.OneD != nil && in.OneD.Objective == binpack.MinSum:
		return 0
	case in.TwoD != nil && in.TwoD.Objective == twod.Strip:
		return in.LengthScale
	}
	return in.CostScale
}

// Options supply what a file lacks, and override what it has. Nil and the zero
// value change nothing. Lengths are decimal numbers in the file's units, such as
// "2.5"; the empty string is absent.
type Options struct {
	// Capacity, or Width and Height, are the one kind of bin.
	Capacity, Width, Height string
	// Stock is the content of a CSV file of bins instead: their length, or width
	// and height, and optionally their cost and quantity.
	Stock []byte

	Kerf                        string
	ShelfCapacity, ShelfDivider string
	MaxItems                    int64
	MaxClasses                  int
	// Guillotine, or a positive number of Stages, asks for guillotine cuts.
	Guillotine bool
	Stages     int
	// Rotate lets the items be turned of which the file does not say.
	Rotate bool
	// Objective is "bins", "min-sum", "value" or "strip".
	Objective string

	// DecimalMark, '.' or ',', settles numbers like 1,200. Zero infers it from the
	// file's other numbers.
	DecimalMark rune
	// Encoding names that of a file which is not Unicode, such as "windows-1250".
	// Empty means Windows-1252.
	Encoding string
}

// ErrFormat is matched by every [Error].
var ErrFormat = errors.New("bad file")

// Error is a fault in a file.
type Error struct {
	Line int   // counted from 1, or 0 if the fault is not on one line
	Err  error // may be a *binpack.InputError or a *binpack.RuleError
}

// Error returns the line and the fault.
func (e *Error) Error() string {
	if e.Line == 0 {
		return "instance: " + e.Err.Error()
	}
	return fmt.Sprintf("instance: line %d: %v", e.Line, e.Err)
}

// Unwrap returns [ErrFormat] and the fault.
func (e *Error) Unwrap() []error { return []error{ErrFormat, e.Err} }

func errorAt(line int, format string, args ...any) error {
	return &Error{line, fmt.Errorf(format, args...)}
}

// ReadFile is [Read] for the named file.
func ReadFile(name string, opts *Options) (*Instance, error) {
	f, err := os.Open(name)
	if err != nil {
		return nil, err
	}
	defer func() { _ = f.Close() }() // nothing was written
	if info, err := f.Stat(); err == nil && info.Size() > MaxBytes {
		return nil, errTooLarge()
	}
	return Read(f, opts)
}

// Read reads a problem in any of the package's formats, and validates it.
func Read(r io.Reader, opts *Options) (*Instance, error) {
	if opts == nil {
		opts = &Options{}
	}
	if mark := opts.DecimalMark; mark != 0 && mark != '.' && mark != ',' {
		return nil, errorAt(0, "the decimal mark %q is neither a point nor a comma", mark)
	}
	var d document
	text, err := readText(r, opts.Encoding, &d.notes)
	if err != nil {
		return nil, err
	}
	if start := jsonStart(text); start >= 0 {
		err = d.parseJSON(text, start)
	} else if t := findTable(text); t != nil {
		err = d.parseCutList(t, opts)
	} else {
		err = d.parseText(text, opts.DecimalMark)
	}
	if err == nil {
		err = d.apply(opts)
	}
	if err != nil {
		return nil, err
	}
	return d.build()
}

// maxTitle is the number of lines within which the data must start.
const maxTitle = 100

// jsonStart returns where a JSON value opens one of the first lines, or -1. After
// a title, it must look like the start of an object with a key.
func jsonStart(text string) int {
	offset, lines := 0, 0
	for line := range strings.Lines(text) {
		if rest := strings.TrimSpace(text[offset:]); strings.HasPrefix(rest, "{") && (lines == 0 || strings.HasPrefix(strings.TrimSpace(rest[1:]), `"`)) {
			return offset
		}
		if offset, lines = offset+len(line), lines+1; lines > maxTitle {
			break
		}
	}
	return -1
}
