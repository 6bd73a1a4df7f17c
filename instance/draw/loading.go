package draw

import (
	"cmp"
	"fmt"
	"html/template"
	"math"
	"slices"

	"github.com/packing/packing/instance"
	"github.com/packing/packing/threed"
)

const (
	// A step of the loading has about stepBoxes boxes, or more if there would be over mostSteps.
	stepBoxes, mostSteps = 3, 12
	// maxSingly is the most boxes of a bin whose checklist has a row for each. Otherwise equal ones share a row.
	maxSingly = 100
	// The size of a step's picture on a page. Its table stands beside it.
	stepWidth, stepHeight = 270.0, 170.0
	// loadOnPage is the height of the picture of a whole load.
	loadOnPage = 240.0
)

// step is some boxes that are loaded one after another.
type step struct {
	Picture template.HTML
	Boxes   table
}

func (d *drawing) loadPattern(b threed.Bin) pattern {
	p, c := d.in.ThreeD, d.newCanvas()
	view := viewOf(sizeOf(p, b))
	byWalls := len(d.stops) > 1 || view.size[0] >= 2*view.size[2] // it is loaded through its door, and not from above
	if !byWalls {
		b.Items = slices.Clone(b.Items)
		slices.SortStableFunc(b.Items, func(a, b threed.Placement) int { return cmp.Compare(p.Padded(a).Z, p.Padded(b).Z) })
	}
	c.load(view.within(pageWidth, loadOnPage), b.Items, 0, false)
	pattern := d.newPattern(instance.Result{ThreeD: threed.Packing{b}}, c)
	if weight := p.Weight(b); weight > 0 {
		pattern.Title += ", with " + d.in.FormatWeight(weight) + " in it"
	}
	var parts tally
	for _, at := range b.Items {
		parts.add(d.piece(at.Item), 1)
	}
	pattern.Parts, pattern.Steps = parts.pieces, d.limitTable(b, pattern.Waste)
	pattern.Views = []template.HTML{d.flatView(b, depthAxis, byWalls), d.flatView(b, heightAxis, byWalls)}

	first, ends := 0, d.stepEnds(b.Items, byWalls)
	for k, end := range ends {
		c := d.newCanvas()
		c.load(view.within(stepWidth, stepHeight), b.Items[:end], first, true)
		boxes := d.checklist(b.Items[:end], first, len(b.Items) <= maxSingly)
		boxes.Caption = fmt.Sprintf("Step %d of %d", k+1, len(ends))
		if len(d.stops) > 1 {
			boxes.Caption += fmt.Sprintf(", for stop %d", p.Items[b.Items[first].Item].Stop)
		}
		pattern.Loading, first = append(pattern.Loading, step{c.inline(stepWidth), boxes}), end
	}
	return pattern
}

// stepEnds divides a load where a stop begins and, unless a step would be very short or long, where a wall or a
// layer does.
func (d *drawing) stepEnds(boxes []threed.Placement, byWalls bool) (ends []int) {
	p, usual := d.in.ThreeD, max(stepBoxes, len(boxes)/mostSteps)
	level := func(at threed.Placement) int64 {
		if byWalls {
			return p.Padded(at).X
		}
		return p.Padded(at).Z
	}
	first, reached := 0, level(boxes[0])
	for i, at := range boxes {
		nextStop := p.Items[at.Item].Stop != p.Items[boxes[first].Item].Stop
		if nextStop || (level(at) > reached && i-first >= usual-1) || i-first >= 4*usual {
			ends, first, reached = append(ends, i), i, level(at)
		}
		reached = max(reached, level(at))
	}
	return append(ends, len(boxes))
}

// within returns the view at the scale at which it fills a width or a height.
func (v boxView) within(width, height float64) boxView {
	w, h := v.extent()
	v.scale *= min(width/w, height/h)
	return v
}

// checklist lists the boxes from the first on. A row of several has the place of its first.
func (d *drawing) checklist(boxes []threed.Placement, first int, singly bool) table {
	t, format := table{Headings: []string{"No.", "Box", "As it stands", "Along", "Across", "Up"}}, d.in.FormatLength
	for i, end := first, first; i < len(boxes); i = end {
		at := boxes[i]
		alike := func(b threed.Placement) bool {
			return b.Item == at.Item && b.Width == at.Width && b.Depth == at.Depth
		}
		for end++; !singly && end < len(boxes) && alike(boxes[end]); {
			end++
		}
		number, name := fmt.Sprint("☐ ", i+1), d.piece(at.Item).Name
		if end-i > 1 {
			number, name = fmt.Sprint(number, "–", end), fmt.Sprint(end-i, " × ", name)
		}
		if d.isFragile(at.Item) {
			name += " " + fragileMark
		}
		t.Rows = append(t.Rows, []string{number, name, d.in.FormatSize(at.Width, at.Depth, at.Height), format(at.X), format(at.Y), format(at.Z)})
	}
	return t
}

// limitTable sets what a load comes to against its limits.
func (d *drawing) limitTable(b threed.Bin, empty float64) table {
	p, weight, stock := d.in.ThreeD, d.in.ThreeD.Weight(b), d.in.ThreeD.Stocks()[b.Stock]
	t := table{Headings: []string{"", "This load", "Allowed"}}
	row := func(what, value, limit string) { t.Rows = append(t.Rows, []string{what, value, cmp.Or(limit, "–")}) }
	atMost := func(limit int64) string {
		if limit == 0 {
			return ""
		}
		return "at most " + d.in.FormatWeight(limit)
	}
	row("Fill", fmt.Sprintf("%s, with %d boxes", instance.FormatShare(1-empty), len(b.Items)), "")
	if weight == 0 {
		return t
	}
	gross := d.in.FormatWeight(weight + stock.Tare)
	if stock.Tare > 0 {
		gross += ", with a tare of " + d.in.FormatWeight(stock.Tare)
	}
	row("Weight", gross, atMost(p.MaxWeightOf(b.Stock)))

	x, y, z := p.Gravity(b)
	length := func(at float64) string { return d.in.FormatLength(int64(math.Round(at))) }
	gravity := func(what string, at float64, side int64, w threed.Window) {
		window := fmt.Sprintf("%v to %v%%", w.Low, w.High)
		if w == (threed.Window{}) {
			window = ""
		}
		row("Center of gravity, "+what, fmt.Sprintf("%s, or %.1f%%", length(at), 100*at/float64(side)), window)
	}
	gravity("along", x, stock.Width, p.CenterOf(b.Stock).X)
	gravity("across", y, stock.Depth, p.CenterOf(b.Stock).Y)
	row("Center of gravity, up", length(z), "")
	if axles := p.AxlesOf(b.Stock); axles != nil {
		for i, load := range p.AxleLoads(b) {
			row("Axle at "+d.in.FormatLength(axles[i].X), d.in.FormatWeight(int64(math.Round(load))), atMost(axles[i].MaxWeight))
		}
	}
	return t
}

// fragileMark is on each box that bears nothing.
const fragileMark = "✱"

func (d *drawing) isFragile(item int) bool {
	limit := d.in.ThreeD.Items[item].MaxLoad
	return limit != nil && *limit == 0
}

// stopsOf returns the distinct stops of a problem, in the order of unloading.
func stopsOf(p *threed.Problem) (stops []int) {
	for _, item := range p.Items {
		stops = append(stops, item.Stop)
	}
	slices.Sort(stops)
	return slices.Compact(stops)
}

// boxFill returns the color of an item's stop or, without stops, of its size.
func (d *drawing) boxFill(item int) string {
	if len(d.stops) > 1 {
		return d.stopFill(d.in.ThreeD.Items[item].Stop)
	}
	return d.fill(d.piece(item).Size)
}

func (d *drawing) stopFill(stop int) string {
	rank, _ := slices.BinarySearch(d.stops, stop)
	return palette[rank%len(palette)]
}

// key is an entry of a page's legend: a color or a mark, and what it stands for.
type key struct{ Fill, Mark, Text string }

func (d *drawing) legend() (keys []key) {
	for i := 0; i < len(d.stops) && len(d.stops) > 1; i++ {
		keys = append(keys, key{Fill: d.stopFill(d.stops[i]), Text: fmt.Sprint("stop ", d.stops[i])})
	}
	for item := range d.in.ThreeD.Items {
		if d.isFragile(item) {
			keys = append(keys, key{Mark: fragileMark, Text: "fragile: nothing on top"})
			break
		}
	}
	if slices.ContainsFunc(d.loads, func(b threed.Bin) bool { return d.in.ThreeD.Weight(b) > 0 }) {
		keys = append(keys, key{Mark: gravityMark, Text: "center of gravity"})
	}
	return keys
}
