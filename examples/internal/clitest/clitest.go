// Package clitest runs the example programs in their tests.
package clitest

import (
	"flag"
	"strings"
	"testing"

	"github.com/packing/packing/examples/internal/cli"
	"github.com/packing/packing/instance"
)

// Run returns what a program prints, and its exit status.
func Run(t *testing.T, p cli.Program, args ...string) (stdout, stderr string, status int) {
	t.Helper()
	var out, errs strings.Builder
	status = cli.Run(t.Context(), p, args, &out, &errs)
	return out.String(), errs.String(), status
}

// Methods runs each of a program's methods on its sample, but for those to skip. It verifies the
// packings, and checks them and their bounds against the optimum, which auto must prove.
func Methods(t *testing.T, p cli.Program, optimum int64, skip ...string) {
	t.Helper()
	checkHelp(t, p)
	in, err := instance.Read(strings.NewReader(p.Sample), &p.Defaults)
	if err != nil {
		t.Fatal(err)
	}
	for _, method := range skip {
		delete(p.Methods, method)
	}
	for method := range p.Methods {
		limit := "200ms" // which the heuristics use up
		if method == "auto" {
			limit = "1m"
		}
		stdout, stderr, _ := Run(t, p, "-json", "-time", limit, "-method", method)
		res, err := in.ReadResult(strings.NewReader(stdout))
		if err != nil || res.Bound > optimum || res.Objective < optimum || (method == "auto" && res.Bound != res.Objective) {
			t.Errorf("%s: got %d with a bound of %d, want %d: %v %s", method, res.Objective, res.Bound, optimum, err, stderr)
		}
	}
}

// checkHelp checks that -h lists the program's own flags, and those of its sample call.
func checkHelp(t *testing.T, p cli.Program) {
	t.Helper()
	wanted := strings.Fields(p.Call)
	if p.Flags != nil {
		own := flag.NewFlagSet("", flag.ContinueOnError)
		p.Flags(own)
		own.VisitAll(func(f *flag.Flag) { wanted = append(wanted, "-"+f.Name) })
	}
	help, _, _ := Run(t, p, "-h")
	for _, word := range wanted {
		if strings.HasPrefix(word, "-") && !strings.Contains(help, "\n  "+word) {
			t.Errorf("-h does not list %s", word)
		}
	}
}
