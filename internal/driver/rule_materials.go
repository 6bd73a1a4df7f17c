package driver

import (
	"fmt"
	"slices"

	"github.com/packing/packing/internal/order"
	"github.com/packing/packing/internal/rule"
)

var materialsRule = Rule{
	Name:   rule.MaterialsName,
	Key:    "materials",
	Used:   func(j *Job) bool { return j.numbered().ofItem != nil },
	Labels: func(j *Job) []int32 { return j.numbered().ofItem },
	Attach: attachMaterials,
	Verify: func(j *Job) func(Bin) string {
		return func(b Bin) string {
			first, stock := j.Item(b.Items[0].Item).Material, j.Stocks[b.Stock].Material
			for _, r := range b.Items {
				switch own := j.Item(r.Item).Material; {
				case own != first:
					return fmt.Sprintf("mixes the materials %q and %q", first, own)
				case own != "" && stock != "" && own != stock:
					return fmt.Sprintf("is of %q, but item %d of %q", stock, r.Item, own)
				}
			}
			return ""
		}
	},
}

// materials is those of a job, by number.
type materials struct {
	ofItem  []int32 // or nil if no item has one
	ofStock []int32
	stocks  [][]int // by material, in rising order
}

func (j *Job) numbered() *materials {
	if j.materials != nil {
		return j.materials
	}
	m, numbers := &materials{}, Numbering[string]{"": rule.NoMaterial}
	for i := range j.Items {
		name := j.Item(i).Material
		if name == "" {
			continue
		}
		if m.ofItem == nil {
			m.ofItem = make([]int32, j.Items)
		}
		m.ofItem[i] = numbers.Of(name)
	}
	for _, s := range j.Stocks {
		m.ofStock = append(m.ofStock, numbers.Of(s.Material))
	}
	m.stocks = make([][]int, len(numbers))
	for k, material := range m.ofStock {
		m.stocks[material] = append(m.stocks[material], k)
	}
	j.materials = m
	return m
}

func (m *materials) of(item int) int32 {
	if m.ofItem == nil {
		return rule.NoMaterial
	}
	return m.ofItem[item]
}

// maxShared is the most stocks without a material that are listed again for each material.
const maxShared = 64

func attachMaterials(p *Part, o *order.Order) rule.Rule {
	var r rule.Materials
	numbers := Numbering[int32]{rule.NoMaterial: rule.NoMaterial}
	for kind := range o.Types {
		r.OfType = append(r.OfType, numbers.Of(p.materials.of(int(p.Members.First(kind)))))
	}
	binds := slices.Min(r.OfType) != slices.Max(r.OfType)
	for _, k := range p.StockOf {
		material := numbers.Of(p.materials.ofStock[k])
		r.OfStock = append(r.OfStock, material)
		binds = binds || !rule.Compatible(r.OfType[0], material)
	}
	if !binds {
		return nil
	}
	r.Count = len(numbers)
	usable := make([][]int, r.Count)
	for k, material := range r.OfStock {
		usable[material] = append(usable[material], k)
	}
	if shared := usable[rule.NoMaterial]; len(shared) <= maxShared {
		r.Usable = make([][]int, r.Count)
		for material := rule.NoMaterial + 1; material < r.Count; material++ {
			r.Usable[material] = slices.Sorted(slices.Values(append(usable[material], shared...)))
		}
	}
	return r
}
