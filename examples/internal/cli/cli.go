// Package cli is the command line that the example programs share: their flags,
// the loop over files, and the printing.
package cli

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"os/signal"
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
	// Call is a typical command line, for -h.
	Call string
	// Everyday has the names of the flags that -h lists first, and More those of the further flags that mean
	// something to this program and not to all. The others are accepted, and not listed.
	Everyday, More []string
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
	// Output is asked whether it has printed a single result in place of the table.
	Output func(w io.Writer, in *instance.Instance, res instance.Result) (bool, error)
	// Details prints more below the table of a single result.
	Details func(w io.Writer, in *instance.Instance, res instance.Result) error
}

// Method solves an instance. Make one with [OneD], [TwoD] or [ThreeD].
type Method func(ctx context.Context, in *instance.Instance, opts binpack.Options) (Answer, error)

// Answer is a result, and why the method stopped.
type Answer struct {
	instance.Result
	Stop binpack.Stop
	// Choices are the plans of a trade-off, if that was asked for.
	Choices []instance.Result
}

// solvers are the values of the -lp flag.
var solvers = map[string]func() colgen.Solver{"simplex": func() colgen.Solver { return simplex.New() }}

// command is one run of a program.
type command struct {
	Program
	stdout, stderr      io.Writer
	limit               time.Duration
	method, lp          string
	json, csv, tradeOff bool
	offcuts, minOffcut  string
	svg, html, labels   string
	stock, sheet        string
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
		return c.solveFiles(ctx, files)
	}
	began := time.Now()
	all, err := c.load(files[0])
	switch {
	case err != nil:
	case len(all) == 1:
		err = c.solveOne(ctx, all[0], began)
	case c.wantsOneResult():
		err = fmt.Errorf("the file has %d instances, and this output holds one; -instance picks it by name or number", len(all))
	default:
		return c.solveInstances(ctx, all)
	}
	if err != nil {
		c.complain(files[0], err)
		return 1
	}
	return 0
}

func (c *command) complain(file string, err error) {
	if file != "" && !strings.Contains(err.Error(), file) {
		err = fmt.Errorf("%s: %w", file, err)
	}
	fmt.Fprintln(c.stderr, Printable(err.Error()))
}

// solve solves an instance within the time limit, which began before it was read.
func (c *command) solve(ctx context.Context, in *instance.Instance, began time.Time) (Answer, error) {
	ctx, cancel := context.WithDeadline(ctx, began.Add(c.limit))
	defer cancel()
	opts, done := c.withProgress(in)
	defer done()
	method := c.Methods[c.method]
	if c.tradeOff {
		method = tradeOff
	}
	answer, err := method(ctx, in, opts)
	if errors.Is(err, binpack.ErrInfeasible) || errors.Is(err, binpack.ErrNotFound) {
		err = fmt.Errorf("%w (-objective fill)", err)
	}
	return answer, err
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
