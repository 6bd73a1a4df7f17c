package instance_test

import (
	"errors"
	"fmt"
	"io"
	"reflect"
	"strings"
	"testing"

	"github.com/packing/packing/binpack"
	"github.com/packing/packing/instance"
	"github.com/packing/packing/internal/seeds"
)

func TestTheSharedRulesAreReadAndWrittenInEveryDimension(t *testing.T) {
	const rules = `"together": [[0, 1]], "apart": [[1, 2]], "max_bins": 3, "max_items": 4, "max_classes": 2`
	for _, sides := range []string{`"%s": %d`, `"width": %[2]d, "height": 1`, `"width": %[2]d, "height": 1, "depth": 1`} {
		item := "{" + fmt.Sprintf(sides, "size", 2) + `, "class": "a"}`
		text := fmt.Sprintf(`{%s, %s, "items": [%s, %[3]s, %[3]s]}`, fmt.Sprintf(sides, "capacity", 9), rules, item)
		in := seeds.Must(instance.Read(strings.NewReader(text), nil))
		var written strings.Builder
		if err := in.WriteJSON(&written); err != nil {
			t.Fatal(err)
		}
		for want := range strings.SplitSeq(rules+`, "class": "a"`, `, "`) {
			if !strings.Contains(written.String(), want) {
				t.Errorf("%s was written without %s", written.String(), want)
			}
		}
		if again := seeds.Must(instance.Read(strings.NewReader(written.String()), nil)); !reflect.DeepEqual(again, in) {
			t.Errorf("%s was read as %+v", written.String(), again)
		}
	}
}

func TestColumnsOfItemsThatStayTogetherOrApart(t *testing.T) {
	const list = "length,qty,keep together,apart\n3,1,Door,no\n4,2,,yes\n2,1,door,\n1,1,lid,yes\n"
	p := seeds.Must(instance.Read(strings.NewReader(list), &instance.Options{Capacity: "9", MaxBins: 4})).OneD
	if got := fmt.Sprint(p.Together, p.Apart, p.MaxBins); got != "[[0 2] [3]] [[1] [3]] 4" {
		t.Errorf("got %s", got)
	}
}

func TestNoFileHoldsAFunction(t *testing.T) {
	in := instance.Instance{OneD: &binpack.Problem{Capacity: 2, Items: binpack.Sizes(1), Accept: func(int, []binpack.Run) bool { return true }}}
	for _, err := range []error{in.WriteJSON(io.Discard), in.WriteText(io.Discard)} {
		if !errors.Is(err, errors.ErrUnsupported) {
			t.Errorf("got %v, want a refusal", err)
		}
	}
}
