package instance_test

import (
	"bytes"
	"fmt"
	"regexp"
	"strings"
	"testing"

	"github.com/packing/packing/instance"
)

var (
	bars   = instance.Options{Capacity: "6000"}
	sheets = instance.Options{Width: "2440", Height: "1220"}
)

func with(o instance.Options, change func(*instance.Options)) instance.Options {
	change(&o)
	return o
}

func stock(text string) instance.Options {
	return instance.Options{Stock: []byte(text), StockName: "s.csv"}
}

// brief returns an instance as JSON without quotes and spaces, and its notes; or the error.
func brief(text string, o instance.Options) string {
	in, err := read(text, &o)
	var file bytes.Buffer
	if err == nil {
		err = in.WriteJSON(&file)
	}
	if err != nil {
		return "error " + err.Error()
	}
	return fmt.Sprint(strings.NewReplacer(`"`, "", " ", "", "\n", "").Replace(file.String()), " ", in.Notes)
}

// A listCase is a file, and a pattern for what brief makes of it.
type listCase struct {
	text string
	opts instance.Options
	want string
}

func checkLists(t *testing.T, cases []listCase) {
	t.Helper()
	for _, c := range cases {
		if got := brief(c.text, c.opts); !regexp.MustCompile(c.want).MatchString(got) {
			t.Errorf("%q:\ngot  %s\nwant %s", c.text, got, c.want)
		}
	}
}

func TestMaterials(t *testing.T) {
	checkLists(t, []listCase{
		{"length,width,material\n7,4,Oak 18\n7,4,oak18\n7,4,ply\n", sheets, `material:Oak18}.*material:Oak18}.*material:ply}`},
		{"length,width,thickness\n7,4,18\n7,4,18.0\n7,4,6\n", sheets, `material:18}.*material:18}.*material:6}`},
		{"length,width,color\n7,4,red\n", sheets, `material:red}`},
		{"length,width\n800,45\n800,190\n", bars, `size:800,material:45}.*material:190}`},
		{"Size,Length\n2x4,800\n2×4,900\n", bars, `size:800,material:2x4}.*material:2x4}`},
		{"width,height,depth\n18,700,400\n", sheets, `width:700,height:400,material:18}.*smallest`},
		{"length,material\n7,oak\n7,\n", bars, `some parts have no material`},
		{"length,color\n7,red\n", stock("length,color\n9,Red\n"), `cost:9,.*material:red.*size:7,material:red`},
		{"length,width,material\n7,4,ash\n", stock("length,width,material\n9,9,oak\n"), `^error .*line 2.*"ash", of which there is no stock`},
		{"length,width,material,thickness\n7,4,oak,18\n", stock("length,width,material\n9,9,Oak 18 mm\n9,9,oak 25\n"), `material:oak,18},.*material:oak25}`},
		{"length,width,material,thickness\n7,4,oak,18\n7,4,oak,6\n7,4,ash,6\n", stock("length,width,material\n9,9,oak\n9,9,ash\n"), `oak,6},.*ash,6,only_in:\[1\]`},
		{"length,width,material,thickness\n7,4,oak,18\n7,4,oak,6\n7,4,ash,6\n", stock("length,width,material\n9,9,oak\n"), `^error .*line 4.*no stock of its material "ash, 6"`},
		{"length,section\n7,tube\n", stock("length,material\n9,flat\n"), `^error .*no stock`},
		{"length (cm),width,thickness\n7,4,1.8\n", stock("length (mm),width,thickness\n90,90,18\n90,90,25\n"), `material:1.8cm},.*material:25mm}`},
		{"length,width\n7,45\n", with(stock("length,width\n9,45\n9,90\n"), func(o *instance.Options) { o.Dimensions = 1 }), `capacity:9,cost:9,material:90}.*size:7,material:45`},
	})
}

func TestColumnsThatChangeTheJob(t *testing.T) {
	turning := with(sheets, func(o *instance.Options) { o.Rotate = true })
	checkLists(t, []listCase{
		{"length,enabled\n1,TRUE\n2,nein\n3,\n", bars, `\[{size:1},{size:3}\].*switched off: line 3`},
		{"length,include\n1,x\n2,\n", bars, `\[{size:1}\]`},
		{"length,enabled\n1,maybe\n", bars, `^error .*neither yes nor no`},
		{"WIDTH,HEIGHT,ORIENTED\n6,4,1\n6,4,0\n", turning, `height:4},{width:6,height:4,rotate:true}`},
		{"Length,Width,Can Rotate (0=No / 1=Yes / 2=Same As Material)\n6,4,0\n5,4,2\n", turning, `height:4},{width:5,height:4,rotate:true}`},
		{"length,width,grain\n6,4,length\n6,4,W\n6,4,none\n", turning, `\[{width:6,height:4},{width:4,height:6},{width:6,height:4,rotate:true}\]`},
		{"length,width,grain\n6,4,yes\n", instance.Options{Width: "10", Height: "20"}, `\[{width:4,height:6}\]`},
		{"length,width,grain,rotate\n6,4,yes,yes\n", sheets, `\[{width:6,height:4}\]`},
		{"length,width,grain\n6,4,diagonal\n", sheets, `^error .*no direction`},
		{"Length - raw;Width - raw;Length;Width\n510;310;500;300\n;;20;10\n", sheets, `{width:510,height:310},{width:20,height:10}.*is cut`},
		{"Fertiglänge;Zuschnittlänge\n900;950\n", bars, `size:950`},
		{"length,width\n5,5\n", stock("WIDTH,HEIGHT,COST,COPIES,LEFT_TRIM,TOP_TRIM,LEFT_TRIM_TYPE\n99,60,-1,-1,1,2,hard\n"), `cost:5940,trim:\[1,0,0,2\]`},
		{"length\n5\n", stock("length,trim,kerf,price\n99,2,3,\"€ 1,50\"\n"), `cost:1.5,trim:\[2,2\]}\],kerf:3`},
		{"length\n5\n", stock("length,price (€/m)\n99,2.5\n"), `cost:99.*s.csv: columns not used`},
		{"length,trim\n5,2\n", bars, `^error .*column for stock`},
		{"X,COPIES,NESTING_LENGTH\n5,2,1\n", bars, `^error .*"NESTING_LENGTH" .*changes the job`},
		{"X,COPIES,NESTING_LENGTH\n5,2,0\n", bars, `size:5,count:2`},
	})
}

func TestUnits(t *testing.T) {
	checkLists(t, []listCase{
		{"length (cm)\n250\n", stock("length_mm\n6005\n"), `unit:cm,stock:\[{capacity:600.5,`},
		{"length (cm)\n250\n", instance.Options{Capacity: "6m", Kerf: "3 mm"}, `capacity:600,kerf:0.3,`},
		{"length\n\"7'-8 1/2\"\"\"\n8'\n", instance.Options{Capacity: "192", Kerf: "1/8"}, `unit:in,capacity:192,kerf:0.125,.*92.5.*96`},
		{"length (ft)\n8\n", instance.Options{Capacity: "16", Kerf: `1/8"`}, `unit:in,capacity:192,`},
		{"length (in)\n10\n", instance.Options{Capacity: "96", Kerf: "3mm"}, `unit:mm,capacity:2438.4,.*254.*results are in mm`},
		{"length (m),width (mm)\n1.2,400\n", sheets, `width:1200,height:400`},
		{"length,unit\n1.2,m\n800,mm\n", bars, `size:1200.*size:800`},
		{"name,length\n-,[cm]\na,20\n", instance.Options{Capacity: "1 m"}, `capacity:100,`},
		{"length\n20\n", instance.Options{Capacity: "1m", Unit: "cm"}, `capacity:100,`},
		{"length\n20\n", stock("length (mm)\n100\n"), `unit:mm.*parts name no unit`},
		{"length\n20\n", instance.Options{Capacity: "6m", Kerf: "3mm"}, `^error .*-unit`},
		{"length\n1.2 m\n800\n", bars, `^error .*-unit`},
		{"length\n8'\n24\n", bars, `^error .*-unit`},
	})
}

func TestHeadings(t *testing.T) {
	named := with(bars, func(o *instance.Options) { o.Columns = map[string]string{"length": "Cut  Size", "qty": "#2"} })
	checkLists(t, []listCase{
		{"Description,Copies,Width(W),Length(L)\nshelf,2,300,800\n", sheets, `width:800,height:300,count:2,name:shelf`},
		{"Nombre;Largo\nlado;5\n", bars, `size:5,name:lado`},
		{"Nombre;Longueur\n3;5\n", bars, `size:5,count:3`},
		{"length,qty,total length,edge length 1,notes\n5,2 pcs,10,a,b\n", bars, `size:5,count:2}\]} \[columns not used: "total length", "edge length 1", "notes"\]`},
		{"mark,rebar length\na,5\n", bars, `size:5,name:a`},
		{"mark,zork length\na,5\n", bars, `size:5.*taken as the length`},
		{"length,times\n12,4\n", bars, `^error .*"times" .as in "4". may be the quantity`},
		{"Length, mm\n12,4\n", bars, `unit:mm.*size:12.4`},
		{"Mark,Size,Bar length\nA,12,400\n", bars, `^error .*"Size" .*and "Bar length".*-column`},
		{"No,length\n2,5\n2,6\n", bars, `^error .*"No" .*may be the quantity`},
		{"cut size;repeats\n900;3\n", bars, `^error .*"cut size", "repeats".*-column`},
		{"cut size;repeats\n900;3\n", named, `size:900,count:3`},
		{"length;qty\n900;3\n", named, `^error .*no column is called "Cut  Size"`},
		{"length,colour\n5,red\n", with(bars, func(o *instance.Options) { o.Ignore = []string{"Colour"} }), `{size:5}\]} \[\]`},
		{"length\n5\n", with(bars, func(o *instance.Options) { o.Columns = map[string]string{"weirdness": "x"} }), `^error .*no role`},
	})
}

func TestRowsThatAreNoParts(t *testing.T) {
	checkLists(t, []listCase{
		{"name,length,qty\n#1,5,1\n#old post,6,2\n#A2,7,1\n", bars, `name:#1},{size:7,name:#A2}.*comments: line 3`},
		{"length,qty\n5,1\n#6,2\n", bars, `\[{size:5}\].*line 3`},
		{"length,qty\n5,1\n#REF!,2\n", bars, `^error .*line 3`},
		{"name,length,width,qty\nside,8,4,2\nhinge,,,4\n", sheets, `no size: line 3 \(hinge\)`},
		{"name,length,width,qty\nside,8,4,2\nback,,4,4\n", sheets, `^error .*line 3.*empty`},
		{"| name | length |\n|---|---|\n| a | 5 |\n| Summe | 5 |\n", bars, `\[{size:5,name:a}\].*totals: line 4`},
		{"name,length,qty\na,5,1\nb;6;2\n", bars, `^error .*line 3.*separated`},
		{"name,length\nOak,\na,5\nPine,\nb,6\n", bars, `^error .*head groups`},
		{"length\n5\n", stock("length\n# old size\n30\n"), `\[s.csv: left out, as comments: line 2`},
		{"length\n5\n", stock("length\n-30\n"), `^error .*line 2: in s.csv`},
	})
}

func TestLiterature(t *testing.T) {
	pick := func(name string) instance.Options { return instance.Options{Instance: name} }
	const orlib = " 2\n a_00\n 10 2 1\n6\n4\n a_01\n 10.5 1 1\n6.5\n"
	const pisinger = "knapPI_1\nn 1\nc 10\nz 6\ntime 0.00\n1,6,5,1\n-----\n\nknapPI_2\nn 1\nc 9\nz 7\ntime 0.00\n1,7,4,1\n-----\n"
	const class = "1 PROBLEM CLASS\n2 N. OF ITEMS\n1 1 RELATIVE AND ABSOLUTE N. OF INSTANCE\n10 20 HBIN,WBIN\n3 6 H(I),W(I),I=1,...,N\n4 5\n\n"
	var none instance.Options
	checkLists(t, []listCase{
		{orlib, none, `^error .*2 instances`},
		{orlib, pick("a_01"), `capacity:10.5,items:\[{size:6.5}\]`},
		{orlib, pick("3"), `^error .*a_00, a_01`},
		{orlib[:len(orlib)-4], pick("1"), `^error .*truncated`},
		{"u_00\n10 2 1\n6\n4\n", none, `capacity:10,items:\[{size:6},{size:4}\]`},
		{pisinger, pick("knapPI_2"), `objective:value,capacity:9,items:\[{size:4,count:1,value:7}\]`},
		{class + class, pick("2"), `width:20,height:10,items:\[{width:6,height:3},{width:5,height:4}\]`},
		{"1\n10\n2\n6 2\n4 3\n", none, `capacity:10,items:\[{size:6,count:2},{size:4,count:3}\]`},
		{"2\n10 9\n6 6 36\n4 4 16\n", none, `objective:value,width:10,height:9,items:\[{width:6,height:6,value:36}`},
		{"1\n10 9\n6 5 2 36\n", none, `{width:6,height:5,count:2,value:36}`},
		{"1\n10 9\n1 6 5 2 3 36\n", none, `items:\[{width:6,height:5,count:2}\]`},
		{"1\n10 9\n1 6 5 2 3 36\n", instance.Options{Objective: "value"}, `count:3,value:36`},
		{"1\n10 -1\n1 6 5 2 3 36\n", none, `objective:strip,width:10,items`},
		{"1\n10 9\n1 6 5\n", none, `^error .*-format`},
		{"1\n10 9\n1 6 5\n", instance.Options{Format: "gcut"}, `{width:1,height:6,value:5}`},
		{"1\n10\n5\n", instance.Options{Format: "magic"}, `^error .*there are json, csv`},
	})
}

func TestResources(t *testing.T) {
	const pods = "name,cores,memory (GB),count\nweb,0.5,2,3\nlog,0,0.25,1\n"
	const want = `resources:\[cores,memory\(GB\)\].*capacity:\[8,32\].*size:\[0.5,2\],count:3.*size:\[0,0.25\]`
	checkLists(t, []listCase{
		{pods, stock("type,memory (GB),cores,price\nlarge,32,8,5\n"), want},
		{pods, instance.Options{Capacity: "8:32"}, want},
		{pods, stock("cores,memory (MB)\n8,32000\n"), `memory.MB.*capacity:\[8,32000\].*size:\[0.5,2048\]`},
		{"a,b,c\n1,2,3\n", instance.Options{Capacity: "8:9", Resources: []string{"c", "a"}, Ignore: []string{"b"}}, `size:\[3,1\]`},
		{"cpu,ram\n500m,2\n", instance.Options{Capacity: "8:9"}, `size:\[0.5,2\]`},
		{"cpu,ram\n500x,2\n", instance.Options{Capacity: "8:9"}, `^error .*plain number`},
		{"size,memory\n1,2\n", stock("capacity,memory\n5,6\n"), `capacity:\[5,6\]`},
		{"2\n10 20\n1\n3 4 5\n", instance.Options{}, `capacity:\[10,20\],items:\[{size:\[3,4\],count:5}`},
		{`{"capacity": [5, 6], "items": [{"size": 1}]}`, instance.Options{}, `^error .*1 resources here`},
	})
}
