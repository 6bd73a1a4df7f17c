package instance_test

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"log"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/packing/packing/binpack"
	"github.com/packing/packing/instance"
	"github.com/packing/packing/internal/seeds"
	"github.com/packing/packing/twod"
)

var board = instance.Options{Width: "2440", Height: "1220"}

func deducting(o *instance.Options) { o.DeductEdges = true }

func TestEdgesAreRead(t *testing.T) {
	want := instance.Edges{Left: "c", Right: "d", Bottom: "a", Top: "b"}
	for _, header := range []string{
		"Length,Width,Edge Length 1,Edge Length 2,Edge Width 1,Edge Width 2",
		"Length,Width,Bottom band,Top band,Left band,Right band",
		"Länge,Breite,Kantenband Länge 1,Kantenband Länge 2,Kantenband Breite 1,Kantenband Breite 2",
		"Longueur,Largeur,Chant Longueur 1,Chant Longueur 2,Chant Largeur 1,Chant Largeur 2",
		"length,width,edge_l1,edge_l2,edge_w1,edge_w2",
		"Length,Width,L1,L2,W1,W2",
		"Length,Width,Front edge,Back edge,Short edge 1,Short edge 2",
		"Width,Height,Edge W1,Edge W2,Edge H1,Edge H2",
	} {
		if in, err := read(header+"\n700,400,a,b,c,d\n", &board); err != nil || in.Part(0).Edges != want || in.TwoD.Items[0].Width != 700 {
			t.Errorf("%s: %+v, %v", header, in, err)
		}
	}
}

func TestBandsAreDeducted(t *testing.T) {
	for band, want := range map[string]string{
		"2":                  "700 × 398, finished 700 × 400",
		"ABS (1 mm x 22 mm)": "700 × 399, finished 700 × 400",
		`"white 22x0,8"`:     "700 × 399.2, finished 700 × 400",
		"H1145 oak 0.4mm":    "700 × 399.6, finished 700 × 400",
		"0":                  "700 × 400",
		"no":                 "700 × 400",
		"400":                `item 0, "door": the band "400" is too thick`,
		"-1":                 `item 0, "door": the band "-1" has a negative thickness`,
		"oak 22 mm":          `item 0, "door": the band "oak 22 mm" does not say how thick it is`,
	} {
		in, err := read("Name,Length,Width,Edge L1\ndoor,700,400,"+band+"\n", new(with(board, deducting)))
		if err != nil && !strings.Contains(err.Error(), want) || err == nil && in.FormatItem(0) != want {
			t.Errorf("%s: %+v, %v", band, in, err)
		}
	}
	if _, err := read("Length (cm),Width (cm),Edge L1\n70,40,2\n", new(with(board, deducting))); err == nil {
		t.Error("a band of 2 is taken for centimeters")
	}
}

func TestBandsChangeNoSizeUnlessDeducted(t *testing.T) {
	in := seeds.Must(read("Length,Width,Edge L1,Edge L2\n700,400,0.4 mm,4711\n", &board))
	if in.FormatItem(0) != "700 × 400" || in.LengthScale != 0 || in.Unit != "" {
		t.Errorf("%+v", in)
	}
	if _, err := read("Length,Width,Edge L1\n700,4,5 mm\n", &board); err == nil {
		t.Error("a band is thicker than its part")
	}
}

func TestEdgesTurnWithTheGrain(t *testing.T) {
	in := seeds.Must(read("Length,Width,Grain,Edge L1\n700,400,width,2\n", new(with(board, deducting))))
	if want := (instance.Part{Edges: instance.Edges{Right: "2"}, Width: 400, Height: 700}); in.Part(0) != want || in.TwoD.Items[0].Width != 398 {
		t.Errorf("got %+v of %+v", in.Part(0), in.TwoD.Items[0])
	}
}

func TestWorkshopKeysComeBack(t *testing.T) {
	const list = "Cabinet,Part,Length,Width,Qty,Overrun,Edge L1,Edge W2\nsink,door,700,400,25,,2,oak 1 mm\nsink,back,600,600,30,10%,,\nsink,top,900,600,1,2,,\n"
	in := seeds.Must(read(list, &instance.Options{Width: "2440", Height: "1220", DeductEdges: true, SetupCost: "0.5", Surplus: "10"}))
	var file strings.Builder
	if err := in.WriteJSON(&file); err != nil {
		t.Fatal(err)
	}
	again := seeds.Must(read(file.String(), &instance.Options{DeductEdges: true})) // which deducts nothing twice
	if !reflect.DeepEqual(in.TwoD, again.TwoD) || !slices.Equal(in.Parts, again.Parts) {
		t.Errorf("%s is %+v", &file, again.TwoD)
	}
	p := in.TwoD
	if got := []int64{p.SetupCost, p.Stock[0].Cost, p.Items[0].Surplus, p.Items[1].Surplus, p.Items[2].Surplus}; !slices.Equal(got, []int64{5, 10, 2, 3, 2}) {
		t.Errorf("got %v", got)
	}
	if name := in.ItemName(0); name != "sink: door" {
		t.Errorf("got %q", name)
	}
}

func TestEveryResultShowsTheSurplus(t *testing.T) {
	for _, sizes := range [][2]string{{`"capacity": 10`, `"size": 5`}, {`"width": 10, "height": 3`, `"width": 5, "height": 3`}, {`"width": 10, "depth": 3, "height": 3`, `"width": 5, "depth": 3, "height": 3`}} {
		in := seeds.Must(read(`{"setup_cost": 4, `+sizes[0]+`, "items": [{"count": 3, "surplus": 5, `+sizes[1]+`}]}`, nil))
		res := solve(t, in)
		for want, write := range map[string]func(io.Writer, instance.Result) error{`"surplus": [{"item": 0, "count": 1}]`: in.WriteResultJSON, "\nsurplus,1,,0,": in.WriteResultCSV} {
			var file strings.Builder
			err := write(&file, res)
			if back, wrong := in.ReadResult(strings.NewReader(file.String())); cmp.Or(err, wrong) != nil || back.Objective != 6 || !strings.Contains(file.String(), want) {
				t.Errorf("%s: %v, %v", &file, err, wrong)
			}
		}
		if s := in.Summarize(res).Headline; !strings.Contains(s, "in 1 pattern, cost 6 with the set-ups") || !strings.Contains(s, "beyond the order") {
			t.Error(s)
		}
	}
}

func TestEqualBinsAreOnePattern(t *testing.T) {
	for _, sizes := range [][2]string{{`"capacity": 10`, `"size": 5`}, {`"width": 10, "height": 3`, `"width": 5, "height": 3`}, {`"width": 10, "depth": 3, "height": 3`, `"width": 5, "depth": 3, "height": 3`}} {
		var items []string
		for _, own := range []string{`"name": "a"`, `"name": "b"`, `"name": "c", "count": 4`, `"material": "oak"`, `"material": "oak"`} {
			items = append(items, "{"+own+", "+sizes[1]+"}")
		}
		in := seeds.Must(read("{"+sizes[0]+`, "items": [`+strings.Join(items, ",")+"]}", nil))
		patterns := in.Patterns(solve(t, in))
		if len(patterns) != 2 {
			t.Fatalf("%s: %+v", sizes[0], patterns)
		}
		p := patterns[0]
		if in.Summarize(p.Result).Bins != 3 || len(p.Fillings) != 2 || !slices.Equal(p.Names[0], []string{"a", "b", "c"}) || patterns[1].Fillings != nil {
			t.Errorf("%s: %+v", sizes[0], patterns)
		}
	}
}

func TestAMaterialIsNamedOnce(t *testing.T) {
	in := seeds.Must(read("Material,Profile,Grade,Length\nIPE 100,IPE100,S235,2000\n", new(stock("Profile,Length\nIPE 100,6000\n"))))
	if material := in.OneD.Items[0].Material; material != "IPE 100, S235" || in.StockNameBeside(0, material) != "" {
		t.Errorf("got %q and %q", material, in.StockNameBeside(0, material))
	}
}

func ExampleInstance_Part() {
	const list = "Cabinet,Part,Length,Width,Qty,Edge L1,Edge L2\nsink,door,700,400,2,oak 2 mm,oak 2 mm\n"
	in, err := instance.Read(strings.NewReader(list), &instance.Options{Width: "2440", Height: "1220", Unit: "mm", DeductEdges: true})
	if err != nil {
		log.Fatal(err)
	}
	res, err := twod.Solve(context.Background(), *in.TwoD, nil)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%s: %s; on top %s\n", in.ItemName(0), in.FormatItem(0), in.Part(0).Edges.Top)
	for _, band := range in.Summarize(instance.Result{TwoD: res.Packing}).Bands {
		fmt.Println("buy", band.Text, "of", band.Name)
	}
	// Output:
	// sink: door: 700 × 396, finished 700 × 400; on top oak 2 mm
	// buy 2.8 m of oak 2 mm
}

func ExampleInstance_Patterns() {
	in := &instance.Instance{OneD: &binpack.Problem{Capacity: 100, Items: []binpack.Item{{Name: "post", Size: 90, Count: 2}, {Name: "rail", Size: 90, Count: 1}}}}
	packing, err := binpack.FirstFit(*in.OneD)
	if err != nil {
		log.Fatal(err)
	}
	for _, p := range in.Patterns(instance.Result{OneD: packing}) {
		fmt.Println("make", p.OneD[0].Repeat, "for", p.Names[0])
	}
	// Output: make 3 for [post rail]
}

func TestBarsHaveAssembliesAndASurplus(t *testing.T) {
	for _, o := range []instance.Options{{Capacity: "6000"}, stock("length\n6000\n")} {
		in, err := read("Assembly,Name,Length,Qty,Overrun (%)\ngate,post,2000,40,5\n", &o)
		if err != nil || in.ItemName(0) != "gate: post" || in.OneD.Items[0].Surplus != 2 {
			t.Errorf("%+v, %v", in, err)
		}
	}
}
