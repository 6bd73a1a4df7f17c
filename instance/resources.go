package instance

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/packing/packing/binpack"
	"github.com/packing/packing/instance/internal/job"
)

// resources returns those after the first, each at a scale of its own.
func (b builder) resources() ([]binpack.Resource, error) {
	bins := b.Stock
	if len(bins) == 0 {
		bins = []job.Entry{b.Bin}
	}
	further := len(bins[0].Rare().Further)
	if b.Resources != nil && len(b.Resources) != 1+further {
		return nil, errorAt(0, "%d names of resources, but a bin has %d", len(b.Resources), 1+further)
	}
	scales := make([]Scale, further)
	for _, list := range [][]job.Entry{bins, b.Items} {
		for i := range list {
			numbers := list[i].Rare().Further
			if len(numbers) != further {
				return nil, errorAt(int(list[i].Line), "%d resources here, but the first bin has %d", 1+len(numbers), 1+further)
			}
			for r, n := range numbers {
				scales[r] = max(scales[r], Scale(n.Places))
				if !n.Set {
					return nil, errorAt(int(list[i].Line), "a number for each resource is needed")
				}
				if n.Places > 0 {
					b.in.ResourceScales = scales
				}
			}
		}
	}
	column := func(list []job.Entry, r int) []int64 {
		numbers := make([]int64, len(list))
		for i := range list {
			numbers[i] = list[i].Rare().Further[r].At(int(scales[r]))
		}
		return numbers
	}
	var resources []binpack.Resource
	for r := range further {
		resources = append(resources, binpack.Resource{Sizes: column(b.Items, r), Capacities: column(bins, r)})
		if b.Resources != nil {
			b.in.SizeName, resources[r].Name = b.Resources[0], b.Resources[1+r]
		}
	}
	return resources, nil
}

// ResourceNames returns the names of the resources of a problem of one dimension, the first included.
// One that has none is "".
func (in *Instance) ResourceNames() []string {
	names := []string{in.SizeName}
	for _, r := range in.OneD.Resources {
		names = append(names, r.Name)
	}
	return names
}

// FormatResource returns an amount of a resource in the file's numbers. Resource 0 is the size.
func (in *Instance) FormatResource(resource int, n int64) string {
	switch {
	case resource == 0:
		return in.LengthScale.Format(n)
	case resource <= len(in.ResourceScales):
		return in.ResourceScales[resource-1].Format(n)
	}
	return itoa(n)
}

// perResource returns a number of the first resource as JSON, in a list with the others if there are any.
func (in *Instance) perResource(first int64, further func(binpack.Resource) int64) string {
	texts := []string{in.FormatResource(0, first)}
	for r, resource := range in.OneD.Resources {
		texts = append(texts, in.FormatResource(1+r, further(resource)))
	}
	if len(texts) == 1 {
		return texts[0]
	}
	return "[" + strings.Join(texts, ", ") + "]"
}

func (in *Instance) sizes(item int) string {
	return in.perResource(in.OneD.Items[item].Size, func(r binpack.Resource) int64 { return r.Sizes[item] })
}

func (in *Instance) capacities(stock int) string {
	return in.perResource(in.OneD.Stocks()[stock].Capacity, func(r binpack.Resource) int64 { return r.Capacities[stock] })
}

// Usage is what a bin takes of one resource.
type Usage struct {
	// Name is the resource's, or like "resource 2".
	Name           string
	Load, Capacity int64
}

// Usages returns what a bin of a valid result takes of each resource. Under the objective balance, the
// capacity is the result's objective.
func (in *Instance) Usages(r Result, b binpack.Bin) []Usage {
	p := in.OneD
	usages := []Usage{{in.SizeName, p.Load(b), p.Stocks()[b.Stock].Capacity}}
	if p.Objective == binpack.Balance {
		usages[0].Capacity = r.Objective
	}
	for _, resource := range p.Resources {
		u := Usage{Name: resource.Name, Capacity: resource.Capacities[b.Stock]}
		for _, run := range b.Items {
			u.Load += run.Count * resource.Sizes[run.Item]
		}
		usages = append(usages, u)
	}
	for i := 0; i < len(usages) && len(usages) > 1; i++ {
		usages[i].Name = cmp.Or(usages[i].Name, fmt.Sprint("resource ", i))
	}
	return usages
}

// fullest returns the largest share of any resource that a bin takes.
func (in *Instance) fullest(r Result, b binpack.Bin) (share float64) {
	for _, u := range in.Usages(r, b) {
		share = max(share, float64(u.Load)/float64(max(1, u.Capacity)))
	}
	return share
}
