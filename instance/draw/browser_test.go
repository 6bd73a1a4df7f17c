//go:build browser

package draw_test

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/packing/packing/instance/draw"
	"github.com/packing/packing/internal/seeds"
)

func output(t *testing.T, program string, args ...string) string {
	t.Helper()
	var errs strings.Builder
	command := exec.CommandContext(t.Context(), program, args...)
	command.Stderr = &errs
	out, err := command.Output()
	if err != nil {
		t.Fatalf("%s: %v\n%s", program, err, &errs)
	}
	return string(out)
}

// printed returns a PDF of a page on a kind of paper, and the page's elements as the browser has them.
func printed(t *testing.T, page, paper string) (pdf, elements string) {
	t.Helper()
	folder := t.TempDir()
	file, pdf := filepath.Join(folder, "plan.html"), filepath.Join(folder, "plan.pdf")
	page = strings.Replace(page, "</style>", "@page { size: "+paper+" }</style>", 1)
	if err := os.WriteFile(file, []byte(page), 0o666); err != nil {
		t.Fatal(err)
	}
	elements = output(t, "chromium", "--headless", "--no-sandbox", "--disable-gpu", "--disable-dev-shm-usage",
		"--disable-background-networking", "--host-resolver-rules=MAP * ~NOTFOUND", "--user-data-dir="+folder,
		"--no-pdf-header-footer", "--print-to-pdf="+pdf, "--dump-dom", "file://"+file)
	return pdf, elements
}

func squeezed(s string) string { return strings.Join(strings.Fields(s), "") }

func TestBrowserPrintsEverything(t *testing.T) {
	const margin = 36.0 // half an inch, in points
	rightEdges := regexp.MustCompile(`xMax="([\d.]+)"`)
	for paper, width := range map[string]float64{"A4": 595, "letter": 612} {
		for name, p := range plans {
			pdf, elements := printed(t, p.page(t), paper)
			if strings.Contains(elements, "<script") || strings.Contains(elements, "<img") || !strings.Contains(elements, "ing plan</title>") {
				t.Errorf("%s: a name has become an element", name)
			}
			text := output(t, "pdftotext", "-raw", pdf, "-")
			for _, want := range p.wants {
				if !strings.Contains(squeezed(text), squeezed(want)) {
					t.Errorf("%s on %s: %q is not printed", name, paper, want)
				}
			}
			for _, edge := range rightEdges.FindAllStringSubmatch(output(t, "pdftotext", "-bbox", pdf, "-"), -1) {
				if right := seeds.Must(strconv.ParseFloat(edge[1], 64)); right > width-margin {
					t.Errorf("%s on %s: a word ends in the margin, at %v", name, paper, right)
				}
			}
		}
	}
}

func TestBrowserPrintsEachLabelWhole(t *testing.T) {
	const parts = 3 + 1 + 70
	for _, paper := range []string{"A4", "letter"} {
		pdf, elements := printed(t, plans["sheets"].drawn(t, draw.Labels), paper)
		if strings.Contains(elements, "<script") || strings.Contains(elements, "<img") {
			t.Error("a name has become an element")
		}
		labels := 0
		for page := range strings.SplitSeq(output(t, "pdftotext", "-raw", pdf, "-"), "\f") {
			if sizes, places := strings.Count(page, " × "), strings.Count(page, ", pattern "); sizes != places {
				t.Errorf("a page of %s has %d sizes and %d sheets", paper, sizes, places)
			}
			labels += strings.Count(page, ", pattern ")
		}
		if labels != parts {
			t.Errorf("%d labels on %s", labels, paper)
		}
	}
}
