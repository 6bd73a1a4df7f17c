package cutlist

import (
	"strings"
	"testing"
)

func TestRolesOfHeadings(t *testing.T) {
	for _, c := range []struct {
		boxes    bool
		role     role
		headings string
	}{
		{false, length, "Length (mm)|cut_length|Rohlänge|Długość|Длина, мм|L"},
		{false, quantity, "Qty|No. of pieces|Anzahl|数量"},
		{false, remark, "Total length|Area (m²)|Edge length 1|L1|Price per m|Total cost|CPU%"},
		{false, serial, "No.|Part number|SKU"},
		{false, resource, "RAM|memory (GiB)|CPU(cores)|duration"},
		{false, oriented, "Do not rotate|Rotation locked"},
		{false, unknown, "Zork"},
		{true, weight, "Weight per carton (kg)|G.W./CTN|单箱毛重"},
		{true, totalWeight, "Total weight|Gesamtgewicht (kg)"},
		{true, payload, "Max weight|Payload (t)"},
		{true, pack, "Case pack|Units per carton"},
		{true, upright, "This side up (Y/N)"},
		{true, remark, "Volumetric weight|CBM"},
	} {
		for heading := range strings.SplitSeq(c.headings, "|") {
			if got := meaningOf(heading, c.boxes).role; got != c.role {
				t.Errorf("%q: got %v, want %v", heading, got, c.role)
			}
		}
	}
}

func TestTheHeaderIsFoundAmongTheFirstLines(t *testing.T) {
	for text, want := range map[string]string{
		"Order 7, by length\n\nName;Length\na;5\n":          "Name|Length",
		"Name ,Length cm,Width cm\na,5,6\n":                 "Name|Length cm|Width cm",
		"length,times\n12,4\n":                              "length|times",
		"Length, mm\n12,4\n":                                "Length, mm",
		"Name,\"Length\n(mm)\"\na,5\n":                      "Name|Length (mm)",
		"Name,Size (cm),\n,Length,Width\na,5,6\n":           "Name|Size (cm) Length|Size (cm) Width",
		"NAME   CPU(cores)   MEMORY(bytes)\nweb  5m  9Mi\n": "NAME|CPU(cores)|MEMORY(bytes)",
	} {
		if table := Find(text, &Hints{}); table == nil || strings.Join(table.header, "|") != want {
			t.Errorf("%q: got %+v, want %s", text, table, want)
		}
	}
	if table := Find("2\na\n10 1 1\n6\nb\n10 1 1\n5\n", &Hints{}); table != nil {
		t.Errorf("the name of an instance is the header %q", table.header)
	}
}
