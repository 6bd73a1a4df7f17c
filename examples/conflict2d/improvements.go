package main

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/packing/packing/colgen"
	"github.com/packing/packing/twod"
)

// improvements says which of the paper's are on:
//
//	F   the first item is in the first bin
//	B1  a bin is used only if the one before it is (the paper's B)
//	I   item i is in one of the first i bins, for the first half of the items
//	R2  the items wider than half the bin stack up to at most its height, and likewise the tall
//	R3  the same with the bin in three bands
//	R4  the same in four
//	Rk  the same for the four numbers of bands that give the largest sums
//	Rk1 the same for the one that gives the largest
//	O   the items with the most conflicts come first
//	L1  Carlier's lower bound
//	L2  no more bins than the shelves take
//	C   one row for a clique of conflicts
//	D   two items that fit no bin together conflict
type improvements map[string]bool

const allGroups = "B,R,O,L,C,D"

func parseImprovements(list string) (improvements, error) {
	groups := map[string][]string{"B": {"F", "B1", "I"}, "R": {"R2", "R3", "RK"}, "L": {"L1", "L2"}, "NONE": {}}
	for _, single := range strings.Fields("F B1 I R2 R3 R4 RK RK1 O L1 L2 C D") {
		groups[single] = []string{single}
	}
	on := improvements{}
	for _, name := range strings.FieldsFunc(strings.ToUpper(list), func(c rune) bool { return c == ',' || c == '+' }) {
		if groups[name] == nil {
			return nil, fmt.Errorf("no improvement is called %q", name)
		}
		for _, single := range groups[name] {
			on[single] = true
		}
	}
	return on, nil
}

// newModel writes out the copies and their conflicts, with D and in the order O.
func newModel(p twod.Problem, on improvements) (*model, error) {
	if err := p.Validate(); err != nil {
		return nil, err
	}
	if p.Guillotine || p.Objective != twod.LeastCost {
		return nil, &twod.RuleError{Func: "the method ilp", Rule: "guillotine cuts, a value or a strip"}
	}
	for _, rule := range p.Rules() {
		if rule != "conflicts" {
			return nil, &twod.RuleError{Func: "the method ilp", Rule: rule}
		}
	}
	m := &model{Problem: twod.Problem{Width: p.Width + p.Kerf, Height: p.Height + p.Kerf}, fits: map[string][]twod.Placement{}}
	for i, item := range p.Items {
		if item.Count > int64(maxItems-len(m.origin)) {
			return nil, &twod.RuleError{Func: "the method ilp", Rule: fmt.Sprintf("more than %d items", maxItems)}
		}
		m.origin = append(m.origin, slices.Repeat([]int{i}, int(item.Count))...)
	}
	listed := map[[2]int]bool{}
	for _, pair := range p.Conflicts {
		listed[pair], listed[[2]int{pair[1], pair[0]}] = true, true
	}
	copyOf := func(i int) twod.Item {
		return twod.Item{Width: p.Items[i].Width + p.Kerf, Height: p.Items[i].Height + p.Kerf, Count: 1, Rotate: p.Items[i].Rotate}
	}
	conflict := func(i, j int) bool { return listed[[2]int{i, j}] || (on["D"] && !m.together(copyOf(i), copyOf(j))) }
	if on["O"] {
		degree := make([]int, len(p.Items))
		for _, i := range m.origin {
			for _, j := range m.origin {
				if i != j && conflict(i, j) {
					degree[i]++
				}
			}
		}
		slices.SortStableFunc(m.origin, func(i, j int) int { return degree[j]/int(p.Items[j].Count) - degree[i]/int(p.Items[i].Count) })
	}
	for a, i := range m.origin {
		m.Items = append(m.Items, copyOf(i))
		for b, j := range m.origin[:a] {
			if conflict(i, j) {
				m.Conflicts = append(m.Conflicts, [2]int{b, a})
			}
		}
	}
	return m, nil
}

// ways returns the sizes in which an item can lie in a bin.
func (m *model) ways(item twod.Item) (sizes [][2]int64) {
	for turn, s := range [][2]int64{{item.Width, item.Height}, {item.Height, item.Width}} {
		if (turn == 0 || item.Rotate) && s[0] <= m.Width && s[1] <= m.Height {
			sizes = append(sizes, s)
		}
	}
	return sizes
}

func (m *model) together(a, b twod.Item) bool {
	return slices.ContainsFunc(m.ways(a), func(s [2]int64) bool {
		return slices.ContainsFunc(m.ways(b), func(t [2]int64) bool { return s[0]+t[0] <= m.Width || s[1]+t[1] <= m.Height })
	})
}

// bands is the row R for a bin in k bands across an axis. An item that is wider than j bands
// blocks j of any k−1 lines between them, and each line is as long as the bin's other side.
func (m *model) bands(k int64, axis int) (r rule) {
	bin := [2]int64{m.Width, m.Height}
	for i, item := range m.Items {
		weight := 1.0
		for _, s := range m.ways(item) {
			weight = min(weight, float64((k*s[axis]-1)/bin[axis]*s[1-axis])/float64((k-1)*bin[1-axis]))
		}
		if weight > 0 {
			r.items, r.weights = append(r.items, i), append(r.weights, weight)
		}
	}
	return r
}

func (m *model) addRules(on improvements) error {
	if on["C"] {
		cliques, err := twod.Cliques(m.Problem)
		if err != nil {
			return err
		}
		for _, clique := range cliques {
			m.rules = append(m.rules, atMost(1, clique...))
		}
	}
	for _, pair := range m.Conflicts {
		if !slices.ContainsFunc(m.rules, func(r rule) bool { return slices.Contains(r.items, pair[0]) && slices.Contains(r.items, pair[1]) }) {
			m.rules = append(m.rules, atMost(1, pair[:]...))
		}
	}
	total := func(r rule) (sum float64) {
		for _, w := range r.weights {
			sum += w
		}
		return sum
	}
	for axis := range 2 {
		var all []rule
		for k := int64(2); k <= int64(max(4, len(m.Items))); k++ {
			all = append(all, m.bands(k, axis))
			if on[fmt.Sprint("R", k)] {
				m.rules = append(m.rules, all[k-2])
			}
		}
		slices.SortStableFunc(all, func(a, b rule) int { return cmp.Compare(total(b), total(a)) })
		switch {
		case on["RK"]:
			m.rules = append(m.rules, all[:min(4, len(all))]...)
		case on["RK1"]:
			m.rules = append(m.rules, all[0])
		}
	}
	return nil
}

// program returns the rows (2) and (3) with the improvements B and L, and the bound L1. Without
// L2, the first solution has a bin for each item.
func (m *model) program(on improvements) (program colgen.Model[struct{}], bound int64, err error) {
	for i, item := range m.Items {
		m.best = append(m.best, twod.Bin{Items: []twod.Placement{{Item: i, Rotated: m.ways(item)[0][0] != item.Width}}, Repeat: 1})
	}
	if on["L2"] {
		m.best, err = twod.HybridFirstFit(m.Problem)
	}
	if err == nil && on["L1"] {
		bound, err = twod.BinsCarlier(m.Problem)
	}
	if err == nil {
		err = m.addRules(on)
	}
	m.bins, program.Step = len(m.best), 1
	program.Variables = slices.Repeat([]colgen.Variable{{Upper: 1, Integer: true}}, m.x(len(m.Items), 0))
	add := func(r colgen.Row, n int, term func(j int) (variable int, coef float64)) {
		for j := range n {
			v, coef := term(j)
			program.Variables[v].Entries = append(program.Variables[v].Entries, colgen.Entry{Row: len(program.Rows), Coef: coef})
		}
		program.Rows = append(program.Rows, r)
	}
	for k := range m.bins {
		program.Variables[k].Cost = 1
		add(colgen.AtMost(1e-9), len(m.Items)+1, func(i int) (int, float64) {
			if i == len(m.Items) {
				return k, -1
			}
			return m.x(i, k), float64(m.Items[i].Width*m.Items[i].Height) / float64(m.Width*m.Height)
		})
		if k > 0 && on["B1"] {
			add(colgen.AtLeast(0), 2, func(j int) (int, float64) { return k - j, float64(2*j - 1) })
		}
	}
	for i := range m.Items {
		add(colgen.Exactly(1), m.bins, func(k int) (int, float64) { return m.x(i, k), 1 })
		for k := i + 1; k < m.bins && ((i == 0 && on["F"]) || (i < len(m.Items)/2 && on["I"])); k++ {
			program.Variables[m.x(i, k)].Upper = 0
		}
	}
	add(colgen.AtLeast(float64(bound)), m.bins, func(k int) (int, float64) { return k, 1 })
	return program, bound, err
}
