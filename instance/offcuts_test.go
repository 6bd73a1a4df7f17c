package instance_test

import (
	"bytes"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/packing/packing/instance"
	"github.com/packing/packing/internal/seeds"
	"github.com/packing/packing/twod"
)

func TestOffcutsAreTheNextJobsStock(t *testing.T) {
	in := seeds.Must(read("length (cm),width,material\n100,20.5,oak\n", &instance.Options{Width: "100", Height: "60", Kerf: "0.5", Defects: []string{"10:30:5:5"}, Guillotine: true}))
	var stock bytes.Buffer
	res := instance.Result{TwoD: twod.Packing{{Items: []twod.Placement{{}}, Repeat: 1}}}
	if err := in.WriteOffcuts(&stock, res, seeds.Must(in.ParseLength("1 ft"))); err != nil {
		t.Fatal(err)
	}
	next, err := read("length (mm),width,material\n10,10,Oak\n", &instance.Options{Stock: stock.Bytes()})
	if err != nil {
		t.Fatal(err)
	}
	want := &twod.Problem{
		Stock:   []twod.Stock{{Width: 1000, Height: 390, Count: 1, Material: "Oak", Trim: &twod.Trim{}}},
		Items:   []twod.Item{{Width: 10, Height: 10, Count: 1, Material: "Oak"}},
		Defects: []twod.Defect{{X: 100, Y: 90, Width: 50, Height: 50}},
	}
	if diff := cmp.Diff(want, next.TwoD); diff != "" {
		t.Errorf("%s\n%s", &stock, diff)
	}
	if kept := in.Offcuts(res, seeds.Must(in.ParseLength("39.01"))); len(kept) > 0 {
		t.Errorf("%+v is too narrow", kept)
	}
}
