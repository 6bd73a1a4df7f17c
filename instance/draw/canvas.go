package draw

import (
	"cmp"
	"encoding/xml"
	"fmt"
	"math"
	"strings"
	"unicode/utf8"
)

const (
	margin    = 16.0
	headline  = 44.0 // the height of the title
	titleSize = 16.0
	fontSize  = 12.0
	smallFont = 9.0
	// letter is a generous width of a character, as a share of the font size.
	letter = 0.6

	wasteFill  = "url(#waste)"
	trimFill   = "#bbb"
	offcutFill = "#fff"
	defectFill = "#000"
	cutColor   = "#c0272d"
)

// canvas collects the elements of a picture, and its size.
type canvas struct {
	*drawing
	body          strings.Builder
	width, height float64
}

func (d *drawing) newCanvas() *canvas { return &canvas{drawing: d} }

// palette is light enough for black text.
var palette = []string{"#a6cee3", "#fdbf6f", "#b2df8a", "#fb9a99", "#cab2d6", "#ffed8a", "#8dd3c7", "#fccde5", "#d8c3a5", "#b3c0e8", "#d9d9d9", "#d4e79e"}

// namedFills are for colors that are called what they are.
var namedFills = map[string]string{
	"red": "#fb9a99", "green": "#b2df8a", "blue": "#a6cee3", "yellow": "#ffed8a", "orange": "#fdbf6f",
	"purple": "#cab2d6", "pink": "#fccde5", "brown": "#d8c3a5", "gray": "#d9d9d9", "grey": "#d9d9d9", "white": "#fff",
}

func (d *drawing) fill(key string) string {
	if d.fills[key] == "" {
		d.fills[key] = cmp.Or(namedFills[strings.ToLower(key)], palette[len(d.fills)%len(palette)])
	}
	return d.fills[key]
}

func escape(s string) string {
	var b strings.Builder
	_ = xml.EscapeText(&b, []byte(s)) // a Builder does not fail
	return b.String()
}

func textWidth(s string, size float64) float64 {
	return letter * size * float64(utf8.RuneCountInString(s))
}

// rect is an area of the picture.
type rect struct{ x, y, w, h float64 }

func (c *canvas) box(r rect, fill, tooltip string) {
	c.width, c.height = max(c.width, r.x+r.w), max(c.height, r.y+r.h)
	fmt.Fprintf(&c.body, `<rect x="%.1f" y="%.1f" width="%.1f" height="%.1f" fill="%s" stroke="#444" stroke-width="0.5"><title>%s</title></rect>`+"\n", r.x, r.y, r.w, r.h, fill, escape(tooltip))
}

// text writes a line whose middle is at y.
func (c *canvas) text(x, y float64, anchor string, size float64, s string) {
	fmt.Fprintf(&c.body, `<text x="%.1f" y="%.1f" font-size="%.0f" text-anchor="%s">%s</text>`+"\n", x, y+0.35*size, size, anchor, escape(s))
}

// line writes a text from the left margin, and makes room for it.
func (c *canvas) line(y, size float64, s string) {
	c.text(margin, y, "start", size, s)
	c.width, c.height = max(c.width, margin+textWidth(s, size)), max(c.height, y+size/2)
}

// label centers a name and a size in an area: on one line, on two, or else the size alone. It is
// upright if it must be.
func (c *canvas) label(r rect, name, size string) {
	for _, lines := range [][]string{{joinFilled(" ", name, size)}, {name, size}, {size}, {name}} {
		if lines[0] != "" && (c.tryLabel(r, lines, fontSize) || c.tryLabel(r, lines, smallFont)) {
			return
		}
	}
}

func (c *canvas) tryLabel(r rect, lines []string, size float64) bool {
	const padding = 2
	long, high := 0.0, size*float64(len(lines))
	for _, s := range lines {
		long = max(long, textWidth(s, size)+padding)
	}
	x, y := r.x+r.w/2, r.y+r.h/2
	switch {
	case long <= r.w && high <= r.h:
	case long <= r.h && high <= r.w:
		fmt.Fprintf(&c.body, `<g transform="rotate(-90 %.1f %.1f)">`, x, y)
		defer c.body.WriteString("</g>\n")
	default:
		return false
	}
	for i, s := range lines {
		c.text(x, y-high/2+size*(float64(i)+0.5), "middle", size, s)
	}
	return true
}

// thumbnails returns the size at which to draw each of so many bins, and the width of their rows.
func thumbnails(bins int) (side, page float64) {
	const few = 12
	side = 400
	if bins > few {
		side = 220
	}
	return side, max(960, 1.4*side*math.Sqrt(float64(bins)))
}
