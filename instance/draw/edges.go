package draw

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/packing/packing/instance"
)

// bandColors are dark, to stand out from the parts and from the red of the cuts.
var bandColors = []string{"#08306b", "#00662c", "#6a0dad", "#8c510a", "#000000", "#008b8b"}

func (d *drawing) bandColor(name string) string {
	at, _ := slices.BinarySearchFunc(d.summary.Bands, name, func(b instance.Banding, name string) int { return cmp.Compare(b.Name, name) })
	return bandColors[at%len(bandColors)]
}

// bands draws a line inside each banded edge of an area.
func (c *canvas) bands(r rect, edges instance.Edges) {
	const thickest = 3.0
	thick := min(thickest, r.w/4, r.h/4)
	inner := rect{r.x + thick, r.y + thick, r.w - 2*thick, r.h - 2*thick}
	line := func(band string, x, y, right, down float64) {
		if band != "" {
			fmt.Fprintf(&c.body, `<path class="band" d="M%.1f %.1fl%.1f %.1f" stroke="%s" stroke-width="%.1f"><title>%s</title></path>`+"\n",
				x, y, right, down, c.bandColor(band), thick, escape(band))
		}
	}
	line(edges.Left, inner.x, inner.y, 0, inner.h)
	line(edges.Right, inner.x+inner.w, inner.y, 0, inner.h)
	line(edges.Bottom, inner.x, inner.y+inner.h, inner.w, 0)
	line(edges.Top, inner.x, inner.y, inner.w, 0)
}

// describeEdges returns a text like "left, top: oak; bottom: white", for a part that is not turned.
func describeEdges(e instance.Edges) string {
	if e == (instance.Edges{}) {
		return ""
	}
	if e == (instance.Edges{Left: e.Left, Right: e.Left, Bottom: e.Left, Top: e.Left}) {
		return "all edges: " + e.Left
	}
	var bands []string
	edges := map[string][]string{}
	for _, own := range [][2]string{{"left", e.Left}, {"right", e.Right}, {"bottom", e.Bottom}, {"top", e.Top}} {
		edge, band := own[0], own[1]
		if band != "" && edges[band] == nil {
			bands = append(bands, band)
		}
		edges[band] = append(edges[band], edge)
	}
	for i, band := range bands {
		bands[i] = strings.Join(edges[band], ", ") + ": " + band
	}
	return strings.Join(bands, "; ")
}
