package driver

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/packing/packing/internal/check"
	"github.com/packing/packing/internal/order"
)

// Callback is a function of the caller's about the contents of a bin. Each goroutine calls it to get a
// copy with a buffer of its own, so nothing that the function does to its argument can reach a solver.
type Callback[T bool | int64] func() func(stock int, items []Run) T

// CallbackOf returns the callback for a field of a public problem, or nil if that is nil.
func CallbackOf[R ~struct {
	Item  int
	Count int64
}, T bool | int64](f func(stock int, items []R) T) Callback[T] {
	if f == nil {
		return nil
	}
	return func() func(int, []Run) T {
		var buffer []R
		return func(stock int, items []Run) T {
			buffer = buffer[:0]
			for _, r := range items {
				buffer = append(buffer, R(r))
			}
			return f(stock, buffer)
		}
	}
}

func (j *Job) hasCallbacks() bool { return j.Allow != nil || j.Accept != nil || j.ExtraCost != nil }

// ownLabels tells every item apart, as a callback may.
func ownLabels(j *Job) []int32 {
	labels := make([]int32, j.Items)
	for i := range labels {
		labels[i] = int32(i)
	}
	return labels
}

// MergeRuns sorts runs by item, in place, and joins those of one item.
func MergeRuns(runs []Run) []Run {
	slices.SortFunc(runs, func(a, b Run) int { return a.Item - b.Item })
	merged := runs[:0]
	for _, r := range runs {
		if last := len(merged) - 1; last >= 0 && merged[last].Item == r.Item {
			merged[last].Count += r.Count
		} else {
			merged = append(merged, r)
		}
	}
	return merged
}

// Describe lists some items for a message.
func (j *Job) Describe(items []Run) string {
	const mostListed = 8
	var words []string
	for _, r := range items[:min(len(items), mostListed)] {
		word := strconv.Itoa(r.Item)
		if name := j.Item(r.Item).Name; name != "" {
			word += fmt.Sprintf(" %.40q", name)
		}
		if r.Count > 1 {
			word += fmt.Sprintf(" × %d", r.Count)
		}
		words = append(words, word)
	}
	if len(items) > mostListed {
		words = append(words, "…")
	}
	return "[" + strings.Join(words, ", ") + "]"
}

// breached notes that a callback has broken its contract on a stock, and ends the search.
func (j *Job) breached(stock int, format string, args ...any) {
	j.breach.CompareAndSwap(nil, &check.Fault{Field: "stock", Value: int64(stock), Reason: "shows that " + fmt.Sprintf(format, args...)})
	if j.cancel != nil {
		j.cancel()
	}
}

// Breach returns the error for a callback that has broken its contract, or nil. It explains whatever
// else has gone wrong since.
func (j *Job) Breach() error { return j.Input(j.breach.Load()) }

const (
	// A memo starts with firstSlots answers, and grows to at most mostSlots, which stay in the processor's cache.
	firstSlots, mostSlots = 1 << 6, 1 << 14
	// Of the answers that are new to a memo, the first firstAudits are tested against the callback's
	// contract, and then one in auditOneIn.
	firstAudits, auditOneIn = 32, 128
)

// memo asks a callback about the types of a part, and remembers the latest answers.
type memo[T bool | int64] struct {
	part *Part
	call func(stock int, items []Run) T
	// audit, if not nil, tests an answer against that for some other items.
	audit func(stock int, items []Run, answer T)

	slots  []slot[T]
	misses int
	items  []Run
}

// slot is an answer under two independent hashes of its question, which never agree by chance.
type slot[T bool | int64] struct {
	key    [2]uint64
	answer T
}

// ask returns the answer for some runs and one more, whose count may be 0.
func (m *memo[T]) ask(runs []order.Run, more order.Run, stock int) T {
	key := [2]uint64{order.Hash(int32(-2-stock), 1), order.Hash(int32(math.MinInt32+stock), 1)}
	add := func(r order.Run) {
		key[0] += order.Hash(r.Type, r.Count)
		key[1] += order.Hash(math.MaxInt32-r.Type, r.Count)
	}
	add(more)
	for _, r := range runs {
		add(r)
	}
	if m.misses >= len(m.slots) && len(m.slots) < mostSlots {
		m.slots = make([]slot[T], max(firstSlots, 4*len(m.slots)))
	}
	s := &m.slots[key[0]>>32%uint64(len(m.slots))]
	if s.key != key {
		*s = slot[T]{key, m.askAnew(runs, more, m.part.StockOf[stock])}
	}
	return s.answer
}

func (m *memo[T]) askAnew(runs []order.Run, more order.Run, stock int) T {
	m.items = m.items[:0]
	for _, r := range runs {
		m.items = append(m.items, Run{int(m.part.Members.First(int(r.Type))), r.Count})
	}
	if more.Count > 0 {
		m.items = append(m.items, Run{int(m.part.Members.First(int(more.Type))), more.Count})
	}
	m.items = MergeRuns(m.items)
	answer := m.call(stock, m.items)
	m.misses++
	if m.audit != nil && (m.misses <= firstAudits || m.misses%auditOneIn == 0) {
		m.audit(stock, m.items, answer)
	}
	return answer
}

// fewer returns some items without one copy, which a number chooses. It is nil if that leaves none.
func fewer(items []Run, choice int) []Run {
	at := choice % len(items)
	items = slices.Clone(items)
	items[at].Count--
	if items[at].Count == 0 {
		items = slices.Delete(items, at, at+1)
	}
	if len(items) == 0 {
		return nil
	}
	return items
}
