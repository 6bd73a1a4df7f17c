package job

import (
	"slices"
	"testing"
)

func madeOf(substance, thickness string) (e Entry) {
	facets := &e.Edit().Facets
	facets.Text[Substance], facets.Text[Thickness] = substance, thickness
	if thickness != "" {
		facets.Length[Thickness] = decimal(thickness)
	}
	return e
}

func TestPartsShareAMaterialOnlyIfEveryFacetAgrees(t *testing.T) {
	j := &Job{Items: []Entry{madeOf("Oak", "18"), madeOf("oak", "18.0"), madeOf("oak", "6")}}
	if err := j.SettleMaterials(); err != nil {
		t.Fatal(err)
	}
	name := func(i int) string { return j.Items[i].Rare().Material }
	if name(0) != name(1) || name(0) == name(2) {
		t.Errorf("got %q, %q and %q", name(0), name(1), name(2))
	}
}

func TestStockWithoutAThicknessServesEveryThicknessOfItsSubstance(t *testing.T) {
	j := &Job{Items: []Entry{madeOf("oak", "18"), madeOf("oak", "6"), madeOf("ash", "6")}, Stock: []Entry{madeOf("oak", ""), madeOf("ash", "")}}
	if err := j.SettleMaterials(); err != nil {
		t.Fatal(err)
	}
	if got := j.Items[2].Rare().OnlyIn; !slices.Equal(got, []int{1}) {
		t.Errorf("thin ash may come from %v", got)
	}
}
