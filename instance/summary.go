package instance

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/packing/packing/binpack"
	"github.com/packing/packing/threed"
	"github.com/packing/packing/twod"
)

// Summary is a result in a few figures.
type Summary struct {
	// Headline is like "3 sheets, 12% waste, optimal".
	Headline string
	// Bin and Item are what the headline calls one of those, such as "sheet" and "part".
	Bin, Item string
	Bins      int64
	// Waste is the share of the bins that no item covers, from 0 to 1. Of several resources, each
	// bin counts with its fullest.
	Waste float64
	// Priced reports whether the stock has costs of its own, rather than its sizes.
	Priced bool
	// CostScale is that of the purchases' costs.
	CostScale Scale
	// Purchases are in the order of their materials' names.
	Purchases []Purchase
	// Unused is what the headline calls the waste: "waste", or for boxes "empty".
	Unused string
	// Bands are the edge bands to buy, by name.
	Bands []Banding
}

// Purchase is the bins of one stock that one material takes.
type Purchase struct {
	Material string
	Stock    int
	// Size is that of a bin, as text.
	Size  string
	Count int64
	// Cost is that of all of them, at the summary's CostScale.
	Cost  int64
	Waste float64
}

// usedBin is a bin of any dimension.
type usedBin struct {
	Purchase
	// Each is the length, area or volume of all repeats.
	covered, whole float64
}

// FormatSize returns lengths in the file's notation, with × between them.
func (in *Instance) FormatSize(sides ...int64) string {
	texts := make([]string, len(sides))
	for i, side := range sides {
		texts[i] = in.FormatLength(side)
	}
	return strings.Join(texts, " × ")
}

// FormatItem returns an item's size: its sides, or its amount of each resource. Of a part that is cut smaller by its
// bands, it gives both sizes.
func (in *Instance) FormatItem(item int) string {
	switch {
	case in.ThreeD != nil:
		box := &in.ThreeD.Items[item]
		return in.FormatSize(box.Width, box.Depth, box.Height)
	case in.TwoD != nil:
		size := in.FormatSize(in.TwoD.Items[item].Width, in.TwoD.Items[item].Height)
		if part := in.Part(item); part.Width > 0 {
			size += ", finished " + in.FormatSize(part.Width, part.Height)
		}
		return size
	case len(in.OneD.Resources) > 0:
		return strings.Trim(in.sizes(item), "[]")
	}
	return in.FormatLength(in.OneD.Items[item].Size)
}

// FormatShare returns a share from 0 to 1 as a percentage of two digits or so, such as "12%" or "3.5%".
func FormatShare(share float64) string {
	switch percent := 100 * share; {
	case percent > 0 && percent < 0.05:
		return "under 0.1%"
	case percent < 10:
		return strings.TrimSuffix(fmt.Sprintf("%.1f", percent), ".0") + "%"
	default:
		return fmt.Sprintf("%.0f%%", percent)
	}
}

func (in *Instance) usedBins(r Result, use func(usedBin)) {
	sizes := map[[3]int64]string{}
	sizeOf := func(sides ...int64) string {
		var key [3]int64
		copy(key[:], sides)
		if sizes[key] == "" {
			sizes[key] = in.FormatSize(sides...)
		}
		return sizes[key]
	}
	for _, b := range r.OneD {
		s, n := in.OneD.Stocks()[b.Stock], float64(b.Repeat)
		if in.OneD.Objective == binpack.Balance {
			s.Capacity = r.Objective
		}
		u := usedBin{Purchase: Purchase{s.Material, b.Stock, sizeOf(s.Capacity), b.Repeat, b.Repeat * s.Cost, 0}, whole: n * float64(s.Capacity)}
		for _, run := range b.Items {
			item := &in.OneD.Items[run.Item]
			u.Material = cmp.Or(u.Material, item.Material)
			u.covered += n * float64(run.Count*item.Size)
		}
		if len(in.OneD.Resources) > 0 {
			u.Size, u.covered, u.whole = strings.Trim(in.capacities(b.Stock), "[]"), n*in.fullest(r, b), n
		}
		use(u)
	}
	for _, b := range r.TwoD {
		s, n := in.TwoD.Stocks()[b.Stock], float64(b.Repeat)
		width, height := in.TwoD.BinSize(b)
		if in.hasRolls() {
			s.Cost *= height
		}
		u := usedBin{Purchase: Purchase{s.Material, b.Stock, sizeOf(width, height), b.Repeat, b.Repeat * s.Cost, 0}, whole: n * float64(width) * float64(height)}
		for _, at := range b.Items {
			item := &in.TwoD.Items[at.Item]
			u.Material = cmp.Or(u.Material, item.Material)
			u.covered += n * float64(item.Width*item.Height)
		}
		use(u)
	}
	for _, b := range r.ThreeD {
		s, n := in.ThreeD.Stocks()[b.Stock], float64(b.Repeat)
		s.Width, s.Depth, s.Height = in.ThreeD.BinSize(b)
		u := usedBin{Purchase: Purchase{s.Material, b.Stock, sizeOf(s.Width, s.Depth, s.Height), b.Repeat, b.Repeat * s.Cost, 0}, whole: n * volume(s.Width, s.Depth, s.Height)}
		for _, at := range b.Items {
			u.Material = cmp.Or(u.Material, in.ThreeD.Items[at.Item].Material)
			u.covered += n * volume(at.Width, at.Depth, at.Height)
		}
		use(u)
	}
}

func volume(width, depth, height int64) float64 { return float64(width*depth) * float64(height) }

// Summarize sums up a valid result.
func (in *Instance) Summarize(r Result) Summary {
	var s Summary
	var total usedBin
	var groups []usedBin
	indices := map[Purchase]int{}
	in.usedBins(r, func(u usedBin) {
		key := Purchase{Material: u.Material, Stock: u.Stock, Size: u.Size}
		if _, seen := indices[key]; !seen {
			indices[key] = len(groups)
			groups = append(groups, usedBin{Purchase: key})
		}
		groups[indices[key]].add(u)
		total.add(u)
	})
	for _, g := range groups {
		s.Purchases = append(s.Purchases, g.Purchase)
	}
	slices.SortStableFunc(s.Purchases, func(a, b Purchase) int {
		return cmp.Or(cmp.Compare(a.Material, b.Material), cmp.Compare(a.Stock, b.Stock))
	})
	s.Bins, s.Waste, s.Priced = total.Count, total.Waste, in.priced()
	s.CostScale = in.CostScale
	if in.hasRolls() {
		s.CostScale = in.ObjectiveScale()
	}
	s.Bin, s.Item = in.nouns()
	s.Unused = "waste"
	if in.ThreeD != nil {
		s.Unused = "empty"
	}
	s.Bands = in.bandings(r)
	s.Headline = in.headline(r, s)
	return s
}

func (u *usedBin) add(other usedBin) {
	u.Count += other.Count
	u.Cost += other.Cost
	u.covered += other.covered
	u.whole += other.whole
	u.Waste = max(0, u.whole-u.covered) / u.whole
}

func (in *Instance) priced() bool {
	// The scales differ, so the texts are compared.
	differs := func(cost, size int64, scale Scale) bool { return in.CostScale.Format(cost) != scale.Format(size) }
	if in.OneD != nil {
		return slices.ContainsFunc(in.OneD.Stock, func(s binpack.Stock) bool { return differs(s.Cost, s.Capacity, in.LengthScale) })
	}
	if in.ThreeD != nil {
		return slices.ContainsFunc(in.ThreeD.Stock, func(s threed.Stock) bool { // a volume may have been rounded
			size := volume(s.Width, s.Depth, s.Height) * math.Pow10(int(in.CostScale-3*in.LengthScale))
			return math.Abs(float64(s.Cost)-size) > 0.999
		})
	}
	if in.hasRolls() {
		return slices.ContainsFunc(in.TwoD.Stock, func(s twod.Stock) bool { return differs(s.Cost, s.Width, in.LengthScale) })
	}
	return slices.ContainsFunc(in.TwoD.Stock, func(s twod.Stock) bool { return differs(s.Cost, s.Width*s.Height, 2*in.LengthScale) })
}

func (in *Instance) nouns() (bin, item string) {
	switch {
	case in.ThreeD != nil:
		return "bin", "item"
	case in.TwoD != nil:
		return "sheet", "part"
	case in.Unit != "" || in.Notation != Decimals || in.OneD.Kerf > 0 || in.OneD.Trim != binpack.Trim{}:
		return "bar", "part"
	}
	return "bin", "item"
}

func plural(n int64, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}

// wording returns what the headline says before the waste, and how it states a bound.
func (in *Instance) wording(r Result, s Summary) (lead, bound string) {
	bins, format := plural(s.Bins, s.Bin), in.ObjectiveScale().Format
	objective, limit := format(r.Objective), format(r.Bound)
	listed := (in.OneD != nil && len(in.OneD.Stock) > 0) || (in.TwoD != nil && len(in.TwoD.Stock) > 0)
	_, setupCost := in.Setups(Result{})
	switch word := in.objective(); {
	case setupCost > 0:
		patterns, _ := in.Setups(r)
		return bins + " in " + plural(int64(patterns), "pattern") + ", cost " + objective + " with the set-ups", "no plan costs less than " + limit
	case isValued(word):
		return bins + ", value " + objective, "no plan is worth more than " + limit
	case in.hasRolls() && s.Priced:
		return in.onRoll(r.TwoD) + ", cost " + objective, "no plan costs less than " + limit
	case in.hasRolls():
		return in.onRoll(r.TwoD) + ", area " + objective, "no plan takes less than " + limit
	case word == "enclose":
		return in.enclosed(r, s)
	case in.isStack():
		return "a load of height " + in.FormatLength(r.Objective), "none is lower than " + in.FormatLength(r.Bound)
	case word == "strip":
		return "a strip of length " + in.FormatLength(r.Objective), "none is shorter than " + in.FormatLength(r.Bound)
	case word == "balance":
		return bins + ", largest load " + in.FormatLength(r.Objective), "no plan stays below " + in.FormatLength(r.Bound)
	case word == "spread":
		const percentPlaces = 4 // of a share in millionths
		percent := Scale(percentPlaces).Format
		return bins + ", largest share " + percent(r.Objective) + "%", "no plan stays below " + percent(r.Bound) + "%"
	case in.OneD != nil && in.OneD.MoveCost > 0 && len(in.OneD.Current) > 0 && word == "bins":
		return bins + ", cost " + objective + " with the moves", "no plan costs less than " + limit
	case word == "min-sum":
		return bins + ", sum of positions " + objective, "no sum is below " + limit
	case s.Priced:
		return bins + ", cost " + objective, "no plan costs less than " + limit
	case in.ThreeD != nil && len(in.ThreeD.Stock) > 0:
		return bins + ", total volume " + objective, "no plan takes less than " + limit
	case listed && in.OneD != nil:
		return bins + ", total length " + objective, "no plan takes less than " + limit
	case listed:
		return bins + ", total area " + objective, "no plan takes less than " + limit
	}
	return bins, "no plan takes fewer than " + limit
}

// onRoll names the length of a strip and the width of its roll.
func (in *Instance) onRoll(strip twod.Packing) string {
	var width, length int64
	for _, b := range strip {
		width = in.TwoD.Stock[b.Stock].Width
		length += b.Repeat * b.Height
	}
	return fmt.Sprintf("a strip of length %s on the roll of width %s", in.FormatLength(length), in.FormatLength(width))
}

func (in *Instance) headline(r Result, s Summary) string {
	text, bound := in.wording(r, s)
	if word := in.objective(); word != "balance" && word != "spread" {
		text += ", " + FormatShare(s.Waste) + " " + s.Unused
	}
	if in.objective() == "offcut" {
		_, share := in.TwoD.LargestOffcut(r.TwoD)
		text += ", an offcut of " + FormatShare(share) + " of a sheet"
	}
	left := int64(0)
	if isValued(in.objective()) {
		for _, run := range in.LeftOver(r) {
			left += run.Count
		}
	}
	if left > 0 {
		text += ", " + plural(left, s.Item) + " left over"
	}
	beyond := int64(0)
	for _, run := range in.Overrun(r) {
		beyond += run.Count
	}
	if beyond > 0 {
		text += ", " + plural(beyond, s.Item) + " beyond the order"
	}
	switch r.Bound {
	case r.Objective:
		return text + ", optimal"
	case 0:
		return text
	}
	return text + "; " + bound
}
