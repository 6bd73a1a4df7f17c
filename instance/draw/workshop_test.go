package draw_test

import (
	"context"
	"errors"
	"fmt"
	"io"
	"log"
	"regexp"
	"strings"
	"testing"

	"github.com/packing/packing/binpack"
	"github.com/packing/packing/instance"
	"github.com/packing/packing/instance/draw"
	"github.com/packing/packing/internal/seeds"
	"github.com/packing/packing/twod"
)

func TestABandTurnsWithItsPart(t *testing.T) {
	in := &instance.Instance{
		TwoD:  &twod.Problem{Width: 100, Height: 100, Items: []twod.Item{{Width: 80, Height: 20, Count: 1, Rotate: true}}},
		Parts: []instance.Part{{Edges: instance.Edges{Bottom: "oak"}}},
	}
	for rotated, want := range map[bool]string{false: `l\d{3}\.\d 0\.0"`, true: `l0\.0 \d{3}\.\d"`} { // the long edge, across or upright
		var picture strings.Builder
		err := draw.SVG(&picture, in, instance.Result{TwoD: twod.Packing{{Items: []twod.Placement{{Rotated: rotated}}, Repeat: 1}}}, nil)
		if band := regexp.MustCompile(`class="band".*`).FindString(picture.String()); err != nil || !regexp.MustCompile(want).MatchString(band) {
			t.Errorf("turned %v: %s, %v", rotated, band, err)
		}
	}
}

func TestLabelsFollowTheCuts(t *testing.T) {
	in := &instance.Instance{TwoD: &twod.Problem{Width: 100, Height: 100, Guillotine: true, Items: []twod.Item{
		{Name: "upper", Width: 100, Height: 30, Count: 1, Surplus: 1, Material: "oak"},
		{Name: "middle", Width: 100, Height: 30, Count: 2, Material: "oak"},
		{Name: "lower", Width: 100, Height: 30, Count: 2, Material: "oak"},
	}}}
	res := instance.Result{TwoD: twod.Packing{{Items: []twod.Placement{{Item: 0, Y: 60}, {Item: 1, Y: 30}, {Item: 2}}, Repeat: 2}}}
	var page, picture, plan strings.Builder
	if err := errors.Join(draw.Labels(&page, in, res, nil), draw.SVG(&picture, in, res, nil), draw.HTML(&plan, in, res, nil)); err != nil {
		t.Fatal(err)
	}
	got := strings.Join(regexp.MustCompile(`upper|middle|lower|sheet \d|beyond`).FindAllString(page.String(), -1), " ")
	if want := "lower sheet 1 middle sheet 1 upper sheet 1 lower sheet 2 middle sheet 2 upper sheet 2 beyond"; got != want {
		t.Errorf("got %s", got)
	}
	if !strings.Contains(picture.String(), "beyond the order: 1 × upper") || !strings.Contains(plan.String(), "<h2>Beyond the order") {
		t.Error("the surplus is not shown")
	}
}

func TestTooManyLabelsAreRefused(t *testing.T) {
	in := &instance.Instance{OneD: &binpack.Problem{Capacity: 1e6, Items: []binpack.Item{{Size: 1, Count: 1e12}}}}
	if err := draw.Labels(io.Discard, in, instance.Result{OneD: seeds.Must(binpack.FirstFit(*in.OneD))}, nil); !errors.Is(err, binpack.ErrInvalid) {
		t.Error(err)
	}
}

func ExampleLabels() {
	p := binpack.Problem{Capacity: 6000, Items: []binpack.Item{{Name: "post", Size: 2400, Count: 5}}}
	res, err := binpack.Solve(context.Background(), p, nil)
	if err != nil {
		log.Fatal(err)
	}
	var page strings.Builder // or a file
	if err := draw.Labels(&page, &instance.Instance{OneD: &p}, instance.Result{OneD: res.Packing}, nil); err != nil {
		log.Fatal(err)
	}
	fmt.Println(strings.Count(page.String(), "post"), "labels")
	// Output: 5 labels
}

func ExampleTradeOff() {
	p := binpack.Problem{Capacity: 100, Items: []binpack.Item{{Size: 50, Count: 20}, {Size: 25, Count: 20}}}
	choices, err := binpack.TradeOff(context.Background(), p, &binpack.Options{Budget: 2000, Workers: 1})
	if err != nil {
		log.Fatal(err)
	}
	var results []instance.Result
	for _, c := range choices {
		results = append(results, instance.Result{OneD: c.Packing})
	}
	var page strings.Builder // or a file
	if err := draw.TradeOff(&page, &instance.Instance{OneD: &p}, results[0], results, nil); err != nil {
		log.Fatal(err)
	}
	fmt.Println(strings.Count(page.String(), "<circle"), "plans in the plot")
	// Output: 2 plans in the plot
}
