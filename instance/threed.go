package instance

import (
	"cmp"
	"slices"
	"strings"

	"github.com/packing/packing/instance/internal/job"
	"github.com/packing/packing/instance/internal/number"
	"github.com/packing/packing/threed"
)

// largestVolume is the most digits of a bin's volume that stand for a cost or a value, as a number. Thousands
// of such can still be added up.
const largestVolume = 1 << 40

func (b builder) threeD() error {
	const what = "three-dimensional packing"
	objective, err := objectiveOf(b.Objective, what, threed.LeastCost, threed.MostValue, threed.Fill, threed.Enclose, threed.Strip)
	if err := cmp.Or(err, b.refuseCutting(what), b.boxed()); err != nil {
		return err
	}
	valued := isValued(b.Objective)
	b.scalePrices()
	b.worthByVolume(valued)
	b.scale(valued)
	b.EachWeight(func(n *number.Number) { b.in.WeightScale = max(b.in.WeightScale, Scale(n.Places)) })
	b.in.WeightUnit = b.WeightUnit.String()
	enclosure, err := b.enclosure()
	if err != nil {
		return err
	}
	p := &threed.Problem{
		Items:      make([]threed.Item, len(b.Items)),
		MaxWeight:  b.weight(b.MaxWeight),
		Support:    int(b.Support.Digits),
		OnlyIn:     b.onlyIn(),
		Conflicts:  b.Conflicts,
		Together:   b.Together,
		Apart:      b.Apart,
		MaxItems:   b.MaxItems.Digits,
		MaxClasses: int(b.MaxClasses.Digits),
		MaxBins:    b.MaxBins.Digits,
		SetupCost:  b.price(b.SetupCost),
		Objective:  objective,
		Enclosure:  enclosure,
	}
	p.Width, p.Depth, p.Height = b.sides(&b.Bin)
	for _, e := range b.Stock {
		s := threed.Stock{Cost: b.worth(&e), Count: e.Count.Or(threed.Unlimited), MaxWeight: b.weight(e.Box().Weight), Material: e.Rare().Material}
		s.Width, s.Depth, s.Height = b.sides(&e)
		p.Stock = append(p.Stock, s)
	}
	for i := range b.Items {
		e, item := &b.Items[i], &p.Items[i]
		if e.Rare().Color != "" {
			return unsupported(e.Line, what, "colors")
		}
		*item = threed.Item{Count: e.Count.Or(absentCount(b.Objective)), Name: e.Name, Rotate: upSides(e), Weight: b.weight(e.Box().Weight), Material: e.Rare().Material}
		item.Width, item.Depth, item.Height = b.sides(e)
		item.Value, item.Class, item.Surplus = b.worth(e), e.Rare().Class, e.Rare().Surplus.Digits
	}
	if err := b.addLoading(p); err != nil {
		return err
	}
	b.in.ThreeD = p
	return b.locate(p.Validate())
}

func (b builder) sides(e *job.Entry) (width, depth, height int64) {
	return b.length(e.Width), b.length(e.Box().Depth), b.length(e.Height)
}

func upSides(e *job.Entry) (sides threed.Sides) {
	if e.Box().Up == nil && e.Rotate {
		return threed.AnyWayUp
	}
	for _, side := range e.Box().Up {
		sides |= 1 << slices.Index(job.Sides[:], side)
	}
	return sides
}

// refuseCutting names the first rule of the other dimensions that the job has.
func (b builder) refuseCutting(what string) error {
	hasTrim := func(e job.Entry) bool { return e.Rare().Trim != nil }
	switch {
	case b.Bins.Set || b.Resources != nil:
		return unsupported(0, what, "a number of bins, or resources")
	case b.Shelf.Set || b.Divider.Set:
		return unsupported(0, what, "shelves")
	case b.Guillotine || b.Stages.Digits != 0 || b.FirstCut != "":
		return unsupported(0, what, "guillotine cuts")
	case b.Kerf.Digits != 0 || b.Trim != nil || slices.ContainsFunc(b.Stock, hasTrim) || len(b.defects()) > 0:
		return unsupported(0, what, "a kerf, trims or defects")
	}
	return nil
}

// boxed checks that each entry has three sides, and that the limits make sense.
func (b builder) boxed() error {
	const zeroLimit = "a weight limit of 0 lets nothing into a bin; leave it out for no limit"
	bins := b.Stock
	if len(bins) == 0 {
		bins = []job.Entry{b.Bin}
	}
	for _, list := range []struct {
		what    string
		entries []job.Entry
	}{{"stock", bins}, {"item", b.Items}} {
		for i := range list.entries {
			e := &list.entries[i]
			openTop := list.what == "stock" && b.Objective == "strip"
			switch limit := e.Box().Weight; {
			case e.Size.Set || !e.Width.Set || !e.Box().Depth.Set || (!e.Height.Set && !openTop):
				return errorAt(int(e.Line), "%s %d needs a width, a depth and a height, and no other length", list.what, i)
			case list.what == "stock" && limit.Set && limit.Digits == 0:
				return errorAt(int(e.Line), zeroLimit)
			}
		}
	}
	switch {
	case b.Bin.Size.Set:
		return errorAt(0, "the bin has both a capacity and a depth")
	case b.MaxWeight.Set && b.MaxWeight.Digits == 0:
		return errorAt(0, zeroLimit)
	case b.Support.Places > 0:
		return errorAt(0, "the support %v is not a whole percentage, such as 75", b.Support)
	}
	return nil
}

// worthByVolume fills in the costs that are absent and, if valued, the values. A volume has three times the
// decimals of a length, so it is rounded up where those are too many.
func (b builder) worthByVolume(valued bool) {
	volume := func(e *job.Entry, places int) (number.Number, bool) {
		return number.Volume([3]number.Number{e.Width, e.Box().Depth, e.Height}, places)
	}
	places := 2 * MaxDecimals
	for _, e := range append([]job.Entry{b.Bin}, b.Stock...) {
		for ; places > 0; places-- {
			if v, _ := volume(&e, places); v.At(places) <= largestVolume {
				break
			}
		}
	}
	rounded := false
	fill := func(list []job.Entry) {
		for i := range list {
			if e := &list[i]; !e.Worth.Set {
				worth, exact := volume(e, places)
				e.Worth, rounded = worth, rounded || !exact
			}
		}
	}
	priced := func(e job.Entry) bool { return e.Worth.Set }
	if k := slices.IndexFunc(b.Stock, func(e job.Entry) bool { return !priced(e) }); k >= 0 && slices.ContainsFunc(b.Stock, priced) {
		b.Note("stock %d has no cost, although others do, so its volume stands for one", k)
	}
	fill(b.Stock)
	if valued {
		fill(b.Items)
	}
	if rounded {
		b.Note("the volumes that stand for costs or values are rounded up to %d decimals", places)
	}
}

func (in *Instance) threeDObject() object {
	p, length, weight := in.ThreeD, in.LengthScale.Format, in.WeightScale.Format
	sized := func(width, depth, height int64) object {
		return object{}.with("width", length(width)).with("depth", length(depth)).withIf(height > 0 || p.Objective != threed.Strip, "height", length(height))
	}
	stock := func(k int) string {
		s := p.Stock[k]
		o := in.withStock(sized(s.Width, s.Depth, s.Height), k, s.Cost, s.Count, s.Material).
			withIf(s.MaxWeight > 0, "max_weight", weight(s.MaxWeight)).
			withIf(s.Tare > 0, "tare", weight(s.Tare))
		return in.withBalance(o, s.Center, s.Axles).String()
	}
	objective := p.Objective.String()
	item := func(i int) string {
		item := p.Items[i]
		o := sized(item.Width, item.Depth, item.Height).
			withCount(item.Count, absentCount(objective)).
			withSurplus(item.Surplus).
			withText("name", item.Name).
			withPart(in, i).
			withIf(item.Rotate != 0, "rotate", sidesJSON(item.Rotate)).
			withIf(item.Weight > 0, "weight", weight(item.Weight)).
			withIf(item.Class != "", "class", quoteLabel(item.Class)).
			withPairing(item.Material, p.OnlyIn, i).
			withIf(isValued(objective) || item.Value > 0, "value", in.CostScale.Format(item.Value))
		return in.withLoading(o, item).String()
	}
	o := object{}.withText("weight_unit", in.WeightUnit).withIf(p.Objective != threed.LeastCost, "objective", quote(objective))
	o = in.withEnclosure(o, p.Enclosure)
	if len(p.Stock) == 0 {
		o = append(o, sized(p.Width, p.Depth, p.Height)...)
	}
	if p.Center != (threed.Center{}) {
		o = in.withBalance(o, &p.Center, nil)
	}
	return in.withBalance(o, nil, p.Axles).
		withIf(p.Padding > 0, "padding", length(p.Padding)).
		withIf(len(p.Stock) > 0, "stock", entries(len(p.Stock), stock)).
		withIf(p.MaxWeight > 0, "max_weight", weight(p.MaxWeight)).
		withIf(p.Support > 0, "support", itoa(p.Support)).
		withLimits(p.MaxItems, p.MaxClasses, p.MaxBins).
		withIf(p.SetupCost > 0, "setup_cost", in.CostScale.Format(p.SetupCost)).
		with("items", entries(len(p.Items), item)).
		withCompany(p.Conflicts, p.Together, p.Apart)
}

func sidesJSON(sides threed.Sides) string {
	if sides == threed.AnyWayUp {
		return "true"
	}
	return list(strings.Split(sides.String(), ", "), ", ", quote)
}

// FormatWeight returns one of the problem's weights for a person to read, with its unit if it has one.
func (in *Instance) FormatWeight(n int64) string {
	return strings.TrimSpace(in.WeightScale.Format(n) + " " + in.WeightUnit)
}
