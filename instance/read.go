package instance

import (
	"cmp"
	"errors"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/packing/packing/binpack"
	"github.com/packing/packing/instance/internal/cutlist"
	"github.com/packing/packing/instance/internal/job"
	"github.com/packing/packing/instance/internal/jsonscan"
	"github.com/packing/packing/instance/internal/literature"
	"github.com/packing/packing/instance/internal/number"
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
	o := *cmp.Or(opts, &Options{})
	o.Format = cmp.Or(o.Format, FormatOf(name))
	return Read(f, &o)
}

// FormatOf returns the format that only a file's name can tell, or "": "kplib" for one that ends in .kp.
func FormatOf(name string) string {
	if strings.EqualFold(filepath.Ext(name), ".kp") {
		return "kplib"
	}
	return ""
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

	stockTable   *cutlist.Table
	parts, stock cutlist.List
	// converted, if not nil, has the capacities of the option, in the units of a list's resources.
	converted []number.Number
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
	if err := r.findStock(); err != nil {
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
	if err := r.readStockFor(jobs[0]); err != nil {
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
		if j := parseTimings(jsonscan.Find(text)); j != nil {
			return []*job.Job{j}, nil
		}
		j, err := parseJSON(s)
		return []*job.Job{j}, err
	}
	format = cmp.Or(format, literature.Signed(text))
	if may("csv") {
		if t := r.findList(text); t != nil {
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

// finish joins a job with the options and the stock, and makes an instance of it.
func (r *reading) finish(j *job.Job) (*Instance, error) {
	j.Kerf = cmp.Or(j.Kerf, r.stock.Kerf)
	if err := r.apply(j, r.converted); err != nil {
		return nil, err
	}
	for _, e := range r.stock.Entries {
		j.Stock = append(j.Stock, e.Clone())
	}
	if err := cmp.Or(r.settleLengths(j), j.SettleWeights()); err != nil {
		return nil, err
	}
	if err := cmp.Or(j.SettleNodes(), j.SettleSurplus()); err != nil {
		return nil, err
	}
	if j.Timed && !j.HasNoLimit() {
		j.LiftZeros()
	}
	j.SettleDecimals(limitsOf(j))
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
	if r.parts.Columns != nil || r.stock.Columns != nil {
		in.Reading = describe(r.parts, r.stock, j, in)
	}
	return in, nil
}

// settleLengths brings them to one unit, and deducts the bands if that is asked for.
func (r *reading) settleLengths(j *job.Job) error {
	if !r.DeductEdges {
		return cmp.Or(j.SettleUnits(), j.CheckBands())
	}
	if err := j.MeasureBands(); err != nil {
		return err
	}
	if err := j.SettleUnits(); err != nil {
		return err
	}
	return j.DeductBands()
}
