// Package draw pictures a packing as SVG: labelled bars for one dimension, and
// sheets with their cuts for two.
//
//	err := draw.SVG(w, &instance.Instance{OneD: &problem}, instance.Result{OneD: res.Packing}, nil)
//
// Equal bins are drawn once, with their count. Waste is hatched. An item's fill
// follows its color, or else its class, or else its size. A label that does not
// fit is left to the tooltip. Names are escaped, so a picture is safe to show
// whatever they hold.
package draw

import (
	"bufio"
	"cmp"
	"encoding/xml"
	"fmt"
	"io"
	"strings"
	"unicode/utf8"

	"github.com/packing/packing/binpack"
	"github.com/packing/packing/instance"
	"github.com/packing/packing/twod"
)

// Options change a picture. Nil and the zero value work.
type Options struct {
	// Title is the first line. Empty means the objective and the number of bins.
	Title string
	// MaxBins is the most distinct bins that are drawn; a last line counts the
	// others. Zero means 2,000.
	MaxBins int
}

const (
	margin   = 16.0
	headline = 44.0 // the height of the title
	fontSize = 12.0
	// letter is a generous width of a character, as a share of the font size.
	letter = 0.6
)

// SVG draws a valid packing of an instance. Only the result's packing is read.
func SVG(w io.Writer, in *instance.Instance, res instance.Result, opts *Options) error {
	var o Options
	if opts != nil {
		o = *opts
	}
	if in == nil || (in.OneD == nil) == (in.TwoD == nil) || o.MaxBins < 0 {
		return fmt.Errorf("draw: %w: it takes an instance of one kind, and MaxBins of at least 0", binpack.ErrInvalid)
	}
	c := &canvas{in: in, fills: map[string]string{}}
	var objective int64
	var err error
	most, distinct := cmp.Or(o.MaxBins, 2000), 0
	if in.OneD != nil {
		if objective, err = binpack.Verify(*in.OneD, res.OneD); err == nil {
			bins := mergeAlike(in.OneD, res.OneD)
			distinct = len(bins)
			c.bars(bins[:min(most, distinct)])
		}
	} else if objective, err = twod.Verify(*in.TwoD, res.TwoD); err == nil {
		distinct = len(res.TwoD)
		err = c.sheets(res.TwoD[:min(most, distinct)])
	}
	if err != nil {
		return err
	}
	if distinct > most {
		c.text(margin, c.height+fontSize, "start", fontSize, fmt.Sprintf("and %d more distinct bins", distinct-most))
		c.height += 2 * fontSize
	}
	title := cmp.Or(o.Title, fmt.Sprintf("Objective %s, bins %d", in.ObjectiveScale().Format(objective), res.OneD.Count()+res.TwoD.Count()))
	c.text(margin, margin+6, "start", 16, title)
	width, height := max(c.width, margin+16*letter*float64(len(title)))+margin, max(c.height, headline)+margin

	out := bufio.NewWriter(w) // which keeps the first error for Flush
	fmt.Fprintf(out, `<svg xmlns="http://www.w3.org/2000/svg" width="%.0f" height="%.0f" viewBox="0 0 %.0[1]f %.0[2]f" font-family="sans-serif">`+"\n", width, height)
	fmt.Fprint(out, `<defs><pattern id="waste" width="6" height="6" patternUnits="userSpaceOnUse"><path d="M0 6L6 0" stroke="#bbb"/></pattern></defs>`+"\n")
	fmt.Fprintf(out, `<rect width="100%%" height="100%%" fill="#fff"/>`+"\n%s</svg>\n", c.body.String())
	return out.Flush()
}

// canvas collects the elements of a picture, and its size.
type canvas struct {
	in            *instance.Instance
	body          strings.Builder
	width, height float64
	fills         map[string]string
}

// palette is light enough for black text.
var palette = []string{"#a6cee3", "#fdbf6f", "#b2df8a", "#fb9a99", "#cab2d6", "#ffed8a", "#8dd3c7", "#fccde5", "#d8c3a5", "#b3c0e8", "#d9d9d9", "#d4e79e"}

// namedFills are for colors that are called what they are.
var namedFills = map[string]string{
	"red": "#fb9a99", "green": "#b2df8a", "blue": "#a6cee3", "yellow": "#ffed8a", "orange": "#fdbf6f",
	"purple": "#cab2d6", "pink": "#fccde5", "brown": "#d8c3a5", "gray": "#d9d9d9", "grey": "#d9d9d9", "white": "#fff",
}

func (c *canvas) fill(key string) string {
	if c.fills[key] == "" {
		c.fills[key] = cmp.Or(namedFills[strings.ToLower(key)], palette[len(c.fills)%len(palette)])
	}
	return c.fills[key]
}

func escape(s string) string {
	var b strings.Builder
	_ = xml.EscapeText(&b, []byte(s)) // a Builder does not fail
	return b.String()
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

// label centers the first text that fits an area, upright if it must be.
func (c *canvas) label(r rect, texts ...string) {
	for _, s := range texts {
		for _, size := range []float64{fontSize, 9} {
			need := letter*size*float64(utf8.RuneCountInString(s)) + 2
			switch x, y := r.x+r.w/2, r.y+r.h/2; {
			case s == "":
			case need <= r.w && size <= r.h:
				c.text(x, y, "middle", size, s)
				return
			case need <= r.h && size <= r.w:
				fmt.Fprintf(&c.body, `<g transform="rotate(-90 %.1f %.1f)">`, x, y)
				c.text(x, y, "middle", size, s)
				c.body.WriteString("</g>\n")
				return
			}
		}
	}
}
