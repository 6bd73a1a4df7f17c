package literature

import (
	"reflect"
	"slices"
	"strings"
	"testing"
)

// samples has a file of two items in each format.
var samples = map[string]string{
	"pisinger":  "k_1\nn 2\nc 10\nz 6\ntime 0.00\n1,6,5,1\n2,3,7,0\n-----\n",
	"2bp":       "1 PROBLEM CLASS\n2 N. OF ITEMS\n1 1 RELATIVE AND ABSOLUTE N. OF INSTANCE\n10 20 HBIN,WBIN\n3 6 H(I),W(I),I=1,...,N\n4 5\n",
	"thpack":    "1\n1 99\n50 40 30\n2\n1 5 0 4 0 3 1 7\n2 6 1 5 1 4 1 2\n",
	"orlib":     "1\nu_00\n10 2 1\n6\n4\n",
	"vbp":       "2\n10 20\n2\n3 4 5\n1 2 1\n",
	"ins2d":     "2\n10 9\n1 6 5 2 3 36\n2 1 5 2 3 7\n",
	"gcut":      "2\n10 9\n6 6 36\n4 4 16\n",
	"bpplib":    "2\n10\n4 3\n5 1\n",
	"kplib":     "\n2\n10\n\n4 3\n5 1\n",
	"conflicts": "2 10\n1 4 2\n2 5\n",
	"classes":   "2 2 10 1\n4 0\n5 1\n",
}

func TestEachFormatIsToldByItsContent(t *testing.T) {
	for _, name := range Names() {
		text := samples[name]
		want, err := Read(text, Options{Format: name})
		if err != nil || len(want) != 1 || len(want[0].Items) != 2 {
			t.Fatalf("%s: got %+v, %v", name, want, err)
		}
		got, err := Read(text, Options{Format: Signed(text)})
		if name != "kplib" && (err != nil || !reflect.DeepEqual(got, want)) {
			t.Errorf("%s, not named: got %+v, %v", name, got, err)
		}
	}
}

func TestAFileWithALineTooFewIsRefused(t *testing.T) {
	for name, text := range samples {
		lines := slices.Collect(strings.Lines(strings.TrimSuffix(text, "-----\n")))
		if jobs, err := Read(strings.Join(lines[:len(lines)-1], ""), Options{Format: name}); err == nil {
			t.Errorf("%s: got %+v", name, jobs[0])
		}
	}
}

func TestKPLibHasTheProfitFirst(t *testing.T) {
	jobs, err := Read(samples["kplib"], Options{Format: "kplib"})
	if err != nil {
		t.Fatal(err)
	}
	if first := jobs[0].Items[0]; jobs[0].Objective != "value" || first.Worth.Digits != 4 || first.Size.Digits != 3 {
		t.Errorf("got %+v", jobs[0])
	}
}
