package binpack

import (
	"cmp"
	"slices"

	"github.com/packing/packing/binpack/internal/model"
	"github.com/packing/packing/internal/driver"
)

func (p *Problem) colorsRule() driver.Rule {
	return driver.Rule{
		Name:         model.ColorsName,
		Key:          "colors",
		Used:         func(*driver.Job) bool { return slices.ContainsFunc(p.Items, colored) },
		NeedsFillers: true,
		Labels:       func(*driver.Job) []int32 { return colorLabels(p) },
	}
}

func (m *normalized) attachColors() {
	if labels := m.part.Labels(model.ColorsName); labels != nil {
		byType := m.part.Members.Labels(labels)
		m.Colors = model.Colors{Count: int(slices.Max(byType)) + 1, ByType: byType}
	}
}

func colored(item Item) bool { return item.Color != "" && item.Count > 0 }

func colorLabels(p *Problem) []int32 {
	labels, numbers := make([]int32, len(p.Items)), driver.Numbering[string]{}
	for i, item := range p.Items {
		labels[i] = model.NoColor
		if colored(item) {
			labels[i] = numbers.Of(item.Color)
		}
	}
	return labels
}

// alternate orders a bin, in which no color has too many items, so that no equal colors are
// neighbors. Listed color by color, the commonest first, the items fill the even places and then
// the odd ones.
func (p *Problem) alternate(runs []Run) []Run {
	if p.alternates(runs) {
		return runs
	}
	color := func(r Run) string { return p.Items[r.Item].Color }
	total, counts := int64(0), map[string]int64{}
	for _, r := range runs {
		total += r.Count
		if color(r) != "" {
			counts[color(r)] += r.Count
		}
	}
	slices.SortStableFunc(runs, func(a, b Run) int {
		return cmp.Or(cmp.Compare(counts[color(b)], counts[color(a)]), cmp.Compare(color(a), color(b)))
	})
	items, place := make([]int, total), int64(0)
	for _, r := range runs {
		for range r.Count {
			items[place] = r.Item
			place += 2
			if place >= total {
				place = 1
			}
		}
	}
	var ordered []Run
	for _, item := range items { // items without a color may be neighbors
		ordered = appendRun(ordered, Run{item, 1})
	}
	return ordered
}

// alternates reports whether no equal colors are neighbors.
func (p *Problem) alternates(runs []Run) bool {
	previous := ""
	for _, r := range runs {
		color := p.Items[r.Item].Color
		if color != "" && (r.Count > 1 || color == previous) {
			return false
		}
		previous = color
	}
	return true
}
