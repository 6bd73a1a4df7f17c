package instance

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/packing/packing/binpack"
	"github.com/packing/packing/instance/internal/job"
	"github.com/packing/packing/instance/internal/number"
	"github.com/packing/packing/threed"
	"github.com/packing/packing/twod"
)

// builder scales a job to the integers of an instance.
type builder struct {
	*job.Job
	in *Instance
}

func build(j *job.Job) (*Instance, error) {
	for _, n := range []number.Number{j.MaxItems, j.MaxClasses, j.Stages, j.Bins, j.MaxBins, j.MaxMoves} {
		if n.Places > 0 {
			return nil, errorAt(0, "the limit %v is not a whole number", n)
		}
	}
	if slices.ContainsFunc([]number.Number{j.MaxItems, j.MaxClasses, j.MaxBins, j.Shelf}, func(n number.Number) bool { return n.Set && n.Digits == 0 }) {
		return nil, errorAt(0, "a limit of 0 lets nothing into a bin; leave it out for no limit")
	}
	b := builder{j, &Instance{Name: j.Name, Unit: j.Unit.String(), Notation: Notation(j.Notation)}}
	if slices.ContainsFunc(j.Stock, func(e job.Entry) bool { return e.Name != "" }) {
		for _, e := range j.Stock {
			b.in.StockNames = append(b.in.StockNames, e.Name)
		}
	}
	first := j.Bin
	if len(j.Stock) > 0 {
		first = j.Stock[0]
	}
	switch {
	case (j.Square || j.PowerOfTwo || j.Multiple.Set) && j.Objective != "enclose":
		return nil, errorAt(0, "a square, powers of two and multiples are for the objective enclose")
	case first.Width.Set && b.onlyOneD() != "":
		return nil, unsupported(0, "packing in two or three dimensions", b.onlyOneD())
	case (first.Box().Depth.Set || !first.Width.Set) && slices.ContainsFunc(j.Items, hasEdges):
		return nil, unsupported(0, "packing in one or three dimensions", "edge bands")
	case first.Box().Depth.Set:
		return b.in, b.threeD()
	case j.UsesBoxes():
		return nil, errorAt(0, "a depth, a weight, sides that may point up and the rules of loading are for boxes, but the bin has no depth")
	case first.Size.Set || j.Objective == "balance":
		return b.in, b.oneD()
	case first.Width.Set:
		return b.in, b.twoD()
	}
	return nil, errorAt(0, "no bin is given: it needs a capacity, or a width and a height, or a stock list, or a number of bins")
}

func (b builder) length(n number.Number) int64 { return n.At(int(b.in.LengthScale)) }
func (b builder) worth(e *job.Entry) int64     { return e.Worth.At(int(b.in.CostScale)) }

func (b builder) price(n number.Number) int64 {
	return n.Round(int(b.in.CostScale), true).At(int(b.in.CostScale))
}

// scalePrices makes those of moves and set-ups whole. A bin's cost of 1 is not scaled, so it must become a stock.
func (b builder) scalePrices() {
	places := max(b.MoveCost.Places, b.SetupCost.Places)
	for i := range b.Items {
		places = max(places, b.Items[i].Rare().MoveCost.Places)
	}
	if places > 0 && len(b.Stock) == 0 && cmp.Or(b.Objective, "bins") == "bins" {
		b.Bin.Worth = number.Whole(1)
		b.Stock, b.Bin = []job.Entry{b.Bin}, job.Entry{}
	}
	if len(b.Stock) > 0 {
		b.in.CostScale = Scale(places)
	}
}

// scale fills in the default costs and values, and finds the scales that make all whole. Valued says
// that the objective is the items' value.
func (b builder) scale(valued bool) {
	b.EachLength(func(n *number.Number) { b.in.LengthScale = max(b.in.LengthScale, Scale(n.Places)) })
	b.addParts()
	b.scaleWorth(b.Stock, true)
	b.scaleWorth(b.Items, valued)
	if len(b.Stock) == 0 && !valued && b.in.CostScale > 0 { // a bin's cost of 1 is not scaled
		b.Note("the items' values are not used by this objective")
		b.in.CostScale = 0
		for i := range b.Items {
			b.Items[i].Worth = number.Number{}
		}
	}
}

func (b builder) scaleWorth(list []job.Entry, byDefault bool) {
	for i := range list {
		e := &list[i]
		switch {
		case e.Worth.Set || !byDefault:
		case e.Size.Set:
			e.Worth = e.Size
		case !e.Height.Set: // a roll, whose cost is by length
			e.Worth = e.Width
		default:
			e.Worth = e.Width.Times(e.Height)
		}
		b.in.CostScale = max(b.in.CostScale, Scale(e.Worth.Places))
	}
}

// shaped checks that each entry has the lengths of its dimension, and no others, and that each trim
// has one length or one for each edge.
func (b builder) shaped(flat bool) error {
	edges, ofStock, ofItem := 2, "a capacity", "a size"
	if flat {
		edges, ofStock, ofItem = 4, "a width and a height", "a width and a height"
	}
	checkTrim := func(line int32, trim []number.Number) error {
		if trim != nil && len(trim) != 1 && len(trim) != edges {
			return errorAt(int(line), "a trim needs one length, or %d, not %d", edges, len(trim))
		}
		return nil
	}
	stockHasHeight := flat
	if flat && b.Objective == "strip" {
		ofStock, stockHasHeight = "a width", false
	}
	check := func(what string, list []job.Entry, need string, hasHeight bool) error {
		for i := range list {
			e := &list[i]
			if e.Size.Set == flat || e.Width.Set != flat || e.Height.Set != hasHeight {
				return errorAt(int(e.Line), "%s %d needs %s and no other length", what, i, need)
			}
			if err := checkTrim(e.Line, e.Rare().Trim); err != nil {
				return err
			}
		}
		return nil
	}
	if b.Bin.Size.Set && (b.Bin.Width.Set || b.Bin.Height.Set) {
		return errorAt(0, "the bin has both a capacity and a width or height")
	}
	return cmp.Or(check("stock", b.Stock, ofStock, stockHasHeight), check("item", b.Items, ofItem, flat), checkTrim(0, b.Trim))
}

// margin returns a trim at one edge.
func (b builder) margin(trim []number.Number, edge int) int64 {
	if len(trim) == 0 {
		return 0
	}
	return b.length(trim[edge%len(trim)])
}

func (b builder) onlyIn() (lists map[int][]int) {
	for i := range b.Items {
		list := b.Items[i].Rare().OnlyIn
		if list == nil {
			continue
		}
		if lists == nil {
			lists = map[int][]int{}
		}
		lists[i] = list
	}
	return lists
}

// absentCount returns what stands for an item's count where none is given.
func absentCount(objective string) int64 {
	if objective == "value" {
		return binpack.Unlimited
	}
	return 1
}

// isValued reports whether an objective is the value of the items.
func isValued(objective string) bool { return objective == "value" || objective == "fill" }

// objectiveOf returns the one of a dimension's objectives that a word names. The first is the default.
func objectiveOf[O fmt.Stringer](word, problem string, all ...O) (O, error) {
	var words []string
	for _, o := range all {
		if word == "" || word == o.String() {
			return o, nil
		}
		words = append(words, o.String())
	}
	return all[0], unsupported(0, problem, fmt.Sprintf("the objective %q; it has %s", word, strings.Join(words, ", ")))
}

func unsupported(line int32, problem, rule string) error {
	return &Error{int(line), &binpack.RuleError{Func: problem, Rule: rule}}
}

// locate adds to a problem's error the line of its entry, and the unit of its
// numbers if that is not the file's.
func (b builder) locate(err error) error {
	if err == nil {
		return nil
	}
	bad, ok := errors.AsType[*binpack.InputError](err)
	if !ok {
		return &Error{0, errors.Unwrap(err)}
	}
	located := &Error{Err: bad}
	if list := map[string][]job.Entry{"item": b.Items, "stock": b.Stock}[bad.List]; bad.Index >= 0 && bad.Index < len(list) {
		located.Line = int(list[bad.Index].Line)
		if rare := list[bad.Index].Rare(); rare.Material != "" && rare.OnlyIn != nil && len(rare.OnlyIn) == 0 {
			located.Err = fmt.Errorf("%w: there is no stock of its material %q", bad, rare.Material)
			return located
		}
	}
	if slices.Contains([]string{"weight", "weight limit", "tare", "greatest load", "axle limit"}, bad.Field) {
		if b.in.WeightScale > 0 || b.in.WeightUnit != "" {
			located.Err = fmt.Errorf("%w (weights in units of %s)", bad, b.in.FormatWeight(1))
		}
		return located
	}
	isLength := !slices.Contains([]string{"count", "surplus", "set-up cost", "support", "stop", "center of gravity from"}, bad.Field)
	if (b.in.LengthScale > 0 || b.in.Unit != "") && !slices.Contains([]string{"conflict", "together", "apart", "current bin"}, bad.List) && isLength {
		located.Err = fmt.Errorf("%w (lengths in units of %s)", bad, strings.TrimSpace(b.in.LengthScale.Format(1)+" "+b.in.Unit))
	}
	return located
}

// limitsOf returns the largest integers of a job's dimension.
func limitsOf(j *job.Job) job.Limits {
	limits := job.Limits{Length: binpack.MaxValue, Amount: binpack.MaxValue}
	switch {
	case j.UsesBoxes():
		limits.Length, limits.Volume = threed.MaxLength, threed.MaxVolume
	case j.Bin.Width.Set || (len(j.Stock) > 0 && j.Stock[0].Width.Set):
		limits.Length = twod.MaxLength
	}
	return limits
}
