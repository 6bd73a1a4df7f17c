package instance

import (
	"cmp"

	"github.com/packing/packing/binpack"
	"github.com/packing/packing/instance/internal/number"
)

func (b builder) oneD() error {
	const what = "one-dimensional packing"
	objective, err := objectiveOf(b.Objective, what, binpack.LeastCost, binpack.MinSum, binpack.MostValue, binpack.Fill, binpack.Balance, binpack.Spread)
	if err != nil {
		return err
	}
	if b.Guillotine || b.Stages.Digits != 0 || b.FirstCut != "" {
		return unsupported(0, what, "guillotine cuts")
	}
	if len(b.defects()) > 0 {
		return unsupported(0, what, "defects")
	}
	if err := b.shaped(false); err != nil {
		return err
	}
	valued := isValued(b.Objective)
	b.scalePrices()
	b.scale(valued)
	trim := func(t []number.Number) binpack.Trim { return binpack.Trim{Start: b.margin(t, 0), End: b.margin(t, 1)} }
	p := &binpack.Problem{
		Capacity:   b.length(b.Bin.Size),
		Items:      make([]binpack.Item, len(b.Items)),
		Kerf:       b.length(b.Kerf),
		Trim:       trim(b.Trim),
		OnlyIn:     b.onlyIn(),
		Conflicts:  b.Conflicts,
		Together:   b.Together,
		Apart:      b.Apart,
		MaxItems:   b.MaxItems.Digits,
		MaxClasses: int(b.MaxClasses.Digits),
		MaxBins:    b.MaxBins.Digits,
		SetupCost:  b.price(b.SetupCost),
		Shelf:      binpack.Shelf{Capacity: b.length(b.Shelf), Divider: b.length(b.Divider)},
		Objective:  objective,
		Bins:       b.Bins.Digits,
	}
	for _, e := range b.Stock {
		s := binpack.Stock{Capacity: b.length(e.Size), Cost: b.worth(&e), Count: e.Count.Or(binpack.Unlimited), Material: e.Rare().Material}
		if e.Rare().Trim != nil {
			s.Trim = new(trim(e.Rare().Trim))
		}
		p.Stock = append(p.Stock, s)
	}
	absent := absentCount(b.Objective)
	for i := range b.Items {
		e, rare := &b.Items[i], b.Items[i].Rare()
		p.Items[i] = binpack.Item{Size: b.length(e.Size), Count: e.Count.Or(absent), Name: e.Name, Color: rare.Color, Class: rare.Class, Material: rare.Material}
		p.Items[i].Surplus = rare.Surplus.Digits
		if valued {
			p.Items[i].Value = b.worth(e)
		}
	}
	b.addChange(p)
	p.Resources, err = b.resources()
	if err != nil {
		return err
	}
	b.in.OneD = p
	return b.locate(p.Validate())
}

func (in *Instance) oneDObject() object {
	p, length := in.OneD, in.LengthScale.Format
	trim := func(t binpack.Trim) string { return list([]int64{t.Start, t.End}, ", ", length) }
	stock := func(k int) string {
		s := p.Stock[k]
		o := object{}.with("capacity", in.capacities(k))
		return in.withStock(o, k, s.Cost, s.Count, s.Material).withIf(s.Trim != nil, "trim", trim(p.TrimOf(k))).String()
	}
	objective := p.Objective.String()
	item := func(i int) string {
		item := p.Items[i]
		moveCost := *cmp.Or(item.MoveCost, new(int64))
		return object{}.
			with("size", in.sizes(i)).
			withCount(item.Count, absentCount(objective)).
			withSurplus(item.Surplus).
			withText("name", item.Name).
			withPart(in, i).
			withIf(item.Color != "", "color", quoteLabel(item.Color)).
			withIf(item.Class != "", "class", quoteLabel(item.Class)).
			withPairing(item.Material, p.OnlyIn, i).
			withIf(isValued(objective), "value", in.CostScale.Format(item.Value)).
			withIf(item.Pinned, "pinned", "true").
			withIf(item.MoveCost != nil, "move_cost", in.CostScale.Format(moveCost)).
			String()
	}
	shelf := object{}.with("capacity", length(p.Shelf.Capacity)).with("divider", length(p.Shelf.Divider))
	return in.withChange(object{}.
		withIf(p.Objective != binpack.LeastCost, "objective", quote(objective)).
		withIf(p.Objective == binpack.Balance, "bins", itoa(p.Bins)).
		withIf(len(p.Resources) > 0, "resources", list(in.ResourceNames(), ", ", quote)).
		withIf(len(p.Stock) == 0 && p.Objective != binpack.Balance, "capacity", in.capacities(0)).
		withIf(len(p.Stock) > 0, "stock", entries(len(p.Stock), stock)).
		withIf(p.Kerf > 0, "kerf", length(p.Kerf)).
		withIf(p.Trim != binpack.Trim{}, "trim", trim(p.Trim)).
		withIf(p.Shelf.Capacity > 0, "shelf", shelf.String()).
		withLimits(p.MaxItems, p.MaxClasses, p.MaxBins).
		withIf(p.SetupCost > 0, "setup_cost", in.CostScale.Format(p.SetupCost)).
		with("items", entries(len(p.Items), item)).
		withCompany(p.Conflicts, p.Together, p.Apart))
}
