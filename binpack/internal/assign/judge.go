package assign

import (
	"slices"

	"github.com/packing/packing/binpack/internal/model"
	"github.com/packing/packing/internal/rule"
)

// judge asks the rules that the gauge cannot answer for. The units see to the groups.
type judge struct {
	model    *model.Model
	contract *rule.Contract
	shelves  *model.Contents // or nil
	// prunes says that some rule is hereditary, and finishes that one judges or prices a whole bin.
	prunes, finishes bool
}

func newJudge(m *model.Model) judge {
	rules := slices.DeleteFunc(slices.Clone(m.Contract()), func(r rule.Rule) bool {
		return rule.Is[*rule.Resources](r) && !m.Gauge.Levels() || rule.Is[*rule.ClassSizes](r) || rule.Is[rule.Together](r)
	})
	j := judge{model: m, contract: rule.NewContract(&m.Order, rules), prunes: rule.Has[rule.Hereditary](rules)}
	if m.Shelves.Used() {
		uncolored := *m
		uncolored.Colors = model.Colors{}
		j.shelves = uncolored.NewContents()
	}
	j.finishes = j.contract.Finishes() || j.contract.Charges() || j.shelves != nil
	return j
}

// accepts judges a finished bin that the hereditary rules admit.
func (j *judge) accepts(runs []model.Run, stock int) rule.Verdict {
	switch {
	case !j.contract.Accepts(runs, stock):
		return rule.No
	case j.shelves == nil || len(runs) == 0:
		return rule.Yes
	}
	j.shelves.Set(runs, stock)
	return j.shelves.Fits(true)
}

// bin returns a valid slot as a bin of a solution. It keeps the runs.
func (j *judge) bin(runs []model.Run, slot int32, stock int) model.Bin {
	b := model.Bin{Pieces: runs, Repeat: 1, Stock: stock}
	if j.shelves != nil {
		j.accepts(runs, stock)
		b.Pieces = slices.Clone(j.shelves.Arranged())
	}
	if int(slot) < len(currentBins(j.model)) {
		b.Was = int(slot) + 1
	}
	return b
}
