package instance_test

import (
	"bytes"
	"testing"

	"github.com/packing/packing/instance"
	"github.com/packing/packing/internal/seeds"
	"github.com/packing/packing/twod"
)

func TestCargo(t *testing.T) {
	limited := with(pallet, func(o *instance.Options) { o.MaxWeight = "100" })
	checkLists(t, []listCase{
		{"l,w,h,Units,Case pack,Weight per carton\n3,2,1,25,12,5\n", pallet, `count:3,.*weight:5}`},
		{"l,w,h,Qty,Total weight\n3,2,1,4,10\n", pallet, `count:4,.*weight:2.5}`},
		{"l,w,h,Qty,Total weight\n3,2,1,3,10\n", pallet, `weight:3.334}`},
		{"l,w,h,Net weight,Gross weight\n3,2,1,4,5\n", pallet, `weight:5}`},
		{"l,w,h,Pcs,Cartons\n3,2,1,48,4\n", pallet, `count:4}`},
		{"l,w,h,Qty,Case pack\n3,2,1,25,12\n", pallet, `^error .*-column quantity="Qty" or -column pieces="Qty"`},
		{"l,w,h,Zork\n3,2,1,12.5\n", limited, `^error .*-max-weight needs a weight.*-column weight=`},
	})
}

func TestDoubtfulColumnsStopTheRun(t *testing.T) {
	ignoring := with(sheets, func(o *instance.Options) { o.Ignore = []string{"Zork"} })
	checkLists(t, []listCase{
		{"length,width,Zork\n60,40,3\n50,40,3\n", sheets, `^error .*"Zork" .as in "3". may be the quantity.*-column quantity="Zork".*-ignore "Zork"`},
		{"length,width,Zork\n60,40,3\n50,40,3\n", ignoring, `items:.*\[\]$`},
		{"length,width,qty,Zork\n60,40,1,oak\n50,40,1,pine\n", sheets, `^error .*may be the material`},
		{"length,width,qty,Zork\n60,40,1,yes\n50,40,1,no\n", sheets, `^error .*may turn`},
		{"length,width,qty,Zork\n600,400,1,610\n500,400,1,510\n", sheets, `^error .*may be the length`},
		{"length,width,qty,Zork\n60,40,1,by the window\n", sheets, `columns not used: "Zork"`},
		{"length\n5\n", stock("length,price (€/m)\n99,2.5\n50,3\n"), `^error .*may be the cost`},
	})
}

func TestMachines(t *testing.T) {
	checkLists(t, []listCase{
		{"name,cores,memory\na,1,2\n", stock("RAM,vCPU,family\n16,4,m5\n"), `capacity:\[4,16\]`},
		{"name,cpu,memory\na,500m,512Mi\nb,2,1G\n", stock("cpu,memory\n4,2Gi\n"), `capacity:\[4,2048\].*size:\[0.5,512\].*size:\[2,953.674`},
		{"name,cpu,memory,disk\na,1,2,3\n", stock("cpu,memory\n4,16\n"), `^error .*nothing matches the parts' "disk"`},
		{"name,cpu\na,1\n", stock("cpu,gpu\n4,1\n"), `^error .*nothing matches the stock's "gpu"`},
		{"name,cpu,memory\na,1,512\n", stock("cpu,memory\n4,16Gi\n"), `^error .*without a unit`},
	})
}

func TestTimings(t *testing.T) {
	shards := instance.Options{Bins: 2}
	checkLists(t, []listCase{
		{`{"a": 1.5, "b": 0, "c": 0.30000000000000004}`, shards, `size:1.5,name:a},{size:0,name:b},{size:0.3,name:c}`},
		{"test,duration\na,1m30s\nb,250ms\nc,0\n", shards, `size:90,name:a},{size:0.25,name:b},{size:0,name:c}`},
		{`{"a": 1, "b": 0}`, instance.Options{Capacity: "60"}, `size:0.000001,name:b.*rounded up`},
		{"length\n0.1234567891\n", bars, `size:0.12345.*against the plan`},
	})
}

func TestAnOffcutKeepsItsMaterialAndThickness(t *testing.T) {
	const header = "length (cm),width,material,thickness\n"
	in := seeds.Must(read(header+"100,20,=oak,1.8\n", &instance.Options{Width: "100", Height: "60", Guillotine: true}))
	var offcuts bytes.Buffer
	if err := in.WriteOffcuts(&offcuts, instance.Result{TwoD: twod.Packing{{Items: []twod.Placement{{}}, Repeat: 1}}}, 0); err != nil {
		t.Fatal(err)
	}
	checkLists(t, []listCase{
		{header + "10,10,=oak,1.8\n", stock(offcuts.String()), `stock:\[{width:100,height:40,.*material:=oak`},
		{header + "10,10,=oak,2.5\n", stock(offcuts.String()), `^error .*no stock`},
	})
}
