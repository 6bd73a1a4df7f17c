// Package online places rectangles on a page one at a time, and takes them back in any order. Nothing moves
// once it is placed. That suits a live texture atlas, such as a cache of glyphs.
//
//	page, err := online.NewPage(1024, 1024)
//	slot, err := page.Insert(12, 18) // at slot.X, slot.Y
//	err = page.Remove(slot)
//
// If all the rectangles are known in advance, [twod.Solve] packs them tighter.
//
// # The method
//
// The page is divided by guillotine cuts, into columns, shelves and slots. A rectangle takes the
// lowest free piece that holds it, and of those the narrowest (best fit). If that would waste too much
// height, it starts a shelf of its own. Free pieces that one cut divided join again, so a page from which
// all is removed is whole.
//
// Each call takes O(h + log n) time, for n rectangles and h distinct heights of free pieces. There is no
// guarantee on the fill, and it is best for rectangles that are small beside the page. Once a column is
// cut, none fits that is wider than the rest of the page, so insert the large ones first.
package online

import (
	"errors"
	"fmt"

	"github.com/packing/packing/twod"
)

// ErrFull says that no free piece of the page holds a rectangle. Remove some others, or grow the page.
var ErrFull = errors.New("online: the page has no room for the rectangle")

// Page is an area that hands out slots. It must not be used by two goroutines at once.
type Page struct {
	tree
	used int64 // area
	// The number of all rectangles so far, and the sum of their widths.
	inserted uint64
	widths   float64
}

// Slot is a rectangle on a page. X and Y are those of its corner that is nearest to the origin.
type Slot struct {
	X, Y, Width, Height int64

	page   *Page
	piece  int32
	serial uint64
}

// NewPage returns an empty page. Each side is from 1 to [twod.MaxLength].
func NewPage(width, height int64) (*Page, error) {
	if err := checkSize(size{width, height}, size{1, 1}); err != nil {
		return nil, err
	}
	return &Page{tree: newTree(size{width, height})}, nil
}

// Size returns the sides of the page.
func (p *Page) Size() (width, height int64) {
	whole := p.whole()
	return whole[horizontal], whole[vertical]
}

// Used returns the area of the rectangles that are on the page.
func (p *Page) Used() int64 { return p.used }

// Insert places a rectangle as it is, without turning it. If there is no room, the error is [ErrFull] and
// the page is unchanged. For a margin between neighbors, ask for that much more.
func (p *Page) Insert(width, height int64) (Slot, error) {
	wanted := size{width, height}
	if err := checkSize(wanted, size{1, 1}); err != nil {
		return Slot{}, err
	}
	at := p.choose(wanted)
	if at == none {
		return Slot{}, ErrFull
	}
	p.inserted++
	p.widths += float64(width)
	at = p.carve(at, wanted)
	p.used += width * height
	own := &p.pieces[at]
	own.serial = p.inserted
	return Slot{own.corner[horizontal], own.corner[vertical], width, height, p, at, own.serial}, nil
}

// Remove frees a slot. It is an error, which matches [twod.ErrInvalid], if the slot is not on this page, or no
// longer.
func (p *Page) Remove(s Slot) error {
	if s.page != p || p.pieces[s.piece].serial != s.serial {
		return fmt.Errorf("online: %w: the slot at %d, %d is not on the page", twod.ErrInvalid, s.X, s.Y)
	}
	own := &p.pieces[s.piece]
	p.used -= own.size[horizontal] * own.size[vertical]
	own.serial = 0
	p.release(s.piece)
	return nil
}

// Grow enlarges the page to a size, away from the origin. Every slot stays valid. No side may shrink.
func (p *Page) Grow(width, height int64) error {
	wanted := size{width, height}
	if err := checkSize(wanted, p.whole()); err != nil {
		return err
	}
	p.extend(horizontal, width)
	p.extend(vertical, height)
	return nil
}

func checkSize(s, least size) error {
	for axis, name := range [...]string{"width", "height"} {
		if s[axis] < least[axis] || s[axis] > twod.MaxLength {
			reason := fmt.Sprintf("is not from %d to %d", least[axis], twod.MaxLength)
			return fmt.Errorf("online: %w", &twod.InputError{Field: name, Value: s[axis], Reason: reason})
		}
	}
	return nil
}
