package instance_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/packing/packing/instance"
	"github.com/packing/packing/internal/seeds"
	"github.com/packing/packing/threed"
	"github.com/packing/packing/twod"
)

func TestEnclosuresInFiles(t *testing.T) {
	const boxes = `"items": [{"width": 1.5, "depth": 2, "height": 1, "count": 2}]}`
	for text, want := range map[string]string{
		`{"objective": "enclose", "width": 9, "height": 9, "square": true, "multiple": 0.5, "items": [{"width": 1.2, "height": 2}]}`: "2 × 2",
		`{"objective": "enclose", "width": 9, "height": 9, "power_of_two": true, "items": [{"width": 3, "height": 2}]}`:              "4 × 2",
		`{"objective": "enclose", "width": 2, "depth": 2, "height": 9, ` + boxes:                                                     "1.5 × 2 × 2",
		`{"objective": "strip", "width": 2, "depth": 2, ` + boxes:                                                                    "height 2",
	} {
		in := seeds.Must(read(text, nil))
		var res instance.Result
		if in.TwoD != nil {
			solved := seeds.Must(twod.Solve(t.Context(), *in.TwoD, nil))
			res = instance.Result{TwoD: solved.Packing, Objective: solved.Objective, Bound: solved.Bound}
		} else {
			solved := seeds.Must(threed.Solve(t.Context(), *in.ThreeD, nil))
			res = instance.Result{ThreeD: solved.Packing, Objective: solved.Objective, Bound: solved.Bound}
		}
		checkRoundTrips(t, in, res)
		if got := fmt.Sprint(in.Summarize(res)); !strings.Contains(got, want) {
			t.Errorf("%s: got %q, want %q in it", text, got, want)
		}
	}
}

func TestEnclosuresInLists(t *testing.T) {
	checkLists(t, []listCase{
		{"length,width,height\n1,2,3\n", instance.Options{Width: "9", Depth: "9", Objective: "strip"}, `objective:strip,width:9,depth:9,items`},
		{"width,height\n1,2\n", instance.Options{Width: "9", Height: "9", Objective: "enclose", Square: true}, `square:true`},
		{"width,height\n1,2\n", instance.Options{Width: "9", Height: "9", Square: true}, `^error .*for the objective enclose`},
		{"width,height\n1.5,2\n", instance.Options{Width: "9", Height: "9", Objective: "enclose", PowerOfTwo: true}, `^error .*whole numbers`},
	})
}
