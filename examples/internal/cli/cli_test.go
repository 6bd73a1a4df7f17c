package cli_test

import (
	"context"
	"encoding/json"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/packing/packing/binpack"
	"github.com/packing/packing/examples/internal/cli"
	"github.com/packing/packing/examples/internal/clitest"
)

// spy is a program that solves by binpack.Solve, and keeps what its method was given.
type spy struct {
	opts binpack.Options
	time time.Duration
}

func (s *spy) program() cli.Program {
	solve := func(ctx context.Context, p binpack.Problem, opts *binpack.Options) (binpack.Result, error) {
		deadline, _ := ctx.Deadline()
		s.opts, s.time = *opts, time.Until(deadline)
		return binpack.Solve(ctx, p, opts)
	}
	return cli.Program{
		Call: "cut -capacity 9 parts.csv", Everyday: []string{"kerf", "capacity", "time"}, More: []string{"trim"},
		Sample:  "Name,Länge (cm),Qty,Notes\nrail,4,3,old\n",
		Methods: map[string]cli.Method{"auto": cli.OneD(solve)},
	}
}

func TestHelpListsTheProgramsFlagsOnceWithTheEverydayOnesFirst(t *testing.T) {
	help, _, status := clitest.Run(t, new(spy).program(), "-h")
	inOrder := regexp.MustCompile(`(?s)cut -capacity 9.*\n  -kerf.*\n  -capacity.*\n  -time.*\n  -trim.*\n  -budget.*\n  -column`)
	if status != 0 || !inOrder.MatchString(help) || strings.Contains(help, "-width") || strings.Count(help, "\n  -time") != 1 {
		t.Errorf("status %d:\n%s", status, help)
	}
}

func TestTheRunSaysHowItReadTheList(t *testing.T) {
	stdout, stderr, status := clitest.Run(t, new(spy).program(), "-capacity", "9", "-json")
	const want = `sample: read: name "Name", length "Länge (cm)" (cm), quantity "Qty"; 3 in all; lengths in cm` + "\n" + `sample: note: columns not used: "Notes"` + "\n"
	if status != 0 || stderr != want || !json.Valid([]byte(stdout)) {
		t.Errorf("status %d:\n%s%s", status, stderr, stdout)
	}
}

func TestABudgetTakesThePlaceOfTheClockAndTheCores(t *testing.T) {
	var s spy
	clitest.Run(t, s.program(), "-capacity", "9", "-budget", "7")
	if s.opts.Budget != 7 || s.opts.Workers != 1 || s.time < time.Hour {
		t.Errorf("got %+v", s)
	}
	clitest.Run(t, s.program(), "-capacity", "9", "-budget", "7", "-time", "1m", "-workers", "2")
	if s.opts.Workers != 2 || s.time > time.Minute {
		t.Errorf("with both flags: got %+v", s)
	}
}

func TestExitStatus(t *testing.T) {
	for args, want := range map[string]int{"-capacity 9": 0, "-capacity 3": 1, "missing.csv": 1, "-zork": 2, "-budget -1": 2, "-json -csv": 2} {
		if _, stderr, status := clitest.Run(t, new(spy).program(), strings.Fields(args)...); status != want {
			t.Errorf("%s: got %d, want %d: %s", args, status, want, stderr)
		}
	}
}
