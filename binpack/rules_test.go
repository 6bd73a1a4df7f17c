package binpack

import (
	"errors"
	"slices"
	"strings"
	"testing"

	"github.com/packing/packing/internal/rule"
	"github.com/packing/packing/internal/seeds"
)

// oneFragile is a rule that the package does not know: a bin holds at most one item whose name
// starts with "fragile". It is written as the recipe in docs/architecture.md says.
type oneFragile struct{ fragile []int32 }

func (oneFragile) Name() rule.Name            { return "fragile items" }
func (r oneFragile) NewChecker() rule.Checker { return r }

func (r oneFragile) Admits(bin *rule.Bin, kind int32, _ int64) int64 {
	if r.fragile[kind] == 0 {
		return rule.Unlimited
	}
	for _, run := range bin.Runs() {
		if r.fragile[run.Type] == 1 {
			return 0
		}
	}
	return 1
}

func isFragile(item Item) bool { return strings.HasPrefix(item.Name, "fragile") }

func registerFragile(t *testing.T) {
	before := slices.Clone(rules)
	t.Cleanup(func() { rules = before })
	rules.Register(ruleSpec{
		Name: oneFragile{}.Name(),
		Used: func(p *Problem) bool { return slices.ContainsFunc(p.Items, isFragile) },
		Labels: func(p *Problem) []int32 {
			labels := make([]int32, len(p.Items))
			for i, item := range p.Items {
				if isFragile(item) {
					labels[i] = 1
				}
			}
			return labels
		},
		Attach: func(m *normalized, labels []int32) { m.Rules = append(m.Rules, oneFragile{m.members.Labels(labels)}) },
	})
}

func TestANewRuleIsHonoredOrRefused(t *testing.T) {
	registerFragile(t)
	p := Problem{Capacity: 10, Items: []Item{{Size: 5, Count: 3, Name: "fragile vase"}, {Size: 5, Count: 1}, {Size: 2, Count: 2, Name: "fragile cup"}}}
	res := seeds.Must(Solve(t.Context(), p, nil))
	if res.Objective != 5 || !res.Optimal {
		t.Errorf("got %+v, want a proof of 5 bins", res)
	}
	for name, packing := range map[string]Packing{
		"Solve":           res.Packing,
		"FirstFit":        seeds.Must(FirstFit(p)),
		"NextFit":         seeds.Must(NextFit(p)),
		"BestFit":         seeds.Must(BestFit(p)),
		"WorstFit":        seeds.Must(WorstFit(p)),
		"MinimumBinSlack": seeds.Must(MinimumBinSlack(t.Context(), p)),
		"TwoByTwo":        seeds.Must(TwoByTwo(t.Context(), p)),
	} {
		for _, b := range packing {
			fragile := int64(0)
			for _, r := range b.Items {
				if isFragile(p.Items[r.Item]) {
					fragile += r.Count
				}
			}
			if fragile > 1 {
				t.Errorf("%s put %d fragile items in %v", name, fragile, b)
			}
		}
	}
	if got := p.Rules(); !slices.Equal(got, []string{"fragile items"}) {
		t.Errorf("the rules are %q", got)
	}
	if fixed, _, _ := Reduce(p); len(fixed) > 0 {
		t.Errorf("Reduce fixed %v", fixed)
	}
	_, byWindow := MovingWindow(p)
	_, byScheme := Approximate(t.Context(), p, 0.5, nil)
	for _, err := range []error{byWindow, byScheme} {
		if refused, ok := errors.AsType[*RuleError](err); !ok || refused.Rule != "fragile items" {
			t.Errorf("got %v, want a refusal by name", err)
		}
	}
}
