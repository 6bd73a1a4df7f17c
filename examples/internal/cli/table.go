package cli

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/packing/packing/binpack"
	"github.com/packing/packing/instance"
	"github.com/packing/packing/threed"
	"github.com/packing/packing/twod"
)

// table prints a pattern.
type table struct {
	instance.Pattern
	w  io.Writer
	in *instance.Instance
}

// printPatterns prints each pattern once. Where its bins hold parts of different names, those follow it.
func printPatterns(w io.Writer, in *instance.Instance, res instance.Result, s instance.Summary) {
	switch {
	case in.TwoD != nil:
		fmt.Fprintf(w, "sheets\t%s\tpart\tx\ty\n", withUnit("size", in))
	case in.ThreeD != nil:
		fmt.Fprintf(w, "bins\t%s\titem, as it stands\tx\ty\tz\n", withUnit("size", in))
	case byLoads(in.OneD):
		fmt.Fprintf(w, "%ss\tload\t%ss\n", s.Bin, s.Item)
	default:
		fmt.Fprintf(w, "%ss\t%s\tleft\t%ss\n", s.Bin, withUnit("length", in), s.Item)
	}
	for _, p := range in.Patterns(res) {
		t := table{p, w, in}
		switch {
		case in.OneD != nil:
			t.bar(p.OneD[0])
		case in.TwoD != nil:
			t.sheet(p.TwoD[0])
		default:
			t.load(p.ThreeD[0])
		}
		t.fillings()
	}
}

func byLoads(p *binpack.Problem) bool {
	return len(p.Resources) > 0 || p.Objective == binpack.Balance || p.Objective == binpack.Spread
}

func (t table) name(item int) string {
	if len(t.Names[item]) > 1 {
		return ""
	}
	return t.in.ItemName(item)
}

func (t table) fillings() {
	indent := "\t\t"
	if t.in.OneD != nil {
		indent += "\t"
	}
	for _, f := range t.Fillings {
		var parts []string
		for _, r := range f.Items {
			parts = append(parts, counted(r.Count, LabelOf(t.in, r.Item)))
		}
		fmt.Fprintf(t.w, "%s%d of them: %s\n", indent, f.Repeat, strings.Join(parts, ", "))
	}
}

func counted(n int64, text string) string {
	if n > 1 {
		return fmt.Sprintf("%d × %s", n, text)
	}
	return text
}

func (t table) bar(b binpack.Bin) {
	in, p := t.in, t.in.OneD
	head := fmt.Sprint(b.Repeat, " ×")
	if b.Was != nil {
		head = Printable(in.BinName(*b.Was))
	}
	if byLoads(p) {
		fmt.Fprintf(t.w, "%s\t%s\t%s\n", head, t.loads(b), t.contents(b))
		return
	}
	stock := p.Stocks()[b.Stock]
	size := withMaterial(in.FormatLength(stock.Capacity), cmp.Or(p.Items[b.Items[0].Item].Material, stock.Material))
	fmt.Fprintf(t.w, "%s\t%s\t%s\t%s\n", head, size, in.FormatLength(stock.Capacity-p.Load(b)), t.contents(b))
}

// loads lists what a bin takes of each resource, after the name of its stock.
func (t table) loads(b binpack.Bin) string {
	in := t.in
	if len(in.OneD.Resources) == 0 && in.OneD.Objective != binpack.Spread {
		return in.FormatLength(in.OneD.Load(b))
	}
	var texts []string
	if name := in.StockName(b.Stock); name != "" && (b.Was == nil || name != in.BinName(*b.Was)) {
		texts = append(texts, name)
	}
	for r, u := range in.Usages(t.Result, b) {
		texts = append(texts, strings.TrimSpace(fmt.Sprintf("%s %s/%s", u.Name, in.FormatResource(r, u.Load), in.FormatResource(r, u.Capacity))))
	}
	return Printable(strings.Join(texts, ", "))
}

// contents lists a bin's items in order, and its shelves in square brackets.
func (t table) contents(b binpack.Bin) string {
	in := t.in
	list := func(runs []binpack.Run) string {
		var parts []string
		for _, r := range runs {
			item := in.OneD.Items[r.Item]
			text := Label(t.name(r.Item), in.FormatItem(r.Item))
			if item.Color != "" {
				text += " color " + Printable(item.Color)
			}
			if item.Class != "" {
				text += " class " + Printable(item.Class)
			}
			parts = append(parts, counted(r.Count, text))
		}
		return strings.Join(parts, ", ")
	}
	var parts []string
	if len(b.Shelves) == 0 || slices.ContainsFunc(b.Items, func(r binpack.Run) bool { return in.OneD.Items[r.Item].Color != "" }) {
		parts = append(parts, list(b.Items))
	}
	for _, shelf := range b.Shelves {
		parts = append(parts, "["+list(shelf)+"]")
	}
	return strings.Join(parts, " ")
}

func (t table) sheet(b twod.Bin) {
	in, p := t.in, t.in.TwoD
	material := cmp.Or(p.Items[b.Items[0].Item].Material, p.Stocks()[b.Stock].Material)
	head := fmt.Sprintf("%d ×\t%s", b.Repeat, withMaterial(in.FormatSize(p.BinSize(b)), material))
	for _, at := range b.Items {
		label := Label(t.name(at.Item), in.FormatItem(at.Item))
		if at.Rotated {
			label += " turned"
		}
		fmt.Fprintf(t.w, "%s\t%s\t%s\t%s\n", head, label, in.FormatLength(at.X), in.FormatLength(at.Y))
		head = "\t"
	}
}

// load lists the boxes of a bin in the order of their loading.
func (t table) load(b threed.Bin) {
	in, p, length := t.in, t.in.ThreeD, t.in.FormatLength
	material := cmp.Or(p.Items[b.Items[0].Item].Material, p.Stocks()[b.Stock].Material)
	size := withMaterial(Label(in.StockNameBeside(b.Stock, material), in.FormatSize(p.BinSize(b))), material)
	if weight := p.Weight(b); weight > 0 {
		size += ", load " + in.FormatWeight(weight)
	}
	head := fmt.Sprintf("%d ×\t%s", b.Repeat, size)
	for _, at := range b.Items {
		label := Label(t.name(at.Item), in.FormatSize(at.Width, at.Depth, at.Height))
		fmt.Fprintf(t.w, "%s\t%s\t%s\t%s\t%s\n", head, label, length(at.X), length(at.Y), length(at.Z))
		head = "\t"
	}
}
