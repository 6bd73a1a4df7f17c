package instance

import (
	"bufio"
	"cmp"
	"encoding/json"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/packing/packing/binpack"
	"github.com/packing/packing/instance/internal/number"
	"github.com/packing/packing/internal/driver"
	"github.com/packing/packing/internal/rule"
)

// object builds a JSON object on one line.
type object []string

func (o object) with(key, value string) object { return append(o, `"`+key+`": `+value) }

func (o object) withIf(present bool, key, value string) object {
	if present {
		return o.with(key, value)
	}
	return o
}

func (o object) String() string { return "{" + strings.Join(o, ", ") + "}" }

func quote(s string) string {
	text, _ := json.Marshal(s) // a string always can be
	return string(text)
}

// quoteLabel writes a color or a class as a number if it is one.
func quoteLabel(s string) string {
	if n, err := strconv.ParseInt(s, 10, 32); err == nil && itoa(n) == s {
		return s
	}
	return quote(s)
}

func itoa[N int | int64](n N) string { return strconv.FormatInt(int64(n), 10) }

func list[E any](elements []E, separator string, format func(E) string) string {
	texts := make([]string, len(elements))
	for i, e := range elements {
		texts[i] = format(e)
	}
	return "[" + strings.Join(texts, separator) + "]"
}

const nextEntry = ",\n  "

func (in *Instance) validate() error {
	switch {
	case in.Dimensions() == 0:
		return errorAt(0, "an instance needs exactly one of OneD, TwoD and ThreeD")
	case in.LengthScale < 0 || in.CostScale < 0 || in.LengthScale > MaxDecimals || in.CostScale > 2*MaxDecimals:
		return errorAt(0, "scales of %d and %d decimals", in.LengthScale, in.CostScale)
	case in.Unit != "" && number.UnitOf(in.Unit) == number.NoUnit:
		return errorAt(0, "the unit %q is none of mm, cm, m, in and ft", in.Unit)
	case in.WeightScale < 0 || in.WeightScale > MaxDecimals || (in.WeightUnit != "" && number.MassOf(in.WeightUnit) == number.NoUnit):
		return errorAt(0, "weights of %d decimals in %q; the units are %s", in.WeightScale, in.WeightUnit, massUnits)
	case in.OneD != nil:
		return in.OneD.Validate()
	case in.ThreeD != nil:
		return in.ThreeD.Validate()
	}
	return in.TwoD.Validate()
}

// WriteJSON writes a valid instance, with all its rules, in the file's units. It refuses a rule that is a
// function, such as Allow, with a *binpack.RuleError.
func (in *Instance) WriteJSON(w io.Writer) error {
	if err := in.validate(); err != nil {
		return err
	}
	if own := in.ownRule(); own != "" {
		return unsupported(0, "WriteJSON", own)
	}
	if in.OneD != nil && listed(in.OneD.Current) > maxListed {
		return errorAt(0, "the current bins hold too many items to list as JSON")
	}
	o := object{}.withText("unit", in.Unit)
	switch {
	case in.OneD != nil:
		o = append(o, in.oneDObject()...)
	case in.TwoD != nil:
		o = append(o, in.twoDObject()...)
	default:
		o = append(o, in.threeDObject()...)
	}
	_, err := fmt.Fprintf(w, "{%s}\n", strings.Join(o, ",\n "))
	return err
}

func (o object) withText(key, text string) object {
	if text == "" {
		return o
	}
	return o.with(key, quote(text))
}

func (o object) withCount(count, absent int64) object {
	return o.withIf(count != absent, "count", itoa(count))
}

// withSurplus writes one without a limit as the greatest count, which is the same.
func (o object) withSurplus(surplus int64) object {
	return o.withIf(surplus > 0, "surplus", itoa(min(surplus, binpack.MaxValue)))
}

func (o object) withPairing(material string, onlyIn map[int][]int, item int) object {
	stocks, listed := onlyIn[item]
	return o.withText("material", material).withIf(listed, "only_in", list(stocks, ", ", itoa))
}

func (o object) withLimits(items int64, classes int, bins int64) object {
	return o.withIf(items > 0, "max_items", itoa(items)).withIf(classes > 0, "max_classes", itoa(classes)).withIf(bins > 0, "max_bins", itoa(bins))
}

func (o object) withCompany(conflicts [][2]int, together, apart [][]int) object {
	indices := func(items []int) string { return list(items, ", ", itoa) }
	return o.
		withIf(len(conflicts) > 0, "conflicts", list(conflicts, ", ", func(pair [2]int) string { return indices(pair[:]) })).
		withIf(len(together) > 0, "together", list(together, ", ", indices)).
		withIf(len(apart) > 0, "apart", list(apart, ", ", indices))
}

// ownRule names a rule of the problem that is a function of the caller's, which no file can hold, if it has one.
func (in *Instance) ownRule() string {
	var rules []string
	switch {
	case in.OneD != nil:
		rules = in.OneD.Rules()
	case in.TwoD != nil:
		rules = in.TwoD.Rules()
	default:
		rules = in.ThreeD.Rules()
	}
	for _, own := range [...]rule.Name{driver.AllowName, driver.AcceptName, driver.ExtraCostName} {
		if slices.Contains(rules, string(own)) {
			return string(own)
		}
	}
	return ""
}

// withStock adds the keys that stock has in any dimension.
func (in *Instance) withStock(o object, stock int, cost, count int64, material string) object {
	return o.with("cost", in.CostScale.Format(cost)).withCount(count, binpack.Unlimited).withText("name", in.StockName(stock)).withText("material", material)
}

// entries returns a list with one element to a line.
func entries(n int, format func(int) string) string {
	texts := make([]string, n)
	for i := range texts {
		texts[i] = format(i)
	}
	return "[" + strings.Join(texts, nextEntry) + "]"
}

// WriteText writes a valid one-dimensional instance in the text format that fits
// it: with classes, with conflicts, BPPLIB's with demands, or BPPLIB's with sizes
// alone. It leaves out the unit, and a material that all items have. If no format
// holds all the rest, names included, the error is a *binpack.RuleError.
func (in *Instance) WriteText(w io.Writer) error {
	if err := in.validate(); err != nil {
		return err
	}
	if lacks := cmp.Or(in.ownRule(), textLacks(in.OneD)); lacks != "" {
		return unsupported(0, "WriteText", lacks)
	}
	p, length := in.OneD, in.LengthScale.Format
	neighbors, classes := make([]string, len(p.Items)), map[string]bool{}
	for _, pair := range p.Conflicts {
		neighbors[pair[0]] += " " + itoa(pair[1]+1)
	}
	for _, item := range p.Items {
		classes[item.Class] = true
	}
	head, row := itoa(len(p.Items))+"\n"+length(p.Capacity), func(i int) string { return length(p.Items[i].Size) }
	switch size := row; {
	case p.MaxClasses > 0:
		head = fmt.Sprintf("%d %d %s %d", len(p.Items), len(classes), length(p.Capacity), p.MaxClasses)
		row = func(i int) string { return size(i) + " " + p.Items[i].Class }
	case len(p.Conflicts) > 0:
		head = itoa(len(p.Items)) + " " + length(p.Capacity)
		row = func(i int) string { return itoa(i+1) + " " + size(i) + neighbors[i] }
	case slices.ContainsFunc(p.Items, func(item binpack.Item) bool { return item.Count != 1 }):
		row = func(i int) string { return size(i) + " " + itoa(p.Items[i].Count) }
	}
	out := bufio.NewWriter(w) // which keeps the first error for Flush
	_, _ = out.WriteString(head + "\n")
	for i := range p.Items {
		_, _ = out.WriteString(row(i) + "\n")
	}
	return out.Flush()
}

// textLacks names what the text formats cannot hold of a problem, if anything.
func textLacks(p *binpack.Problem) string {
	switch {
	case p == nil:
		return "two dimensions or three"
	case len(p.Stock) > 0 || p.Kerf > 0 || p.MaxItems > 0 || p.Shelf.Capacity > 0 || p.Objective != binpack.LeastCost:
		return "stock, kerf, an item limit, shelves or another objective"
	case p.Trim != binpack.Trim{} || len(p.OnlyIn) > 0 || len(p.Resources) > 0:
		return "trims, lists of stock or several resources"
	case len(p.Together) > 0 || len(p.Apart) > 0 || p.MaxBins > 0:
		return "items that stay together or apart, or a limit on the bins"
	case p.SetupCost > 0 || slices.ContainsFunc(p.Items, func(item binpack.Item) bool { return item.Surplus > 0 }):
		return "a set-up cost or a surplus"
	case len(p.Current) > 0 || len(p.ClassSizes) > 0:
		return "a current plan or class sizes"
	case p.MaxClasses > 0 && len(p.Conflicts) > 0:
		return "classes together with conflicts"
	}
	for _, item := range p.Items {
		switch {
		case item.Material != p.Items[0].Material:
			return "several materials"
		case item.Name != "" || item.Color != "":
			return "names or colors"
		case (p.MaxClasses > 0) != number.AllDigits(item.Class) || (p.MaxClasses == 0 && item.Class != ""):
			return "classes other than numbers under a class limit"
		case item.Count != 1 && (p.MaxClasses > 0 || len(p.Conflicts) > 0):
			return "counts together with classes or conflicts"
		}
	}
	return ""
}
