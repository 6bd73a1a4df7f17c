package driver

import (
	"fmt"
	"math/bits"

	"github.com/packing/packing/internal/arith"
)

// Bin is what a bin of a packing has in every dimension.
type Bin struct {
	// Items may list an item several times. The check of a rule sees each once, by rising index.
	Items  []Run
	Repeat int64
	Stock  int
}

// AppendCopy adds one copy of an item to the end of a list.
func AppendCopy(items []Run, item int) []Run {
	if last := len(items) - 1; last >= 0 && items[last].Item == item {
		items[last].Count++
		return items
	}
	return append(items, Run{item, 1})
}

func (b Bin) count() (items int64) {
	for _, r := range b.Items {
		items = arith.Add(items, r.Count)
	}
	return items
}

// Inspector checks the geometry of bins whose items and stock exist. It returns what is wrong with one, as
// the end of a sentence about it, or else its load, height or size if the objective is made of those.
type Inspector[B any] func(b B, last bool) (measure int64, fault string)

// verifier checks the bins of one packing in order. It shares no logic with the solvers.
type verifier struct {
	*Job
	checks       []func(Bin) string
	extra        func(stock int, items []Run) int64
	packed, used []int64 // by item, and by stock
	position     int64   // the bins so far
	objective    int64
}

func (j *Job) newVerifier() *verifier {
	v := &verifier{Job: j, packed: make([]int64, j.Items), used: make([]int64, len(j.Stocks))}
	for _, r := range j.used() {
		if r.Verify != nil {
			v.checks = append(v.checks, r.Verify(j))
		}
	}
	if j.ExtraCost != nil {
		v.extra = j.newCoster()
	}
	return v
}

// Verify checks a packing against every rule of the job, and returns its objective.
func (f *Front[M, K, B, P]) Verify(packing K) (objective int64, err error) {
	v, inspect := f.newVerifier(), f.NewInspector()
	var bin Bin
	for k, b := range packing {
		bin = f.Contents(b, bin.Items[:0])
		fault, measure := v.checkForm(bin), int64(0)
		if fault == "" {
			fault = v.draw(bin)
		}
		if fault == "" {
			measure, fault = inspect(b, k == len(packing)-1)
		}
		if fault == "" {
			fault = v.checkRules(&bin)
		}
		if fault == "" {
			fault = v.score(bin, measure)
		}
		if fault != "" {
			return 0, f.violation("bin %d %s", k, fault)
		}
	}
	for i := 0; i < f.Items && !f.Objective.Optional; i++ {
		if count := f.Item(i).Count; v.packed[i] < count {
			return 0, f.violation("item %d is packed %d times, not %d", i, v.packed[i], count)
		}
	}
	if f.SetupCost > 0 {
		v.objective = arith.Add(v.objective, arith.Mul(f.SetupCost, int64(max(0, len(Group(packing, f.Pattern))-f.freeSetups))))
	}
	if f.Objective.PaysForBins && v.objective == arith.Huge {
		return 0, f.violation("the costs overflow")
	}
	if f.Audit != nil {
		surcharge, fault := f.Audit(packing)
		if fault != "" {
			return 0, f.violation("%s", fault)
		}
		v.objective += surcharge
	}
	return v.objective, f.Breach()
}

// VerifyEach checks bins one by one, whatever their counts add up to.
func (f *Front[M, K, B, P]) VerifyEach(bins K) error {
	v, inspect := f.newVerifier(), f.NewInspector()
	for k, b := range bins {
		bin := f.Contents(b, nil)
		fault := v.checkForm(bin)
		if fault == "" {
			_, fault = inspect(b, k == len(bins)-1)
		}
		if fault == "" {
			fault = v.checkRules(&bin)
		}
		if fault != "" {
			return f.violation("bin %d %s", k, fault)
		}
	}
	return nil
}

func (j *Job) violation(format string, args ...any) error {
	return j.Wrap(fmt.Errorf("%w: %s", ErrViolation, fmt.Sprintf(format, args...)))
}

func (v *verifier) checkForm(b Bin) string {
	if b.Repeat < 1 || b.Stock < 0 || b.Stock >= len(v.Stocks) || len(b.Items) == 0 {
		return fmt.Sprintf("has %d items, repeat %d and stock %d", len(b.Items), b.Repeat, b.Stock)
	}
	for _, r := range b.Items {
		switch {
		case r.Item < 0 || r.Item >= v.Items:
			return fmt.Sprintf("has item %d, which does not exist", r.Item)
		case r.Count < 1:
			return fmt.Sprintf("has %d copies of item %d", r.Count, r.Item)
		}
	}
	return ""
}

// draw takes a bin's items from the order, and the bin from its stock.
func (v *verifier) draw(b Bin) string {
	for _, r := range b.Items {
		high, copies := bits.Mul64(uint64(r.Count), uint64(b.Repeat))
		item := v.Item(r.Item)
		if high != 0 || copies > uint64(arith.Add(item.Count, item.Surplus)-v.packed[r.Item]) {
			return fmt.Sprintf("has too many copies of item %d", r.Item)
		}
		v.packed[r.Item] += int64(copies)
	}
	if b.Repeat > v.Objective.Bins(v.Stocks[b.Stock].Count)-v.used[b.Stock] {
		return fmt.Sprintf("overdraws stock %d", b.Stock)
	}
	v.used[b.Stock] += b.Repeat
	return ""
}

func (v *verifier) checkRules(b *Bin) string {
	if v.checks != nil || v.extra != nil {
		b.Items = MergeRuns(b.Items)
	}
	for _, check := range v.checks {
		if fault := check(*b); fault != "" {
			return fault
		}
	}
	return ""
}

// score adds a valid bin to the objective.
func (v *verifier) score(b Bin, measure int64) string {
	cost := v.Stocks[b.Stock].Cost
	switch kind := v.Objective; {
	case kind.Optional:
		for _, r := range b.Items {
			v.objective += b.Repeat * r.Count * v.Item(r.Item).Value
		}
	case kind.Ordered:
		v.objective += b.count() * (b.Repeat*v.position + b.Repeat*(b.Repeat+1)/2)
	case kind.Bottleneck, kind.Shrinks:
		v.objective = max(v.objective, measure)
	case kind.OpenTop:
		if measure > (MaxTotal-v.objective)/b.Repeat/max(1, cost) {
			return fmt.Sprintf("has height %d", measure)
		}
		v.objective += b.Repeat * measure * cost
	case v.extra != nil:
		v.objective = arith.Add(v.objective, arith.Mul(b.Repeat, cost+v.extra(b.Stock, b.Items)))
	default:
		v.objective = arith.Add(v.objective, arith.Mul(b.Repeat, cost))
	}
	v.position += b.Repeat
	return ""
}
