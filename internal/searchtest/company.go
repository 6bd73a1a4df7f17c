package searchtest

import (
	"github.com/packing/packing/internal/objective"

	"cmp"
	"errors"
	"fmt"
	"math"
	"math/bits"
	"math/rand/v2"
	"slices"
	"strconv"
	"testing"

	"github.com/packing/packing/binpack"
)

// Company is the rules on which items share a bin that every dimension has, drawn at random.
type Company struct {
	Together, Apart   [][]int
	MaxItems, MaxBins int64
	MaxClasses        int
	Classes           []string // by item
	Allow, Accept     func(stock int, items []binpack.Run) bool
	ExtraCost         func(stock int, items []binpack.Run) int64
}

// RandomCompany returns rules for so many items, each at a chance. Only with costs may it have an ExtraCost.
func RandomCompany(rng *rand.Rand, items int, chance float64, costs bool) (c Company) {
	on := func() bool { return rng.Float64() < chance }
	lists := func() (lists [][]int) {
		for range 1 + rng.IntN(2) {
			lists = append(lists, rng.Perm(items)[:1+rng.IntN(min(3, items))])
		}
		return lists
	}
	// A measure is a sum of random weights, one more for each stock after the first.
	measure := func() func(int, []binpack.Run) int64 {
		weights := Each(make([]int, items), func(int) int64 { return rng.Int64N(5) })
		return func(stock int, runs []binpack.Run) int64 {
			sum := int64(stock)
			for _, r := range runs {
				sum += r.Count * weights[r.Item]
			}
			return sum
		}
	}
	c.Classes = Each(make([]int, items), func(int) string { return strconv.Itoa(rng.IntN(3)) })
	if on() {
		c.Together = lists()
	}
	if on() {
		c.Apart = lists()
	}
	if on() {
		c.MaxItems = 2 + rng.Int64N(3)
	}
	if on() {
		c.MaxClasses = 1 + rng.IntN(2)
	}
	if on() {
		c.MaxBins = 1 + rng.Int64N(4)
	}
	if on() {
		load, most := measure(), 4+rng.Int64N(5)
		c.Allow = func(stock int, runs []binpack.Run) bool { return load(stock, runs) <= most }
	}
	if on() {
		load, least, odd := measure(), rng.Int64N(5), rng.IntN(3) == 0
		c.Accept = func(stock int, runs []binpack.Run) bool {
			return load(stock, runs) >= least && (!odd || load(stock, runs)%3 != 1)
		}
	}
	if on() && costs {
		load, perClass := measure(), rng.Int64N(4)
		c.ExtraCost = func(stock int, runs []binpack.Run) int64 {
			return load(stock, runs)*load(stock, runs)/8 + perClass*int64(c.classesOf(runs))
		}
	}
	return c
}

func (c Company) classesOf(runs []binpack.Run) int {
	classes := map[string]bool{}
	for _, r := range runs {
		classes[c.Classes[r.Item]] = true
	}
	return len(classes)
}

// Tiny is the rest of a problem with a few items.
type Tiny struct {
	Objective      objective.Kind
	Counts, Values []int64 // by item
	Costs, Supply  []int64 // by stock
	// Fits reports whether so many copies of each item make a valid bin of a stock without the company's
	// rules, and returns their load.
	Fits func(copies []int64, stock int) (load int64, fits bool)
}

func (c Company) permits(t Tiny, copies []int64, runs []binpack.Run, stock int) bool {
	sum := func(items []int, counts []int64) (n int64) {
		for _, i := range items {
			n += counts[i]
		}
		return n
	}
	split := func(list []int) bool { return sum(list, copies) > 0 && sum(list, copies) < sum(list, t.Counts) }
	crowded := func(list []int) bool { return sum(list, copies) > 1 }
	items := sum(Each(runs, func(r binpack.Run) int { return r.Item }), copies)
	return !slices.ContainsFunc(c.Together, split) && !slices.ContainsFunc(c.Apart, crowded) &&
		(c.MaxItems == 0 || items <= c.MaxItems) && (c.MaxClasses == 0 || c.classesOf(runs) <= c.MaxClasses) &&
		(c.Allow == nil || c.Allow(stock, runs)) && (c.Accept == nil || c.Accept(stock, runs))
}

// unreached is the cost of what cannot be packed.
const unreached = 1 << 50

// binCosts returns what each set of a list of copies counts for as one bin of a stock.
func (c Company) binCosts(t Tiny, list []int, stock int) []int64 {
	costs, known := slices.Repeat([]int64{unreached}, 1<<len(list)), map[string]int64{}
	for set := 1; set < len(costs); set++ {
		copies := make([]int64, len(t.Counts))
		for k, i := range list {
			copies[i] += int64(set >> k & 1)
		}
		key := fmt.Sprint(copies)
		if _, seen := known[key]; !seen {
			known[key] = c.binCost(t, copies, stock)
		}
		costs[set] = known[key]
	}
	return costs
}

func (c Company) binCost(t Tiny, copies []int64, stock int) int64 {
	var runs []binpack.Run
	value := int64(0)
	for i, n := range copies {
		if n > 0 {
			runs = append(runs, binpack.Run{Item: i, Count: n})
			value += n * t.Values[i]
		}
	}
	if !c.permits(t, copies, runs, stock) {
		return unreached
	}
	load, fits := t.Fits(copies, stock)
	switch {
	case !fits:
		return unreached
	case t.Objective.Optional:
		return -value
	case t.Objective.Bottleneck:
		return load
	case c.ExtraCost != nil:
		return t.Costs[stock] + c.ExtraCost(stock, runs)
	}
	return t.Costs[stock]
}

// Optimum returns the best objective, by trying every set of items in every bin.
func (c Company) Optimum(t Tiny) (best int64, feasible bool) {
	var list []int
	for i, count := range t.Counts {
		list = append(list, slices.Repeat([]int{i}, int(count))...)
	}
	all, most := 1<<len(list)-1, min(len(list), int(cmp.Or(c.MaxBins, math.MaxInt32)))
	// least is, by number of bins and by set of copies, the cost with the bins so far.
	least := Each(make([]int, most+1), func(int) []int64 { return slices.Repeat([]int64{unreached}, all+1) })
	least[0][0] = 0
	for stock, supply := range t.Supply {
		costs := c.binCosts(t, list, stock)
		for range min(t.Objective.Bins(supply), int64(most)) {
			for bins := most; bins > 0; bins-- {
				addBin(t.Objective, least[bins], least[bins-1], costs)
			}
		}
	}
	best = unreached
	for _, bySet := range least {
		best = min(best, bySet[all])
		if t.Objective.Optional {
			best = min(best, slices.Min(bySet))
		}
	}
	if t.Objective.Optional {
		return -best, true
	}
	return best, best < unreached
}

// addBin lowers the costs of sets by those of their parts with one more bin, which comes first.
func addBin(kind objective.Kind, least, before, costs []int64) {
	for set := range least {
		for part := set; part > 0; part = (part - 1) & set {
			rest := before[set^part]
			switch {
			case rest == unreached || costs[part] == unreached:
			case kind.Ordered:
				least[set] = min(least[set], rest+int64(bits.OnesCount(uint(set))))
			case kind.Bottleneck:
				least[set] = min(least[set], max(rest, costs[part]))
			default:
				least[set] = min(least[set], rest+costs[part])
			}
		}
	}
}

// Tally compares the answers of a solver with the optimum, and counts its proofs.
type Tally struct{ cases, proved int }

// Add fails the test for a wrong answer, or none. Text describes the problem.
func (tally *Tally) Add(t testing.TB, text string, c Company, tiny Tiny, got, bound int64, err error) {
	t.Helper()
	want, feasible := c.Optimum(tiny)
	refuted := errors.Is(err, binpack.ErrInfeasible) || errors.Is(err, binpack.ErrInvalid)
	tally.cases++
	switch {
	case !feasible && (refuted || errors.Is(err, binpack.ErrNotFound)):
	case !feasible || err != nil:
		t.Errorf("%s\nfeasible: %v, with %d; got %d, %v", text, feasible, want, got, err)
	case want < min(got, bound) || want > max(got, bound):
		t.Errorf("%s\ngot %d with a bound of %d; the optimum is %d", text, got, bound, want)
	}
	if refuted || (err == nil && got == bound) {
		tally.proved++
	}
}

// CheckBound fails the test if a bound passes the optimum, or if there is one and the error denies that. A
// refusal is no fault.
func (c Company) CheckBound(t testing.TB, text string, tiny Tiny, bound int64, err error) {
	t.Helper()
	want, feasible := c.Optimum(tiny)
	passes := bound != want && (bound > want) != tiny.Objective.Optional
	if feasible && !errors.Is(err, errors.ErrUnsupported) && (err != nil || passes) {
		t.Errorf("%s\ngot a bound of %d, %v; the optimum is %d", text, bound, err, want)
	}
}

// Require fails the test unless so many percent of the cases were proved.
func (tally *Tally) Require(t testing.TB, percent int) {
	t.Helper()
	if 100*tally.proved < percent*tally.cases && !testing.Short() {
		t.Errorf("only %d of %d cases were proved", tally.proved, tally.cases)
	}
}
