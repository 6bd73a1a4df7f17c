package colgen

import (
	"cmp"
	"math"
	"slices"

	"github.com/packing/packing/internal/memory"
)

// Past a number of coefficients, the pool forgets the columns that have gone longest
// without use. That number doubles from firstPool to maxPool while there is memory.
const (
	firstPool = 1 << 16
	maxPool   = 1 << 19
	// coefBytes is about the memory per coefficient, with its column's share.
	coefBytes = 40
)

// pooled is a generated column, in the LP or waiting outside it.
type pooled[T any] struct {
	Column[T]
	all          []Entry // with the coefficients in cuts
	slot         int     // in the LP, or -1
	fixed, limit float64
	upper        float64 // as the LP has it
	pinned       bool    // a branching decision refers to it
	lastUsed     int
	score        float64
	next         *pooled[T] // with the same hash
}

// pool holds every generated column once.
type pool[T any] struct {
	columns []*pooled[T]
	byHash  map[uint64]*pooled[T]
	derived []int // the rows whose coefficients the master computes
	size    int
	limit   int // on the size
	ranked  []*pooled[T]
}

func hash(cost float64, entries []Entry) uint64 {
	h := math.Float64bits(cost)
	for _, e := range entries {
		h = (h ^ h>>29 ^ uint64(e.Row) ^ math.Float64bits(e.Coef)) * 0x9e3779b97f4a7c15
	}
	return h
}

func (p *pool[T]) find(cost float64, entries []Entry) *pooled[T] {
	c := p.byHash[hash(cost, entries)]
	for c != nil && (c.Cost != cost || !slices.Equal(c.Entries, entries)) {
		c = c.next
	}
	return c
}

func (p *pool[T]) insert(c *pooled[T]) {
	if p.byHash == nil {
		p.byHash = map[uint64]*pooled[T]{}
	}
	h := hash(c.Cost, c.Entries)
	c.next, p.byHash[h] = p.byHash[h], c
	p.columns, p.size = append(p.columns, c), p.size+len(c.Entries)+4
}

// intern returns the pool's copy of a column, which it adds if there is none.
func (m *Master[T]) intern(c Column[T]) (*pooled[T], error) {
	if err := m.checkEntries(c.Entries); err != nil {
		return nil, err
	}
	if !finite(c.Cost) || (m.model.MinCost > 0 && c.Cost < m.model.MinCost) {
		return nil, invalid("column cost %v, with a least cost of %v", c.Cost, m.model.MinCost)
	}
	if p := m.find(c.Cost, c.Entries); p != nil {
		return p, nil
	}
	p := &pooled[T]{Column: c, all: slices.Clip(c.Entries), slot: -1, limit: math.Inf(1), lastUsed: m.solves}
	for _, i := range m.derived {
		if a := m.rows[i].coef(c); a != 0 {
			p.all = append(p.all, Entry{i, a})
		}
	}
	m.largestCost = max(m.largestCost, math.Abs(c.Cost))
	m.insert(p)
	return p, nil
}

func (m *Master[T]) activate(p *pooled[T]) {
	p.slot, p.upper, p.lastUsed = len(m.slots), max(0, p.limit-p.fixed), m.solves
	m.addSlot(slot[T]{column: p}, p.Cost, 0, p.upper, p.all)
}

func reducedCost(cost float64, entries []Entry, duals []float64) float64 {
	for _, e := range entries {
		cost -= e.Coef * duals[e.Row]
	}
	return cost
}

func byScore[T any](a, b *pooled[T]) int { return cmp.Compare(a.score, b.score) }

// recall moves the most attractive waiting columns into the LP, and returns
// their number.
func (m *Master[T]) recall(tolerance float64) int {
	m.ranked = m.ranked[:0]
	for _, p := range m.columns {
		if p.slot >= 0 {
			continue
		}
		p.score = reducedCost(p.Cost, p.all, m.y)
		if p.score < -tolerance && m.room(p) > 0 {
			m.ranked = append(m.ranked, p)
		}
	}
	if most := 20 + len(m.rows)/2; len(m.ranked) > most {
		slices.SortFunc(m.ranked, byScore)
		m.ranked = m.ranked[:most]
	}
	for _, p := range m.ranked {
		m.activate(p)
	}
	return len(m.ranked)
}

// purge moves the least attractive columns out of an LP that has grown large.
func (m *Master[T]) purge(account *memory.Account) {
	remover, ok := m.lp.(ColumnRemover)
	keep := 50 + 3*len(m.rows)/2
	if !ok || len(m.slots) < len(m.vars)+len(m.rows)+2*keep {
		return
	}
	drop := make([]bool, len(m.slots))
	m.ranked = m.ranked[:0]
	for j, s := range m.slots {
		if p := s.column; p != nil && m.x[j] == 0 {
			drop[j] = p.upper == 0
			if !drop[j] {
				p.score = reducedCost(p.Cost, p.all, m.y)
				m.ranked = append(m.ranked, p)
			}
		}
	}
	slices.SortFunc(m.ranked, byScore)
	for _, p := range m.ranked[min(keep*2/3, len(m.ranked)):] {
		drop[p.slot] = true
	}
	remover.RemoveColumns(drop)
	n := 0
	for j, s := range m.slots {
		if drop[j] {
			s.column.slot, s.column.lastUsed = -1, m.solves
			continue
		}
		if s.column != nil {
			s.column.slot = n
		}
		m.slots[n], m.x[n] = s, m.x[j]
		n++
	}
	m.slots, m.x = m.slots[:n], m.x[:n]
	m.grow(account)
	if m.size > m.limit {
		m.forget()
	}
}

// grow raises the limit toward the size, as far as the account allows.
func (p *pool[T]) grow(account *memory.Account) {
	p.limit = max(p.limit, firstPool)
	for p.size > p.limit && p.limit < maxPool {
		granted := account.Reserve(int64(p.limit) * coefBytes)
		if !granted {
			return
		}
		p.limit *= 2
	}
}

// forget halves the pool.
func (m *Master[T]) forget() {
	old := slices.Clone(m.columns)
	slices.SortStableFunc(old, func(a, b *pooled[T]) int { return b.lastUsed - a.lastUsed })
	clear(m.byHash)
	clear(m.columns)
	m.columns, m.size = m.columns[:0], 0
	for _, p := range old {
		if m.size < m.limit/2 || p.slot >= 0 || p.pinned || p.fixed > 0 || m.model.Pricer == nil {
			m.insert(p)
		}
	}
}
