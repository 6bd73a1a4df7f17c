package driver_test

import (
	"errors"
	"slices"
	"testing"

	"github.com/packing/packing/binpack"
	"github.com/packing/packing/internal/driver"
	"github.com/packing/packing/internal/order"
	"github.com/packing/packing/internal/rule"
)

// This file is all that a new rule takes, beside its line in the table: a bin that holds a fragile item
// must also hold some foam. That is not hereditary, since taking the foam out breaks it.

const foamName rule.Name = "foam for fragile items"

var foamRule = driver.Rule{
	Name:         foamName,
	Key:          "foam",
	Used:         func(j *driver.Job) bool { return slices.Contains(roles(j), fragile) },
	NeedsFillers: true,
	Labels:       roles,
	Attach: func(p *driver.Part, _ *order.Order) rule.Rule {
		return foamed(p.Members.Labels(p.Labels(foamName)))
	},
	Verify: func(j *driver.Job) func(driver.Bin) string {
		return func(b driver.Bin) string {
			has := func(name string) bool {
				return slices.ContainsFunc(b.Items, func(r driver.Run) bool { return j.Item(r.Item).Name == name })
			}
			if has("fragile") && !has("foam") {
				return "has a fragile item, but no foam"
			}
			return ""
		}
	},
}

// The roles of an item, as bits.
const fragile, foam int32 = 1, 2

func roles(j *driver.Job) (labels []int32) {
	for i := range j.Items {
		labels = append(labels, map[string]int32{"fragile": fragile, "foam": foam}[j.Item(i).Name])
	}
	return labels
}

// foamed is the rule in a model: the role of each type.
type foamed []int32

func (foamed) Name() rule.Name { return foamName }

func (f foamed) NewAcceptor() rule.Question[bool] {
	return func(runs []order.Run, _ int) bool {
		held := int32(0)
		for _, r := range runs {
			held |= f[r.Type]
		}
		return held != fragile
	}
}

func TestANewRuleHoldsInEveryDimension(t *testing.T) {
	// Two bins would do, with the fragile items in one. With foam beside each, it takes three.
	j := job{Capacity: 10, Items: []binpack.Item{
		{Name: "fragile", Size: 5, Count: 2}, {Name: "foam", Size: 1, Count: 2}, {Name: "book", Size: 8, Count: 1},
	}}
	driver.AddToTable(t, foamRule)
	inEveryDimension(t, func(t *testing.T, solve solver) {
		a, err := solve(t.Context(), j, options{budget: 2000})
		if err != nil || a.objective != 3 || a.bound != 3 {
			t.Fatalf("got %+v, %v; want 3 bins, proved", a, err)
		}
		for _, items := range a.bins {
			if slices.Contains(items, 0) && !slices.Contains(items, 1) {
				t.Errorf("the bin %v has no foam", items)
			}
		}
	})
	tight := binpack.Packing{
		{Items: []binpack.Run{{Item: 0, Count: 2}}, Repeat: 1},
		{Items: []binpack.Run{{Item: 1, Count: 2}, {Item: 2, Count: 1}}, Repeat: 1},
	}
	if _, err := binpack.Verify(j, tight); !errors.Is(err, binpack.ErrViolation) {
		t.Errorf("Verify of a bin without foam: %v", err)
	}
	if _, err := binpack.Approximate(t.Context(), j, 0.5, nil); !errors.Is(err, errors.ErrUnsupported) {
		t.Errorf("a function that has never heard of the rule: %v", err)
	}
}
