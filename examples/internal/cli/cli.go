// Package cli is the command line that the example programs share: their flags,
// the loop over files, and the printing.
package cli

import (
	"cmp"
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"maps"
	"os"
	"os/signal"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/packing/packing/binpack"
	"github.com/packing/packing/colgen"
	"github.com/packing/packing/colgen/simplex"
	"github.com/packing/packing/instance"
)

// Program describes an example.
type Program struct {
	About string
	// Sample is the instance, as JSON, that is solved when no file is given.
	Sample string
	// Methods must have one called auto.
	Methods map[string]Method
	// Flags adds the program's own flags.
	Flags func(*flag.FlagSet)
	// Defaults are the options for reading files before the flags have their say.
	Defaults instance.Options
	// Instead is asked, once the flags are read, whether it has done the program's work.
	Instead func(ctx context.Context, w io.Writer, limit time.Duration) (bool, error)
	// Details prints more below the table of a single result.
	Details func(w io.Writer, in *instance.Instance, res instance.Result) error
}

// Method solves an instance. Make one with [OneD] or [TwoD].
type Method func(ctx context.Context, in *instance.Instance, opts binpack.Options) (Answer, error)

// Answer is a result, and why the method stopped.
type Answer struct {
	instance.Result
	Stop binpack.Stop
}

// solvers are the values of the -lp flag.
var solvers = map[string]func() colgen.Solver{"simplex": func() colgen.Solver { return simplex.New() }}

// command is one run of a program.
type command struct {
	Program
	stdout, stderr      io.Writer
	limit               time.Duration
	method, lp          string
	json, csv           bool
	svg, stock, decimal string
	read                instance.Options
	search              binpack.Options
}

// Main runs a program on the process's arguments, and exits.
func Main(p Program) {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	context.AfterFunc(ctx, stop) // a second Ctrl-C ends the process
	os.Exit(Run(ctx, p, os.Args[1:], os.Stdout, os.Stderr))
}

// Run runs a program and returns its exit status: 1 if a file failed, and 2 for a
// bad command line.
func Run(ctx context.Context, p Program, args []string, stdout, stderr io.Writer) int {
	c := &command{Program: p, stdout: stdout, stderr: stderr, read: p.Defaults}
	files, err := c.parse(args)
	if errors.Is(err, flag.ErrHelp) {
		return 0
	} else if err != nil {
		c.complain("", err)
		return 2
	}
	if c.Instead != nil {
		if done, err := c.Instead(ctx, stdout, c.limit); err != nil {
			c.complain("", err)
			return 1
		} else if done {
			return 0
		}
	}
	if len(files) > 1 {
		return c.solveMany(ctx, files)
	}
	if err := c.solveOne(ctx, files[0]); err != nil {
		c.complain(files[0], err)
		return 1
	}
	return 0
}

func (c *command) complain(file string, err error) {
	if file != "" && !strings.Contains(err.Error(), file) {
		err = fmt.Errorf("%s: %w", file, err)
	}
	fmt.Fprintln(c.stderr, printable(err.Error()))
}

func names[V any](m map[string]V) string { return strings.Join(slices.Sorted(maps.Keys(m)), ", ") }

func (c *command) flags() *flag.FlagSet {
	f := flag.NewFlagSet("", flag.ContinueOnError)
	f.SetOutput(io.Discard)
	f.DurationVar(&c.limit, "time", 10*time.Second, "time limit for each file")
	f.StringVar(&c.method, "method", "auto", "one of "+names(c.Methods))
	f.Uint64Var(&c.search.Seed, "seed", 0, "seed of the random choices")
	f.IntVar(&c.search.Workers, "workers", 0, "most goroutines that search at once (default: the machine's cores)")
	f.StringVar(&c.lp, "lp", "simplex", "LP solver: "+names(solvers))
	f.BoolVar(&c.json, "json", false, "print the result as JSON")
	f.BoolVar(&c.csv, "csv", false, "print the result as CSV")
	f.StringVar(&c.svg, "svg", "", "draw the packing into this `file`")

	r := &c.read
	f.StringVar(&r.Capacity, "capacity", "", "`length` of a bin; this flag and the other rules override the file's")
	f.StringVar(&r.Width, "width", "", "`width` of a sheet or strip")
	f.StringVar(&r.Height, "height", "", "`height` of a sheet")
	f.StringVar(&c.stock, "stock", "", "CSV `file` of bins: length, or width and height, and optionally cost and quantity")
	f.StringVar(&r.Kerf, "kerf", "", "`length` lost to each cut")
	f.Int64Var(&r.MaxItems, "max-items", 0, "most items in a bin (one dimension)")
	f.IntVar(&r.MaxClasses, "max-classes", 0, "most classes in a bin (one dimension)")
	f.StringVar(&r.ShelfCapacity, "shelf", "", "`capacity` of a shelf (one dimension)")
	f.StringVar(&r.ShelfDivider, "divider", "", "`length` of a shelf's divider")
	f.BoolVar(&r.Guillotine, "guillotine", r.Guillotine, "cut from edge to edge only (two dimensions)")
	f.IntVar(&r.Stages, "stages", 0, "most stages of guillotine cuts (default: any)")
	f.BoolVar(&r.Rotate, "rotate", false, "let items turn unless the file forbids it (two dimensions)")
	f.StringVar(&r.Objective, "objective", r.Objective, "bins, min-sum, value or strip")
	f.StringVar(&c.decimal, "decimal", "", "the file's decimal `mark`, . or , (default: inferred)")
	f.StringVar(&r.Encoding, "encoding", "", "`name` of the code page of a file that is not Unicode (default: windows-1252)")
	if c.Flags != nil {
		c.Flags(f)
	}
	return f
}

// parse reads the flags, before or after the files, and returns the files. The
// empty name stands for the sample.
func (c *command) parse(args []string) (files []string, err error) {
	f := c.flags()
	for {
		if err := f.Parse(args); errors.Is(err, flag.ErrHelp) {
			fmt.Fprintf(c.stdout, "%s\n\nUsage: [flags] [FILE or FOLDER…]\nWith no file it solves a sample; - is standard input.\n\n", c.About)
			f.SetOutput(c.stdout)
			f.PrintDefaults()
			return nil, err
		} else if err != nil {
			return nil, fmt.Errorf("%w; -h lists the flags", err)
		}
		if f.NArg() == 0 {
			break
		}
		if files, err = appendFiles(files, f.Arg(0)); err != nil {
			return nil, err
		}
		args = f.Args()[1:]
	}
	switch c.search.NewSolver = solvers[c.lp]; {
	case c.Methods[c.method] == nil:
		return nil, fmt.Errorf("unknown method %q; there are %s", c.method, names(c.Methods))
	case c.search.NewSolver == nil:
		return nil, fmt.Errorf("unknown LP solver %q; this build has %s, and the build tag lpsolve adds lpsolve", c.lp, names(solvers))
	case c.limit <= 0:
		return nil, fmt.Errorf("the time limit %v is not positive", c.limit)
	case len(c.decimal) > 1:
		return nil, fmt.Errorf("the decimal mark %q is neither . nor ,", c.decimal)
	case c.json && c.csv:
		return nil, errors.New("choose one of -json and -csv")
	case len(files) > 1 && (c.json || c.csv || c.svg != ""):
		return nil, errors.New("-json, -csv and -svg take one file at a time")
	case c.decimal != "":
		c.read.DecimalMark = rune(c.decimal[0])
	}
	if c.stock != "" {
		c.read.Stock, err = readLimited(c.stock)
	}
	if len(files) == 0 {
		files = []string{""}
	}
	return files, err
}

// readLimited reads no more of a file than it takes to see that it is too large.
func readLimited(name string) ([]byte, error) {
	f, err := os.Open(name)
	if err != nil {
		return nil, err
	}
	data, err := io.ReadAll(io.LimitReader(f, instance.MaxBytes+1))
	return data, errors.Join(err, f.Close())
}

// appendFiles appends a file, or those of a folder. In a folder that has JSON or
// text files, tables are taken to be about them, and are left out.
func appendFiles(files []string, name string) ([]string, error) {
	if info, err := os.Stat(name); err != nil || !info.IsDir() {
		return append(files, name), nil //nolint:nilerr // reading the file reports it
	}
	entries, err := os.ReadDir(name)
	var instances, tables []string
	for _, e := range entries {
		switch path, ext := filepath.Join(name, e.Name()), strings.ToLower(filepath.Ext(e.Name())); {
		case e.IsDir() || strings.HasPrefix(e.Name(), ".") || ext == ".md" || ext == ".svg":
		case ext == ".csv" || ext == ".tsv":
			tables = append(tables, path)
		default:
			instances = append(instances, path)
		}
	}
	if len(instances) == 0 {
		instances = tables
	}
	if err == nil && len(instances) == 0 {
		err = fmt.Errorf("%s: the folder has no instances", name)
	}
	return append(files, instances...), err
}

// solve reads and solves one file within the time limit.
func (c *command) solve(ctx context.Context, file string) (in *instance.Instance, answer Answer, elapsed time.Duration, err error) {
	began := time.Now()
	ctx, cancel := context.WithTimeout(ctx, c.limit)
	defer cancel()
	switch file {
	case "":
		in, err = instance.Read(strings.NewReader(c.Sample), &c.read)
	case "-":
		in, err = instance.Read(os.Stdin, &c.read)
	default:
		in, err = instance.ReadFile(file, &c.read)
	}
	if err != nil {
		return nil, Answer{}, 0, err
	}
	for _, note := range in.Notes {
		fmt.Fprintf(c.stderr, "%s: note: %s\n", printable(cmp.Or(file, "sample")), printable(note))
	}
	opts, done := c.withProgress(in)
	answer, err = c.Methods[c.method](ctx, in, opts)
	done()
	return in, answer, time.Since(began), err
}

// withProgress returns the search options, with a progress line if standard error
// is a terminal, and the function that wipes that line.
func (c *command) withProgress(in *instance.Instance) (opts binpack.Options, done func()) {
	const every = 100 * time.Millisecond
	opts, shown := c.search, time.Duration(0)
	if f, ok := c.stderr.(*os.File); ok {
		if info, err := f.Stat(); err == nil && info.Mode()&os.ModeCharDevice != 0 {
			opts.Progress = func(p binpack.Progress) {
				if s := in.ObjectiveScale(); shown == 0 || p.Elapsed >= shown+every || p.Elapsed < every {
					shown = p.Elapsed
					fmt.Fprintf(f, "\r%-60s", fmt.Sprintf("%.1f s  objective %s  bound %s", p.Elapsed.Seconds(), s.Format(p.Objective), s.Format(p.Bound)))
				}
			}
		}
	}
	return opts, func() {
		if shown > 0 {
			fmt.Fprintf(c.stderr, "\r%60s\r", "")
		}
	}
}
