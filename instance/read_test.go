package instance_test

import (
	"errors"
	"io"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"github.com/packing/packing/binpack"
	"github.com/packing/packing/instance"
	"github.com/packing/packing/internal/seeds"
	"github.com/packing/packing/twod"
)

func read(text string, opts *instance.Options) (*instance.Instance, error) {
	return instance.Read(strings.NewReader(text), opts)
}

func encode(e encoding.Encoding, text string) string { return seeds.Must(e.NewEncoder().String(text)) }

const cutList = "name,length,qty\ntür,1200.5,3\nrail,880,0\n"

var cutLists = []string{
	cutList,
	"\ufeff" + cutList,
	encode(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), cutList),
	encode(unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM), cutList),
	encode(charmap.Windows1252, cutList),
	strings.ReplaceAll(cutList, "\n", "\r\n"),
	strings.ReplaceAll(cutList, "\n", "\r"),
	strings.ReplaceAll(cutList, ",", "\t"),
	"Order 17, by length\n\nLABEL;Size (mm);Quantity;Notes\n;;;\ntür;1.200,5;3;oak\nrail; 880 ;0;\nTotal;;3;\n",
	"```csv\nname,length,qty\n-,mm,pcs\ntür,１２００．５,3\nrail,880,0\n```\n",
	"sep=,\nCount,Name,Length\n3,tür,\"1,200.50\"\n0.0,\"rail\",880",
	"name|length|qty\ntür|1 200,5|3\nrail|880|0\n",
	`{"Items": [{"name": "tür", "SIZE": 12005e-1, "count": 3}, {"name": "rail", "size": "880", "count": 0, "color": null}]}`,
}

func TestOneOrderInManyForms(t *testing.T) {
	want := &binpack.Problem{Capacity: 60000, Kerf: 30, Items: []binpack.Item{{Name: "tür", Size: 12005, Count: 3}, {Name: "rail", Size: 8800}}}
	for _, text := range cutLists {
		in, err := read(text, &instance.Options{Capacity: "6000", Kerf: "3"})
		if err != nil || in.LengthScale != 1 || !cmp.Equal(in.OneD, want) {
			t.Errorf("%q: got %+v, %v", text, in, err)
		}
	}
}

var textFormats = map[string]binpack.Problem{
	"2\n10\n4\n5\n":                       {Capacity: 10, Items: binpack.Sizes(4, 5)},
	"My order\r\n2\r\n1\r\n\r\n0,4\r\n,5": {Capacity: 10, Items: binpack.Sizes(4, 5)},
	"2\n10\n4\t3\n5\t1\n":                 {Capacity: 10, Items: []binpack.Item{{Size: 4, Count: 3}, {Size: 5, Count: 1}}},
	"2,\n10,\n4,3\n5,1\n":                 {Capacity: 10, Items: []binpack.Item{{Size: 4, Count: 3}, {Size: 5, Count: 1}}},
	"2 2 10 1\n4 0\n5 1\n":                {Capacity: 10, MaxClasses: 1, Items: []binpack.Item{{Size: 4, Count: 1, Class: "0"}, {Size: 5, Count: 1, Class: "1"}}},
	"2 10\n1 4 2\n2 5\n":                  {Capacity: 10, Items: binpack.Sizes(4, 5), Conflicts: [][2]int{{0, 1}}},
}

func TestTextFormats(t *testing.T) {
	for text, want := range textFormats {
		if in, err := read(text, nil); err != nil || !cmp.Equal(*in.OneD, want) {
			t.Errorf("%q: got %+v, %v", text, in, err)
		}
	}
}

func TestPanelsWithStock(t *testing.T) {
	in, err := read("Part,Length,Width,Qty,Rotate\nside,720,560.5,2,no\nback,400,300,1,\n", &instance.Options{Stock: []byte("width;height;price;qty\n2800;2070;59,9;\n900;600;0;1\n"), Rotate: true, Stages: 3})
	want := &twod.Problem{
		Stock: []twod.Stock{{Width: 28000, Height: 20700, Cost: 599, Count: twod.Unlimited}, {Width: 9000, Height: 6000, Count: 1}}, Guillotine: true, Stages: 3,
		Items: []twod.Item{{Name: "side", Width: 7200, Height: 5605, Count: 2}, {Name: "back", Width: 4000, Height: 3000, Count: 1, Rotate: true}},
	}
	if err != nil || in.CostScale != 1 || !cmp.Equal(in.TwoD, want) {
		t.Errorf("got %+v, %v", in, err)
	}
}

var badFiles = map[string]string{
	"length;qty\n1,200;2\n":                    `line 2: length "1,200" is ambiguous`,
	"length;qty\n5;1\n1.200;2\n":               `line 3: length "1.200" is ambiguous`,
	"length,qty\n1,200,2\n":                    "line 2: 3 cells under 2 headings",
	"length,qty\n12,2.5\n":                     "line 2: count 2.5 is not a whole number",
	"length,qty\n12,\n":                        `line 2: the cell under "qty" is empty`,
	"length,qty\n12 kg,1\n":                    "is not a number",
	"length,times\n12,4\n":                     "may be the quantity",
	"length,qty,count\n1,2,3\n":                "may each be the quantity",
	"length,name\n1,\"a\n2,b\n3,c\n":           "line 2: a quotation mark",
	"length\n5\n\n9000\n":                      "line 4: item 1: size 9000 exceeds capacity 6000",
	"3\n100\n40\n50\n":                         "line 4: 2 lines of items where line 1 announces 3",
	"2\n100\n40,2\n50,3\n":                     `line 3: "40,2" is ambiguous`,
	"1\n100\n-4\n":                             "line 3: item 0: size -4 is not positive",
	"1 100\n1 40 2\n":                          "line 2: neighbor 2 is not an id",
	"1\n100\n99999999999999999999\n":           "is too large",
	"{\"items\": [\n{\"size\": 1},\n{\"size\"": "line 3: the file ends",
	"{\"items\": [],\n\"kref\": 1}":            `line 2: the instance has the unknown key "kref"`,
	`{"items": [], "kerf": 1, "Kerf": 2}`:      "twice",
	`{"items": [[[[[[[[[[[[[[[[[[`:             `item must start with "{"`,
	`{"items": [], "max_items": 0}`:            "a limit of 0",
	`{"items": [], "objective": "strip"}`:      `cannot honor the objective "strip"`,
	`{"items": []} {}`:                         "text after the end",
	"PK\x03\x04":                               "save the sheet as CSV",
	"":                                         "the file is empty",
	"hello":                                    "no rows of numbers",
}

func TestBadFilesNameTheCause(t *testing.T) {
	for text, want := range badFiles {
		if _, err := read(text, &instance.Options{Capacity: "6000"}); !errors.Is(err, instance.ErrFormat) || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %q", text, err, want)
		}
	}
}

func TestSpellingsOfAColor(t *testing.T) {
	in := seeds.Must(read("length,color\n1,grün\n1,GRU\u0308N.\n1,ｇｒüｎ\n1,gruen\n", &instance.Options{Capacity: "9"}))
	for i, item := range in.OneD.Items {
		if (item.Color == "grün") != (i < 3) || len(in.Notes) != 3 {
			t.Errorf("item %d has the color %q, with the notes %q", i, item.Color, in.Notes)
		}
	}
}

func TestDecimalMarkSettlesIt(t *testing.T) {
	for mark, want := range map[rune]string{'.': "1200", ',': "1.2"} {
		in := seeds.Must(read("length;qty\n1,200;2\n", &instance.Options{Capacity: "6000", DecimalMark: mark}))
		if got := in.LengthScale.Format(in.OneD.Items[0].Size); got != want {
			t.Errorf("with %q: got %s, want %s", mark, got, want)
		}
	}
}

// endless never stops giving lines.
type endless struct{}

func (endless) Read(p []byte) (int, error) {
	return copy(p, strings.Repeat("1\n", min(len(p)/2+1, 1<<16))), nil
}

func TestLimits(t *testing.T) {
	if testing.Short() {
		t.Skip("reads 128 MB")
	}
	_, large := instance.Read(endless{}, nil)
	_, many := instance.Read(io.LimitReader(endless{}, 2*instance.MaxItems+10), nil)
	if large == nil || many == nil || !strings.Contains(large.Error(), "limit of 128 MB") || !strings.Contains(many.Error(), "more entries than the limit") {
		t.Errorf("got %v and %v", large, many)
	}
}
