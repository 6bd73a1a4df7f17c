package cli

import (
	"errors"
	"flag"
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"
	"time"

	"github.com/packing/packing/instance"
)

func names[V any](m map[string]V) string { return strings.Join(slices.Sorted(maps.Keys(m)), ", ") }

func (c *command) flags() *flag.FlagSet {
	f := flag.NewFlagSet("", flag.ContinueOnError)
	f.SetOutput(io.Discard)
	f.DurationVar(&c.limit, "time", 10*time.Second, "time limit for each instance")
	f.Int64Var(&c.search.Budget, "budget", 0, "stop after so many `units` of work, some 20,000 a second, for a run that can be repeated; unless -time and -workers are given, there is then no time limit and one worker")
	f.StringVar(&c.method, "method", "auto", "one of "+names(c.Methods))
	f.Uint64Var(&c.search.Seed, "seed", 0, "seed of the random choices")
	f.IntVar(&c.search.Workers, "workers", 0, "most goroutines that search at once (default: the machine's cores)")
	f.StringVar(&c.lp, "lp", "simplex", "LP solver: "+names(solvers))
	f.BoolVar(&c.json, "json", false, "print the result as JSON")
	f.BoolVar(&c.csv, "csv", false, "print the result as CSV")
	f.StringVar(&c.svg, "svg", "", "draw the packing into this `file`")
	f.StringVar(&c.html, "html", "", "write a printable plan into this `file`")
	f.StringVar(&c.labels, "labels", "", "write a printable label for each part into this `file`")
	f.BoolVar(&c.tradeOff, "trade-off", false, "find the least material for each number of patterns, for a table and a plot on the page")
	f.StringVar(&c.offcuts, "offcuts", "", "write the offcuts into this `file`, as stock for the next job")
	f.StringVar(&c.minOffcut, "min-offcut", "0", "least `length` of an offcut's shorter side; 0 is that of the smallest part")
	c.ruleFlags(f)
	c.fileFlags(f)
	if c.Flags != nil {
		c.Flags(f)
	}
	return f
}

func (c *command) ruleFlags(f *flag.FlagSet) {
	r := &c.read
	f.StringVar(&r.Capacity, "capacity", "", "`length` of a bin, such as 6000 or 6m, or 16:64 for two resources")
	f.StringVar(&r.Width, "width", "", "`width` of a sheet, a strip or a bin for boxes")
	f.StringVar(&r.Height, "height", "", "`height` of a sheet or a bin for boxes")
	f.StringVar(&r.Depth, "depth", "", "`depth` of a bin for boxes")
	f.StringVar(&r.MaxWeight, "max-weight", "", "most `weight` in a bin, such as 20kg")
	f.IntVar(&r.Support, "support", 0, "least `percentage` of a box's base that rests on something")
	f.StringVar(&r.Padding, "padding", "", "`length` of a cushion on all sides of each box")
	f.StringVar(&r.Center, "center", "", "`LOW:HIGH` percent of the width for the center of gravity; two more are of the depth")
	f.Func("axle", "`PLACE:WEIGHT` of an axle and the most load that it bears, such as 4.5m:11t; give two", func(text string) error {
		r.Axles = append(r.Axles, text)
		return nil
	})
	f.StringVar(&c.stock, "stock", "", "CSV `file` or workbook of bins: their size, and optionally cost, quantity, material and trims")
	f.StringVar(&r.Kerf, "kerf", "", "`length` lost to each cut")
	f.Func("trim", "`length` lost at each edge; or START:END, or LEFT:RIGHT:BOTTOM:TOP", func(text string) error {
		r.Trim = strings.Split(text, ":")
		return nil
	})
	f.Int64Var(&r.MaxItems, "max-items", 0, "most items in a bin")
	f.Int64Var(&r.MaxBins, "max-bins", 0, "most bins in all")
	f.IntVar(&r.MaxClasses, "max-classes", 0, "most classes in a bin")
	f.StringVar(&r.ShelfCapacity, "shelf", "", "`capacity` of a shelf")
	f.StringVar(&r.ShelfDivider, "divider", "", "`length` of a shelf's divider")
	f.BoolVar(&r.Guillotine, "guillotine", r.Guillotine, "cut from edge to edge only")
	f.IntVar(&r.Stages, "stages", 0, "most stages of guillotine cuts (default: any)")
	f.StringVar(&r.FirstCut, "first-cut", "", "`direction` of the first stage: horizontal (the default), vertical or any")
	f.Func("defect", "`X:Y:WIDTH:HEIGHT` of a flaw in every sheet; may be repeated", func(text string) error {
		r.Defects = append(r.Defects, text)
		return nil
	})
	f.BoolVar(&r.Rotate, "rotate", false, "let items turn unless the file forbids it")
	f.StringVar(&r.Objective, "objective", r.Objective, "bins, min-sum, value, fill, balance, spread, strip, offcut or enclose")
	f.BoolVar(&r.Square, "square", false, "enclose in a square, or on a square base")
	f.BoolVar(&r.PowerOfTwo, "power-of-two", false, "enclose in sides that are powers of two")
	f.StringVar(&r.Multiple, "multiple", "", "enclose in sides that are multiples of a `length`")
	f.StringVar(&r.MoveCost, "move-cost", "", "`price` of moving an item from the node that it is on")
	f.StringVar(&r.MaxMoves, "max-moves", "", "`number` of items that may move at most")
	f.StringVar(&r.SetupCost, "setup-cost", "", "`price` of each distinct pattern, where a bin without a cost counts 1 and a stock its size")
	f.StringVar(&r.Surplus, "surplus", "", "`percentage` of each count that may be cut beyond it, to save patterns")
	f.BoolVar(&r.DeductEdges, "deduct-edges", false, "cut each part smaller by its edge bands")
	f.Int64Var(&r.Bins, "bins", 0, "balance the items over so many bins")
}

func (c *command) fileFlags(f *flag.FlagSet) {
	r := &c.read
	f.Func("decimal", "the file's decimal `mark`, . or , (default: inferred)", func(text string) error {
		switch text {
		case ".", ",":
			r.DecimalMark = rune(text[0])
		case "":
		default:
			return errors.New("it is neither a point nor a comma")
		}
		return nil
	})
	f.StringVar(&r.Encoding, "encoding", "", "`name` of the code page of a file that is not Unicode (default: windows-1252)")
	f.StringVar(&r.Unit, "unit", "", "`unit` of the parts if the file names none: mm, cm, m, in or ft")
	f.Func("column", "`ROLE=HEADING` says what a column is, such as length=cut size; may be repeated", func(text string) error {
		role, heading, found := strings.Cut(text, "=")
		if !found {
			return errors.New("it takes ROLE=HEADING")
		}
		if r.Columns == nil {
			r.Columns = map[string]string{}
		}
		r.Columns[role] = heading
		return nil
	})
	f.Func("resources", "`headings` of the columns that are resources, such as cores,memory (default: found)", func(text string) error {
		r.Resources = strings.Split(text, ",")
		return nil
	})
	f.Func("ignore", "leave out the column with this `heading`; may be repeated", func(heading string) error {
		r.Ignore = append(r.Ignore, heading)
		return nil
	})
	f.StringVar(&r.Format, "format", "", "one of "+strings.Join(instance.Formats(), ", ")+" (default: told by the content)")
	f.StringVar(&r.Instance, "instance", "", "`name` or number of the one instance to solve, in a file of several")
	f.StringVar(&c.sheet, "sheet", "", "`name` of the workbook's sheet with the list (default: found)")
}

// parse reads the flags, before or after the files, and returns the files. The
// empty name stands for the sample.
func (c *command) parse(args []string) (files []string, err error) {
	f := c.flags()
	for {
		err := f.Parse(args)
		if errors.Is(err, flag.ErrHelp) {
			c.printHelp(f)
			return nil, err
		}
		if err != nil {
			return nil, fmt.Errorf("%w; -h lists the flags", err)
		}
		if f.NArg() == 0 {
			break
		}
		files, err = appendFiles(files, f.Arg(0))
		if err != nil {
			return nil, err
		}
		args = f.Args()[1:]
	}
	c.search.NewSolver = solvers[c.lp]
	if c.search.Budget > 0 {
		c.makeRepeatable(f)
	}
	if err := c.checkFlags(len(files)); err != nil {
		return nil, err
	}
	if c.stock != "" {
		err = c.readStock()
	}
	if len(files) == 0 {
		files = []string{""}
	}
	return files, err
}

// makeRepeatable takes the clock and the number of cores out of a run, but for the flags that were given.
func (c *command) makeRepeatable(f *flag.FlagSet) {
	const never = 100 * 365 * 24 * time.Hour
	given := map[string]bool{}
	f.Visit(func(set *flag.Flag) { given[set.Name] = true })
	if !given["time"] {
		c.limit = never
	}
	if !given["workers"] {
		c.search.Workers = 1
	}
}

// wantsOneResult reports whether an output is asked for that holds only one.
func (c *command) wantsOneResult() bool {
	return c.json || c.csv || c.svg != "" || c.html != "" || c.offcuts != "" || c.labels != "" || c.tradeOff
}

func (c *command) checkFlags(files int) error {
	switch {
	case c.Methods[c.method] == nil:
		return fmt.Errorf("unknown method %q; there are %s", c.method, names(c.Methods))
	case c.search.NewSolver == nil:
		return fmt.Errorf("unknown LP solver %q; this build has %s, and the build tag lpsolve adds lpsolve", c.lp, names(solvers))
	case c.limit <= 0:
		return fmt.Errorf("the time limit %v is not positive", c.limit)
	case c.search.Budget < 0:
		return fmt.Errorf("the budget %d is negative", c.search.Budget)
	case c.tradeOff && c.method != "auto":
		return errors.New("-trade-off has a method of its own")
	case c.json && c.csv:
		return errors.New("choose one of -json and -csv")
	case files > 1 && c.wantsOneResult():
		return errors.New("-json, -csv, -svg, -html, -labels, -trade-off and -offcuts take one file at a time")
	}
	return nil
}
