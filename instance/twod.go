package instance

import (
	"github.com/packing/packing/instance/internal/number"
	"github.com/packing/packing/twod"
)

func (b builder) twoD() error {
	const what = "two-dimensional packing"
	objective, err := objectiveOf(b.Objective, what, twod.LeastCost, twod.MostValue, twod.Fill, twod.Strip)
	switch {
	case err != nil:
		return err
	case b.MaxItems.Set || b.MaxClasses.Set:
		return unsupported(0, what, "a limit on items or classes")
	case b.Shelf.Set || b.Divider.Set:
		return unsupported(0, what, "shelves")
	}
	if err := b.shaped(true); err != nil {
		return err
	}
	b.scale(isValued(b.Objective))
	trim := func(t []number.Number) twod.Trim {
		return twod.Trim{Left: b.margin(t, 0), Right: b.margin(t, 1), Bottom: b.margin(t, 2), Top: b.margin(t, 3)}
	}
	p := &twod.Problem{
		Width:      b.length(b.Bin.Width),
		Height:     b.length(b.Bin.Height),
		Items:      make([]twod.Item, len(b.Items)),
		Kerf:       b.length(b.Kerf),
		Trim:       trim(b.Trim),
		OnlyIn:     b.onlyIn(),
		Conflicts:  b.Conflicts,
		Guillotine: b.Guillotine,
		Stages:     int(b.Stages.Digits),
		Objective:  objective,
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
		p.Items[i] = twod.Item{Width: b.length(e.Width), Height: b.length(e.Height), Count: e.Count.Or(absent), Name: e.Name, Rotate: e.Rotate, Value: b.worth(e), Material: e.Rare().Material}
	}
	b.in.TwoD = p
	return b.locate(p.Validate())
}

func (in *Instance) twoDObject() object {
	p, length := in.TwoD, in.LengthScale.Format
	sized := func(width, height int64) object {
		return object{}.with("width", length(width)).with("height", length(height))
	}
	trim := func(t twod.Trim) string { return list([]int64{t.Left, t.Right, t.Bottom, t.Top}, ", ", length) }
	stock := func(k int) string {
		s := p.Stock[k]
		return in.withStock(sized(s.Width, s.Height), k, s.Cost, s.Count, s.Material).withIf(s.Trim != nil, "trim", trim(p.TrimOf(k))).String()
	}
	objective := p.Objective.String()
	item := func(i int) string {
		item := p.Items[i]
		return sized(item.Width, item.Height).
			withCount(item.Count, absentCount(objective)).
			withText("name", item.Name).
			withIf(item.Rotate, "rotate", "true").
			withPairing(item.Material, p.OnlyIn, i).
			withIf(isValued(objective) || item.Value > 0, "value", in.CostScale.Format(item.Value)).
			String()
	}
	return object{}.
		withIf(p.Objective != twod.LeastCost, "objective", quote(objective)).
		withIf(len(p.Stock) == 0, "width", length(p.Width)).
		withIf(p.Height > 0, "height", length(p.Height)).
		withIf(len(p.Stock) > 0, "stock", entries(len(p.Stock), stock)).
		withIf(p.Kerf > 0, "kerf", length(p.Kerf)).
		withIf(p.Trim != twod.Trim{}, "trim", trim(p.Trim)).
		withIf(p.Guillotine, "guillotine", "true").
		withIf(p.Stages > 0, "stages", itoa(p.Stages)).
		with("items", entries(len(p.Items), item)).
		withConflicts(p.Conflicts)
}
