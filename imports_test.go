package packing_test

import (
	"os/exec"
	"path"
	"regexp"
	"slices"
	"strings"
	"testing"
)

const module = "github.com/packing/packing/"

// floors has the packages from the top down, as docs/architecture.md draws them. A package is on
// the floor that matches it, or else on the one that matches the folder above it. It imports only
// from its own floor and those below.
var floors = []string{
	`examples`,
	`instance`,
	`(binpack|twod|threed)/internal/\w+test|internal/(searchtest|readme)`, // helpers of tests
	`binpack|twod|threed`,
	`\w+/internal/solve`,
	`(binpack|twod|threed)/internal`, // the algorithms
	`\w+/internal/model`,
	`internal/(portfolio|cover|valuecorrection|layout|recreate|firstfit|enclose|setups|rule|order|oned|objective|solver|driver)`,
	`knapsack|colgen|meta`,
	`internal`,
}

func floorOf(t *testing.T, name string) int {
	t.Helper()
	for folder := name; folder != "."; folder = path.Dir(folder) {
		for i, floor := range floors {
			if regexp.MustCompile("^(" + floor + ")$").MatchString(folder) {
				return i
			}
		}
	}
	t.Fatalf("%s is on no floor", name)
	return 0
}

// list returns a field of each package that a pattern matches, by its path within the module.
func list(t *testing.T, pattern, field string) map[string][]string {
	t.Helper()
	out, err := exec.CommandContext(t.Context(), "go", "list", "-f", `{{.ImportPath}} {{join .`+field+` " "}}`, pattern).Output()
	if err != nil {
		t.Fatal(err)
	}
	packages := map[string][]string{}
	for line := range strings.Lines(string(out)) {
		words := strings.Fields(line)
		if name, inside := strings.CutPrefix(words[0], module); inside {
			packages[name] = words[1:]
		}
	}
	return packages
}

func TestImportsPointDown(t *testing.T) {
	dimensions := []string{"binpack", "twod", "threed"}
	root := func(name string) string { return strings.Split(name, "/")[0] }
	for name, imports := range list(t, "./...", "Imports") {
		for _, imported := range imports {
			imported, inside := strings.CutPrefix(imported, module)
			if !inside {
				continue
			}
			if floorOf(t, imported) < floorOf(t, name) {
				t.Errorf("%s imports %s, which is above it", name, imported)
			}
			sideways := root(name) != root(imported) && slices.Contains(dimensions, root(imported))
			if sideways && strings.Contains(name, "/internal/") && slices.Contains(dimensions, root(name)) {
				t.Errorf("%s imports %s, of another dimension", name, imported)
			}
		}
	}
}

func TestBinpackNeedsNoLargeModule(t *testing.T) {
	for _, dependency := range list(t, "./binpack", "Deps")["binpack"] {
		if strings.Contains(dependency, "gonum") || strings.Contains(dependency, "excelize") {
			t.Errorf("binpack depends on %s", dependency)
		}
	}
}
