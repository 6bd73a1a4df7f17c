package instance

import (
	"slices"

	"github.com/packing/packing/threed"
)

// boxColumns are the keys of a placed box in JSON, and its columns in CSV.
var boxColumns = []string{"x", "y", "z", "width", "depth", "height"}

// lengthsOf returns the fields of a placement in the order of boxColumns.
func lengthsOf(at *threed.Placement) []*int64 {
	return []*int64{&at.X, &at.Y, &at.Z, &at.Width, &at.Depth, &at.Height}
}

func (in *Instance) boxCells(at threed.Placement) (cells []string) {
	for _, length := range lengthsOf(&at) {
		cells = append(cells, in.LengthScale.Format(*length))
	}
	return cells
}

func (in *Instance) boxJSON(at threed.Placement) string {
	o := object{}.with("item", itoa(at.Item))
	for i, cell := range in.boxCells(at) {
		o = o.with(boxColumns[i], cell)
	}
	return o.String()
}

func (s jsonReader) box(scale Scale) (at threed.Placement) {
	s.Object("a placed item", func(key string) bool {
		switch column := slices.Index(boxColumns, key); {
		case key == "item":
			at.Item = int(s.Integer(key))
		case column >= 0:
			*lengthsOf(&at)[column] = s.scaled(key, scale)
		default:
			s.Skip()
		}
		return true
	})
	return at
}

// appendBox adds the row to the last bin, or to a fresh one.
func (r *resultRow) appendBox(bins threed.Packing, fresh bool, in *Instance) threed.Packing {
	if fresh {
		bins = append(bins, threed.Bin{Repeat: r.number("repeat", 0), Stock: int(r.number("stock", 0))})
	}
	at := threed.Placement{Item: int(r.number("item", 0))}
	for column, length := range lengthsOf(&at) {
		*length = r.number(boxColumns[column], in.LengthScale)
	}
	b := &bins[len(bins)-1]
	b.Items = append(b.Items, at)
	if in.isStack() {
		b.Height = r.number("bin_height", in.LengthScale)
	}
	return bins
}
