package model

import (
	"math"
	"slices"
	"sort"

	"github.com/packing/packing/colgen"
	"github.com/packing/packing/internal/arith"
	"github.com/packing/packing/internal/cover"
	"github.com/packing/packing/knapsack"
)

const (
	// MaxSumRows is the most items in a bin for which min-sum has an LP. Each count has its rows,
	// and its layer in the pricer's table.
	MaxSumRows = 256
	// maxSteps is the most variables that stand for one convex cost.
	maxSteps = 1000
)

// minSumRows is min-sum in the pattern LP. With the bins sorted by item count, the objective is
// Σ T(nₖ), where nₖ bins hold at least k items and T(x) = x(x+1)/2. T is convex, so nₖ is a sum of
// unit steps of rising cost. For each k, one row has the steps cover the patterns with at least k
// items, and one holds their sum, to branch on.
//
// With every nₖ whole, what stays fractional is mostly how many of the bins with k items hold a
// large one, of more than half the capacity. So further rows count those, to branch on too.
type minSumRows struct {
	model       *Model
	fewestBins  int64
	upper       int64
	firstCover  int // the row that covers the patterns with at least one item
	firstLarge  int // the row that counts those with a large item and at least one more
	largeTypes  int
	mostByLarge int       // the most items in a bin with a large one
	byCount     []float64 // what the duals pay for each number of items
}

func newMinSumRows(m *Model, relax func() Relaxation, upper int64) cover.Objective {
	s := &minSumRows{model: m, fewestBins: relax().Bins, upper: upper, byCount: make([]float64, m.MostItems()+1)}
	s.largeTypes = m.FirstFitting(m.Capacity() / 2)
	if s.largeTypes > 0 {
		beside := (m.Capacity() - m.Types[s.largeTypes-1].Weight) / m.Lightest()
		s.mostByLarge = int(min(m.MostItems(), 1+beside))
	}
	return s
}

// Extend implements cover.Objective.
func (s *minSumRows) Extend(rows *cover.Rows) {
	most := len(s.byCount) - 1
	s.firstCover = rows.Len()
	for range most {
		rows.Add(colgen.AtLeast(0))
	}
	for k := 1; k <= most; k++ {
		low, high := int64(0), s.mostBinsWith(int64(k))
		if k == 1 {
			low = min(s.fewestBins, high)
			rows.MaxColumns = float64(high)
		}
		sum := rows.Add(colgen.Row{Upper: float64(high), Integer: true})
		entries := []colgen.Entry{{Row: s.firstCover + k - 1, Coef: 1}, {Row: sum, Coef: 1}}
		rows.Variables = appendSteps(rows.Variables, low, high, entries)
	}
	s.firstLarge = rows.Len()
	for k := 2; k <= s.mostByLarge; k++ {
		rows.Add(colgen.Row{Upper: rows.MaxColumns, Integer: true})
	}
}

// appendSteps appends the variables whose sum x, from low to high, costs T(x). Where x has too
// many values, they follow the lines through T(t−1) and T(t) for some t only. Those lie below T at
// every integer, so the bound holds.
func appendSteps(steps []colgen.Variable, low, high int64, entries []colgen.Entry) []colgen.Variable {
	if low > 0 {
		steps = append(steps, colgen.Variable{Cost: float64(low+1) / 2, Lower: float64(low), Upper: float64(low), Entries: entries})
	}
	stride, from := 1+(high-low)/maxSteps, float64(low)
	for t := low + 1; t <= high; t += stride {
		to := float64(2*t+stride-1) / 2 // where this line meets the next
		if t+stride > high {
			to = float64(high)
		}
		steps = append(steps, colgen.Variable{Cost: float64(t), Upper: to - from, Entries: entries})
		from = to
	}
	return steps
}

// mostBinsWith limits the bins with at least k items: n of them hold at least the k·n lightest
// items, and cost k·T(n).
func (s *minSumRows) mostBinsWith(k int64) int64 {
	m := s.model
	impossible := func(bins int64) bool {
		items, weight := arith.Mul(bins, k), int64(0)
		for i := len(m.Types) - 1; i >= 0 && items > 0; i-- {
			n := min(items, m.Types[i].Count)
			items -= n
			weight += n * m.Types[i].Weight
		}
		return items > 0 || weight > arith.Mul(bins, m.Capacity()) || arith.Mul(k, arith.Triangle(bins)) > s.upper
	}
	return int64(sort.Search(int(m.Stocks[0].Count), func(bins int) bool { return impossible(int64(bins) + 1) }))
}

// Cost implements cover.Objective. The steps bear all the cost.
func (*minSumRows) Cost(int) float64 { return 0 }

// AppendEntries implements cover.Objective.
func (s *minSumRows) AppendEntries(entries []colgen.Entry, runs []Run) []colgen.Entry {
	items := int(Bin{Pieces: runs}.Items())
	for k := range items {
		entries = append(entries, colgen.Entry{Row: s.firstCover + k, Coef: -1})
	}
	if s.startsLarge(runs) {
		for k := range items - 1 {
			entries = append(entries, colgen.Entry{Row: s.firstLarge + k, Coef: 1})
		}
	}
	return entries
}

func (s *minSumRows) startsLarge(runs []Run) bool {
	return len(runs) > 0 && int(runs[0].Type) < s.largeTypes
}

// Price implements cover.Objective. It searches the patterns with and without a large item apart,
// if the duals tell those apart.
func (s *minSumRows) Price(q knapsack.Query, duals []float64, runsOf cover.RunsOf, search cover.Search) (float64, error) {
	for k := 1; k < len(s.byCount); k++ {
		s.byCount[k] = s.byCount[k-1] - duals[s.firstCover+k-1]
	}
	q.ByCount = s.byCount
	largeDuals := duals[s.firstLarge:][:max(0, s.mostByLarge-1)]
	if !slices.ContainsFunc(largeDuals, func(y float64) bool { return y != 0 }) {
		return search(q)
	}
	with, without := q, q
	with.Items, without.Items = slices.Clone(q.Items), slices.Clone(q.Items)
	with.ByCount = slices.Clone(q.ByCount[:s.mostByLarge+1])
	paid := 0.0
	for k, y := range largeDuals {
		paid += y
		with.ByCount[k+2] += paid
	}
	premium := s.premium(with)
	with.Threshold += premium
	for i := range q.Items {
		if s.startsLarge(runsOf(i)) {
			with.Items[i].Value += premium
			without.Items[i].Count = 0
		}
	}
	withBound, err := search(with)
	if err != nil {
		return 0, err
	}
	withoutBound, err := search(without)
	const lostDigits = 0x1p-48 // of the premium, in the sums that had it
	return max(withBound-premium*(1-lostDigits), withoutBound), err
}

// premium returns a power of two that no pattern's value makes up for. A bin holds at most one
// large item, so with that premium on those, only the patterns with one reach the threshold.
func (s *minSumRows) premium(q knapsack.Query) float64 {
	highest := 0.0
	for _, item := range q.Items {
		highest = max(highest, item.Value)
	}
	_, exponent := math.Frexp(1 + math.Abs(q.Threshold) + float64(s.mostByLarge)*highest + slices.Max(q.ByCount))
	return math.Ldexp(1, exponent)
}
