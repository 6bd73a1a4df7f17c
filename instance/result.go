package instance

import (
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/packing/packing/binpack"
	"github.com/packing/packing/instance/internal/jsonscan"
	"github.com/packing/packing/instance/internal/source"
	"github.com/packing/packing/threed"
	"github.com/packing/packing/twod"
)

const (
	// resultVersion is the version of the result format that is written.
	resultVersion = 1
	// maxListed is the most item indices in a result, which MaxBytes can hold.
	maxListed = 8_000_000
)

// Result is a packing of an [Instance], in its integers. The packing is in the
// field of the instance's dimension.
type Result struct {
	OneD             binpack.Packing
	TwoD             twod.Packing
	Objective, Bound int64
	ThreeD           threed.Packing
}

// verify checks a result against the instance, and returns its objective.
func (in *Instance) verify(r Result) (int64, error) {
	if err := in.validate(); err != nil {
		return 0, err
	}
	switch {
	case in.OneD != nil:
		return binpack.Verify(*in.OneD, r.OneD)
	case in.TwoD != nil:
		return twod.Verify(*in.TwoD, r.TwoD)
	}
	return threed.Verify(*in.ThreeD, r.ThreeD)
}

// objective returns the word for the problem's objective.
func (in *Instance) objective() string {
	switch {
	case in.OneD != nil:
		return in.OneD.Objective.String()
	case in.TwoD != nil:
		return in.TwoD.Objective.String()
	}
	return in.ThreeD.Objective.String()
}

// LeftOver returns what a valid result leaves of each item that has a finite count.
func (in *Instance) LeftOver(r Result) []binpack.Run {
	switch {
	case in.OneD != nil:
		return in.OneD.LeftOver(r.OneD)
	case in.TwoD != nil:
		return in.TwoD.LeftOver(r.TwoD)
	}
	return in.ThreeD.LeftOver(r.ThreeD)
}

// WriteResultJSON writes a valid packing in the file's units:
//
//	{"version": 1, "objective": 2, "bound": 2, "optimal": true,
//	 "bins": [{"items": [0, 1, 1], "repeat": 2}]}
//
// For the objectives value and fill, "left_over" follows, and "surplus" if anything is packed beyond its count.
// It lists each copy in a bin, and refuses more than eight million entries.
func (in *Instance) WriteResultJSON(w io.Writer, r Result) error {
	if _, err := in.verify(r); err != nil {
		return err
	}
	if items := listed(r.OneD); items > maxListed {
		return errorAt(0, "the bins hold %d items, too many to list as JSON; CSV gives counts instead", items)
	}
	bins := list(r.OneD, nextEntry, func(b binpack.Bin) string {
		o := binObject(indices(b.Items), b.Repeat, b.Stock).withIf(len(b.Shelves) > 0, "shelves", list(b.Shelves, ", ", indices))
		if b.Was != nil {
			o = o.with("was", itoa(*b.Was))
		}
		return o.String()
	})
	if length := in.LengthScale.Format; in.TwoD != nil {
		bins = list(r.TwoD, nextEntry, func(b twod.Bin) string {
			return binObject(list(b.Items, ", ", func(at twod.Placement) string {
				return object{}.with("item", itoa(at.Item)).with("x", length(at.X)).with("y", length(at.Y)).withIf(at.Rotated, "rotated", "true").String()
			}), b.Repeat, b.Stock).withIf(b.Height > 0, "height", length(b.Height)).String()
		})
	}
	if in.ThreeD != nil {
		bins = list(r.ThreeD, nextEntry, func(b threed.Bin) string {
			return binObject(list(b.Items, ", ", in.boxJSON), b.Repeat, b.Stock).withIf(b.Height > 0, "height", in.LengthScale.Format(b.Height)).String()
		})
	}
	s := in.ObjectiveScale()
	head := object{}.
		with("version", itoa(resultVersion)).
		with("objective", s.Format(r.Objective)).
		with("bound", s.Format(r.Bound)).
		with("optimal", strconv.FormatBool(r.Objective == r.Bound)).
		withText("unit", in.Unit)
	lists := object{}.with("bins", bins)
	if isValued(in.objective()) {
		lists = lists.with("left_over", counted(in.LeftOver(r)))
	}
	if beyond := in.Overrun(r); beyond != nil {
		lists = lists.with("surplus", counted(beyond))
	}
	_, err := fmt.Fprintf(w, "{%s,\n %s}\n", strings.Join(head, ", "), strings.Join(lists, ",\n "))
	return err
}

func counted(runs []binpack.Run) string {
	return list(runs, ", ", func(run binpack.Run) string {
		return object{}.with("item", itoa(run.Item)).with("count", itoa(run.Count)).String()
	})
}

// listed returns the number of item indices that some bins take as JSON.
func listed(bins binpack.Packing) (items int64) {
	for _, b := range bins {
		for _, run := range b.Items {
			items += run.Count
		}
	}
	return items
}

// indices lists each copy of some runs.
func indices(runs []binpack.Run) string {
	var text strings.Builder
	for _, run := range runs {
		text.WriteString(strings.Repeat(", "+itoa(run.Item), int(run.Count)))
	}
	return "[" + strings.TrimPrefix(text.String(), ", ") + "]"
}

func binObject(items string, repeat int64, stock int) object {
	return object{}.with("items", items).withIf(repeat != 1, "repeat", itoa(repeat)).withIf(stock != 0, "stock", itoa(stock))
}

// ReadResult reads a result of this instance, as JSON or CSV, and verifies its
// packing and objective. The bound is taken on trust. Unknown keys and columns are
// passed over.
func (in *Instance) ReadResult(r io.Reader) (Result, error) {
	text, err := source.Text(r, "", new([]string))
	if err != nil {
		return Result{}, exported(err)
	}
	var res Result
	if s := jsonscan.Find(text); s != nil {
		res, err = in.parseResultJSON(jsonReader{s})
	} else {
		res, err = in.parseResultCSV(text)
	}
	if err != nil {
		return Result{}, exported(err)
	}
	objective, err := in.verify(res)
	if s := in.ObjectiveScale(); err == nil && objective != res.Objective {
		err = errorAt(0, "the objective is %s, but the packing is worth %s", s.Format(res.Objective), s.Format(objective))
	}
	if err != nil {
		return Result{}, err
	}
	return res, nil
}

// scaled reads a number that must be whole at a scale.
func (s jsonReader) scaled(what string, scale Scale) int64 {
	n := s.Worth(what)
	if Scale(n.Places) > scale {
		s.Fail("%s %v has more decimals than the instance", what, n)
	}
	return n.At(int(scale))
}

func (in *Instance) parseResultJSON(s jsonReader) (r Result, err error) {
	s.Object("the result", func(key string) bool {
		switch key {
		case "version":
			if v := s.Integer(key); v > resultVersion {
				s.Fail("version %d is newer than this release, which reads up to %d", v, resultVersion)
			}
		case "objective":
			r.Objective = s.scaled(key, in.ObjectiveScale())
		case "bound":
			r.Bound = s.scaled(key, in.ObjectiveScale())
		case "bins":
			s.Array(key, func() { in.parseBin(s, &r) })
		default:
			s.Skip()
		}
		return true
	})
	return r, s.Finish()
}

func (in *Instance) parseBin(s jsonReader, r *Result) {
	line, sheet := binpack.Bin{Repeat: 1}, twod.Bin{}
	var boxes []threed.Placement
	s.Object("a bin", func(key string) bool {
		switch {
		case key == "repeat":
			line.Repeat = s.Integer(key)
		case key == "stock":
			line.Stock = int(s.Integer(key))
		case key == "was":
			line.Was = new(int(s.Integer(key)))
		case key == "height":
			sheet.Height = s.scaled(key, in.LengthScale)
		case key == "shelves":
			s.Array(key, func() { line.Shelves = append(line.Shelves, s.runs()) })
		case key == "items" && in.OneD != nil:
			line.Items = s.runs()
		case key == "items" && in.ThreeD != nil:
			s.Array(key, func() { boxes = append(boxes, s.box(in.LengthScale)) })
		case key == "items":
			s.Array(key, func() { sheet.Items = append(sheet.Items, s.placement(in.LengthScale)) })
		default:
			s.Skip()
		}
		return true
	})
	switch {
	case in.OneD != nil:
		r.OneD = append(r.OneD, line)
	case in.TwoD != nil:
		sheet.Repeat, sheet.Stock = line.Repeat, line.Stock
		r.TwoD = append(r.TwoD, sheet)
	default:
		r.ThreeD = append(r.ThreeD, threed.Bin{Items: boxes, Repeat: line.Repeat, Stock: line.Stock, Height: sheet.Height})
	}
}

func (s jsonReader) runs() (runs []binpack.Run) {
	s.Array("a list of items", func() { runs = appendRun(runs, binpack.Run{Item: int(s.Integer("an index")), Count: 1}) })
	return runs
}

func appendRun(runs []binpack.Run, r binpack.Run) []binpack.Run {
	if last := len(runs) - 1; last >= 0 && runs[last].Item == r.Item {
		runs[last].Count += r.Count
		return runs
	}
	return append(runs, r)
}

func (s jsonReader) placement(scale Scale) (at twod.Placement) {
	s.Object("a placed item", func(key string) bool {
		switch key {
		case "item":
			at.Item = int(s.Integer(key))
		case "x":
			at.X = s.scaled(key, scale)
		case "y":
			at.Y = s.scaled(key, scale)
		case "rotated":
			at.Rotated, _ = s.Flag(key)
		default:
			s.Skip()
		}
		return true
	})
	return at
}
