package instance

import (
	"slices"

	"github.com/packing/packing/instance/internal/job"
	"github.com/packing/packing/instance/internal/jsonscan"
	"github.com/packing/packing/instance/internal/number"
)

// jsonReader reads the parts of an instance.
type jsonReader struct{ *jsonscan.Scanner }

func parseJSON(scanner *jsonscan.Scanner) (*job.Job, error) {
	s, j := jsonReader{scanner}, &job.Job{}
	hasItems := false
	s.Object("the instance", func(key string) bool {
		hasItems = hasItems || key == "items"
		return s.instanceKey(j, key)
	})
	if !hasItems {
		s.Fail(`the instance has no "items"`)
	}
	return j, s.Finish()
}

func (s jsonReader) instanceKey(j *job.Job, key string) bool {
	switch key {
	case "stock":
		j.Stock = s.entries("stock", s.stockKey)
	case "items":
		j.Items = s.entries("item", s.itemKey)
	case "capacity":
		s.sizes(&j.Bin, key)
	case "width":
		j.Bin.Width = s.Length(key)
	case "height":
		j.Bin.Height = s.Length(key)
	case "depth":
		s.depth(&j.Bin)
	case "max_weight":
		j.MaxWeight = s.Mass(key)
	case "support":
		j.Support = s.Number(key)
	case "weight_unit":
		j.WeightUnit = s.unit(key, number.MassOf, massUnits)
	case "kerf":
		j.Kerf = s.Length(key)
	case "trim":
		j.Trim = s.lengths(key)
	case "max_items":
		j.MaxItems = s.Number(key)
	case "max_classes":
		j.MaxClasses = s.Number(key)
	case "setup_cost":
		j.SetupCost = s.Worth(key)
	case "max_bins":
		j.MaxBins = s.Number(key)
	case "together":
		j.Together = s.lists(key)
	case "apart":
		j.Apart = s.lists(key)
	case "stages":
		j.Stages = s.Number(key)
	case "conflicts":
		s.Array(key, func() { j.Conflicts = append(j.Conflicts, s.pair()) })
	case "shelf":
		s.Object(key, func(key string) bool { return s.shelfKey(j, key) })
	case "guillotine":
		j.Guillotine, _ = s.Flag(key)
	case "objective":
		j.Objective = s.Label(key)
	case "first_cut":
		j.FirstCut = s.Label(key)
	case "defects":
		j.Bin.Edit().Defects = s.defects()
	case "bins":
		j.Bins = s.Number(key)
	case "resources":
		s.Array(key, func() { j.Resources = append(j.Resources, s.Label("a resource")) })
	case "unit":
		j.Unit = s.unit(key, number.UnitOf, lengthUnits)
	default:
		return s.changeKey(j, key) || s.enclosureKey(j, key) || s.loadingKey(&j.Loading, key)
	}
	return true
}

func (s jsonReader) shelfKey(j *job.Job, key string) bool {
	switch key {
	case "capacity":
		j.Shelf = s.Length("shelf capacity")
	case "divider":
		j.Divider = s.Length("shelf divider")
	default:
		return false
	}
	return true
}

func (s jsonReader) entries(what string, field func(*job.Entry, string) bool) (list []job.Entry) {
	e := new(job.Entry)
	s.Array("the "+what+" list", func() {
		*e = job.Entry{}
		s.Object(what, func(key string) bool {
			if e.Line == 0 {
				e.Line = int32(s.Line())
			}
			return field(e, key)
		})
		var err error
		list, err = job.Append(list, *e)
		s.Check(err)
	})
	return list
}

// entryKey reads a key that items and stock share.
func (s jsonReader) entryKey(e *job.Entry, key string) bool {
	switch key {
	case "width":
		e.Width = s.Length(key)
	case "height":
		e.Height = s.Length(key)
	case "depth":
		s.depth(e)
	case "count":
		e.Count = s.Number(key)
	case "name":
		e.Name = s.Label(key)
	case "material":
		e.Edit().Material = s.Label(key)
	default:
		return false
	}
	return true
}

func (s jsonReader) stockKey(e *job.Entry, key string) bool {
	switch key {
	case "capacity":
		s.sizes(e, key)
	case "max_weight":
		e.EditBox().Weight = s.Mass(key)
	case "cost":
		e.Worth = s.Worth(key)
	case "trim":
		e.Edit().Trim = s.lengths(key)
	case "defects":
		e.Edit().Defects = s.defects()
	default:
		return s.entryKey(e, key) || s.stockLoadingKey(e, key)
	}
	return true
}

func (s jsonReader) itemKey(e *job.Entry, key string) bool {
	switch key {
	case "size":
		s.sizes(e, key)
	case "value":
		e.Worth = s.Worth(key)
	case "color":
		e.Edit().Color = s.Label(key)
	case "class":
		e.Edit().Class = s.Label(key)
	case "rotate":
		s.rotation(e)
	case "weight":
		e.EditBox().Weight = s.Mass(key)
	case "surplus":
		e.Edit().Surplus = s.Number(key)
	case "pinned":
		e.Edit().Pinned, _ = s.Flag(key)
	case "move_cost":
		e.Edit().MoveCost = s.Worth(key)
	case "only_in":
		e.Edit().OnlyIn = s.indices(key)
	default:
		return s.entryKey(e, key) || s.itemLoadingKey(e, key) || s.partKey(e, key)
	}
	return true
}

// sizes reads a size or a capacity, or a list with one for each resource.
func (s jsonReader) sizes(e *job.Entry, what string) {
	if !s.AtList() {
		e.Size = s.Length(what)
		return
	}
	s.Array(what, func() {
		if !e.Size.Set {
			e.Size = s.Length(what)
			if !e.Size.Set {
				s.Fail("%s needs a number for each resource", what)
			}
			return
		}
		rare := e.Edit()
		rare.Further = append(rare.Further, s.Number(what))
	})
}

// lengths reads a length or a list of them.
func (s jsonReader) lengths(what string) (list []number.Number) {
	if s.AtList() {
		list = []number.Number{}
		s.Array(what, func() { list = append(list, s.Length(what)) })
	} else if n := s.Length(what); n.Set {
		list = append(list, n)
	}
	return list
}

func (s jsonReader) defects() (list []job.Defect) {
	s.Array("the defects", func() {
		var d job.Defect
		fields := map[string]*number.Number{"x": &d.X, "y": &d.Y, "width": &d.Width, "height": &d.Height}
		s.Object("a defect", func(key string) bool {
			if fields[key] != nil {
				*fields[key] = s.Length(key)
			}
			return fields[key] != nil
		})
		if !d.X.Set || !d.Y.Set || !d.Width.Set || !d.Height.Set {
			s.Fail("a defect needs x, y, width and height")
		}
		list = append(list, d)
	})
	return list
}

// indices returns nil for null only.
func (s jsonReader) indices(what string) (list []int) {
	if s.AtList() {
		list = []int{}
	}
	s.Array(what, func() { list = append(list, int(s.Integer("an index"))) })
	return list
}

func (s jsonReader) lists(what string) (lists [][]int) {
	s.Array(what, func() { lists = append(lists, s.indices("a list under "+what)) })
	return lists
}

func (s jsonReader) pair() (pair [2]int) {
	n := 0
	s.Array("a conflict", func() {
		pair[n%2] = int(s.Integer("an index"))
		n++
	})
	if n != 2 {
		s.Fail("a conflict must be a pair of indices")
	}
	return pair
}

func (s jsonReader) depth(e *job.Entry) { e.EditBox().Depth = s.Length("depth") }

// rotation reads true, false, or the sides of a box that may point up.
func (s jsonReader) rotation(e *job.Entry) {
	if !s.AtList() {
		e.Rotate, e.SaysRotate = s.Flag("rotate")
		return
	}
	up := []string{}
	s.Array("rotate", func() {
		side := keyword(s.Label("a side"))
		if !slices.Contains(job.Sides[:], side) {
			s.Fail("the side %.40q is none of width, depth and height", side)
		}
		up = append(up, side)
	})
	e.EditBox().Up = up
}

// The units, for messages.
const lengthUnits, massUnits = "mm, cm, m, in and ft", "g, kg, t, oz and lb"

func (s jsonReader) unit(key string, unitOf func(string) number.Unit, known string) number.Unit {
	word := s.Label(key)
	unit := unitOf(word)
	if unit == number.NoUnit && word != "" {
		s.Fail("the unit %.40q is none of %s", word, known)
	}
	return unit
}
