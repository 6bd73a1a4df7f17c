// Package readme_test keeps the code in the README and the docs true.
package readme_test

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

func TestFirstProgram(t *testing.T) {
	readme, err := os.ReadFile("../../README.md")
	if err != nil {
		t.Fatal(err)
	}
	_, rest, _ := strings.Cut(strings.ReplaceAll(string(readme), "\r", ""), "```go\n")
	program, rest, _ := strings.Cut(rest, "```\n")
	_, rest, _ = strings.Cut(rest, "```text\n")
	want, _, _ := strings.Cut(rest, "```\n")
	file := filepath.Join(t.TempDir(), "main.go")
	if err := os.WriteFile(file, []byte(program), 0o666); err != nil {
		t.Fatal(err)
	}
	if got, err := exec.CommandContext(t.Context(), "go", "run", file).CombinedOutput(); err != nil || want == "" || string(got) != want {
		t.Errorf("got\n%s\nwant\n%s\n%v", got, want, err)
	}
}

func TestTheRulesPageShowsTestedCode(t *testing.T) {
	read := func(name string) string {
		text, err := os.ReadFile(name)
		if err != nil {
			t.Fatal(err)
		}
		return strings.NewReplacer("\r", "", "\t", "").Replace(string(text))
	}
	tested := read("../../binpack/example_rules_test.go") + read("handler_test.go")
	blocks := strings.Split(read("../../docs/rules.md"), "```go\n")[1:]
	for _, block := range blocks {
		if code, _, _ := strings.Cut(block, "```"); !strings.Contains(tested, code) {
			t.Errorf("no test has this code:\n%s", code)
		}
	}
	if len(blocks) == 0 {
		t.Error("the page has no code")
	}
}
