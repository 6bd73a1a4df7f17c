package draw_test

import (
	"html"
	"io"
	"regexp"
	"strings"
	"testing"

	"github.com/packing/packing/binpack"
	"github.com/packing/packing/instance"
	"github.com/packing/packing/instance/draw"
	"github.com/packing/packing/internal/seeds"
	"github.com/packing/packing/threed"
	"github.com/packing/packing/twod"
)

// markup is a name that would change the page if it were not escaped.
const markup = `</title><script>document.title=1</script><img src=x>`

// A plan is a job, and what its page must say.
type plan struct {
	parts string
	opts  instance.Options
	wants []string
}

var plans = map[string]plan{
	"sheets": {
		"name,length,width,qty,material\n" + markup + ",2000,600,3,oak\nback,1000,1000,1,ply\nslat,400,90,70,oak\n",
		instance.Options{Stock: []byte("length (mm),width,material,price,trim\n2440,1220,oak,120,10\n2440,1220,ply,25.5,\n"), Kerf: "4", Guillotine: true},
		[]string{markup, "What to buy", "25.5", "Cuts in order", "6 from the bottom", "Offcuts to keep", "1436 × 1000", "Each cut takes 4."},
	},
	"boxes": {
		"name,dimensions (cm),weight (kg),qty\n" + markup + ",30 x 20 x 10.5,1.5,40\n",
		instance.Options{Stock: []byte("name,l,w,h,qty\ncrate,60,40,53,1\n"), Dimensions: 3, Objective: "fill"},
		[]string{markup, "Loading plan", "crate", "with 30 kg in it", "Step 5 of 5", "30 × 20 × 10.5", "20 items left over"},
	},
	"truck": {
		"name,dimensions (cm),weight (kg),qty,stop,fragile,colour\n" + markup + ",100 x 100 x 100,500,2,2,no,red\nglass,100 x 100 x 50,250,1,1,yes,red\n",
		instance.Options{
			Stock: []byte("l,w,h,max weight (kg),tare (kg)\n300,100,100,2000,100\n"), Dimensions: 3,
			Center: "40:60", Axles: []string{"-30:900", "270:800"}, Ignore: []string{"colour"},
		},
		[]string{
			"1350 kg, with a tare of 100 kg", "at most 2000 kg", "Center of gravity, along", "130, or 43.3%", "40 to 60%", "Axle at 270", "667 kg",
			"From above", "From the side", "door", "Step 2 of 2, for stop 1", "glass ✱", "nothing on top", "ignored on request",
		},
	},
	"cabinets": {
		"cabinet,part,length,width,qty,edge length 1,edge width 2\n" + markup + ",door,700,400,1,oak 2 mm,\nlarder,door,700,400,1,oak 2 mm,\nsink,side,710,390,1,,white 1 mm\n",
		instance.Options{Width: "720", Height: "400", Unit: "mm", DeductEdges: true},
		[]string{markup + ": door", "larder: door", "make 2", "Which parts are in which sheet", "1.4 m", "700 × 398, finished 700 × 400", "right: white 1 mm", "at most 1."},
	},
	"bars": {
		"name,length,qty\n" + markup + ",\"31 1/2\"\"\",7\n",
		instance.Options{Stock: []byte("length,qty\n8',2\n"), Kerf: "1/8", Trim: []string{"1/2"}, Objective: "fill"},
		[]string{markup, "2 bars", "Left over", `95 1/4"`, "1 part left over, optimal"},
	},
}

func (p plan) page(t *testing.T) string {
	t.Helper()
	return p.drawn(t, draw.HTML)
}

func (p plan) drawn(t *testing.T, write func(io.Writer, *instance.Instance, instance.Result, *draw.Options) error) string {
	t.Helper()
	in := seeds.Must(instance.Read(strings.NewReader(p.parts), &p.opts))
	var res instance.Result
	switch {
	case in.OneD != nil:
		solved := seeds.Must(binpack.Solve(t.Context(), *in.OneD, nil))
		res = instance.Result{OneD: solved.Packing, Objective: solved.Objective, Bound: solved.Bound}
	case in.ThreeD != nil:
		res.ThreeD = seeds.Must(threed.MaxSpaces(t.Context(), *in.ThreeD))
	default:
		res.TwoD = seeds.Must(twod.MaxRects(t.Context(), *in.TwoD))
	}
	var page strings.Builder
	if err := write(&page, in, res, nil); err != nil {
		t.Fatal(err)
	}
	return page.String()
}

func TestPages(t *testing.T) {
	outside := regexp.MustCompile(`<script|<img|<link|href=|https?:`)
	for name, p := range plans {
		page := p.page(t)
		if found := outside.FindString(page); found != "" {
			t.Errorf("%s: the page has %q", name, found)
		}
		for _, want := range p.wants {
			if !strings.Contains(html.UnescapeString(page), want) {
				t.Errorf("%s: no %q", name, want)
			}
		}
	}
}

func TestAPageGivesPlacesWhereNoSawCanCut(t *testing.T) {
	p := twod.Problem{Width: 3, Height: 3, Items: []twod.Item{{Width: 2, Height: 1, Count: 4, Rotate: true}}}
	pinwheel := twod.Packing{{Repeat: 1, Items: []twod.Placement{{}, {X: 2, Rotated: true}, {X: 1, Y: 2}, {Y: 1, Rotated: true}}}}
	var page strings.Builder
	err := draw.HTML(&page, &instance.Instance{TwoD: &p}, instance.Result{TwoD: pinwheel}, nil)
	if err != nil || !strings.Contains(page.String(), "lower left corners") || strings.Contains(page.String(), "optimal") {
		t.Errorf("got %v and\n%s", err, &page)
	}
}
