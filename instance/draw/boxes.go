package draw

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/packing/packing/threed"
)

const (
	// An isometric view draws a unit along x or y as so far across and so far down.
	across, down = 0.8660254037844386, 0.5
	// maxOrdered is the most boxes whose order of drawing is worked out pair by pair.
	maxOrdered = 3000

	wallFill, floorFill = "#f6f6f6", "#e9e9e9"
	// earlierFill is for the boxes of earlier steps. They let those behind them show through.
	earlierFill, earlierOpacity = "#ddd", 0.55
)

// shades darken the three faces of a box that can be seen: those across x, y and z.
var shades = [3]float64{0.22, 0.1, 0}

// solid is a box, or a bin, by its two far corners.
type solid struct{ low, high [3]float64 }

func solidOf(at threed.Placement) solid {
	low := [3]float64{float64(at.X), float64(at.Y), float64(at.Z)}
	return solid{low, [3]float64{low[0] + float64(at.Width), low[1] + float64(at.Depth), low[2] + float64(at.Height)}}
}

// boxView maps a bin to the picture. The origin is the far corner of the floor: x runs from there to the
// right, y to the left, and z up.
type boxView struct {
	x, y, scale float64 // the picture's upper left corner
	size        [3]float64
}

func viewOf(s threed.Stock) boxView {
	return boxView{scale: 1, size: [3]float64{float64(s.Width), float64(s.Depth), float64(s.Height)}}
}

func (v boxView) extent() (width, height float64) {
	return v.scale * across * (v.size[0] + v.size[1]), v.scale * (down*(v.size[0]+v.size[1]) + v.size[2])
}

func (v boxView) point(p [3]float64) (x, y float64) {
	return v.x + v.scale*across*(p[0]-p[1]+v.size[1]), v.y + v.scale*(down*(p[0]+p[1])+v.size[2]-p[2])
}

// face returns the corners of a solid's face across an axis, at a coordinate.
func (v boxView) face(s solid, axis int, at float64) string {
	var points []string
	a, b := (axis+1)%3, (axis+2)%3
	for _, corner := range [...][2]float64{{s.low[a], s.low[b]}, {s.high[a], s.low[b]}, {s.high[a], s.high[b]}, {s.low[a], s.high[b]}} {
		var p [3]float64
		p[axis], p[a], p[b] = at, corner[0], corner[1]
		x, y := v.point(p)
		points = append(points, fmt.Sprintf("%.1f,%.1f", x, y))
	}
	return strings.Join(points, " ")
}

// sizeOf returns the size of a bin as a stock.
func sizeOf(p *threed.Problem, b threed.Bin) (s threed.Stock) {
	s.Width, s.Depth, s.Height = p.BinSize(b)
	return s
}

// allLoads draws the bins to one scale, in rows.
func (c *canvas) allLoads() {
	const caption = 20.0
	p, longest := c.in.ThreeD, 1.0
	for _, b := range c.loads {
		width, height := viewOf(sizeOf(p, b)).extent()
		longest = max(longest, width, height)
	}
	side, page := thumbnails(len(c.loads))
	if len(c.loads) == 1 {
		side *= 2
	}
	x, y := margin, headline
	for k, b := range c.loads {
		c.names = c.patterns[k].Names
		stock := sizeOf(p, b)
		view := viewOf(stock)
		view.scale = side / longest
		width, _ := view.extent()
		title := joinFilled(" ", fmt.Sprintf("%d × (%s)", b.Repeat, c.in.FormatSize(stock.Width, stock.Depth, stock.Height)), c.in.StockName(b.Stock))
		slot := max(width, textWidth(title, fontSize))
		if x > margin && x+slot > page {
			x, y = margin, c.height+margin
		}
		c.text(x, y+caption/2, "start", fontSize, title)
		view.x, view.y = x, y+caption
		c.load(view, b.Items, 0, false)
		c.width = max(c.width, x+slot)
		x += slot + margin
	}
}

// load draws a bin with some boxes, of which so many first ones are pale. The others are labelled with their
// names or, if numbered, with their places in the list.
func (c *canvas) load(view boxView, boxes []threed.Placement, earlier int, numbered bool) {
	bin := solid{high: view.size}
	for axis, fill := range [...]string{wallFill, wallFill, floorFill} {
		fmt.Fprintf(&c.body, `<polygon points="%s" fill="%s" stroke="#999" stroke-width="0.5"/>`+"\n", view.face(bin, axis, 0), fill)
	}
	for _, i := range backToFront(boxes) {
		item := c.piece(boxes[i].Item)
		fill, opacity, label := c.boxFill(boxes[i].Item), 1.0, item.Name
		if i < earlier {
			fill, opacity, label = earlierFill, earlierOpacity, ""
		}
		s := solidOf(boxes[i])
		fmt.Fprintf(&c.body, `<g stroke="#444" stroke-width="0.5" stroke-linejoin="round" opacity="%g"><title>%s</title>`, opacity, escape(joinFilled(" ", item.Name, item.Size)))
		for axis, shade := range shades {
			fmt.Fprintf(&c.body, `<polygon points="%s" fill="%s"/>`, view.face(s, axis, s.high[axis]), darker(fill, shade))
		}
		c.body.WriteString("</g>\n")
		if i >= earlier && c.isFragile(boxes[i].Item) {
			x, y := view.point([3]float64{s.high[0], (s.low[1] + s.high[1]) / 2, (s.low[2] + s.high[2]) / 2})
			c.mark(x, y, view.scale*min(s.high[1]-s.low[1], s.high[2]-s.low[2])*across, fragileMark)
		}
		if !numbered {
			c.labelTop(view, s, label)
		}
	}
	for i := earlier; i < len(boxes) && numbered; i++ {
		c.labelTop(view, solidOf(boxes[i]), fmt.Sprint(i+1))
	}
	for axis := range 2 {
		fmt.Fprintf(&c.body, `<polygon points="%s" fill="none" stroke="#999" stroke-width="0.5" stroke-dasharray="3 3"/>`+"\n", view.face(bin, axis, view.size[axis]))
	}
	width, height := view.extent()
	c.width, c.height = max(c.width, view.x+width), max(c.height, view.y+height)
}

// labelTop writes a text on the top of a box, if it fits there.
func (c *canvas) labelTop(view boxView, s solid, text string) {
	shorter := view.scale * min(s.high[0]-s.low[0], s.high[1]-s.low[1])
	x, y := view.point([3]float64{(s.low[0] + s.high[0]) / 2, (s.low[1] + s.high[1]) / 2, s.high[2]})
	for _, size := range [...]float64{fontSize, smallFont} {
		if text != "" && textWidth(text, size)/2+size/2 <= across*shorter {
			c.text(x, y, "middle", size, text)
			return
		}
	}
}

// darker returns a color, #rgb or #rrggbb, with a share of black.
func darker(color string, share float64) string {
	digits := (len(color) - 1) / 3
	darkened := "#"
	for i := 1; i < len(color); i += digits {
		level, _ := strconv.ParseUint(strings.Repeat(color[i:i+digits], 2/digits), 16, 8) // the palette's are valid
		darkened += fmt.Sprintf("%02x", int(math.Round(float64(level)*(1-share))))
	}
	return darkened
}

// hides reports whether a solid covers some of another in the picture. Their outlines are hexagons, which
// overlap if they do across each of three directions.
func (s *solid) hides(other *solid) bool {
	inFront := false
	for a := range 3 {
		b := (a + 1) % 3
		if s.low[a]-s.high[b] >= other.high[a]-other.low[b] || other.low[a]-other.high[b] >= s.high[a]-s.low[b] {
			return false
		}
		inFront = inFront || s.low[a] >= other.high[a]
	}
	return inFront
}

// backToFront returns the indices of some boxes so that each comes after those that it hides. Three can hide
// each other in a ring, and one of those is then drawn too late. Very many go by their corners alone.
func backToFront(boxes []threed.Placement) (sequence []int) {
	solids, byCorner := make([]solid, len(boxes)), make([]int, len(boxes))
	for i, at := range boxes {
		solids[i], byCorner[i] = solidOf(at), i
	}
	slices.SortStableFunc(byCorner, func(i, j int) int {
		return cmp.Compare(boxes[i].X+boxes[i].Y+boxes[i].Z, boxes[j].X+boxes[j].Y+boxes[j].Z)
	})
	if len(boxes) > maxOrdered {
		return byCorner
	}
	seen := make([]bool, len(boxes))
	var visit func(i int)
	visit = func(i int) {
		seen[i] = true
		for _, j := range byCorner {
			if !seen[j] && solids[i].hides(&solids[j]) {
				visit(j)
			}
		}
		sequence = append(sequence, i)
	}
	for _, i := range byCorner {
		if !seen[i] {
			visit(i)
		}
	}
	return sequence
}
