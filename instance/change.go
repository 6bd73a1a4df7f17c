package instance

import (
	"fmt"
	"maps"
	"slices"

	"github.com/packing/packing/binpack"
	"github.com/packing/packing/instance/internal/job"
)

// This file reads and writes a current plan, and the sizes of classes.

func (s jsonReader) changeKey(j *job.Job, key string) bool {
	switch key {
	case "current":
		s.Array(key, func() { j.Current = append(j.Current, s.currentBin()) })
	case "move_cost":
		j.MoveCost = s.Worth(key)
	case "max_moves":
		j.MaxMoves = s.Number(key)
	case "class_sizes":
		s.Map(key, func(class string) {
			j.ClassSizes = append(j.ClassSizes, job.ClassSize{Class: class, Size: s.Length("the size of a class")})
		})
	default:
		return false
	}
	return true
}

// currentBin reads one as a result has it.
func (s jsonReader) currentBin() job.CurrentBin {
	b := job.CurrentBin{Repeat: 1}
	s.Object("a current bin", func(key string) bool {
		switch key {
		case "items":
			for _, r := range s.runs() {
				b.Items = append(b.Items, job.Run(r))
			}
		case "stock":
			b.Stock = int(s.Integer(key))
		case "repeat":
			b.Repeat = s.Integer(key)
		case "name":
			b.Name = s.Label(key)
		case "was", "shelves":
			s.Skip()
		default:
			return false
		}
		return true
	})
	return b
}

// onlyOneD names what a job has that only one dimension knows, if anything.
func (b builder) onlyOneD() string {
	switch {
	case b.Current != nil || b.LimitsMoves():
		return "a current plan"
	case b.ClassSizes != nil:
		return "class sizes"
	}
	return ""
}

func (b builder) addChange(p *binpack.Problem) {
	for _, own := range b.ClassSizes {
		if p.ClassSizes == nil {
			p.ClassSizes = map[string]int64{}
		}
		p.ClassSizes[own.Class] = b.length(own.Size)
	}
	p.MoveCost = b.price(b.MoveCost)
	if b.MaxMoves.Set {
		p.MaxMoves = new(b.MaxMoves.Digits)
	}
	for i := range b.Items {
		rare := b.Items[i].Rare()
		p.Items[i].Pinned = rare.Pinned
		if rare.MoveCost.Set {
			p.Items[i].MoveCost = new(b.price(rare.MoveCost))
		}
	}
	named := slices.ContainsFunc(b.Current, func(own job.CurrentBin) bool { return own.Name != "" })
	for _, own := range b.Current {
		bin := binpack.Bin{Repeat: own.Repeat, Stock: own.Stock}
		for _, r := range own.Items {
			bin.Items = append(bin.Items, binpack.Run(r))
		}
		p.Current = append(p.Current, bin)
		if named && own.Repeat >= 0 && int64(len(b.in.CurrentNames))+own.Repeat <= binpack.MaxListed {
			b.in.CurrentNames = append(b.in.CurrentNames, slices.Repeat([]string{own.Name}, int(max(1, own.Repeat)))...)
		}
	}
}

func (in *Instance) withChange(o object) object {
	p := in.OneD
	var sizes []string
	for _, class := range slices.Sorted(maps.Keys(p.ClassSizes)) {
		sizes = append(sizes, quote(class)+": "+in.LengthScale.Format(p.ClassSizes[class]))
	}
	first := 0 // the number of a bin's first copy
	bin := func(k int) string {
		b := p.Current[k]
		o := binObject(indices(b.Items), max(1, b.Repeat), b.Stock)
		if first < len(in.CurrentNames) {
			o = o.withText("name", in.CurrentNames[first])
		}
		first += int(max(1, b.Repeat))
		return o.String()
	}
	o = o.withIf(sizes != nil, "class_sizes", object(sizes).String()).withIf(p.MoveCost > 0, "move_cost", in.CostScale.Format(p.MoveCost))
	if p.MaxMoves != nil {
		o = o.with("max_moves", itoa(*p.MaxMoves))
	}
	return o.withIf(len(p.Current) > 0, "current", entries(len(p.Current), bin))
}

// BinName returns the name of a bin of one dimension, by its number in a binpack.Step: its own from
// CurrentNames, or one like "bin 3" or "new bin 1", counted from 1.
func (in *Instance) BinName(number int) string {
	if number >= 0 && number < len(in.CurrentNames) && in.CurrentNames[number] != "" {
		return in.CurrentNames[number]
	}
	left := int64(number)
	for k := 0; in.OneD != nil && k < len(in.OneD.Current) && left >= 0; k++ {
		left -= max(1, in.OneD.Current[k].Repeat)
	}
	if left < 0 {
		return fmt.Sprint("bin ", number+1)
	}
	return fmt.Sprint("new bin ", left+1)
}

// cutsNothing reports whether the items of a problem of one dimension are loads, and not lengths to cut.
func (in *Instance) cutsNothing() bool {
	p := in.OneD
	return len(p.Resources) > 0 || p.Objective == binpack.Balance || p.Objective == binpack.Spread
}
