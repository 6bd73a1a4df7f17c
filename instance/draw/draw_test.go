package draw_test

import (
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"strings"
	"testing"

	"github.com/packing/packing/binpack"
	"github.com/packing/packing/instance"
	"github.com/packing/packing/instance/draw"
	"github.com/packing/packing/threed"
	"github.com/packing/packing/twod"
)

// parse checks that a picture is XML, and counts its elements and gathers its text.
func parse(t *testing.T, in *instance.Instance, res instance.Result, opts *draw.Options) (elements map[string]int, text string) {
	t.Helper()
	var picture bytes.Buffer
	if err := draw.SVG(&picture, in, res, opts); err != nil {
		t.Fatal(err)
	}
	elements = map[string]int{}
	for decoder := xml.NewDecoder(&picture); ; {
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			return elements, text
		} else if err != nil {
			t.Fatal(err)
		}
		switch token := token.(type) {
		case xml.StartElement:
			elements[token.Name.Local]++
		case xml.CharData:
			text += string(token)
		}
	}
}

const name = `<script>&"`

func TestBars(t *testing.T) {
	p := binpack.Problem{Capacity: 1e9, Items: []binpack.Item{{Size: 1, Count: 7e9 + 5, Name: name + "\x1b"}}}
	packing, _ := binpack.FirstFit(p)
	elements, text := parse(t, &instance.Instance{OneD: &p}, instance.Result{OneD: packing}, &draw.Options{MaxBins: 1})
	if elements["script"] > 0 || elements["rect"] != 3 || !strings.Contains(text, name) || !strings.Contains(text, "7 ×") || !strings.Contains(text, "and 1 more") {
		t.Errorf("got %v with %q", elements, text)
	}
}

func TestBarsThatLookAlikeAreOne(t *testing.T) {
	p := binpack.Problem{Capacity: 10, Items: binpack.Sizes(6, 6, 6)}
	packing, _ := binpack.FirstFit(p)
	if elements, text := parse(t, &instance.Instance{OneD: &p}, instance.Result{OneD: packing}, nil); elements["rect"] != 3 || !strings.Contains(text, "3 ×") {
		t.Errorf("got %v with %q", elements, text)
	}
}

func TestSheets(t *testing.T) {
	p := twod.Problem{Width: 10, Height: 8, Guillotine: true, Items: []twod.Item{{Width: 4, Height: 5, Count: 2, Name: name}}}
	packing, _ := twod.HybridFirstFit(p)
	elements, text := parse(t, &instance.Instance{TwoD: &p}, instance.Result{TwoD: packing}, nil)
	if elements["script"] > 0 || elements["rect"] != 4 || elements["path"] != 1+3 || !strings.Contains(text, name) {
		t.Errorf("got %v with %q", elements, text)
	}
	if err := draw.SVG(io.Discard, &instance.Instance{TwoD: &p}, instance.Result{}, nil); !errors.Is(err, twod.ErrViolation) {
		t.Errorf("an empty packing: %v", err)
	}
}

func TestLoads(t *testing.T) {
	p := threed.Problem{Width: 4, Depth: 4, Height: 4, Items: []threed.Item{{Name: name, Width: 4, Depth: 4, Height: 2, Count: 6}}}
	packing, err := threed.MaxSpaces(t.Context(), p)
	if err != nil {
		t.Fatal(err)
	}
	elements, text := parse(t, &instance.Instance{ThreeD: &p}, instance.Result{ThreeD: packing}, nil)
	const ofBin, ofBox = 5, 3 // faces
	if elements["polygon"] != ofBin+2*ofBox || !strings.Contains(text, "3 × (4 × 4 × 4)") || !strings.Contains(text, name) {
		t.Errorf("got %v and %q", elements, text)
	}
}

func ExampleSVG() {
	p := binpack.Problem{Capacity: 10, Items: binpack.Sizes(6, 4, 7)}
	packing, _ := binpack.FirstFitDecreasing(p)
	var picture strings.Builder
	err := draw.SVG(&picture, &instance.Instance{OneD: &p}, instance.Result{OneD: packing}, nil)
	fmt.Println(strings.Contains(picture.String(), "2 bins, 15% waste"), err)
	// Output: true <nil>
}
