package cutlist

import (
	"fmt"
	"iter"
	"math"
	"math/big"
	"slices"
	"strconv"
	"strings"
	"time"
	"unicode"

	"github.com/packing/packing/instance/internal/job"
	"github.com/packing/packing/instance/internal/number"
	"github.com/packing/packing/instance/internal/source"
	"github.com/packing/packing/instance/internal/vocab"
)

// This file reads the amounts of a resource, such as 500m of a core, 2Gi of memory or 1m30s.

// amounts is how the cells of one resource are read, in one list or in a flag.
type amounts struct {
	column int // or -1 for a flag
	kind   vocab.Set
	sized  bool // it is a length, and read as any other
	// bare is the unit of a number that names none, and unit the one that all are brought to. Both are zero
	// if no number of the resource names any.
	bare, unit scale
	factors    map[string]*big.Rat // by suffix; nil stands for 1
}

// split parts a cell into its number and its suffix. A time such as 0:01:30 or 1m30s becomes seconds.
func (a *amounts) split(cell string) (digits, suffix string) {
	digits = strings.TrimRightFunc(cell, func(c rune) bool { return !unicode.IsDigit(c) })
	if !a.kind.Has(vocab.Duration) || !strings.ContainsAny(digits, ":hm") {
		return digits, strings.TrimSpace(cell[len(digits):])
	}
	if clock := strings.Split(cell, ":"); len(clock) == 3 {
		cell = clock[0] + "h" + clock[1] + "m" + clock[2] + "s"
	}
	d, err := time.ParseDuration(strings.NewReplacer(" ", "", "min", "m").Replace(cell))
	if err != nil {
		return cell, ""
	}
	return strconv.FormatInt(int64(d), 10) + "e-9", "s"
}

// parse reads a cell in the resource's common unit. Its error reads well after the cell.
func (a *amounts) parse(cell string, numerals number.Numerals) (number.Number, error) {
	digits, suffix := a.split(cell)
	n, err := numerals.Parse(digits)
	if err != nil || n.Digits == 0 {
		return n, err
	}
	factor, seen := a.factors[suffix]
	if !seen {
		own := scaleOf(a.kind, suffix)
		switch {
		case suffix == "":
			own = a.bare
		case own.size == nil:
			return n, fmt.Errorf("is not a plain number, and %.10q is no unit of this resource", suffix)
		}
		if own.size != nil && a.unit.size != nil && compareScales(own, a.unit) != 0 {
			factor = new(big.Rat).Quo(own.size, a.unit.size)
		}
		a.factors[suffix] = factor
	}
	if factor != nil {
		n = n.Scaled(factor)
	}
	return n, nil
}

// census is the units in which one list, or a flag, gives a resource.
type census struct {
	*amounts
	what    string  // its name in a message
	heading scale   // the unit that its heading names
	named   []scale // those that its cells are in
	// leastBare and mostBare are the range of the numbers above 0 without a unit, and most is the largest
	// amount that has one, in the plain unit.
	leastBare, mostBare, most float64
}

func takeCensus(column int, kind vocab.Set, what string, heading scale, cells iter.Seq[string]) *census {
	a := &amounts{column: column, kind: kind, factors: map[string]*big.Rat{}}
	c := &census{amounts: a, what: what, heading: heading, leastBare: math.Inf(1)}
	sizes := map[string]float64{}
	for cell := range cells {
		digits, suffix := a.split(cell)
		if strings.Trim(digits, "0.,") == "" {
			continue
		}
		if _, seen := sizes[suffix]; !seen {
			sizes[suffix] = c.note(suffix)
		}
		x, err := strconv.ParseFloat(strings.Replace(digits, ",", ".", 1), 64)
		if err != nil { // it has its thousands set apart, or is a fault that comes up when its row is read
			x = leastBytes
		}
		c.most = max(c.most, x*sizes[suffix])
		if suffix == "" && heading.size == nil {
			c.leastBare, c.mostBare = min(c.leastBare, x), max(c.mostBare, x)
		}
	}
	return c
}

// note adds the unit of a suffix, and returns its size, or 0 if it has none.
func (c *census) note(suffix string) (size float64) {
	own := scaleOf(c.kind, suffix)
	if suffix == "" {
		own = c.heading
	}
	if own.size != nil {
		c.named = append(c.named, own)
		size, _ = own.size.Float64()
	}
	return size
}

// settleUnits brings one resource of the parts and of the bins to one unit: the only one that is named, or
// else cores, seconds or the least. It returns what it has assumed.
func settleUnits(parts, bins *census) (note string, err error) {
	named := slices.SortedStableFunc(slices.Values(slices.Concat(parts.named, bins.named)), compareScales)
	if len(named) == 0 {
		return "", nil
	}
	all := slices.Clone(named)
	for _, c := range []*census{parts, bins} {
		c.bare = c.heading
		if c.mostBare == 0 {
			continue
		}
		c.bare = c.bareUnit(parts, bins, named)
		if c.bare.size == nil {
			return "", source.Errorf(0, "%s has amounts without a unit, and others are in %s; write one unit in each cell or in the heading", c.what, named[0].symbol)
		}
		all = append(all, c.bare)
		if plainScale(c.kind).size == nil && c.column >= 0 {
			note = fmt.Sprintf("%s is taken to be in %s", c.what, c.bare.symbol)
		}
	}
	unit := slices.MinFunc(all, compareScales)
	if plain := plainScale(parts.kind); plain.size != nil && compareScales(unit, slices.MaxFunc(all, compareScales)) != 0 {
		unit = plain
	}
	parts.unit, bins.unit = unit, unit
	return note, nil
}

const (
	// leastBytes is the least amount of memory or disk that is taken to be bytes for its size alone.
	leastBytes = 1 << 20
	// mostInBin is how many of the largest parts a bin may hold before their units seem to differ.
	mostInBin = 500
)

// bareUnit returns the unit of the numbers that name none, or none if that is in doubt.
func (c *census) bareUnit(parts, bins *census, named []scale) scale {
	inHeading := func(s scale) bool { return s.symbol == parts.heading.symbol }
	switch {
	case c.column < 0 && slices.ContainsFunc(parts.named, inHeading): // a flag is in the unit of the parts
		return parts.heading
	case plainScale(c.kind).size != nil:
		return plainScale(c.kind)
	case c.kind.Has(vocab.Memory, vocab.Disk) && c.leastBare > leastBytes:
		return byteScale("bytes", false)
	case len(c.named) > 0 || compareScales(named[0], named[len(named)-1]) != 0:
		return scale{}
	}
	// The other list has one unit throughout. It is this one's too, unless the amounts are then absurd.
	size, _ := named[0].size.Float64()
	demand, supply := c.mostBare*size, bins.most
	if c == bins {
		demand, supply = parts.most, c.mostBare*size
	}
	if demand > supply || supply > mostInBin*demand {
		return scale{}
	}
	return named[0]
}

// name returns that of a resource: its heading, with the unit of its amounts where that is another.
func (c *census) name(heading string) string {
	if c.unit.size == nil || c.unit.symbol == c.heading.symbol || (c.unit.symbol == cores && c.heading.size == nil) {
		return heading
	}
	main, _ := splitAside(heading)
	return main + " (" + c.unit.symbol + ")"
}

// readResources reads those after the first. An empty cell is none of that resource.
func (r *reader) readResources(e *job.Entry) {
	for _, a := range r.amounts[min(1, len(r.amounts)):] {
		n := number.Whole(0)
		if cell := r.row.cell(a.column); !isBlank(cell) {
			var err error
			n, err = a.parse(cell, r.numerals)
			r.check(err, cell, a.column)
		}
		rare := e.Edit()
		rare.Further = append(rare.Further, n)
	}
}
