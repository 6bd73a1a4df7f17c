package online

import (
	"slices"

	"github.com/packing/packing/binpack"
)

// Lease is an item's stay in a bin.
type Lease struct {
	// Bin is the number of the bin.
	Bin int

	packer *Packer // nil once it is released
	bin    *bin
	need   need
}

// Lease is [Packer.Place] for an item that may leave again, or that has further resources: one size
// for each of the problem's Resources.
func (p *Packer) Lease(item binpack.Item, further ...int64) (*Lease, error) {
	n, err := p.needOf(item, slices.Clone(further))
	if err != nil {
		return nil, err
	}
	b := p.put(n)
	return &Lease{b.number, p, b, n}, nil
}

// Release takes the item out, so that its room can be used again, and reports whether the bin is then
// empty. An empty bin keeps its number and stays open, unless the packer had closed it. The packers'
// ratios do not hold once items leave. A second call does nothing.
func (l *Lease) Release() (empty bool) {
	p, b := l.packer, l.bin
	if p == nil {
		return false
	}
	l.packer = nil
	group := p.groups[p.group(l.need.weight)]
	group.withdraw(p, b)
	p.change(b, l.need, -1)
	group.keep(p, b)
	return b.items == 0
}

// InUse returns the number of bins that hold an item.
func (p *Packer) InUse() int { return p.inUse }
