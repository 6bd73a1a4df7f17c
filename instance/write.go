package instance

import (
	"bufio"
	"encoding/json"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/packing/packing/binpack"
	"github.com/packing/packing/twod"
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
	case (in.OneD == nil) == (in.TwoD == nil):
		return errorAt(0, "an instance needs exactly one of OneD and TwoD")
	case in.LengthScale < 0 || in.CostScale < 0 || in.LengthScale > MaxDecimals || in.CostScale > 2*MaxDecimals:
		return errorAt(0, "scales of %d and %d decimals", in.LengthScale, in.CostScale)
	case in.OneD != nil:
		return in.OneD.Validate()
	}
	return in.TwoD.Validate()
}

// WriteJSON writes a valid instance, with all its rules, in the file's units.
func (in *Instance) WriteJSON(w io.Writer) error {
	if err := in.validate(); err != nil {
		return err
	}
	var o object
	var conflicts [][2]int
	if in.OneD != nil {
		o, conflicts = in.oneDObject(), in.OneD.Conflicts
	} else {
		o, conflicts = in.twoDObject(), in.TwoD.Conflicts
	}
	o = o.withIf(len(conflicts) > 0, "conflicts", list(conflicts, ", ", func(pair [2]int) string { return list(pair[:], ", ", itoa) }))
	_, err := fmt.Fprintf(w, "{%s}\n", strings.Join(o, ",\n "))
	return err
}

func (in *Instance) oneDObject() object {
	p, length := in.OneD, in.LengthScale.Format
	return object{}.
		withIf(p.Objective == binpack.MinSum, "objective", `"min-sum"`).
		withIf(len(p.Stock) == 0, "capacity", length(p.Capacity)).
		withIf(len(p.Stock) > 0, "stock", list(p.Stock, nextEntry, func(s binpack.Stock) string {
			return object{}.with("capacity", length(s.Capacity)).with("cost", in.CostScale.Format(s.Cost)).withIf(s.Count != binpack.Unlimited, "count", itoa(s.Count)).String()
		})).
		withIf(p.Kerf > 0, "kerf", length(p.Kerf)).
		withIf(p.MaxItems > 0, "max_items", itoa(p.MaxItems)).
		withIf(p.MaxClasses > 0, "max_classes", itoa(p.MaxClasses)).
		withIf(p.Shelf.Capacity > 0, "shelf", object{}.with("capacity", length(p.Shelf.Capacity)).with("divider", length(p.Shelf.Divider)).String()).
		with("items", list(p.Items, nextEntry, func(item binpack.Item) string {
			return object{}.with("size", length(item.Size)).withIf(item.Count != 1, "count", itoa(item.Count)).withIf(item.Name != "", "name", quote(item.Name)).
				withIf(item.Color != "", "color", quoteLabel(item.Color)).withIf(item.Class != "", "class", quoteLabel(item.Class)).String()
		}))
}

func (in *Instance) twoDObject() object {
	p, length := in.TwoD, in.LengthScale.Format
	sized := func(width, height int64) object {
		return object{}.with("width", length(width)).with("height", length(height))
	}
	valued, absent := p.Objective == twod.MostValue, int64(1)
	if valued {
		absent = twod.Unlimited
	}
	return object{}.
		withIf(valued, "objective", `"value"`).
		withIf(p.Objective == twod.Strip, "objective", `"strip"`).
		withIf(len(p.Stock) == 0, "width", length(p.Width)).
		withIf(p.Height > 0, "height", length(p.Height)).
		withIf(len(p.Stock) > 0, "stock", list(p.Stock, nextEntry, func(s twod.Stock) string {
			return sized(s.Width, s.Height).with("cost", in.CostScale.Format(s.Cost)).withIf(s.Count != twod.Unlimited, "count", itoa(s.Count)).String()
		})).
		withIf(p.Kerf > 0, "kerf", length(p.Kerf)).
		withIf(p.Guillotine, "guillotine", "true").
		withIf(p.Stages > 0, "stages", itoa(p.Stages)).
		with("items", list(p.Items, nextEntry, func(item twod.Item) string {
			return sized(item.Width, item.Height).withIf(item.Count != absent, "count", itoa(item.Count)).withIf(item.Name != "", "name", quote(item.Name)).
				withIf(item.Rotate, "rotate", "true").withIf(valued || item.Value > 0, "value", in.CostScale.Format(item.Value)).String()
		}))
}

// WriteText writes a valid one-dimensional instance in the text format that fits
// it: with classes, with conflicts, BPPLIB's with demands, or BPPLIB's with sizes
// alone. If none holds all of it, names included, the error is a
// *binpack.RuleError.
func (in *Instance) WriteText(w io.Writer) error {
	if err := in.validate(); err != nil {
		return err
	}
	if lacks := textLacks(in.OneD); lacks != "" {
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
		return "two dimensions"
	case len(p.Stock) > 0 || p.Kerf > 0 || p.MaxItems > 0 || p.Shelf.Capacity > 0 || p.Objective != binpack.LeastCost:
		return "stock, kerf, an item limit, shelves or min-sum"
	case p.MaxClasses > 0 && len(p.Conflicts) > 0:
		return "classes together with conflicts"
	}
	for _, item := range p.Items {
		switch {
		case item.Name != "" || item.Color != "":
			return "names or colors"
		case (p.MaxClasses > 0) != allDigits(item.Class) || (p.MaxClasses == 0 && item.Class != ""):
			return "classes other than numbers under a class limit"
		case item.Count != 1 && (p.MaxClasses > 0 || len(p.Conflicts) > 0):
			return "counts together with classes or conflicts"
		}
	}
	return ""
}
