package binpack_test

import (
	"errors"
	"math"
	"slices"
	"testing"

	"github.com/packing/packing/binpack"
	"github.com/packing/packing/binpack/internal/packtest"
	"github.com/packing/packing/colgen"
	"github.com/packing/packing/colgen/simplex"
	"github.com/packing/packing/internal/seeds"
	"github.com/packing/packing/internal/work"
)

func TestPatternsAndRowsReadInTheCallersTerms(t *testing.T) {
	for seed := range seeds.Rounds(200) {
		p := packtest.Random(work.Rand(seed, 14), 12, 0.3)
		pm, err := binpack.NewPatternModel(p, simplex.New())
		if errors.Is(err, binpack.ErrInfeasible) {
			continue
		}
		seeds.Must(pm.Master.Relax(t.Context(), nil))
		for i, item := range p.Items {
			if listed := slices.Contains(pm.Items(pm.Row(i)), i); listed != (item.Count > 0) {
				t.Fatalf("seed %d: %+v\nitem %d has the row %d, of %v", seed, p, i, pm.Row(i), pm.Items(pm.Row(i)))
			}
		}
		for _, c := range pm.Master.Columns() {
			bin, held := pm.Bin(c.Data), map[int]float64{}
			for _, r := range bin.Items {
				held[pm.Row(r.Item)] += float64(r.Count)
			}
			if row := pm.StockRow(bin.Stock); row >= 0 && !slices.Contains(c.Entries, colgen.Entry{Row: row, Coef: 1}) {
				t.Fatalf("seed %d: %+v\n%+v is not counted in row %d", seed, p, bin, row)
			}
			for _, e := range c.Entries {
				if pm.Items(e.Row) != nil && held[e.Row] != e.Coef {
					t.Fatalf("seed %d: %+v\n%+v has the entries %v", seed, p, bin, c.Entries)
				}
			}
			if _, err := binpack.Complete(p, binpack.Packing{bin}); errors.Is(err, binpack.ErrViolation) {
				t.Fatalf("seed %d: %+v\n%+v: %v", seed, p, bin, err)
			}
		}
	}
}

func TestPatternModelRefusesTheCallersRows(t *testing.T) {
	p := packtest.Full(work.Rand(0, 0), 20, 1000)
	for name, change := range map[string]func(*colgen.Master[binpack.Pattern]) error{
		"a redundant row": func(m *colgen.Master[binpack.Pattern]) error {
			one := func(colgen.Column[binpack.Pattern]) float64 { return 1 }
			_, err := m.AddRow(colgen.Cut[binpack.Pattern]{Row: colgen.AtLeast(20), Coef: one})
			return err
		},
		"a higher demand": func(m *colgen.Master[binpack.Pattern]) error { return m.SetRowBounds(0, 50, math.Inf(1)) },
	} {
		pm := seeds.Must(binpack.NewPatternModel(p, simplex.New()))
		if err := change(pm.Master); err != nil {
			t.Fatal(err)
		}
		if sol, err := pm.Master.Relax(t.Context(), nil); !errors.Is(err, errors.ErrUnsupported) {
			t.Errorf("%s: got %+v, %v; want a refusal", name, sol, err)
		}
	}
}
