package instance_test

import (
	"encoding/csv"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/packing/packing/instance"
	"github.com/packing/packing/internal/seeds"
)

// knownColumn is one of a known list: its heading in several languages, its unit and its cells.
type knownColumn struct {
	headings, unit string
	cells          [3]string
}

type knownList struct {
	name    string
	opts    instance.Options
	columns []knownColumn
	// decoys are columns that must change nothing, unless they stop the run.
	decoys []knownColumn
}

const (
	names   = "Name|Nome|Nombre|Nom|Bezeichnung|Naam|Nazwa|Наименование|名称|名前|Part name|Description"
	lengths = "Length|Comprimento|Largo|Longueur|Länge|Lunghezza|Lengte|Długość|Длина|长度|長さ|Cut length|Item length"
	widths  = "Width|Largura|Ancho|Largeur|Breite|Larghezza|Breedte|Szerokość|Ширина|宽度|幅|Cut width|Item width"
	heights = "Height|Altura|Alto|Hauteur|Höhe|Altezza|Hoogte|Wysokość|Высота|高度|高さ"
	counts  = "Quantity|Qty|Quantidade|Cantidad|Quantité|Anzahl|Quantità|Aantal|Ilość|Количество|数量|Qty required"
)

var commonDecoys = []knownColumn{
	{headings: "No.|Nr|#|Pos|Lp.|№|序号|Line", cells: [3]string{"1", "2", "3"}},
	{headings: "SKU|Article number|Barcode|Zork", cells: [3]string{"40112", "77310", "12009"}},
	{headings: "Notes|Bemerkung|Uwagi|备注|Frob", cells: [3]string{"see drawing", "", "urgent"}},
	{headings: "Order date|Customer|Project", cells: [3]string{"2024-03-01", "2024-03-01", "2024-04-11"}},
	{headings: "Total cost|Total price (EUR)|Gesamtpreis", cells: [3]string{"12", "40", "7"}},
}

var knownLists = []knownList{
	{
		name: "panels", opts: instance.Options{Width: "2800", Height: "2070", Unit: "mm"},
		columns: []knownColumn{
			{names, "", [3]string{"side", "door", "back"}},
			{lengths, "mm", [3]string{"720", "1200", "1764"}},
			{widths, "mm", [3]string{"560", "396", "700"}},
			{counts, "pcs", [3]string{"2", "14", "5"}},
			{"Material|Matériau|Werkstoff|Materiale|Materiaal|Materiał|Материал|材料|材質", "", [3]string{"oak", "oak", "birch"}},
		},
		decoys: []knownColumn{
			{"Area|Fläche|Superficie|Площадь|面积", "m2", [3]string{"1", "7", "6"}},
			{"Total length|Gesamtlänge|Longueur totale|总长度", "mm", [3]string{"1440", "16800", "8820"}},
			{"Weight|Gewicht", "kg", [3]string{"4", "5", "9"}},
		},
	},
	{
		name: "cargo", opts: instance.Options{Width: "120", Depth: "80", Height: "150", MaxWeight: "500kg", Unit: "cm"},
		columns: []knownColumn{
			{names, "", [3]string{"pots", "lamps", "anvils"}},
			{lengths, "cm", [3]string{"40", "60", "30"}},
			{widths, "cm", [3]string{"30", "45", "20"}},
			{heights, "cm", [3]string{"25", "41", "22"}},
			{counts + "|Cartons|No. of cartons", "", [3]string{"12", "6", "7"}},
			{"Weight|Weight per carton|Gross weight|G.W./ctn|Peso|Poids brut|Bruttogewicht|Waga|Вес|单箱毛重|重量", "kg", [3]string{"12", "8", "50"}},
		},
		decoys: []knownColumn{
			{"Total weight|Gesamtgewicht|Poids total|总重量|Общий вес", "kg", [3]string{"144", "48", "350"}},
			{"Volume|CBM|Volumen|体积", "m3", [3]string{"1", "2", "1"}},
			{"Volumetric weight|Chargeable weight", "kg", [3]string{"6", "22", "3"}},
		},
	},
	{
		name: "machines", opts: instance.Options{Capacity: "cpu=16:memory=64Gi"},
		columns: []knownColumn{
			{names + "|Pod|Service", "", [3]string{"web", "db", "log"}},
			{"CPU|vCPUs|Cores|CPU request|Kerne", "", [3]string{"500m", "4", "250m"}},
			{"Memory|RAM|Mem|Memory request|Arbeitsspeicher|内存|Память", "", [3]string{"512Mi", "16Gi", "256Mi"}},
			{counts + "|Replicas", "", [3]string{"12", "6", "7"}},
		},
		decoys: []knownColumn{
			{"Memory %|CPU%", "", [3]string{"12%", "50%", "3%"}},
			{"Owner|OS|Status", "", [3]string{"a", "b", "a"}},
		},
	},
}

// decorated returns one of a column's headings, as someone might type it.
func (c knownColumn) decorated(rng *rand.Rand) string {
	pick := func(choices ...string) string { return choices[rng.IntN(len(choices))] }
	heading := pick(strings.Split(c.headings, "|")...)
	if c.unit != "" {
		heading = fmt.Sprintf(pick("%s (%s)", "%s [%s]", "%s, %s", "%s in %s", "%s_%s", "%s\n%s", "(%[2]s) %[1]s"), heading, c.unit)
	}
	heading = fmt.Sprintf(pick("%s", "%s", "%s:", " %s *", "%s (required)"), heading)
	return pick(heading, heading, strings.ToUpper(heading), strings.ToLower(heading), strings.ReplaceAll(heading, " ", "_"))
}

func tableOf(headings []string, columns []knownColumn, separator rune) string {
	var text strings.Builder
	w := csv.NewWriter(&text) // into memory, which cannot fail
	w.Comma = separator
	_ = w.Write(headings)
	for row := range columns[0].cells {
		var cells []string
		for _, c := range columns {
			cells = append(cells, c.cells[row])
		}
		_ = w.Write(cells)
	}
	w.Flush()
	return text.String()
}

// problemOf returns what is to be solved, without the names, which any label may give.
func problemOf(in *instance.Instance) string {
	var facts []string
	switch {
	case in.OneD != nil:
		for i, item := range in.OneD.Items {
			amounts := []int64{item.Size, in.OneD.Resources[0].Sizes[i], in.OneD.Capacity, in.OneD.Resources[0].Capacities[0]}
			shares := []float64{float64(amounts[0]) / float64(amounts[2]), float64(amounts[1]) / float64(amounts[3])}
			slices.Sort(shares)
			facts = append(facts, fmt.Sprint(shares, item.Count, len(in.OneD.Resources)))
		}
	case in.TwoD != nil:
		for _, item := range in.TwoD.Items {
			facts = append(facts, fmt.Sprint(item.Width, item.Height, item.Count, item.Material, item.Rotate, in.TwoD.Width))
		}
	default:
		for _, item := range in.ThreeD.Items {
			facts = append(facts, fmt.Sprint(item.Width, item.Depth, item.Height, item.Count, item.Weight, item.Material, in.ThreeD.Width, in.ThreeD.MaxWeight))
		}
	}
	return strings.Join(facts, "; ")
}

func TestOtherHeadingsGiveTheSameProblemOrNameAColumn(t *testing.T) {
	const trials, leastRead = 1000, 800 // refusing everything would be safe too
	for _, list := range knownLists {
		var plain []string
		for _, c := range list.columns {
			first, _, _ := strings.Cut(c.headings, "|")
			plain = append(plain, first+" "+c.unit)
		}
		want := problemOf(seeds.Must(read(tableOf(plain, list.columns, ','), &list.opts)))
		understood := 0
		for seed := range uint64(trials) {
			rng := rand.New(rand.NewPCG(seed, 0))
			decoys := slices.DeleteFunc(slices.Concat(commonDecoys, list.decoys), func(knownColumn) bool { return rng.IntN(3) > 0 })
			columns := slices.Concat(list.columns, decoys)
			rng.Shuffle(len(columns), func(i, j int) { columns[i], columns[j] = columns[j], columns[i] })
			var headings []string
			for _, c := range columns {
				headings = append(headings, c.decorated(rng))
			}
			text := tableOf(headings, columns, rune(",;\t"[rng.IntN(3)]))
			in, err := read(text, &list.opts)
			isNamed := func(heading string) bool {
				return strings.Contains(err.Error(), `"`+strings.Join(strings.Fields(heading), " ")+`"`)
			}
			switch {
			case err != nil && !slices.ContainsFunc(headings, isNamed):
				t.Errorf("%s, seed %d: %v names no column of\n%s", list.name, seed, err, text)
			case err != nil:
			case problemOf(in) != want:
				t.Errorf("%s, seed %d:\n%sgot  %s\nwant %s", list.name, seed, text, problemOf(in), want)
			default:
				understood++
			}
		}
		t.Logf("%s: %d of %d are read", list.name, understood, trials)
		if understood < leastRead {
			t.Errorf("%s: too few are read", list.name)
		}
	}
}

func BenchmarkList(b *testing.B) {
	const rows = 100_000
	for _, list := range knownLists {
		var headings []string
		columns := slices.Concat(list.columns, list.decoys[:1])
		for _, c := range columns {
			first, _, _ := strings.Cut(c.headings, "|")
			headings = append(headings, first+" "+c.unit)
		}
		header, body, _ := strings.Cut(tableOf(headings, columns, ','), "\n")
		text := header + "\n" + strings.Repeat(body, rows/len(columns[0].cells)+1)
		b.Run(fmt.Sprintf("list=%s/rows=%d", list.name, rows), func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				seeds.Must(read(text, &list.opts))
			}
		})
	}
}
