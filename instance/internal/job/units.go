package job

import (
	"slices"

	"github.com/packing/packing/instance/internal/number"
	"github.com/packing/packing/instance/internal/source"
)

// unitCensus is the units of some lengths.
type unitCensus struct {
	units    []number.Unit // in rising order
	bare     bool          // some length names none
	notation number.Notation
}

func (c *unitCensus) add(n *number.Number) {
	c.notation = max(c.notation, n.Notation)
	switch {
	case n.Unit == number.NoUnit:
		c.bare = c.bare || n.Digits != 0
	case !slices.Contains(c.units, n.Unit):
		c.units = append(c.units, n.Unit)
		slices.Sort(c.units)
	}
}

// common returns the unit in which a list is written, or NoUnit if it names none. Of several it
// is the smallest: a bin that is then too small is an error, and one too large would not be.
//
// People leave out the mark of millimeters or inches here and there. But 800 beside 1.2 m, or
// 24 beside 8', is in some other unit.
func (c *unitCensus) common(what string) (number.Unit, error) {
	if len(c.units) == 0 {
		return number.NoUnit, nil
	}
	least := c.units[0]
	metric := least == number.Millimeter && len(c.units) == 1
	imperial := least == number.Inch && c.units[len(c.units)-1].Imperial()
	if c.bare && !metric && !imperial {
		return 0, source.Errorf(0, "some lengths of the %s are in %v, and some name no unit; write it in each cell or in the heading, or give -unit", what, least)
	}
	return least, nil
}

// SettleUnits brings all lengths to one unit: the items' own if every length is exact in it, or
// else inches or millimeters. A length that names no unit is in that of its list, or of the items.
func (j *Job) SettleUnits() error {
	var items, stock, settings unitCensus
	visit(items.add).entries(j.Items)
	visit(stock.add).entries(j.Stock)
	visit(settings.add).settings(j)
	j.Notation = items.notation
	if len(items.units)+len(stock.units)+len(settings.units) == 0 {
		return nil
	}
	ofStock, err := stock.common("stock")
	if err != nil && j.Unit == number.NoUnit {
		return err
	}
	if j.Unit == number.NoUnit {
		j.Unit, err = j.unitOfItems(items, append(stock.units, settings.units...))
		if err != nil {
			return err
		}
	}
	visit(assume(ofStock)).entries(j.Stock)
	j.EachLength(assume(j.Unit))
	j.assumeForFacets(j.Stock, ofStock)
	j.assumeForFacets(j.Stock, j.Unit)
	j.assumeForFacets(j.Items, j.Unit)
	j.convert()
	return nil
}

func assume(unit number.Unit) func(*number.Number) {
	return func(n *number.Number) {
		if n.Unit == number.NoUnit {
			n.Unit = unit
		}
	}
}

// unitOfItems returns the items' unit. If they name none, it is the one that all else names.
func (j *Job) unitOfItems(items unitCensus, others []number.Unit) (number.Unit, error) {
	if len(items.units) > 0 {
		unit, err := items.common("parts")
		if items.bare || len(items.units) > 1 {
			j.Note("a length without a unit is taken to be in %v", unit)
		}
		return unit, err
	}
	least, most := slices.Min(others), slices.Max(others)
	if least != most && items.bare {
		return 0, source.Errorf(0, "the parts name no unit, and other lengths are in both %v and %v; give that of the parts with -unit", least, most)
	}
	j.Note("the parts name no unit, and are taken to be in %v; -unit gives another", least)
	return least, nil
}

// convert leaves the lengths in the job's unit, with decimals cut off, if no unit holds them all.
func (j *Job) convert() {
	choices := []number.Unit{j.Unit, number.Millimeter}
	if j.Unit == number.Foot {
		choices = []number.Unit{number.Foot, number.Inch, number.Millimeter}
	}
	for _, unit := range choices {
		if !convertAll(j.EachLength, unit) {
			continue
		}
		if unit != j.Unit {
			j.Note("not every length is exact in %v, so the results are in %v", j.Unit, unit)
		}
		j.Unit = unit
		return
	}
	j.EachLength(func(n *number.Number) { *n = n.Nearly(j.Unit) })
}

// convertAll brings some numbers to a unit, if each is exact in it.
func convertAll(each func(func(*number.Number)), unit number.Unit) (converted bool) {
	converted = true
	each(func(n *number.Number) {
		_, exact := n.In(unit)
		converted = converted && exact
	})
	if converted {
		each(func(n *number.Number) { *n, _ = n.In(unit) })
	}
	return converted
}
