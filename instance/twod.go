package instance

import (
	"cmp"
	"slices"

	"github.com/packing/packing/instance/internal/job"
	"github.com/packing/packing/instance/internal/number"
	"github.com/packing/packing/twod"
)

func (b builder) twoD() error {
	const what = "two-dimensional packing"
	objective, err := objectiveOf(b.Objective, what, twod.LeastCost, twod.MostValue, twod.Fill, twod.Strip, twod.Offcut, twod.Enclose)
	switch {
	case err != nil:
		return err
	case b.Bins.Set || b.Resources != nil:
		return unsupported(0, what, "a number of bins, or resources")
	case b.Shelf.Set || b.Divider.Set:
		return unsupported(0, what, "shelves")
	}
	if err := b.shaped(true); err != nil {
		return err
	}
	firstCut := slices.Index([]string{"horizontal", "vertical", "any"}, cmp.Or(b.FirstCut, "horizontal"))
	if firstCut < 0 {
		return errorAt(0, "the first cut %.40q is none of horizontal, vertical and any", b.FirstCut)
	}
	if len(b.Stock) > 0 && len(b.Bin.Rare().Defects) > 0 {
		return errorAt(0, "beside a list of stock, defects belong to one of its entries")
	}
	b.scalePrices()
	b.scale(isValued(b.Objective))
	trim := func(t []number.Number) twod.Trim {
		return twod.Trim{Left: b.margin(t, 0), Right: b.margin(t, 1), Bottom: b.margin(t, 2), Top: b.margin(t, 3)}
	}
	enclosure, err := b.enclosure()
	if err != nil {
		return err
	}
	p := &twod.Problem{
		Width:      b.length(b.Bin.Width),
		Height:     b.length(b.Bin.Height),
		Items:      make([]twod.Item, len(b.Items)),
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
		Guillotine: b.Guillotine,
		Stages:     int(b.Stages.Digits),
		FirstCut:   twod.FirstCut(firstCut),
		Defects:    b.defects(),
		Objective:  objective,
		Enclosure:  enclosure,
	}
	for _, e := range b.Stock {
		s := twod.Stock{Width: b.length(e.Width), Height: b.length(e.Height), Cost: b.worth(&e), Count: e.Count.Or(twod.Unlimited), Material: e.Rare().Material}
		if e.Rare().Trim != nil {
			s.Trim = new(trim(e.Rare().Trim))
		}
		p.Stock = append(p.Stock, s)
	}
	absent := absentCount(b.Objective)
	for i := range b.Items {
		e := &b.Items[i]
		if e.Rare().Color != "" {
			return unsupported(e.Line, what, "colors")
		}
		p.Items[i] = twod.Item{Width: b.length(e.Width), Height: b.length(e.Height), Count: e.Count.Or(absent), Name: e.Name, Rotate: e.Rotate, Value: b.worth(e)}
		p.Items[i].Material, p.Items[i].Class, p.Items[i].Surplus = e.Rare().Material, e.Rare().Class, e.Rare().Surplus.Digits
	}
	b.in.TwoD = p
	return b.locate(p.Validate())
}

func (b builder) defects() (all []twod.Defect) {
	add := func(stock int, e *job.Entry) {
		for _, d := range e.Rare().Defects {
			all = append(all, twod.Defect{Stock: stock, X: b.length(d.X), Y: b.length(d.Y), Width: b.length(d.Width), Height: b.length(d.Height)})
		}
	}
	add(0, &b.Bin)
	for k := range b.Stock {
		add(k, &b.Stock[k])
	}
	return all
}

func (in *Instance) twoDObject() object {
	p, length := in.TwoD, in.LengthScale.Format
	sized := func(width, height int64) object {
		return object{}.with("width", length(width)).withIf(height > 0, "height", length(height))
	}
	trim := func(t twod.Trim) string { return list([]int64{t.Left, t.Right, t.Bottom, t.Top}, ", ", length) }
	defects := map[int][]twod.Defect{}
	for _, d := range p.Defects {
		defects[d.Stock] = append(defects[d.Stock], d)
	}
	defectsOf := func(k int) string {
		return list(defects[k], ", ", func(d twod.Defect) string {
			return append(object{}.with("x", length(d.X)).with("y", length(d.Y)), sized(d.Width, d.Height)...).String()
		})
	}
	stock := func(k int) string {
		s := p.Stock[k]
		return in.withStock(sized(s.Width, s.Height), k, s.Cost, s.Count, s.Material).
			withIf(s.Trim != nil, "trim", trim(p.TrimOf(k))).
			withIf(len(defects[k]) > 0, "defects", defectsOf(k)).
			String()
	}
	objective := p.Objective.String()
	item := func(i int) string {
		item := p.Items[i]
		return sized(item.Width, item.Height).
			withCount(item.Count, absentCount(objective)).
			withSurplus(item.Surplus).
			withText("name", item.Name).
			withPart(in, i).
			withIf(item.Rotate, "rotate", "true").
			withIf(item.Class != "", "class", quoteLabel(item.Class)).
			withPairing(item.Material, p.OnlyIn, i).
			withIf(isValued(objective) || item.Value > 0, "value", in.CostScale.Format(item.Value)).
			String()
	}
	o := object{}.withIf(p.Objective != twod.LeastCost, "objective", quote(objective))
	return in.withEnclosure(o, p.Enclosure).
		withIf(len(p.Stock) == 0, "width", length(p.Width)).
		withIf(p.Height > 0, "height", length(p.Height)).
		withIf(len(p.Stock) > 0, "stock", entries(len(p.Stock), stock)).
		withIf(p.Kerf > 0, "kerf", length(p.Kerf)).
		withIf(p.Trim != twod.Trim{}, "trim", trim(p.Trim)).
		withIf(p.Guillotine, "guillotine", "true").
		withIf(p.Stages > 0, "stages", itoa(p.Stages)).
		withIf(p.FirstCut != twod.Horizontal, "first_cut", quote(p.FirstCut.String())).
		withIf(len(p.Stock) == 0 && len(p.Defects) > 0, "defects", defectsOf(0)).
		withLimits(p.MaxItems, p.MaxClasses, p.MaxBins).
		withIf(p.SetupCost > 0, "setup_cost", in.CostScale.Format(p.SetupCost)).
		with("items", entries(len(p.Items), item)).
		withCompany(p.Conflicts, p.Together, p.Apart)
}
