package fit

import (
	"slices"

	"github.com/packing/packing/internal/rule"
	"github.com/packing/packing/twod/internal/model"
)

// dodger decides whether a few items fit between the defects of a sheet. Any packing can be pushed
// left and down, and then built in an order in which each item rests against the sheet, a defect or an
// earlier item on both those sides. It tries all such orders and corners.
type dodger struct {
	*tester
	bin    model.Stock
	taken  model.Defects // the defects, and then the items
	places []model.Place
	steps  int // left to spend
}

func (t *tester) dodge(kinds []int32, stock, steps int) (rule.Verdict, []model.Place) {
	d := dodger{tester: t, bin: t.model.Stocks[stock], taken: slices.Clone(t.model.DefectsOf(stock)), steps: steps}
	switch {
	case d.placeAll(kinds):
		return rule.Yes, d.places
	case d.steps > 0:
		return rule.No, nil
	}
	return rule.Unknown, nil
}

// placeAll takes the types of the items that are left, with equal ones together.
func (d *dodger) placeAll(kinds []int32) bool {
	for i, kind := range kinds {
		if i > 0 && kind == kinds[i-1] {
			continue
		}
		others := slices.Concat(kinds[:i], kinds[i+1:])
		for shape := range d.model.Shapes(kind, d.bin) {
			for _, at := range d.corners(shape) {
				d.places = append(d.places, at)
				d.taken = append(d.taken, model.Defect{Left: at.X, Bottom: at.Y, Right: at.X + shape.W, Top: at.Y + shape.H})
				if d.placeAll(others) {
					return true
				}
				d.places, d.taken = d.places[:len(d.places)-1], d.taken[:len(d.taken)-1]
			}
		}
	}
	return len(kinds) == 0
}

// corners returns the places from which a shape can move neither left nor down. There are none once
// the steps are spent.
func (d *dodger) corners(s model.Shape) (places []model.Place) {
	if d.steps <= 0 {
		return nil
	}
	d.steps--
	xs, ys := []int64{0}, []int64{0}
	for _, r := range d.taken {
		xs, ys = append(xs, r.Right), append(ys, r.Top)
	}
	free := func(x, y int64) bool {
		return x >= 0 && y >= 0 && x+s.W <= d.bin.W && y+s.H <= d.bin.H && !d.taken.Meet(x, y, s.W, s.H)
	}
	for _, x := range xs {
		for _, y := range ys {
			if free(x, y) && !free(x-1, y) && !free(x, y-1) && !slices.Contains(places, s.At(x, y)) {
				places = append(places, s.At(x, y))
			}
		}
		if d.meter.Spend(10 + 3*len(ys)*len(d.taken)) {
			d.steps = 0
			return nil
		}
	}
	return places
}
