package main

import (
	"fmt"
	"os"
	"regexp"
	"strings"
	"testing"

	"github.com/packing/packing/binpack"
	"github.com/packing/packing/examples/internal/clitest"
	"github.com/packing/packing/internal/seeds"
)

func TestPlan(t *testing.T) {
	var out strings.Builder
	optimum := seeds.Must(binpack.Solve(t.Context(), problem(), nil)).Objective
	if err := plan(t.Context(), &out); err != nil || !strings.Contains(out.String(), fmt.Sprint(optimum, " a month, optimal: true")) {
		t.Errorf("got %v and\n%s", err, &out)
	}
	clitest.Methods(t, program(), optimum)
}

func TestANodeColumnIsTheCurrentPlan(t *testing.T) {
	t.Chdir(t.TempDir())
	for name, text := range map[string]string{
		"pods.csv":  "NAME,CPU,Memory,NODE,pinned\nweb,500m,1Gi,a,\ndb,2,8Gi,b,yes\nlog,250m,512Mi,c,\njob,1,1Gi,<none>,\n",
		"nodes.csv": "name,cpu,memory,price\na,4,16Gi,100\nb,4,16Gi,100\nc,2,4Gi,40\n",
	} {
		if err := os.WriteFile(name, []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	for args, want := range map[string]string{
		"-stock nodes.csv -move-cost 2.5": `(?s)move web .* from a to b.*start job .* on b.*moves: 2;.*240 before, 100 after, 140 saved.*cost 105 with the moves`,
		"-stock nodes.csv -max-moves 1":   `(?s)moves: 1; machines: 3 before, 2 after.*100 saved`,
		"-capacity 4:16Gi -move-cost 0.6": `(?s)moves: 2; machines: 3 before, 1 after.*cost 2.2 with`,
	} {
		stdout, stderr, _ := clitest.Run(t, program(), append(strings.Fields(args), "pods.csv")...)
		if !regexp.MustCompile(want).MatchString(stdout) {
			t.Errorf("%s: got\n%s%s", args, stdout, stderr)
		}
	}
}
