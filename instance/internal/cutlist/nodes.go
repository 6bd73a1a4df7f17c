package cutlist

import (
	"slices"

	"github.com/packing/packing/instance/internal/job"
	"github.com/packing/packing/instance/internal/vocab"
)

// findNode gives the role of the node to a column that is called one, where another has the items' names.
// Alone, it has those itself, as in a list of virtual machines.
func (r *reader) findNode() {
	if !r.Nodes || r.Stock || r.has(node) {
		return
	}
	mayBe := func(m meaning) bool {
		plain := m.role == name || m.role == serial || m.role == unknown || (m.role == remark && !m.terms.Has(vocab.Remark, vocab.Derived))
		return plain && m.rank != given && m.terms.Has(vocab.Node) && !m.terms.Has(vocab.Type, vocab.Move)
	}
	at := slices.IndexFunc(r.columns, mayBe)
	if at >= 0 && slices.ContainsFunc(r.columns, func(m meaning) bool { return m.role == name && !mayBe(m) }) {
		r.columns[at].role, r.columns[at].rank = node, sure
	}
}

// readNode reads where an item is now, and what keeps it there.
func (r *reader) readNode(e *job.Entry) {
	if cell := r.text(node); !isBlank(cell) {
		e.Edit().Node = cell
	}
	if price := r.amount(moveCost); price.Set {
		e.Edit().MoveCost = price
	}
	cell, column := r.cellOf(pinned)
	isPinned, ok := vocab.Flag(cell)
	switch {
	case isPinned:
		e.Edit().Pinned = true
	case !ok && !isBlank(cell):
		r.fail("%.40q under %q is neither yes nor no", cell, r.header[column])
	}
}
