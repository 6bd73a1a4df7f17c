package instance_test

import (
	"encoding/csv"
	"fmt"
	"math/big"
	"math/rand/v2"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"github.com/packing/packing/instance"
)

// languages has the headings of a name, a length, a width, a thickness, a quantity, a material and
// a rotation, and then yes and no.
var languages = [][]string{
	{"Name", "Length", "Width", "Thickness", "Qty", "Material", "Can rotate", "yes", "no"},
	{"Descrição", "Comprimento", "Largura", "Espessura", "Quantidade", "Material", "Girar", "sim", "não"},
	{"Nombre", "Largo", "Ancho", "Espesor", "Cantidad", "Material", "Rotar", "sí", "no"},
	{"Désignation", "Longueur", "Largeur", "Épaisseur", "Quantité", "Matière", "Pivoter", "oui", "non"},
	{"Bezeichnung", "Länge", "Breite", "Stärke", "Stückzahl", "Werkstoff", "Drehbar", "ja", "nein"},
	{"Descrizione", "Lunghezza", "Larghezza", "Spessore", "Quantità", "Materiale", "Ruota", "sì", "no"},
}

// A measure is a unit in which a list is written.
type measure struct {
	symbol string
	// step is a whole number of micrometers, of which each length is a multiple.
	step  int64
	write func(steps int64) string
}

func inDecimals(places int) func(int64) string { return instance.Scale(places).Format }

func inEighths(steps int64) string {
	if steps%8 == 0 {
		return fmt.Sprint(steps / 8)
	}
	return fmt.Sprint(steps/8, " ", big.NewRat(steps%8, 8))
}

var measures = []measure{
	{"mm", 100, inDecimals(1)},
	{"cm", 100, inDecimals(2)},
	{"m", 10000, inDecimals(2)},
	{"in", 3175, inEighths},
	{"in", 3175, func(steps int64) string { return fmt.Sprintf("%d'-%s", steps/96, inEighths(steps%96)) }},
	{"ft", 30480, inDecimals(1)},
}

var micrometers = map[string]int64{"mm": 1000, "cm": 10000, "m": 1000000, "in": 25400, "ft": 304800}

func pick[E any](rng *rand.Rand, list ...E) E { return list[rng.IntN(len(list))] }

type part struct {
	name          string
	length, width int64 // in micrometers
	count         int64
	material      int
	rotate        bool
}

// writeList returns random parts, and a list of them in a random language, unit and layout.
func writeList(rng *rand.Rand) (parts []part, file string) {
	words, m := pick(rng, languages...), pick(rng, measures...)
	mark, inHeading := pick(rng, ".", ","), pick(rng, "%s (%s)", "%s [%s]", "%s_%s", "")
	header := append([]string{}, words[:7]...)
	for i := 1; i <= 3 && inHeading != ""; i++ {
		header[i] = fmt.Sprintf(inHeading, header[i], m.symbol)
	}
	length := func(steps int64) string {
		text := strings.ReplaceAll(m.write(steps), ".", mark)
		if inHeading == "" {
			text += pick(rng, "", " ") + m.symbol
		}
		return text
	}
	rows := [][]string{header}
	for i := range 1 + rng.IntN(6) {
		long, wide := 3+rng.Int64N(2_000_000/m.step), 3+rng.Int64N(1_000_000/m.step)
		p := part{fmt.Sprintf("côté; %d", i), long * m.step, wide * m.step, rng.Int64N(2000), rng.IntN(4), rng.IntN(2) == 0}
		wood := [][]string{{"Red oak", "RED  OAK", "redoak"}, {"ply", "Ply."}}[p.material/2]
		says := map[bool]string{true: words[7], false: words[8]}[p.rotate]
		rows = append(rows, []string{p.name, length(long), length(wide), length(1 + int64(p.material%2)), fmt.Sprint(p.count), pick(rng, wood...), says})
		parts = append(parts, p)
	}
	var text strings.Builder
	text.WriteString(pick(rng, "", "Kitchen 12\n\n"))
	w, order, spelling := csv.NewWriter(&text), rng.Perm(len(header)), pick(rng, strings.ToUpper, strings.ToLower, strings.Clone)
	w.Comma, w.UseCRLF = pick(rng, ',', ';', '\t', '|'), rng.IntN(2) == 0
	for k, row := range rows {
		cells := make([]string, len(row))
		for i, from := range order {
			cells[i] = row[from]
			if k == 0 {
				cells[i] = spelling(row[from])
			}
		}
		_ = w.Write(cells)
	}
	w.Flush()
	return parts, encode(pick[encoding.Encoding](rng, unicode.UTF8, unicode.UTF8BOM, charmap.Windows1252, unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)), text.String())
}

func TestAListReadsBackInAnyLanguageUnitAndLayout(t *testing.T) {
	for seed := range uint64(1000) {
		parts, file := writeList(rand.New(rand.NewPCG(seed, 0)))
		in, err := read(file, &instance.Options{Width: "10 ft", Height: "1.524m"})
		if err != nil || len(in.TwoD.Items) != len(parts) {
			t.Fatalf("seed %d: %v\n%s", seed, err, file)
		}
		inMicrometers := func(n int64) int64 {
			n *= micrometers[in.Unit]
			for range in.LengthScale {
				n /= 10
			}
			return n
		}
		if inMicrometers(in.TwoD.Width) != 3_048_000 || inMicrometers(in.TwoD.Height) != 1_524_000 {
			t.Fatalf("seed %d: the sheet of %+v in %s", seed, in.TwoD, in.Unit)
		}
		for i, item := range in.TwoD.Items {
			got := part{item.Name, inMicrometers(item.Width), inMicrometers(item.Height), item.Count, parts[i].material, item.Rotate}
			alike := item.Material == in.TwoD.Items[0].Material
			if got != parts[i] || alike != (parts[i].material == parts[0].material) {
				t.Fatalf("seed %d: got %+v of %q, want %+v\n%s", seed, got, item.Material, parts[i], file)
			}
		}
	}
}
