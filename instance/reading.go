package instance

import (
	"fmt"
	"slices"
	"strings"

	"github.com/packing/packing/instance/internal/cutlist"
	"github.com/packing/packing/instance/internal/job"
	"github.com/packing/packing/internal/arith"
)

// Reading says how a list, or a file of stock, was understood. Show it to whoever wrote the list: a column
// that was taken for something else is plain to see in it.
type Reading struct {
	// Columns are those of the parts that were read, and StockColumns those of the stock, as the files have
	// them. Instance.Notes names the others.
	Columns, StockColumns []Column
	// Pieces is the number of all the items' copies, and Weight what they weigh, in the problem's integers.
	Pieces, Weight int64
	// Materials has, by the name of an item's material, the cells that made it up, each under its column's
	// role. StockMaterials has the same by stock, or is nil.
	Materials      map[string]map[string]string
	StockMaterials []map[string]string
}

// Column is one that was read.
type Column struct {
	// Role is a word that Options.Columns takes, such as "length", or else "resource".
	Role, Heading string
	// Unit is the one that the heading names, or that a resource was brought to, or "".
	Unit string
}

// String returns the column as in: length "Länge" (mm).
func (c Column) String() string {
	text := fmt.Sprintf("%s %.40q", c.Role, c.Heading)
	if c.Unit != "" {
		text += " (" + c.Unit + ")"
	}
	return text
}

// DescribeReading returns a line about the list of parts and one about the file of stock, for a person to
// check. Each is "" if there was no such list.
func (in *Instance) DescribeReading() (parts, stock string) {
	r := in.Reading
	if r == nil {
		return "", ""
	}
	join := func(columns []Column) string {
		var texts []string
		for _, c := range columns {
			texts = append(texts, c.String())
		}
		return strings.Join(texts, ", ")
	}
	parts, stock = join(r.Columns), join(r.StockColumns)
	if parts == "" {
		return "", stock
	}
	if r.Pieces < arith.Huge {
		parts += fmt.Sprintf("; %d in all", r.Pieces)
	}
	if r.Weight > 0 && r.Weight < arith.Huge {
		parts += ", weighing " + in.FormatWeight(r.Weight)
	}
	if in.Unit != "" {
		parts += "; lengths in " + in.Unit
	}
	return parts, stock
}

func columnsOf(l cutlist.List) (columns []Column) {
	for _, c := range l.Columns {
		columns = append(columns, Column(c))
	}
	return columns
}

// describe returns how the lists of a job were read, which has become an instance.
func describe(parts, stock cutlist.List, j *job.Job, in *Instance) *Reading {
	r := &Reading{Columns: columnsOf(parts), StockColumns: columnsOf(stock)}
	for i := range j.Items {
		e := &j.Items[i]
		copies := e.Count.Or(absentCount(j.Objective))
		r.Pieces = arith.Add(r.Pieces, copies)
		r.Weight = arith.Add(r.Weight, arith.Mul(copies, e.Box().Weight.At(int(in.WeightScale))))
		if name := e.Rare().Material; name != "" && r.Materials[name] == nil {
			if r.Materials == nil {
				r.Materials = map[string]map[string]string{}
			}
			r.Materials[name] = e.Rare().Facets.Cells()
		}
	}
	if slices.ContainsFunc(j.Stock, func(e job.Entry) bool { return e.Rare().Facets != job.Facets{} }) {
		for k := range j.Stock {
			r.StockMaterials = append(r.StockMaterials, j.Stock[k].Rare().Facets.Cells())
		}
	}
	return r
}
