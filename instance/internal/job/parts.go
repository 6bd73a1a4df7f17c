package job

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"strings"

	"github.com/packing/packing/instance/internal/number"
	"github.com/packing/packing/instance/internal/source"
)

// Part is what a workshop knows of an item.
type Part struct {
	Assembly string
	// Bands has the name of the band on each edge, or "".
	Bands [4]string
	// Width and Height are the size with the bands, if the item is cut smaller.
	Width, Height number.Number
}

// The edges of a part.
const (
	Left = iota
	Right
	Bottom
	Top
)

// EditPart returns the entry's part for writing.
func (e *Entry) EditPart() *Part {
	if e.Edit().Part == nil {
		e.rare.Part = &Part{}
	}
	return e.rare.Part
}

// turn turns a part by a quarter, with its face still up.
func (p *Part) turn() {
	p.Width, p.Height = p.Height, p.Width
	p.Bands = [4]string{Left: p.Bands[Top], Right: p.Bands[Bottom], Bottom: p.Bands[Left], Top: p.Bands[Right]}
}

// called names an item in a message.
func (e *Entry) called(index int) string {
	if e.Name == "" {
		return fmt.Sprint("item ", index)
	}
	return fmt.Sprintf("item %d, %.60q", index, e.Name)
}

// thickestBand is the most that a number in a band's name can be, and still be taken for its thickness. Bands are at
// most 3 mm thick, and at least 12 mm wide.
var thickestBand = number.Number{Digits: 6, Set: true, Unit: number.Millimeter}

// measures finds "2 mm", `1/32"` and "22 x 0,8" in a name.
var measures = regexp.MustCompile(`(?i)(\d[\d.,/]*) ?(mm|cm|in\b|")?(?: ?[x×*] ?(\d[\d.,/]*) ?(mm|cm|in\b|")?)?`)

// thicknessOf returns the length that a band's name is, or else the least that it has, if that can be a thickness.
func thicknessOf(band string) (least number.Number) {
	read := func(text string) number.Number {
		n, _ := number.Numerals{Mark: '.'}.Length(strings.TrimSpace(strings.ReplaceAll(text, ",", ".")), number.NoUnit) // unset if it is none
		return n
	}
	if isLength := read(band); isLength.Set {
		return isLength
	}
	for _, found := range measures.FindAllStringSubmatch(band, -1) {
		first, unit, second, lastUnit := found[1], found[2], found[3], found[4]
		if second != "" { // a section, which is in millimeters unless it says otherwise
			lastUnit = cmp.Or(lastUnit, unit, "mm")
		}
		for _, n := range []number.Number{read(first + cmp.Or(unit, lastUnit)), read(second + lastUnit)} {
			if n.Set && n.Unit != number.NoUnit && !thickestBand.Less(n) && (!least.Set || n.Less(least)) {
				least = n
			}
		}
	}
	return least
}

// eachBand calls f for each banded edge of the items that are not yet cut smaller, until it fails.
func (j *Job) eachBand(f func(e *Entry, edge int, band string) error) error {
	for i := range j.Items {
		e := &j.Items[i]
		part := e.Rare().Part
		if part == nil || part.Width.Set {
			continue
		}
		for edge, band := range part.Bands {
			if band == "" {
				continue
			}
			if err := f(e, edge, band); err != nil {
				return source.Errorf(int(e.Line), "%s: the band %.60q %w", e.called(i), band, err)
			}
		}
	}
	return nil
}

// across returns the side that a band on an edge adds to.
func (e *Entry) across(edge int) *number.Number {
	if edge <= Right {
		return &e.Width
	}
	return &e.Height
}

var errTooThick = errors.New("is too thick for its part")

// CheckBands refuses a band that says, with a unit, that it is thicker than its part. A bare number may be a code.
func (j *Job) CheckBands() error {
	known := map[string]number.Number{}
	return j.eachBand(func(e *Entry, edge int, band string) error {
		if _, seen := known[band]; !seen {
			known[band] = thicknessOf(band)
		}
		side := *e.across(edge)
		side.Unit = cmp.Or(side.Unit, j.Unit, number.Millimeter)
		if n := known[band]; n.Unit != number.NoUnit && side.Digits > 0 && side.Less(n) {
			return errTooThick
		}
		return nil
	})
}

// MeasureBands makes the bands' thicknesses lengths of the job, so that they come to its unit.
func (j *Job) MeasureBands() error {
	j.bands = map[string]int{}
	return j.eachBand(func(_ *Entry, _ int, band string) error {
		if _, seen := j.bands[band]; seen {
			return nil
		}
		n := thicknessOf(band)
		switch {
		case !n.Set:
			return errors.New(`does not say how thick it is; add that to its name, as in "oak 2 mm"`)
		case n.Digits < 0:
			return errors.New("has a negative thickness")
		}
		j.bands[band], j.thicknesses = len(j.thicknesses), append(j.thicknesses, n)
		return nil
	})
}

// DeductBands makes each item smaller by its measured bands, and keeps its full size with its part.
func (j *Job) DeductBands() error {
	if len(j.bands) == 0 {
		j.Note("no part has an edge band to deduct")
	}
	full := map[*Entry][2]number.Number{}
	err := j.eachBand(func(e *Entry, edge int, band string) error {
		if _, seen := full[e]; !seen {
			full[e] = [2]number.Number{e.Width, e.Height}
		}
		side, n := e.across(edge), j.thicknesses[j.bands[band]]
		if !n.Less(*side) {
			return errTooThick
		}
		if j.Unit > number.Millimeter && thickestBand.Less(n) && thicknessOf(band).Unit == number.NoUnit {
			return fmt.Errorf("would be %v %v thick; write its unit", n, j.Unit)
		}
		*side = side.Minus(n)
		return nil
	})
	for e, size := range full {
		e.rare.Part.Width, e.rare.Part.Height = size[0], size[1]
	}
	j.bands, j.thicknesses = nil, nil
	return err
}

// SettleSurplus gives the percentage, rounded down, to the items that have no surplus of their own.
func (j *Job) SettleSurplus() error {
	if j.SurplusPercent.Digits < 0 {
		return source.Errorf(0, "the surplus of %v%% is negative", j.SurplusPercent)
	}
	for i := range j.Items {
		e := &j.Items[i]
		switch own := e.Rare().Surplus; {
		case own.Places > 0:
			return source.Errorf(int(e.Line), "%s: the surplus %v is not a whole number", e.called(i), own)
		case !own.Set && j.SurplusPercent.Set:
			e.Edit().Surplus = e.PercentOfCount(j.SurplusPercent)
		}
	}
	return nil
}

// PercentOfCount returns the whole copies in a percentage of an entry's.
func (e *Entry) PercentOfCount(percent number.Number) number.Number {
	const percentPlaces = 2
	copies := number.Whole(max(0, e.Count.Or(1))).Times(percent)
	copies.Places += percentPlaces
	return copies.Round(0, false)
}
