package guillotine

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/packing/packing/twod"
)

// Rect is a part of a sheet, by its lower left corner and its size.
type Rect struct {
	X, Y, Width, Height int64
}

// Node is a piece of a sheet. It holds one item, or is cut into children.
type Node struct {
	Rect
	// Stage is that of the cuts between the children. If the first cut is horizontal, so
	// are those of every odd stage.
	Stage      int
	Horizontal bool
	// Children are from the bottom up or from left to right. What lies between them, beyond
	// the kerf, is waste.
	Children []*Node
	// Placement is the index in the bin's items of the one in a piece without children. The
	// piece may be larger, and then needs trimming.
	Placement int
}

// Cut is one pass of the saw through one piece.
type Cut struct {
	// Piece is the whole sheet, or one of the two sides of an earlier cut.
	Piece      Rect
	Horizontal bool
	// At is the y or x where the kerf begins: the cut leaves what is below or left of At,
	// and what is from At plus the kerf on. At a narrow rim one of those is nothing.
	At int64
	// Stage is 0 for the cuts that take off the sheet's trim.
	Stage int
	// Trim reports that the cut only trims the sheet or an item, and so may be past the last stage.
	Trim bool
}

// Tree returns the cut tree of a bin of a valid packing of p, with as few stages as it can
// have. Its root is what the trim leaves of the sheet. If no edge-to-edge cuts make the layout within p's stages, the error matches
// [twod.ErrViolation].
func Tree(p twod.Problem, b twod.Bin) (*Node, error) {
	rects, _, err := rectsOf(p, b)
	if err != nil {
		return nil, err
	}
	indices := make([]int, len(rects))
	for i := range indices {
		indices[i] = i
	}
	var root *Node
	for _, horizontal := range directions(p) {
		trial := &Node{Rect: within(p, b), Stage: 1, Horizontal: horizontal}
		if !trial.divide(rects, indices, p.Kerf) {
			return nil, fmt.Errorf("guillotine: %w: cuts from edge to edge cannot make this layout", twod.ErrViolation)
		}
		if root == nil || trial.beats(root, p, rects) {
			root = trial
		}
	}
	if stages := root.stages(); p.Stages > 0 && stages > p.Stages {
		return nil, fmt.Errorf("guillotine: %w: this layout takes %d stages, over the limit of %d", twod.ErrViolation, stages, p.Stages)
	}
	return root, nil
}

// directions returns the values that a root's Horizontal may have. Without a limit on the stages, an
// offcut may be freed either way.
func directions(p twod.Problem) []bool {
	if p.FirstCut == twod.AnyDirection || (p.Stages == 0 && p.Objective == twod.Offcut) {
		return []bool{true, false}
	}
	return []bool{p.FirstCut != twod.Vertical}
}

// beats reports whether a tree is better than the other of its layout: by the offcut if that is the
// objective and both keep to the stages, and else by its stages.
func (n *Node) beats(other *Node, p twod.Problem, rects []Rect) bool {
	own, others := n.stages(), other.stages()
	if p.Objective == twod.Offcut && (p.Stages == 0 || max(own, others) <= p.Stages) {
		return n.reach(rects) < other.reach(rects)
	}
	return own < others
}

// reach returns the share of a root up to the last cut of its stage.
func (n *Node) reach(rects []Rect) float64 {
	low, high := n.span(n.Horizontal)
	reach := low
	for _, r := range rects {
		_, to := r.span(n.Horizontal)
		reach = max(reach, to)
	}
	return float64(reach-low) / float64(high-low)
}

// stages returns the last stage of the cuts that part the items of a piece.
func (n *Node) stages() (last int) {
	for _, child := range n.Children {
		last = max(last, n.Stage, child.stages())
	}
	return last
}

// within returns what the trim leaves of a bin.
func within(p twod.Problem, b twod.Bin) Rect {
	width, height := p.BinSize(b)
	trim := p.TrimOf(b.Stock)
	if p.Objective == twod.Enclose { // it ends at its items
		trim.Right, trim.Top = 0, 0
	}
	return Rect{trim.Left, trim.Bottom, width - trim.Left - trim.Right, height - trim.Bottom - trim.Top}
}

func rectsOf(p twod.Problem, b twod.Bin) (rects []Rect, sheet Rect, err error) {
	fault := fmt.Errorf("guillotine: %w: the bin is empty, or is not one of this problem", twod.ErrViolation)
	unknown := func(at twod.Placement) bool { return at.Item < 0 || at.Item >= len(p.Items) }
	if b.Stock < 0 || b.Stock >= len(p.Stocks()) || len(b.Items) == 0 || p.Kerf < 0 || slices.ContainsFunc(b.Items, unknown) {
		return nil, sheet, fault
	}
	sheet.Width, sheet.Height = p.BinSize(b)
	inside := within(p, b)
	for _, at := range b.Items {
		w, h := p.Size(at)
		if min(at.X, at.Y, w-1, h-1) < 0 || at.X > sheet.Width-w || at.Y > sheet.Height-h || !inside.contains(Rect{at.X, at.Y, w, h}) {
			return nil, sheet, fault
		}
		rects = append(rects, Rect{at.X, at.Y, w, h})
	}
	return rects, sheet, nil
}

// span returns the range of a rectangle across horizontal or vertical cuts.
func (r Rect) span(horizontal bool) (from, to int64) {
	if horizontal {
		return r.Y, r.Y + r.Height
	}
	return r.X, r.X + r.Width
}

func (r Rect) withSpan(horizontal bool, from, to int64) Rect {
	if horizontal {
		return Rect{r.X, from, r.Width, to - from}
	}
	return Rect{from, r.Y, to - from, r.Height}
}

func (n *Node) divide(rects []Rect, indices []int, kerf int64) bool {
	if len(indices) == 1 {
		n.Placement = indices[0]
		return true
	}
	horizontal := n.Horizontal
	start := func(i int) int64 {
		from, _ := rects[i].span(horizontal)
		return from
	}
	slices.SortFunc(indices, func(i, j int) int { return cmp.Compare(start(i), start(j)) })
	for rest := indices; len(rest) > 0; {
		from, to := rects[rest[0]].span(horizontal)
		count := 1
		for ; count < len(rest) && start(rest[count]) < to+kerf; count++ {
			_, end := rects[rest[count]].span(horizontal)
			to = max(to, end)
		}
		child := &Node{Rect: n.withSpan(horizontal, from, to), Stage: n.Stage + 1, Horizontal: !horizontal}
		if (count == len(indices) && n.Stage > 1) || !child.divide(rects, rest[:count], kerf) {
			return false
		}
		n.Children, rest = append(n.Children, child), rest[count:]
	}
	return true
}

// Cuts returns the cuts that make a bin's layout: the trim's, then all those of a piece, and
// then those of each part in turn. Each goes through a piece that earlier ones have freed, and in the end
// every item is a piece of exactly its size. The errors are those of [Tree].
func Cuts(p twod.Problem, b twod.Bin) ([]Cut, error) {
	root, err := Tree(p, b)
	if err != nil {
		return nil, err
	}
	rects, sheet, _ := rectsOf(p, b) // Tree has checked it
	var cuts []Cut
	// free cuts part out of piece, and returns what is left beyond it.
	free := func(piece, part Rect, horizontal bool, stage int, trim bool) Rect {
		low, high := piece.span(horizontal)
		from, to := part.span(horizontal)
		if from > low {
			cuts = append(cuts, Cut{piece, horizontal, from - p.Kerf, stage, trim})
		}
		if to < high {
			cuts = append(cuts, Cut{piece.withSpan(horizontal, from, high), horizontal, to, stage, trim})
		}
		return piece.withSpan(horizontal, to+p.Kerf, high)
	}
	var visit func(*Node)
	visit = func(n *Node) {
		if len(n.Children) == 0 {
			item, horizontal := rects[n.Placement], n.Horizontal
			from, to := item.span(horizontal)
			free(n.Rect, item, horizontal, n.Stage, true)
			free(n.withSpan(horizontal, from, to), item, !horizontal, n.Stage+1, true)
		}
		rest := n.Rect
		for _, child := range n.Children {
			rest = free(rest, child.Rect, n.Horizontal, n.Stage, false)
		}
		for _, child := range n.Children {
			visit(child)
		}
	}
	free(sheet, root.Rect, true, 0, true)
	free(sheet.withSpan(true, root.Y, root.Y+root.Height), root.Rect, false, 0, true)
	visit(root)
	return cuts, nil
}
