package cli

import (
	"flag"
	"fmt"
	"io"
	"slices"
)

// sharedFlags are those that mean something to every program, under their headings.
var sharedFlags = []flagGroup{
	{"Search", []string{"time", "budget", "method", "workers", "seed", "lp"}},
	{"Output", []string{"json", "csv", "svg", "html"}},
	{"Reading a file", []string{"column", "ignore", "decimal", "encoding", "sheet", "format", "instance"}},
}

type flagGroup struct {
	heading string
	names   []string
}

// printHelp lists each flag that the program uses once, in the first group that has it.
func (c *command) printHelp(all *flag.FlagSet) {
	fmt.Fprintf(c.stdout, "%s\n\n  %s\n\n", c.About, c.Call)
	fmt.Fprintln(c.stdout, "Usage: [flags] [FILE or FOLDER…]")
	fmt.Fprintln(c.stdout, "With no file it solves a sample; - is standard input. A flag overrides what the file says.")
	listed := map[string]bool{}
	own := []flagGroup{{"Everyday flags", c.Everyday}, {"More flags", c.More}}
	for _, group := range slices.Concat(own, sharedFlags) {
		if len(group.names) > 0 {
			fmt.Fprintf(c.stdout, "\n%s:\n", group.heading)
		}
		for _, name := range group.names {
			if !listed[name] {
				printFlag(c.stdout, all.Lookup(name))
			}
			listed[name] = true
		}
	}
}

// printFlag prints one as package flag does, which only lists whole sets, by name.
func printFlag(w io.Writer, f *flag.Flag) {
	alone := flag.NewFlagSet("", flag.ContinueOnError)
	alone.SetOutput(w)
	alone.Var(f.Value, f.Name, f.Usage)
	alone.Lookup(f.Name).DefValue = f.DefValue
	alone.PrintDefaults()
}
