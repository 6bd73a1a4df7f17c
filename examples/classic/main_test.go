package main

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/packing/packing/examples/internal/clitest"
)

func TestMethods(t *testing.T) { clitest.Methods(t, program(), 10, "window", "dual", "lpt", "ldm") }

func TestCommandLine(t *testing.T) {
	t.Chdir(t.TempDir())
	for name, text := range map[string]string{
		"list.csv":   "name;length;qty\n=cmd\x1b[2J;0,6;3\n",
		"stock.csv":  "length,cost\n1.3,2.5\n",
		"short.csv":  "length,qty\n# sold\n1.3,1\n",
		"pods.csv":   "name,cpu,ram,count\nweb,1,6,2\n",
		"many.txt":   "2\na\n10 1 1\n6\nb\n10 1 1\n5\n",
		"set/a.txt":  "2\n10\n6\n6\n",
		"set/b.txt":  "1\n10\n6\n",
		"set/r.csv":  "name,best\n",
		"films.json": `{"capacity": 5, "max_classes": 2, "items": [{"size": 1, "count": 7, "class": 0}]}`,
		"sheet.json": `{"width": 1, "height": 1, "items": []}`,
	} {
		if err := os.MkdirAll(filepath.Dir(name), 0o777); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(name, []byte(text), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	for _, c := range []struct {
		args, want string
		status     int
	}{
		{"", "10 bars, 1.3% waste, optimal", 0},
		{"list.csv -stock stock.csv -kerf 0.1 -svg out.svg", "2 bars, cost 5, 31% waste, optimal", 0},
		{"-capacity 2 -csv list.csv", ",'=cmd [2J,0.6,3,", 0},
		{"set/a.txt", "2 ×   10      4     6\n", 0},
		{"set", "2 of 2 solved, 2 proved", 0},
		{"-method window films.json", "2 bins,", 0},
		{"-method dual -epsilon 0.5 -capacity 11 set/a.txt", "bins", 0},
		{"many.txt", "2 of 2 solved", 0},
		{"-json many.txt", "-instance picks", 1},
		{"-instance b many.txt", "1 bin, 50% waste", 0},
		{"-stock short.csv list.csv", "-objective fill", 1},
		{"-stock short.csv list.csv", "short.csv: note: left out", 1},
		{"-stock short.csv -objective fill -html out.html list.csv", "left over: 1 × =cmd", 0},
		{"-capacity 2m -trim 50cm:0 -unit m -column quantity=#3 -ignore name list.csv", "2 bars", 0},
		{"-bins 2 -method ldm list.csv", "2 bins, largest load 1.2, optimal", 0},
		{"-capacity 4:8 -svg out.svg -html out.html pods.csv", "cpu 1/4, ram 6/8", 0},
		{"-h", "-max-classes", 0},
		{"list.csv", "give a capacity", 1},
		{"missing.txt", "missing.txt", 1},
		{"sheet.json", "examples/conflict2d", 1},
		{"-method colgen films.json", "cannot honor a class limit", 1},
		{"-method magic", "there are auto, bf", 2},
		{"-json set", "one file at a time", 2},
	} {
		stdout, stderr, status := clitest.Run(t, program(), strings.Fields(c.args)...)
		if all := stdout + stderr; status != c.status || !strings.Contains(all, c.want) || strings.Contains(all, "\x1b") {
			t.Errorf("%q: status %d, want %d and %q in\n%s", c.args, status, c.status, c.want, all)
		}
	}
	if picture, err := os.ReadFile("out.svg"); err != nil || !strings.HasPrefix(string(picture), "<svg") {
		t.Errorf("no picture: %v", err)
	}
}

func TestTheShardsHaveEachTestOnce(t *testing.T) {
	t.Chdir(t.TempDir())
	if err := os.WriteFile("times.json", []byte(`{"d": 4, "a": 3.5, "b": 0, "c": 2, "e": 2.5}`), 0o600); err != nil {
		t.Fatal(err)
	}
	var shards []string
	for _, number := range []string{"1", "2", "3"} {
		stdout, _, status := clitest.Run(t, program(), "-bins", "2", "-shard", number, "times.json")
		shards = append(shards, fmt.Sprint(strings.Fields(stdout), status))
	}
	if got := strings.Join(shards, ", "); got != "[c d] 0, [a b e] 0, [] 1" && got != "[a e] 0, [b c d] 0, [] 1" {
		t.Errorf("got %s", got)
	}
}

func TestTradeOffAndLabels(t *testing.T) {
	folder := t.TempDir()
	list, page, labels := filepath.Join(folder, "order.csv"), filepath.Join(folder, "plan.html"), filepath.Join(folder, "labels.html")
	if err := os.WriteFile(list, []byte("name,length,qty\nwide,50,20\nnarrow,25,19\n"), 0o666); err != nil {
		t.Fatal(err)
	}
	out, errs, status := clitest.Run(t, program(), "-capacity", "100", "-trade-off", "-setup-cost", "6", "-surplus", "10", "-budget", "2000", "-html", page, "-labels", labels, list)
	for _, want := range []string{`(?m)^1 +20 +20 `, `(?m)^2 +15 +15 `, "beyond the order: 1 × narrow", "20 bins in 1 pattern, cost 26"} {
		if status != 0 || !regexp.MustCompile(want).MatchString(out) {
			t.Errorf("no %q in %s%s", want, out, errs)
		}
	}
	for file, want := range map[string]string{page: "the plan below", labels: "bin 20, pattern 1"} {
		if text, err := os.ReadFile(file); err != nil || !strings.Contains(string(text), want) {
			t.Errorf("no %q in %s: %v", want, file, err)
		}
	}
}
