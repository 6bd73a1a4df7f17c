package instance

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"strconv"
	"strings"

	"github.com/packing/packing/binpack"
	"github.com/packing/packing/instance/internal/cutlist"
	"github.com/packing/packing/instance/internal/job"
	"github.com/packing/packing/instance/internal/jsonscan"
	"github.com/packing/packing/instance/internal/literature"
	"github.com/packing/packing/instance/internal/source"
)

// Formats returns the names of the formats that are read.
func Formats() []string { return append([]string{"json", "csv"}, literature.Names()...) }

// ReadFile is [Read] for the named file.
func ReadFile(name string, opts *Options) (*Instance, error) {
	f, err := os.Open(name)
	if err != nil {
		return nil, err
	}
	defer func() { _ = f.Close() }() // nothing was written
	if info, err := f.Stat(); err == nil && info.Size() > MaxBytes {
		return nil, exported(source.TooLarge())
	}
	return Read(f, opts)
}

// Read reads a problem in any of the package's formats, and validates it. A file of several
// needs Options.Instance, or [ReadAll].
func Read(r io.Reader, opts *Options) (*Instance, error) {
	all, err := ReadAll(r, opts)
	if err != nil {
		return nil, err
	}
	if len(all) > 1 {
		return nil, errorAt(0, "the file has %d instances; -instance picks one by its name or number", len(all))
	}
	return all[0], nil
}

// ReadAll is [Read] for a file that may hold several problems, as the literature's do. It returns
// at least one, or an error.
func ReadAll(r io.Reader, opts *Options) ([]*Instance, error) {
	reading := &reading{Options: *cmp.Or(opts, &Options{})}
	all, err := reading.all(r)
	return all, exported(err)
}

// reading is one call of ReadAll.
type reading struct {
	Options
	hints *cutlist.Hints
	// notes are about the files as a whole.
	notes []string

	stockTable *cutlist.Table
	stock      cutlist.List
}

func (r *reading) all(file io.Reader) (all []*Instance, err error) {
	if err := r.check(); err != nil {
		return nil, err
	}
	r.hints, err = cutlist.NewHints(r.Columns, r.Ignore, r.forBoxes())
	if err != nil {
		return nil, err
	}
	text, err := source.Text(file, r.Encoding, &r.notes)
	if err != nil {
		return nil, err
	}
	stockText, err := r.stockText()
	if err != nil {
		return nil, r.inStock(err)
	}
	if err := r.findResources(text, stockText); err != nil {
		return nil, err
	}
	if err := r.findStock(stockText); err != nil {
		return nil, r.inStock(err)
	}
	jobs, err := r.parse(text)
	if err != nil {
		return nil, err
	}
	jobs, err = r.pick(jobs)
	if err != nil {
		return nil, err
	}
	for _, j := range jobs {
		in, err := r.finish(j)
		if err != nil {
			return nil, err
		}
		all = append(all, in)
	}
	return all, nil
}

// parse tells a text's format, and returns its jobs.
func (r *reading) parse(text string) ([]*job.Job, error) {
	format := strings.ToLower(strings.TrimPrefix(r.Format, "."))
	if format != "" && !slices.Contains(Formats(), format) {
		return nil, errorAt(0, "unknown format %q; there are %s", r.Format, strings.Join(Formats(), ", "))
	}
	may := func(name string) bool { return format == "" || format == name }
	if s := jsonscan.Find(text); s != nil && may("json") {
		j, err := parseJSON(s)
		return []*job.Job{j}, err
	}
	format = cmp.Or(format, literature.Signed(text))
	if may("csv") {
		if t := cutlist.Find(text, r.hints); t != nil {
			j, err := r.parseCutList(t)
			return []*job.Job{j}, err
		}
	}
	if format == "json" || format == "csv" {
		return nil, cmp.Or(cutlist.Unrecognized(text), errorAt(0, "this is not %s: its first lines have no opening brace or no header", format))
	}
	jobs, err := literature.Read(text, literature.Options{Format: format, Objective: keyword(r.Objective), DecimalMark: r.DecimalMark})
	if err != nil && format == "" && (r.Capacity+r.Width != "" || r.Stock != nil || r.Bins > 0) { // which only a cut list needs
		err = cmp.Or(cutlist.Unrecognized(text), err)
	}
	return jobs, err
}

// pick numbers the jobs that have no name, and returns those that were asked for.
func (r *reading) pick(jobs []*job.Job) ([]*job.Job, error) {
	var names []string
	for i, j := range jobs {
		if j.Name == "" && len(jobs) > 1 {
			j.Name = strconv.Itoa(i + 1)
		}
		names = append(names, j.Name)
	}
	if r.Instance == "" {
		return jobs, nil
	}
	at := slices.Index(names, r.Instance)
	if n, err := strconv.Atoi(r.Instance); at < 0 && err == nil && n >= 1 && n <= len(jobs) {
		at = n - 1
	}
	if at < 0 {
		const shown = 3
		return nil, errorAt(0, "no instance %q among the file's %d: %s", r.Instance, len(jobs), source.Some(names, shown))
	}
	return jobs[at : at+1], nil
}

func (r *reading) parseCutList(t *cutlist.Table) (*job.Job, error) {
	switch hasBin := r.Stock != nil || r.Capacity+r.Width != "" || r.Bins != 0; {
	case !hasBin && r.forBoxes():
		return nil, errorAt(0, "a list of boxes does not say what they go into: give a width, a depth and a height, or a stock file")
	case !hasBin:
		return nil, errorAt(0, "a cut list does not say what it is cut from: give a capacity, or a width and a height, or a stock file")
	}
	if err := cmp.Or(r.hints.Check(t, r.stockTable), t.Read()); err != nil {
		return nil, err
	}
	flat, colored := r.Width != "", false
	if r.stockTable != nil {
		flat, colored = r.stockIsFlat() || r.stockIsRolls(), r.stockTable.HasColors()
	}
	parts, err := t.Entries(cutlist.Purpose{Flat: flat, ColorIsMaterial: flat || colored, Classes: r.MaxClasses > 0, DecimalMark: r.DecimalMark, Resources: r.hints.Resources()})
	mayTurn := func(e job.Entry) bool { return e.SaysRotate || e.Box().Up != nil }
	switch {
	case len(parts.Entries) == 0:
		t.Notes = append(t.Notes, "the list has no parts")
	case r.forBoxes() && !r.Rotate && !slices.ContainsFunc(parts.Entries, mayTurn):
		t.Notes = append(t.Notes, "the boxes stand as they are listed; -rotate lets them turn")
	}
	return &job.Job{Items: parts.Entries, Together: parts.Together, Apart: parts.Apart, Kerf: parts.Kerf, Unit: parts.Unit, Notes: t.Notes, Resources: r.hints.Resources()}, err
}

func (r *reading) stockIsFlat() bool { return r.Dimensions != 1 && r.stockTable.HasTwoSides() }

func (r *reading) stockIsRolls() bool {
	return keyword(r.Objective) == "strip" && !r.forBoxes() && !r.stockIsFlat()
}

func (r *reading) noteStock(notes []string) {
	for _, note := range notes {
		r.notes = append(r.notes, r.stockName()+": "+note)
	}
}

// stockText returns that of the stock file, if there is one.
func (r *reading) stockText() (string, error) {
	if r.Stock == nil {
		return "", nil
	}
	var notes []string
	text, err := source.Text(bytes.NewReader(r.Stock), r.Encoding, &notes)
	r.noteStock(notes)
	return text, err
}

// findResources tells the hints which columns are resources, if several are: those that the options
// name, or that both files have, or as many as there are capacities.
func (r *reading) findResources(text, stockText string) (err error) {
	headings := r.Resources
	switch {
	case len(headings) > 0, r.forBoxes():
	case r.Stock != nil && jsonscan.Find(text) != nil:
		headings = cutlist.Amounts(stockText, r.hints)
	case r.Stock != nil:
		headings, err = cutlist.Shared(cutlist.Amounts(text, r.hints), cutlist.Amounts(stockText, r.hints))
	case len(r.capacities()) > 1:
		headings = cutlist.Amounts(text, r.hints)
	}
	if len(headings) > 1 {
		r.hints.AddResources(headings)
	}
	return err
}

// findStock reads the stock file, if there is one.
func (r *reading) findStock(text string) (err error) {
	if r.Stock == nil {
		return nil
	}
	r.stockTable = cutlist.Find(text, r.hints)
	if r.stockTable == nil {
		return cmp.Or(cutlist.Unrecognized(text), source.Errorf(0, "no header with a length, or a width and a height"))
	}
	if err := r.stockTable.Read(); err != nil {
		return err
	}
	r.stock, err = r.stockTable.Entries(cutlist.Purpose{Stock: true, Flat: r.stockIsFlat(), Rolls: r.stockIsRolls(), ColorIsMaterial: true, DecimalMark: r.DecimalMark, Resources: r.hints.Resources()})
	if err == nil && len(r.stock.Entries) == 0 {
		return source.Errorf(0, "no rows below the header")
	}
	r.noteStock(r.stockTable.Notes)
	return err
}

// inStock says that an error is in the stock file.
func (r *reading) inStock(err error) error {
	if e, ok := errors.AsType[*Error](exported(err)); ok {
		return &Error{e.Line, fmt.Errorf("in %s: %w", r.stockName(), e.Err)}
	}
	return err
}

// finish joins a job with the options and the stock, and makes an instance of it.
func (r *reading) finish(j *job.Job) (*Instance, error) {
	j.Kerf = cmp.Or(j.Kerf, r.stock.Kerf)
	if err := r.apply(j); err != nil {
		return nil, err
	}
	for _, e := range r.stock.Entries {
		j.Stock = append(j.Stock, e.Clone())
	}
	if err := cmp.Or(j.SettleUnits(), j.SettleWeights()); err != nil {
		return nil, err
	}
	j.SettleGrain()
	if err := j.SettleMaterials(); err != nil {
		return nil, err
	}
	in, err := build(j)
	if bad, ok := errors.AsType[*binpack.InputError](err); ok && bad.List == "stock" && r.Stock != nil {
		return nil, r.inStock(err)
	}
	if err != nil {
		return nil, err
	}
	in.Notes = slices.Concat(r.notes, j.Notes)
	return in, nil
}
