package job

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"github.com/packing/packing/instance/internal/number"
	"github.com/packing/packing/instance/internal/source"
)

// Facet is one of the things that together make up a material.
type Facet int

// The facets, in the order of a material's name. Those from Breadth on are lengths.
const (
	Substance Facet = iota
	Grade
	Finish
	Section
	Kind // such as sheet goods or solid wood
	Breadth
	Thickness
	Diameter
	facetCount
)

// Facets are a row's facets as they are written. Any may be empty.
type Facets struct {
	Text   [facetCount]string
	Length [facetCount]number.Number // where the text is one
}

// FacetRoles are the roles of the columns that hold each facet.
var FacetRoles = [facetCount]string{"material", "grade", "color", "section", "materialtype", "breadth", "thickness", "diameter"}

// Cells returns the facets that are given, by their roles. A length names its unit if it has one.
func (f Facets) Cells() (cells map[string]string) {
	for facet, text := range f.Text {
		if text == "" {
			continue
		}
		if cells == nil {
			cells = map[string]string{}
		}
		if n := f.Length[facet]; n.Set {
			text = strings.TrimSpace(n.String() + " " + n.Unit.String())
		}
		cells[FacetRoles[facet]] = text
	}
	return cells
}

func (j *Job) assumeForFacets(list []Entry, unit number.Unit) {
	for i := range list {
		if rare := list[i].rare; rare != nil {
			visit(assume(unit)).list(rare.Facets.Length[:])
		}
	}
}

// material is facets in a form that can be compared.
type material struct {
	keys     [facetCount]string
	name     string
	measured bool // some facet is a length
}

var sameSpelling = strings.NewReplacer(" ", "", "×", "x", "*", "x", ",", ".")

func keyOf(text string) string { return sameSpelling.Replace(source.Fold(text)) }

// Says reports whether a name has all of another in it, as whole words.
func Says(name, other string) bool {
	const mostWords = 12 // of a name that is searched
	words, key := strings.Fields(strings.ReplaceAll(name, ", ", " ")), keyOf(other)
	for from := range words[:min(len(words), mostWords)] {
		for to := from + 1; to <= min(len(words), mostWords); to++ {
			if keyOf(strings.Join(words[from:to], "")) == key {
				return true
			}
		}
	}
	return false
}

func materialOf(f Facets) (m material) {
	var words []string
	named := 0 // of the words, those that are no lengths
	for facet, text := range f.Text {
		if text == "" {
			continue
		}
		m.keys[facet] = keyOf(text)
		if length := f.Length[facet]; length.Set {
			m.measured = true
			text = length.Written()
			if length.Notation == number.Decimals {
				text = strings.TrimSpace(text + " " + length.Unit.String())
			}
			if metric, exact := length.In(number.Millimeter); exact {
				m.keys[facet] = metric.String()
			}
		}
		if !slices.ContainsFunc(words[:named], func(earlier string) bool { return Says(earlier, text) }) {
			words = append(words, text)
		}
		if Facet(facet) < Breadth { // two equal lengths are two things
			named = len(words)
		}
	}
	m.name = strings.Join(words, ", ")
	return m
}

// whole returns all facets as one text, so that "Oak 18 mm" in one column equals oak and 18 in two.
func (m material) whole() string {
	return strings.TrimSuffix(strings.Join(m.keys[:], ""), "mm")
}

// justMeasures is the key of a material that is called by its lengths alone, such as "18 mm".
var justMeasures = regexp.MustCompile(`^(\d[\d./]*(mm|cm|in|")?\.?)+$`)

// suits reports whether parts of one material can be cut from stock of another: they agree in each
// facet that both have. If both are named, but under different headings, the names must agree.
func (m material) suits(stock material) bool {
	sameName := strings.TrimSuffix(keyOf(m.name), "mm") == strings.TrimSuffix(keyOf(stock.name), "mm")
	if (sameName || m.whole() == stock.whole()) && (!m.measured || !stock.measured) {
		return true
	}
	if m.measured && m.keys[Substance] == "" && justMeasures.MatchString(stock.keys[Substance]) { // another thickness
		return false
	}
	var named, stockNamed, bothNamed bool
	for facet := range facetCount {
		own, other := m.keys[facet], stock.keys[facet]
		if own != "" && other != "" && own != other {
			return false
		}
		if facet < Breadth {
			named = named || own != ""
			stockNamed = stockNamed || other != ""
			bothNamed = bothNamed || (own != "" && other != "")
		}
	}
	return bothNamed || !named || !stockNamed
}

// materialsOf returns the distinct materials of a list, each in its first spelling, and the index
// of each entry's.
func materialsOf(list []Entry) (distinct []material, indices []int) {
	written, known, taken := map[Facets]int{}, map[[facetCount]string]int{}, map[string]bool{}
	for i := range list {
		facets := list[i].Rare().Facets
		index, seen := written[facets]
		if !seen {
			m := materialOf(facets)
			index, seen = known[m.keys]
			if !seen {
				for taken[m.name] { // such as a width of 18 and a thickness of 18
					m.name += "'"
				}
				index = len(distinct)
				distinct = append(distinct, m)
				known[m.keys], taken[m.name] = index, true
			}
			written[facets] = index
		}
		indices = append(indices, index)
	}
	return distinct, indices
}

// mostPairs limits the pairs of a part's material and a stock that are compared.
const mostPairs = 1 << 22

// SettleMaterials names the material of each entry that has facets. Where names cannot say which
// stock suits which part, as with boards of no given thickness, the parts get lists of stock.
func (j *Job) SettleMaterials() error {
	hasFacets := func(e Entry) bool { return e.Rare().Facets.Text != [facetCount]string{} }
	if !slices.ContainsFunc(j.Items, hasFacets) && !slices.ContainsFunc(j.Stock, hasFacets) {
		return nil
	}
	for i := range j.Items { // those of a JSON file, beside a stock file
		if name := j.Items[i].Rare().Material; name != "" {
			j.Items[i].Edit().Facets.Text[Substance] = name
		}
	}
	wanted, ofItem := materialsOf(j.Items)
	offered, ofStock := materialsOf(j.Stock)
	if len(wanted)*len(j.Stock) > mostPairs {
		return source.Errorf(0, "%d materials and %d kinds of stock are too many to match", len(wanted), len(j.Stock))
	}
	for k := range j.Stock {
		s := &j.Stock[k]
		m := offered[ofStock[k]]
		s.Edit().Material = stockName(m, wanted)
		if keyOf(s.Rare().Material) != keyOf(m.name) {
			s.Name = strings.Trim(s.Name+", "+m.name, ", ")
		}
	}
	lists := make([][]int, len(wanted))
	for w, m := range wanted {
		lists[w] = j.suitingStock(m, offered, ofStock)
	}
	for i := range j.Items {
		rare := j.Items[i].Edit()
		rare.Material = wanted[ofItem[i]].name
		if rare.OnlyIn == nil {
			rare.OnlyIn = lists[ofItem[i]]
		}
	}
	if len(wanted) > 1 && slices.ContainsFunc(wanted, func(m material) bool { return m.name == "" }) {
		j.Note("some parts have no material: they are kept apart from the others, but not from each other")
	}
	return nil
}

// stockName returns what a stock's material is called in the problem: as the parts' that it suits,
// or nothing if there are several.
func stockName(stock material, wanted []material) string {
	if stock.name == "" {
		return ""
	}
	name := ""
	for _, m := range wanted {
		if m.name == "" || !m.suits(stock) {
			continue
		}
		if name != "" {
			return ""
		}
		name = m.name
	}
	return cmp.Or(name, stock.name)
}

// suitingStock returns the stock that suits a material, or nil if the names already say so.
func (j *Job) suitingStock(m material, offered []material, ofStock []int) []int {
	suiting, needed := []int{}, false
	var choices []string
	for k := range j.Stock {
		stock, name := offered[ofStock[k]], j.Stock[k].Rare().Material
		if !m.suits(stock) {
			needed = needed || name == "" || name == m.name
			continue
		}
		suiting = append(suiting, k)
		if stock.name != "" && !slices.Contains(choices, stock.name) {
			choices = append(choices, stock.name)
		}
	}
	if len(choices) > 1 {
		j.Note("parts of %s may be cut from any of: %s", cmp.Or(m.name, "no given material"), strings.Join(choices[:min(len(choices), 5)], "; "))
	}
	if !needed {
		return nil
	}
	return suiting
}
