package instance

import (
	"cmp"
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/packing/packing/instance/internal/job"
	"github.com/packing/packing/instance/internal/number"
	"github.com/packing/packing/twod"
	"github.com/packing/packing/twod/guillotine"
)

// Offcut is some equal pieces of stock that a packing leaves, and that are worth keeping.
type Offcut struct {
	Material string
	Stock    int
	// Sides are its length, or its width and height.
	Sides []int64
	// Defects are those of its stock that lie on it, measured from its own corner.
	Defects []twod.Defect
	Count   int64
}

// ShortestSide returns the least length of any item. A narrower piece is of no use to this order.
func (in *Instance) ShortestSide() int64 {
	shortest := int64(math.MaxInt64)
	switch {
	case in.OneD != nil:
		for _, item := range in.OneD.Items {
			shortest = min(shortest, item.Size)
		}
	case in.TwoD != nil:
		for _, item := range in.TwoD.Items {
			shortest = min(shortest, item.Width, item.Height)
		}
	default:
		for _, item := range in.ThreeD.Items {
			shortest = min(shortest, item.Width, item.Depth, item.Height)
		}
	}
	return shortest
}

// ParseLength returns a length such as "300" or "1 ft" in the problem's integers, rounded up.
func (in *Instance) ParseLength(text string) (int64, error) {
	n, err := number.Numerals{PointIsPlain: true}.Length(text, number.NoUnit)
	if err == nil && n.Unit != number.NoUnit && in.Unit == "" {
		err = errors.New("has a unit, but the instance has none")
	}
	if err != nil {
		return 0, errorAt(0, "%q %w", text, err)
	}
	return n.Ceiling(number.UnitOf(in.Unit), int(in.LengthScale)), nil
}

// Offcuts returns the pieces of a valid result whose shorter side is at least a length; zero means
// [Instance.ShortestSide]. A sheet that no cuts from edge to edge can make leaves none.
func (in *Instance) Offcuts(r Result, least int64) (offcuts []Offcut) {
	least = cmp.Or(least, in.ShortestSide())
	indices := map[string]int{}
	add := func(o Offcut, count int64) {
		key := fmt.Sprint(o)
		if _, seen := indices[key]; !seen {
			indices[key] = len(offcuts)
			offcuts = append(offcuts, o)
		}
		offcuts[indices[key]].Count += count
	}
	if in.OneD != nil && in.cutsNothing() {
		return nil
	}
	for _, b := range r.OneD {
		p, stock := in.OneD, in.OneD.Stocks()[b.Stock]
		if rest := stock.Capacity - p.Load(b) - p.Kerf; rest >= least {
			add(Offcut{Material: cmp.Or(stock.Material, p.Items[b.Items[0].Item].Material), Stock: b.Stock, Sides: []int64{rest}}, b.Repeat)
		}
	}
	for _, b := range r.TwoD {
		p := in.TwoD
		material := cmp.Or(p.Stocks()[b.Stock].Material, p.Items[b.Items[0].Item].Material)
		plan, _ := guillotine.NewPlan(*p, b, &guillotine.PlanOptions{MinSide: least}) // it is empty for a free layout
		for _, piece := range plan.Offcuts {
			add(Offcut{Material: material, Stock: b.Stock, Sides: []int64{piece.Width, piece.Height}, Defects: defectsOn(p, b.Stock, piece)}, b.Repeat)
		}
	}
	return offcuts
}

func defectsOn(p *twod.Problem, stock int, piece guillotine.Rect) (defects []twod.Defect) {
	for _, d := range p.Defects {
		left, bottom := max(0, d.X-piece.X), max(0, d.Y-piece.Y)
		right, top := min(piece.Width, d.X+d.Width-piece.X), min(piece.Height, d.Y+d.Height-piece.Y)
		if d.Stock == stock && left < right && bottom < top {
			defects = append(defects, twod.Defect{X: left, Y: bottom, Width: right - left, Height: top - bottom})
		}
	}
	return defects
}

// WriteOffcuts writes [Instance.Offcuts] as a stock file for the next job. They cost nothing and need no
// trim, and they keep their material, with its thickness and whatever else a list said of it, their grain
// and their defects.
func (in *Instance) WriteOffcuts(w io.Writer, r Result, least int64) error {
	if _, err := in.verify(r); err != nil {
		return err
	}
	if in.ThreeD != nil {
		return unsupported(0, "WriteOffcuts", "boxes, which leave no offcuts")
	}
	length, header := in.LengthScale.Format, []string{"length"}
	if in.TwoD != nil {
		header = []string{"width", "height"}
	}
	for i := 0; i < len(header) && in.Unit != ""; i++ {
		header[i] += " (" + in.Unit + ")"
	}
	offcuts, facets := in.Offcuts(r, least), job.FacetRoles[:1:1]
	for _, role := range job.FacetRoles[1:] {
		if slices.ContainsFunc(offcuts, func(o Offcut) bool { return in.cellsOf(o)[role] != "" }) {
			facets = append(facets, role)
		}
	}
	header = append(header, "quantity", "cost", "trim")
	for _, role := range facets {
		header = append(header, cmp.Or(facetHeadings[role], role))
	}
	if in.TwoD != nil {
		header = append(header, "grain", "defects")
	}
	out := csv.NewWriter(w) // which keeps the first error
	_ = out.Write(header)
	for _, o := range offcuts {
		var row, defects []string
		for _, side := range o.Sides {
			row = append(row, length(side))
		}
		row = append(row, itoa(o.Count), "0", "0")
		for _, role := range facets {
			row = append(row, inert(in.cellsOf(o)[role]))
		}
		for _, d := range o.Defects {
			defects = append(defects, strings.Join([]string{length(d.X), length(d.Y), length(d.Width), length(d.Height)}, ":"))
		}
		if in.TwoD != nil {
			row = append(row, in.grainSide(), strings.Join(defects, " + "))
		}
		_ = out.Write(row)
	}
	out.Flush()
	return out.Error()
}

// facetHeadings are those of the roles whose own word would be read as another.
var facetHeadings = map[string]string{"breadth": "section width", "materialtype": "material type"}

// cellsOf returns what is known of an offcut's material, by role.
func (in *Instance) cellsOf(o Offcut) map[string]string {
	var ofParts, ofStock map[string]string
	if r := in.Reading; r != nil {
		ofParts = r.Materials[o.Material]
		if o.Stock < len(r.StockMaterials) {
			ofStock = r.StockMaterials[o.Stock]
		}
	}
	// Each may know what the other does not. Where both speak, the one with more columns is the more exact:
	// "oak" and "18" say more than "Oak 18".
	cells := map[string]string{}
	for _, own := range slices.SortedStableFunc(slices.Values([]map[string]string{ofStock, ofParts}), func(a, b map[string]string) int { return len(a) - len(b) }) {
		maps.Copy(cells, own)
	}
	if len(cells) == 0 {
		cells[job.FacetRoles[job.Substance]] = o.Material
	}
	return cells
}

// grainSide returns the side along which the sheets' grain runs: the first one's longer.
func (in *Instance) grainSide() string {
	if first := in.TwoD.Stocks()[0]; first.Height == 0 || first.Width < first.Height {
		return "height"
	}
	return "width"
}
