package driver

import (
	"fmt"
	"slices"

	"github.com/packing/packing/internal/check"
	"github.com/packing/packing/internal/order"
	"github.com/packing/packing/internal/rule"
)

var classLimitRule = Rule{
	Name:     rule.ClassLimitName,
	Key:      "classes",
	Used:     func(j *Job) bool { return j.MaxClasses > 0 },
	Validate: func(j *Job, c *check.Checker) { c.Within("class limit", int64(j.MaxClasses), 0, Unlimited) },
	Labels: func(j *Job) []int32 {
		labels := ClassLabels(j)
		if len(labels) == 0 || int(slices.Max(labels)) < j.MaxClasses { // the limit cannot bind
			return nil
		}
		return labels
	},
	Attach: func(p *Part, _ *order.Order) rule.Rule {
		classes := p.Classes(rule.ClassLimitName)
		if classes.Count <= p.MaxClasses {
			return nil
		}
		return rule.ClassLimit{Most: p.MaxClasses, Classes: classes}
	},
	Verify: func(j *Job) func(Bin) string {
		classes := map[string]bool{}
		return func(b Bin) string {
			clear(classes)
			for _, r := range b.Items {
				classes[j.Item(r.Item).Class] = true
			}
			if len(classes) > j.MaxClasses {
				return fmt.Sprintf("holds %d classes, over the limit of %d", len(classes), j.MaxClasses)
			}
			return ""
		}
	},
}

// ClassLabels numbers the classes of the items that are wanted.
func ClassLabels(j *Job) []int32 {
	labels, numbers := make([]int32, j.Items), Numbering[string]{}
	for i := range labels {
		if item := j.Item(i); item.Count > 0 {
			labels[i] = numbers.Of(item.Class)
		}
	}
	return labels
}

// Classes returns the labels of a rule as classes of the part's types, numbered from 0 without gaps.
func (p *Part) Classes(name rule.Name) rule.Classes {
	labels := p.Labels(name)
	if labels == nil {
		return rule.Classes{}
	}
	byType := p.Members.Labels(labels)
	distinct := slices.Compact(slices.Sorted(slices.Values(byType)))
	for kind, label := range byType {
		class, _ := slices.BinarySearch(distinct, label)
		byType[kind] = int32(class)
	}
	return rule.Classes{Count: len(distinct), ByType: byType}
}
