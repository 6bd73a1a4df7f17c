package driver

import (
	"iter"
	"slices"

	"github.com/packing/packing/internal/arith"
	"github.com/packing/packing/internal/rule"
)

// maxPartCells limits the parts times the stocks that they share. Beyond it, some materials stay together,
// and the rule keeps them apart.
const maxPartCells = 1 << 20

// wanted returns the items of which a solution can have some.
func (j *Job) wanted() []int32 {
	items := make([]int32, 0, j.Items)
	for i, copies := range j.copies {
		if copies > 0 {
			items = append(items, int32(i))
		}
	}
	return items
}

// whole returns the part that has every item, and all the stock on hand.
func (j *Job) whole() *Part {
	p := &Part{Job: j, Items: j.wanted()}
	for k, s := range j.Stocks {
		if s.Count > 0 {
			p.Stocks = append(p.Stocks, k)
		}
	}
	return p
}

// family is items that can share a bin with no others: those of a material or, if a bin holds one class,
// of a class in it.
type family struct {
	material int32
	unlisted bool // some item has no list of stock
	items    []int32
}

// parts divides the job into parts that compete for no bin, each with the stock that it may use. Families
// stay together if they may use a stock that can run out, or if the objective or a rule joins them.
func (j *Job) parts() []*Part {
	joined := slices.ContainsFunc(j.reading, func(r reading) bool { return r.Joins })
	if joined || (j.numbered().ofItem == nil && len(j.OnlyIn) == 0 && j.MaxClasses != 1) {
		return []*Part{j.whole()}
	}
	families, familyOf := j.families()
	if len(families) == 0 {
		return []*Part{j.whole()}
	}
	sets := newForest(len(families) + len(j.Stocks))
	j.joinByRules(sets, len(families), familyOf)
	j.joinByStock(sets, families)

	var members [][]family
	numbers := Numbering[int]{}
	for f, own := range families {
		number := int(numbers.Of(sets.root(f)))
		if number == len(members) {
			members = append(members, nil)
		}
		members[number] = append(members[number], own)
	}
	parts := make([]*Part, len(members))
	for i := range parts {
		parts[i] = j.partOf(members[i])
	}
	return parts
}

func (j *Job) families() (families []family, familyOf []int) {
	type key struct {
		material int32
		class    string
	}
	numbers := Numbering[key]{}
	familyOf = make([]int, j.Items)
	for _, i := range j.wanted() {
		own := key{material: j.materials.of(int(i))}
		if j.MaxClasses == 1 {
			own.class = j.Item(int(i)).Class
		}
		f := int(numbers.Of(own))
		if f == len(families) {
			families = append(families, family{material: own.material})
		}
		_, listed := j.OnlyIn[int(i)]
		families[f].unlisted = families[f].unlisted || !listed
		families[f].items = append(families[f].items, i)
		familyOf[i] = f
	}
	return families, familyOf
}

func (j *Job) joinByRules(sets forest, families int, familyOf []int) {
	shared := len(j.materials.stocks[rule.NoMaterial])
	if j.MaxClasses == 1 {
		shared = len(j.Stocks)
	}
	most := max(1, maxPartCells/(1+shared))
	if !j.Objective.Separable() || j.MaxBins > 0 {
		most = 1
	}
	for f := most; f < families; f++ {
		sets.join(f, f%most)
	}
	first := map[int32]int{} // by group, a family; a group with two is then found to fit no bin
	for i, group := range j.groupOf {
		if group == 0 || j.copies[i] == 0 {
			continue
		}
		if _, seen := first[group]; !seen {
			first[group] = familyOf[i]
		}
		sets.join(first[group], familyOf[i])
	}
}

// joinByStock joins each stock that can run out with the families that may use it. In the sets, the stocks
// follow the families.
func (j *Job) joinByStock(sets forest, families []family) {
	total := int64(0)
	for _, copies := range j.copies {
		total = arith.Add(total, copies)
	}
	scarce := func(k int) bool { return j.Stocks[k].Count > 0 && j.Stocks[k].Count < total }
	// The families that may use any stock of a material: theirs, and under NoMaterial all of them.
	users := make([][]int, len(j.materials.stocks))
	var plain []int // those without a material, which may use any stock at all
	for f, own := range families {
		for _, i := range own.items {
			for k := range j.listed(i) {
				if scarce(k) {
					sets.join(f, len(families)+k)
				}
			}
		}
		if !own.unlisted {
			continue
		}
		users[rule.NoMaterial] = append(users[rule.NoMaterial], f)
		if own.material == rule.NoMaterial {
			plain = append(plain, f)
		} else {
			users[own.material] = append(users[own.material], f)
		}
	}
	// joinAll leaves one family in the list, which from then on stands for all.
	joinAll := func(list *[]int, stock int) {
		for _, f := range *list {
			sets.join(f, len(families)+stock)
		}
		*list = (*list)[:min(1, len(*list))]
	}
	for k, material := range j.materials.ofStock {
		if scarce(k) {
			joinAll(&users[material], k)
			joinAll(&plain, k)
		}
	}
}

// listed yields the stocks that an item may use if it has a list of them, and otherwise none.
func (j *Job) listed(item int32) iter.Seq[int] {
	if _, listed := j.OnlyIn[int(item)]; listed {
		return j.Candidates(int(item))
	}
	return func(func(int) bool) {}
}

func (j *Job) partOf(families []family) *Part {
	p := &Part{Job: j}
	materials := map[int32]bool{} // those whose stocks it may all use
	everyStock := false
	for _, own := range families {
		p.Items = append(p.Items, own.items...)
		for _, i := range own.items {
			p.Stocks = slices.AppendSeq(p.Stocks, j.listed(i))
		}
		if own.unlisted {
			materials[own.material], materials[rule.NoMaterial] = true, true
			everyStock = everyStock || own.material == rule.NoMaterial
		}
	}
	for k := 0; everyStock && k < len(j.Stocks); k++ {
		p.Stocks = append(p.Stocks, k)
	}
	for material := range materials {
		p.Stocks = append(p.Stocks, j.materials.stocks[material]...)
	}
	slices.Sort(p.Items)
	slices.Sort(p.Stocks)
	p.Stocks = slices.DeleteFunc(slices.Compact(p.Stocks), func(k int) bool { return j.Stocks[k].Count == 0 })
	return p
}
