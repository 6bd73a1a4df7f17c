package model

import (
	"iter"
	"math"

	"github.com/packing/packing/internal/rule"
)

// DefectsName names the rule that items keep off the flaws of a sheet.
const DefectsName rule.Name = "defects"

// Defect is a region that no item may meet. Since items include a kerf, its left edge may be right
// of its right edge, and its bottom above its top. An item then meets it by spanning both.
type Defect struct{ Left, Bottom, Right, Top int64 }

// Meets reports whether an item would lie on the defect.
func (d Defect) Meets(x, y, w, h int64) bool {
	return x < d.Right && x+w > d.Left && y < d.Top && y+h > d.Bottom
}

// Defects are those of one stock, by rising bottom.
type Defects []Defect

// DefectsOf returns the defects of a stock.
func (m *Model) DefectsOf(stock int) Defects {
	if m.Defects == nil {
		return nil
	}
	return m.Defects[stock]
}

// Meet reports whether an item would lie on any of the defects.
func (all Defects) Meet(x, y, w, h int64) bool {
	for _, d := range all {
		if d.Meets(x, y, w, h) {
			return true
		}
	}
	return false
}

// CornerWork is about what [Defects.Corners] takes for each defect, in the operations of a meter.
const CornerWork = 10

// Corners yields, from left to right, the corners at which an item lies in a space and on no defect,
// and which have no other such corner below and left of them.
//
// At each x the item climbs until it is clear, always past the highest defect that it meets. The defects
// that it climbed block it until one of them ends, which is the next x to try. A climb takes O(defects), and
// its steps are about as tall as the item. So the number of climbs depends on the sizes, and hardly on the
// number of defects.
func (all Defects) Corners(f Space, w, h int64) iter.Seq2[int64, int64] {
	return func(yield func(x, y int64) bool) {
		lowest := f.Y + f.H - h + 1
		for x := f.X; x <= f.X+f.W-w && lowest > f.Y; {
			y, next := all.climb(x, f.Y, w, h, lowest)
			if y < lowest && !yield(x, y) {
				return
			}
			x, lowest = next, min(lowest, y)
		}
	}
}

// climb returns the least height from y up at which an item is clear, or one that reaches a limit, and the x
// before which no lower one is.
func (all Defects) climb(x, y, w, h, limit int64) (height, next int64) {
	next = math.MaxInt64
	for y < limit {
		highest := Defect{Top: y}
		for ; len(all) > 0 && all[0].Bottom < y+h; all = all[1:] {
			if d := all[0]; d.Top > highest.Top && x < d.Right && x+w > d.Left {
				highest = d
			}
		}
		if highest.Top == y {
			break
		}
		y, next = highest.Top, min(next, highest.Right)
	}
	return y, next
}

// Clears reports whether an item fits an empty sheet of a stock, between its defects.
func (m *Model) Clears(stock int, kind int32) bool {
	s := m.Stocks[stock]
	for shape := range m.Shapes(kind, s) {
		for range m.DefectsOf(stock).Corners(Space{W: s.W, H: s.H}, shape.W, shape.H) {
			return true
		}
	}
	return false
}
