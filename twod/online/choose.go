package online

import "math"

// The shapes of columns and shelves, found by trial.
const (
	// A column is columnFactor times as wide as the geometric mean of the page's width and a rectangle's.
	// Short shelves leave gaps at their ends, and long ones stand half empty.
	columnFactor = 1.3
	// A gap on a shelf is divided into lower shelves if it is tallFactor times as high as a rectangle.
	tallFactor = 3
)

// choose returns the free piece for a rectangle, or none.
func (p *Page) choose(wanted size) int32 {
	height := wanted[vertical]
	onShelf, open := p.free[horizontal].bestFit(wanted), p.free[vertical].bestFit(wanted)
	if onShelf == none {
		return open
	}
	shelf := p.pieces[onShelf].size[vertical]
	switch {
	case open != none && p.pieces[open].size[vertical] < shelf:
		return open
	case p.tolerates(height, shelf):
		return onShelf
	case open == none: // but there may be room for another column
		open = p.free[horizontal].bestFit(size{wanted[horizontal], max(height, p.whole()[vertical]/2)})
	}
	if open == none {
		return onShelf
	}
	return open
}

// tolerates reports whether a rectangle should stand on a higher shelf, and not start one. With a tolerance
// of a share t, about t of each slot is wasted, and about 1/t shelves are left half empty. Both wastes are
// equal where t is the root of the share of the free area that one shelf takes.
func (p *Page) tolerates(height, shelf int64) bool {
	whole := p.whole()
	share := float64(height) * float64(p.columnWidth()) / float64(whole[horizontal]*whole[vertical]-p.used)
	return float64(shelf-height) <= float64(height)*math.Sqrt(share)
}

func (p *Page) columnWidth() int64 {
	mean := p.widths / float64(max(1, p.inserted))
	return int64(columnFactor * math.Sqrt(mean*float64(p.whole()[horizontal])))
}

// carve cuts a rectangle from the corner of a free piece, and returns its own piece.
func (p *Page) carve(at int32, wanted size) int32 {
	p.unlist(at)
	room, width, height := p.pieces[at].size, wanted[horizontal], wanted[vertical]
	onShelf := p.pieces[at].along == horizontal && room[vertical] < tallFactor*height
	if onShelf || room[vertical] == height {
		slot := p.cut(at, horizontal, width)
		return p.cut(slot, vertical, height)
	}
	usual := max(p.columnWidth(), width)
	columns := max(1, (room[horizontal]+usual/2)/usual)
	column := p.cut(at, horizontal, max(width, room[horizontal]/columns))
	shelf := p.cut(column, vertical, height)
	return p.cut(shelf, horizontal, width)
}
