package instance

import (
	"fmt"
	"io"
	"strings"

	"github.com/packing/packing/binpack"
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
}

// verify checks a result against the instance, and returns its objective.
func (in *Instance) verify(r Result) (int64, error) {
	if err := in.validate(); err != nil {
		return 0, err
	}
	if in.OneD != nil {
		return binpack.Verify(*in.OneD, r.OneD)
	}
	return twod.Verify(*in.TwoD, r.TwoD)
}

// WriteResultJSON writes a valid packing in the file's units:
//
//	{"version": 1, "objective": 2, "bound": 2, "optimal": true,
//	 "bins": [{"items": [0, 1, 1], "repeat": 2}]}
//
// It lists each copy in a bin, and refuses more than eight million entries.
func (in *Instance) WriteResultJSON(w io.Writer, r Result) error {
	if _, err := in.verify(r); err != nil {
		return err
	}
	listed := int64(0)
	for _, b := range r.OneD {
		for _, run := range b.Items {
			listed += run.Count
		}
	}
	if listed > maxListed {
		return errorAt(0, "the bins hold %d items, too many to list as JSON; CSV gives counts instead", listed)
	}
	indices := func(runs []binpack.Run) string {
		return list(runs, ", ", func(run binpack.Run) string { return strings.Repeat(", "+itoa(run.Item), int(run.Count))[2:] })
	}
	bin := func(items string, repeat int64, stock int) object {
		return object{}.with("items", items).withIf(repeat != 1, "repeat", itoa(repeat)).withIf(stock != 0, "stock", itoa(stock))
	}
	bins := list(r.OneD, nextEntry, func(b binpack.Bin) string {
		return bin(indices(b.Items), b.Repeat, b.Stock).withIf(len(b.Shelves) > 0, "shelves", list(b.Shelves, ", ", indices)).String()
	})
	if length := in.LengthScale.Format; in.TwoD != nil {
		bins = list(r.TwoD, nextEntry, func(b twod.Bin) string {
			return bin(list(b.Items, ", ", func(at twod.Placement) string {
				return object{}.with("item", itoa(at.Item)).with("x", length(at.X)).with("y", length(at.Y)).withIf(at.Rotated, "rotated", "true").String()
			}), b.Repeat, b.Stock).withIf(b.Height > 0, "height", length(b.Height)).String()
		})
	}
	s := in.ObjectiveScale()
	_, err := fmt.Fprintf(w, "{\"version\": %d, \"objective\": %s, \"bound\": %s, \"optimal\": %t,\n \"bins\": %s}\n",
		resultVersion, s.Format(r.Objective), s.Format(r.Bound), r.Objective == r.Bound, bins)
	return err
}

// ReadResult reads a result of this instance, as JSON or CSV, and verifies its
// packing and objective. The bound is taken on trust. Unknown keys and columns are
// passed over.
func (in *Instance) ReadResult(r io.Reader) (Result, error) {
	text, err := readText(r, "", new([]string))
	if err != nil {
		return Result{}, err
	}
	var res Result
	if start := jsonStart(text); start >= 0 {
		res, err = in.parseResultJSON(text, start)
	} else {
		res, err = in.parseResultCSV(text)
	}
	if err != nil {
		return Result{}, err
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
func (s *scanner) scaled(what string, scale Scale) int64 {
	n := s.number(what)
	if Scale(n.places) > scale {
		s.fail("%s %v has more decimals than the instance", what, n)
	}
	return n.at(scale)
}

func (in *Instance) parseResultJSON(text string, start int) (r Result, err error) {
	s := newScanner(text, start)
	s.object("the result", func(key string) bool {
		switch key {
		case "version":
			if v := s.integer(key); v > resultVersion {
				s.fail("version %d is newer than this release, which reads up to %d", v, resultVersion)
			}
		case "objective":
			r.Objective = s.scaled(key, in.ObjectiveScale())
		case "bound":
			r.Bound = s.scaled(key, in.ObjectiveScale())
		case "bins":
			s.array(key, func() { in.parseBin(s, &r) })
		default:
			s.skip()
		}
		return true
	})
	return r, s.finish()
}

func (in *Instance) parseBin(s *scanner, r *Result) {
	line, sheet := binpack.Bin{Repeat: 1}, twod.Bin{}
	s.object("a bin", func(key string) bool {
		switch {
		case key == "repeat":
			line.Repeat = s.integer(key)
		case key == "stock":
			line.Stock = int(s.integer(key))
		case key == "height":
			sheet.Height = s.scaled(key, in.LengthScale)
		case key == "shelves":
			s.array(key, func() { line.Shelves = append(line.Shelves, s.runs()) })
		case key == "items" && in.OneD != nil:
			line.Items = s.runs()
		case key == "items":
			s.array(key, func() { sheet.Items = append(sheet.Items, s.placement(in.LengthScale)) })
		default:
			s.skip()
		}
		return true
	})
	if sheet.Repeat, sheet.Stock = line.Repeat, line.Stock; in.OneD != nil {
		r.OneD = append(r.OneD, line)
	} else {
		r.TwoD = append(r.TwoD, sheet)
	}
}

func (s *scanner) runs() (runs []binpack.Run) {
	s.array("a list of items", func() { runs = appendRun(runs, binpack.Run{Item: int(s.integer("an index")), Count: 1}) })
	return runs
}

func appendRun(runs []binpack.Run, r binpack.Run) []binpack.Run {
	if last := len(runs) - 1; last >= 0 && runs[last].Item == r.Item {
		runs[last].Count += r.Count
		return runs
	}
	return append(runs, r)
}

func (s *scanner) placement(scale Scale) (at twod.Placement) {
	s.object("a placed item", func(key string) bool {
		switch key {
		case "item":
			at.Item = int(s.integer(key))
		case "x":
			at.X = s.scaled(key, scale)
		case "y":
			at.Y = s.scaled(key, scale)
		case "rotated":
			at.Rotated, _ = s.flag(key)
		default:
			s.skip()
		}
		return true
	})
	return at
}
