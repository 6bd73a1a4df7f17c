package instance_test

import (
	"bytes"
	"io"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/packing/packing/binpack"
	"github.com/packing/packing/instance"
	"github.com/packing/packing/internal/seeds"
)

func TestACurrentPlanInFiles(t *testing.T) {
	const text = `{"stock": [{"capacity": 10, "cost": 1.5}], "class_sizes": {"Db": 0.5}, "move_cost": 0.25, "max_moves": 0,
		"items": [{"size": 4, "class": "Db", "count": 3, "pinned": true}, {"size": 2, "move_cost": 0}],
		"current": [{"items": [0, 0], "name": "a"}, {"items": []}]}`
	in := seeds.Must(read(text, nil))
	if p := in.OneD; p.MoveCost != 25 || p.Stock[0].Cost != 150 || p.ClassSizes["Db"] != 5 || *p.MaxMoves != 0 || *p.Items[1].MoveCost != 0 {
		t.Errorf("got %+v", p)
	}
	solved := seeds.Must(binpack.Solve(t.Context(), *in.OneD, nil))
	checkRoundTrips(t, in, instance.Result{OneD: solved.Packing, Objective: solved.Objective, Bound: solved.Bound})
}

// checkRoundTrips writes an instance and its result, and reads them back.
func checkRoundTrips(t *testing.T, in *instance.Instance, res instance.Result) {
	t.Helper()
	var file bytes.Buffer
	if err := in.WriteJSON(&file); err != nil {
		t.Fatal(err)
	}
	if diff := cmp.Diff(in, seeds.Must(read(file.String(), nil))); diff != "" {
		t.Error(diff)
	}
	for _, write := range []func(io.Writer, instance.Result) error{in.WriteResultJSON, in.WriteResultCSV} {
		file.Reset()
		if err := write(&file, res); err != nil {
			t.Fatal(err)
		}
		if diff := cmp.Diff(res, seeds.Must(in.ReadResult(&file))); diff != "" {
			t.Error(diff)
		}
	}
}

func TestNodes(t *testing.T) {
	nodes := func(text string) instance.Options {
		return with(stock(text), func(o *instance.Options) { o.Nodes = true })
	}
	const types = "type,cpu\nsmall,4\nlarge,8\n"
	checkLists(t, []listCase{
		{"vm,cpu,host\na,1,h1\nb,1,H1\nc,1,\n", nodes("cpu\n4\n"), `current:\[{items:\[0,1\],name:h1}\]`},
		{"vm,cpu,host\na,1,h2\n", nodes("name,cpu\nh1,4\nh2,4\n"), `count:1,name:h1.*current:\[{items:\[0\],stock:1,name:h2},{items:\[\],name:h1}\]`},
		{"hostname,cpu\na,1\n", nodes(types), `name:a}\]} \[\]`},
		{"vm,cpu,host\na,1,h1\n", nodes(types), `name:a}\]} .*made afresh`},
		{"vm,cpu,host,pinned\na,1,h1,yes\n", nodes(types), `^error .*"h1" is none of the stock's names`},
		{"vm,cpu,pinned\na,1,yes\n", nodes(types), `^error .*needs a node`},
		{`{"width": 5, "height": 5, "max_moves": 1, "items": []}`, instance.Options{}, `^error .*cannot honor a current plan`},
	})
}
