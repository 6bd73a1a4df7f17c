package instance_test

import (
	"testing"

	"github.com/packing/packing/instance"
	"github.com/packing/packing/internal/seeds"
	"github.com/packing/packing/threed"
)

func TestLoadingInLists(t *testing.T) {
	const weighed = "l,w,h,weight\n3,2,1,4\n"
	flags := func(center string, axles ...string) instance.Options {
		return with(pallet, func(o *instance.Options) { o.Center, o.Axles = center, axles })
	}
	checkLists(t, []listCase{
		{"l,w,h,stackable,fragile\n3,2,1,yes,no\n", pallet, `height:1}`},
		{"l,w,h,Stackable (Y/N)\n3,2,1,N\n3,2,1,\n", pallet, `max_load:0},{[^m]*}\]`},
		{"l,w,h,stackable\n3,2,1,x\n3,2,1,\n", pallet, `height:1},.*max_load:0}\]`},
		{"l,w,h,do not stack\n3,2,1,yes\n", pallet, `max_load:0`},
		{"l,w,h,stacking\n3,2,1,non-stackable\n3,2,1,stackable\n3,2,1,not stackable\n", pallet, `max_load:0},{[^m]*},.*max_load:0`},
		{"l;w;h;zerbrechlich;nur Boden\n3;2;1;ja;ja\n", pallet, `max_load:0,floor:true`},
		{"l,w,h,stackable\n3,2,1,3\n", pallet, `error.*neither yes nor no`},
		{"l,w,h,handling\n3,2,1,fragile\n", pallet, `error.*-column stackable="handling"`},
		{"l,w,h,max stack height\n3,2,1,30\n", pallet, `error.*not supported`},
		{"l,w,h,loading order\n3,2,1,1\n3,2,1,2\n", pallet, `error.*loading order`},

		{"l,w,h,weight (g),max load (kg)\n3,2,1,4,1.5\n3,2,1,4,no\n3,2,1,4,\n", pallet, `max_load:1500},.*max_load:0},{[^m]*}\]`},
		{"l,w,h,weight,max weight on top\n3,2,1,4,30\n", pallet, `max_load:30`},
		{"l,w,h,max load\n3,2,1,30\n", pallet, `error.*needs a weight`},
		{"l,w,h,weight,max weight\n3,2,1,4,30\n", pallet, `error.*-column maxload=`},
		{"l,w,h,weight,max layers\n3,2,1,1.5,3\n3,2,1,1,1\n", pallet, `max_load:3},.*max_load:0}.*one fewer`},

		{"l,w,h,drop\n3,2,1,Stop 2\n3,2,1,1\n", pallet, `stop:2},.*stop:1}`},
		{"l,w,h,stop\n3,2,1,Lyon\n3,2,1,Lyon\n", pallet, `height:1}\]`},
		{"l,w,h,stop\n3,2,1,Lyon\n3,2,1,Nice\n", pallet, `error.*line 2.*no number of a stop`},
		{"l (cm),w,h,padding (mm)\n3,2,1,5\n", pallet, `padding:0.5}`},

		{weighed, cartons("l,w,h,max weight,tare\n9,9,9,20,1\n"), `max_weight:20,tare:1}`},
		{weighed, cartons("l,w,h,max gross,tare\n9,9,9,20,1\n"), `max_weight:20,tare:1}`},
		{weighed, cartons("l,w,h,max gross,payload,tare\n9,9,9,20,19,1\n"), `max_weight:19}.*without "tare"`},
		{weighed, cartons("l,w,h,max gross weight\n9,9,9,20\n"), `error.*needs a tare`},
		{"l,w,h,net weight,tare\n3,2,1,4,1\n", pallet, `error.*gross weight`},

		{weighed, flags("45:55.5:40%:60%", "-10:3", "100:9"), `center:{x:\[45,55.5\],y:\[40,60\]},axles:\[{x:-10,max_weight:3},{x:100,`},
		{weighed, flags("45"), `error.*neither LOW:HIGH`},
		{weighed, flags("", "1:2"), `error.*two axles`},
		{"l,w,h\n3,2,1\n", flags("45:55"), `error.*needs a weight`},
	})
}

func TestLoadingInFiles(t *testing.T) {
	const text = `{"padding": 0.5, "center": {"x": [42.5, 60]}, "axles": [{"x": -1.5, "max_weight": "9 kg"}, {"x": 9, "max_weight": "9 kg"}],
		"stock": [{"width": 10, "depth": 5, "height": 5, "max_weight": "20 kg", "tare": "500 g"}, {"width": 9, "depth": 9, "height": 9, "center": {}}],
		"items": [{"width": 2, "depth": 2, "height": 1, "weight": "2 kg", "max_load": 0, "stop": 2, "floor": true},
			{"width": 2, "depth": 2, "height": 1, "weight": "1 kg", "padding": 0, "max_load": "1.5 kg", "count": 3}]}`
	in := seeds.Must(read(text, nil))
	if p := in.ThreeD; p.Padding != 5 || p.Axles[0].X != -15 || p.Stock[0].Tare != 500 || *p.Items[1].MaxLoad != 1500 || p.CenterOf(1) != (threed.Center{}) {
		t.Errorf("got %+v", p)
	}
	solved := seeds.Must(threed.Solve(t.Context(), *in.ThreeD, &threed.Options{Budget: 100}))
	checkRoundTrips(t, in, instance.Result{ThreeD: solved.Packing, Objective: solved.Objective, Bound: solved.Bound})

	const box = `{"width": 9, "depth": 9, "height": 9, "items": [], `
	checkLists(t, []listCase{
		{text: box + `"center": {"x": [50]}}`, want: `error.*two percentages`},
		{text: box + `"center": {"x": [60, 40]}}`, want: `error.*no range`},
		{text: box + `"center": {"z": [40, 60]}}`, want: `error.*"z"`},
		{text: box + `"axles": [{"x": 1, "max_weight": 2}]}`, want: `error.*two axles`},
		{text: `{"width": 9, "height": 9, "padding": 1, "items": []}`, want: `error.*are for boxes`},
	})
}
