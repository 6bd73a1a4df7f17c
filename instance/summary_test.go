package instance_test

import (
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/packing/packing/instance"
	"github.com/packing/packing/internal/seeds"
)

func TestHeadlines(t *testing.T) {
	for file, want := range map[string]string{
		`{"capacity": 10, "items": [{"size": 6, "count": 3}]}`:                                                   "3 bins, 40% waste, optimal",
		`{"capacity": 100, "kerf": 1, "items": [{"size": 96.5}]}`:                                                "1 bar, 3.5% waste, optimal",
		`{"stock": [{"capacity": 9.5}], "items": [{"size": 9.5}]}`:                                               "1 bin, total length 9.5, 0% waste, optimal",
		`{"stock": [{"width": 2, "height": 2, "cost": 1.5}], "items": [{"width": 2, "height": 1}]}`:              "1 sheet, cost 1.5, 50% waste, optimal",
		`{"capacity": 10, "objective": "value", "items": [{"size": 4, "count": 5}]}`:                             "1 bin, value 8, 20% waste, 3 items left over, optimal",
		`{"width": 2, "objective": "strip", "items": [{"width": 2, "height": "1 1/2 in"}]}`:                      `a strip of length 1 1/2", 0% waste, optimal`,
		`{"objective": "strip", "stock": [{"width": 2.5, "cost": 1.5}], "items": [{"width": 2, "height": 0.5}]}`: "a strip of length 0.5 on the roll of width 2.5, cost 0.75, 20% waste, optimal",
	} {
		in := seeds.Must(read(file, nil))
		if got := in.Summarize(solve(t, in)).Headline; got != want {
			t.Errorf("%s: got %q, want %q", file, got, want)
		}
	}
}

func TestRollsFromAStockFile(t *testing.T) {
	in := seeds.Must(read("width,height,qty\n500,700,6\n", &instance.Options{Objective: "strip", Stock: []byte("width,price\n1200,3.5\n1600,4.25\n")}))
	s := in.Summarize(solve(t, in))
	if want := "a strip of length 1400 on the roll of width 1600, cost 5950, 6.2% waste, optimal"; s.Headline != want {
		t.Errorf("got %q, want %q", s.Headline, want)
	}
}

func TestPurchasesByMaterial(t *testing.T) {
	in := seeds.Must(read("length,qty,material\n6,2,pine\n5,2,ash\n", &instance.Options{Stock: []byte("length,price\n10,3\n")}))
	res := solve(t, in)
	res.Bound--
	s := in.Summarize(res)
	want := []instance.Purchase{{Material: "ash", Size: "10", Count: 1, Cost: 3}, {Material: "pine", Size: "10", Count: 2, Cost: 6, Waste: 0.4}}
	if !cmp.Equal(s.Purchases, want) || s.Headline != "3 bins, cost 9, 27% waste; no plan costs less than 8" {
		t.Errorf("got %+v", s)
	}
}
