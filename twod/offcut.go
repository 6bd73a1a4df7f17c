package twod

import "github.com/packing/packing/twod/internal/model"

// LargestOffcut returns the bin of a valid packing from which one cut of the first stage frees the
// largest share, at its top or its right, and that share. The kerf is lost. Without guillotine cuts
// or a limit on the stages, that cut may go either way. The bin is -1 if no cut frees anything.
//
// The objective [Offcut] maximizes this share among the cheapest packings.
func (p Problem) LargestOffcut(packing Packing) (bin int, share float64) {
	bin = -1
	for k, b := range packing {
		var size, reach [2]int64
		size[0], size[1] = p.BinSize(b)
		boxes := make([]box, len(b.Items))
		for i, at := range b.Items {
			boxes[i] = p.boxOf(at)
			reach = [2]int64{max(reach[0], boxes[i].high[0]), max(reach[1], boxes[i].high[1])}
		}
		for axis := range size {
			free := 1 - float64(reach[axis])/float64(size[axis])
			if free > share && (p.Stages == 0 || p.startsAcross(boxes, axis)) {
				bin, share = k, free
			}
		}
	}
	return bin, share
}

// frame returns how a stock of the problem lies in its whole sheet.
func (m *normalized) frame(stock int) model.Frame {
	inUnits := func(x, y int64) [2]float64 {
		x, y = m.axes(x, y)
		return [2]float64{float64(x) / float64(m.unit), float64(y) / float64(m.unit)}
	}
	s, trim := m.problem.Stocks()[stock], m.problem.TrimOf(stock)
	return model.Frame{Before: inUnits(trim.Left, trim.Bottom), Whole: inUnits(s.Width, max(1, s.Height))}
}

// hasLargerOffcut reports whether one valid packing has a larger offcut than another.
func (p *Problem) hasLargerOffcut(a, b Packing) bool {
	_, first := p.LargestOffcut(a)
	_, second := p.LargestOffcut(b)
	return first > second
}
