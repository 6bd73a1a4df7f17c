package instance_test

import (
	"bytes"
	"errors"
	"os"
	"regexp"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/packing/packing/binpack"
	"github.com/packing/packing/instance"
	"github.com/packing/packing/internal/seeds"
	"github.com/packing/packing/threed"
	"github.com/packing/packing/twod"
)

func samples() []*instance.Instance {
	return []*instance.Instance{
		seeds.Must(instance.ReadFile("testdata/order.json", nil)),
		seeds.Must(read(`{"capacity": 9, "objective": "min-sum", "items": [{"size": 2, "count": 9, "name": "=1+\"1\"\n"}]}`, nil)),
		seeds.Must(read(`{"width": 9.5, "objective": "strip", "kerf": 0.25, "items": [{"width": 4, "height": 3, "count": 5, "rotate": true}]}`, nil)),
		seeds.Must(read(`{"width": 9, "height": 7, "objective": "value", "guillotine": true, "stages": 2, "items": [{"width": 4, "height": 3, "value": 1.5}]}`, nil)),
		seeds.Must(read(`{"unit": "cm", "objective": "fill", "trim": 0.5, "stock": [{"capacity": 9, "count": 1, "material": "oak", "name": "offcut", "trim": [1, 0]}, {"capacity": 8, "count": 1}],
			"items": [{"size": 3, "count": 9, "material": "oak", "value": 2.5}, {"size": "20 mm", "only_in": [1]}]}`, nil)),
		seeds.Must(read(`{"objective": "fill", "stock": [{"width": 9, "height": 7, "count": 1, "trim": [1, 0, 0, 2]}], "items": [{"width": 4, "height": 3, "count": 5, "material": 18}]}`, nil)),
		seeds.Must(read(`{"objective": "offcut", "guillotine": true, "stages": 2, "first_cut": "vertical",
			"stock": [{"width": 9, "height": 7, "defects": [{"x": 0, "y": 0.5, "width": 1, "height": 1}]}], "items": [{"width": 4, "height": 3, "count": 3}]}`, nil)),
		seeds.Must(read(`{"resources": ["cores", "memory"], "capacity": [8, 31.5], "items": [{"size": [0, 16], "count": 3}]}`, nil)),
		seeds.Must(read(`{"objective": "strip", "stock": [{"width": 4.5}, {"width": 8, "cost": 6.25}], "items": [{"width": 4, "height": 0.5, "count": 3}]}`, nil)),
		seeds.Must(read(`{"objective": "balance", "bins": 2, "items": [{"size": 1.5, "count": 3}]}`, nil)),
		seeds.Must(read(`{"stock": [{"width": 9.03125, "height": 7.03125}], "items": [{"width": 4, "height": 3}]}`, nil)),
		seeds.Must(read(`{"stock": [{"width": 9.5, "height": 7, "count": 3}], "items": [{"width": 4, "height": 3, "count": 2}], "conflicts": [[0, 0]]}`, nil)),
		seeds.Must(read(`{"width": 9, "depth": 4.5, "height": 7, "support": 60, "max_weight": "2 kg", "conflicts": [[0, 1]],
			"items": [{"width": 4, "depth": 2, "height": 3, "count": 5, "weight": "750 g", "rotate": ["height"]}, {"width": 1, "depth": 2, "height": 8, "rotate": true}]}`, nil)),
		seeds.Must(read(`{"objective": "fill", "stock": [{"width": 5, "depth": 5, "height": 5.5, "count": 1, "max_weight": 2.5, "name": "crate"}],
			"items": [{"width": 4, "depth": 2.5, "height": 3, "count": 5, "weight": 1, "material": "dry", "only_in": [0]}]}`, nil)),
	}
}

// labelled matches what a text file leaves out, as it changes no packing.
var labelled = regexp.MustCompile(`"unit"|"material"`)

// checkRoundTrip writes an instance in each format that holds it, and reads it back. The scales
// may shrink, so it is the two files that must be equal.
func checkRoundTrip(t *testing.T, in *instance.Instance) {
	t.Helper()
	var want bytes.Buffer
	if err := in.WriteJSON(&want); err != nil {
		t.Fatal(err)
	}
	files := []string{want.String()}
	var text bytes.Buffer
	if err := in.WriteText(&text); err == nil && len(in.OneD.Conflicts) < 2 && !labelled.Match(want.Bytes()) { // that format sorts them
		files = append(files, text.String())
	} else if err != nil && !errors.Is(err, errors.ErrUnsupported) {
		t.Fatal(err)
	}
	for _, file := range files {
		var got bytes.Buffer
		back, err := read(file, nil)
		if err != nil || back.WriteJSON(&got) != nil || got.String() != want.String() {
			t.Fatalf("%s\nread back as\n%s\n%v", file, &got, err)
		}
	}
}

func TestInstancesReadBackEqual(t *testing.T) {
	for _, in := range samples() {
		var file bytes.Buffer
		if err := in.WriteJSON(&file); err != nil {
			t.Fatal(err)
		}
		if diff := cmp.Diff(in, seeds.Must(instance.Read(&file, nil))); diff != "" {
			t.Error(diff)
		}
	}
	for _, p := range textFormats {
		checkRoundTrip(t, &instance.Instance{OneD: &p, LengthScale: 3})
	}
}

func solve(t *testing.T, in *instance.Instance) instance.Result {
	t.Helper()
	if in.OneD != nil {
		res := seeds.Must(binpack.Solve(t.Context(), *in.OneD, nil))
		return instance.Result{OneD: res.Packing, Objective: res.Objective, Bound: res.Bound}
	}
	if in.ThreeD != nil {
		res := seeds.Must(threed.Solve(t.Context(), *in.ThreeD, &threed.Options{Budget: 100}))
		return instance.Result{ThreeD: res.Packing, Objective: res.Objective, Bound: res.Bound}
	}
	res := seeds.Must(twod.Solve(t.Context(), *in.TwoD, &twod.Options{Budget: 100}))
	return instance.Result{TwoD: res.Packing, Objective: res.Objective, Bound: res.Bound}
}

func TestResultsReadBackEqual(t *testing.T) {
	for _, in := range samples() {
		want := solve(t, in)
		var json, csv bytes.Buffer
		if err := errors.Join(in.WriteResultJSON(&json, want), in.WriteResultCSV(&csv, want)); err != nil {
			t.Fatal(err)
		}
		if strings.Contains(csv.String(), `,"=`) {
			t.Errorf("a formula in %s", &csv)
		}
		for _, file := range []*bytes.Buffer{&json, &csv} {
			if diff := cmp.Diff(want, seeds.Must(in.ReadResult(file)), cmpopts.EquateEmpty()); diff != "" {
				t.Error(diff)
			}
		}
	}
}

// TestVersion1Opens reads files as the first release wrote them. They must never be changed.
func TestVersion1Opens(t *testing.T) {
	for _, name := range []string{"testdata/order", "testdata/panels"} {
		in := seeds.Must(instance.ReadFile(name+".json", nil))
		fromJSON := seeds.Must(in.ReadResult(bytes.NewReader(seeds.Must(os.ReadFile(name + ".v1.json")))))
		if fromCSV := seeds.Must(in.ReadResult(bytes.NewReader(seeds.Must(os.ReadFile(name + ".v1.csv"))))); fromJSON.Objective == 0 || !cmp.Equal(fromJSON, fromCSV) {
			t.Errorf("%s: %+v and %+v", name, fromJSON, fromCSV)
		}
	}
}

func fuzzRead(f *testing.F, opts *instance.Options, seeds ...string) {
	f.Helper()
	for _, seed := range seeds {
		f.Add(seed)
	}
	for seed := range badFiles {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		if in, err := read(text, opts); err == nil {
			checkRoundTrip(t, in)
		} else if !errors.Is(err, instance.ErrFormat) {
			t.Fatalf("an untyped error: %v", err)
		}
	})
}

func FuzzCSV(f *testing.F) { fuzzRead(f, &instance.Options{Capacity: "6000"}, cutLists...) }

func FuzzText(f *testing.F) {
	var seeds []string
	for seed := range textFormats {
		seeds = append(seeds, seed)
	}
	fuzzRead(f, nil, seeds...)
}

func FuzzJSON(f *testing.F) {
	fuzzRead(f, nil, string(seeds.Must(os.ReadFile("testdata/order.json"))), string(seeds.Must(os.ReadFile("testdata/panels.json"))))
}

func FuzzResult(f *testing.F) {
	var instances []*instance.Instance
	for _, name := range []string{"testdata/order", "testdata/panels"} {
		instances = append(instances, seeds.Must(instance.ReadFile(name+".json", nil)))
		f.Add(seeds.Must(os.ReadFile(name + ".v1.json")))
		f.Add(seeds.Must(os.ReadFile(name + ".v1.csv")))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		for _, in := range instances {
			var file bytes.Buffer
			if res, err := in.ReadResult(bytes.NewReader(data)); err == nil && (in.WriteResultJSON(&file, res) != nil || seeds.Must(in.ReadResult(&file)).Objective != res.Objective) {
				t.Fatalf("%+v does not read back", res)
			}
		}
	})
}

func TestGenerators(t *testing.T) {
	for _, p := range []binpack.Problem{seeds.Must(instance.Triplets(60, 5)), seeds.Must(instance.ColorfulTriplets(60, 501, 5))} {
		if res := seeds.Must(binpack.Solve(t.Context(), p, nil)); res.Objective != 20 || seeds.Must(binpack.BinsL1(p)) != 20 {
			t.Errorf("triplets take %d bins", res.Objective)
		}
	}
	for class := 1; class <= 10; class++ {
		p := seeds.Must(instance.Rectangles(class, 50, 0.3, 1))
		if p.Validate() != nil || !cmp.Equal(p, seeds.Must(instance.Rectangles(class, 50, 0.3, 1))) || cmp.Equal(p, seeds.Must(instance.Rectangles(class, 50, 0.3, 2))) {
			t.Errorf("class %d is invalid, or does not follow its seed", class)
		}
	}
	if _, err := instance.Triplets(10, 1); !errors.Is(err, binpack.ErrInvalid) {
		t.Errorf("10 items in triplets: %v", err)
	}
}

func TestNoCellOfAResultIsAFormula(t *testing.T) {
	for _, name := range []string{"=1+1", " @a", "a;=1+1;", "a; -1", `a;"=1"`, "a,+1", "a\t=1", "a\n=1"} {
		in := &instance.Instance{OneD: &binpack.Problem{Capacity: 1, Items: []binpack.Item{{Name: name, Size: 1, Count: 1}}}}
		var out strings.Builder
		err := in.WriteResultCSV(&out, instance.Result{OneD: binpack.Packing{{Items: []binpack.Run{{Count: 1}}, Repeat: 1}}, Objective: 1})
		if err != nil {
			t.Fatal(err)
		}
		for cell := range strings.FieldsFuncSeq(out.String(), func(c rune) bool { return strings.ContainsRune(",;\t\n", c) }) {
			if strings.IndexAny(strings.TrimLeft(cell, ` "`), "=+-@") == 0 {
				t.Errorf("%q makes the cell %q", name, cell)
			}
		}
	}
}
