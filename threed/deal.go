package threed

import (
	"cmp"
	"slices"
)

// maxDealt is the most bins among which boxes are dealt by weight.
const maxDealt = 64

// dealWeights lets the boxes of one type change places, where no rule looks at their weights. The heaviest goes
// first, to the lowest place that is left in the lightest bin. A repeated bin keeps its boxes, as do many bins.
func (m *normalized) dealWeights(packing []Bin) {
	mixed := m.mixedWeights()
	if mixed == nil {
		return
	}
	var singles []Bin
	for _, b := range packing {
		if b.Repeat == 1 && len(packing) <= maxDealt {
			singles = append(singles, b)
		} else {
			m.deal([]Bin{b}, mixed)
		}
	}
	m.deal(singles, mixed)
}

// mixedWeights returns, by type, whether its items differ in weight, or nil if none do.
func (m *normalized) mixedWeights() (mixed []bool) {
	for kind := range m.Types {
		items, _ := m.part.Members.Of(kind)
		if slices.ContainsFunc(items, func(i int32) bool { return m.items[i].Weight != m.items[items[0]].Weight }) {
			if mixed == nil {
				mixed = make([]bool, len(m.Types))
			}
			mixed[kind] = true
		}
	}
	return mixed
}

func (m *normalized) deal(bins []Bin, mixed []bool) {
	var boxes []int
	weights, free := make([]int64, len(bins)), map[int32][][]*Placement{} // by type and bin
	for k, b := range bins {
		for i, at := range b.Items {
			kind := m.part.TypeOf(at.Item)
			if !mixed[kind] {
				weights[k] += m.items[at.Item].Weight
				continue
			}
			if free[kind] == nil {
				free[kind] = make([][]*Placement, len(bins))
			}
			boxes, free[kind][k] = append(boxes, at.Item), append(free[kind][k], &b.Items[i])
		}
	}
	for _, byBin := range free {
		for _, places := range byBin {
			slices.SortStableFunc(places, func(a, b *Placement) int { return cmp.Compare(a.Z, b.Z) })
		}
	}
	slices.SortFunc(boxes, func(a, b int) int { return cmp.Or(cmp.Compare(m.items[b].Weight, m.items[a].Weight), a-b) })
	for _, item := range boxes {
		byBin, lightest := free[m.part.TypeOf(item)], -1
		for k, places := range byBin {
			if len(places) > 0 && (lightest < 0 || weights[k] < weights[lightest]) {
				lightest = k
			}
		}
		byBin[lightest][0].Item, byBin[lightest] = item, byBin[lightest][1:]
		weights[lightest] += m.items[item].Weight
	}
}
