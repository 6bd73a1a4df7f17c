package model

import "slices"

// Frame places a stock within its whole sheet, which has the trims and no added kerf. It is by axis, x
// and then y, in the model's unit.
type Frame struct {
	Before [2]float64 // the trim at the near edge
	Whole  [2]float64
}

func (m *Model) frame(stock int) Frame {
	if m.Frames == nil {
		return Frame{Whole: [2]float64{float64(m.Stocks[stock].W), float64(m.Stocks[stock].H)}}
	}
	return m.Frames[stock]
}

// Share returns how much of a whole sheet lies before a cut across an axis, at a length from the corner
// of its stock.
func (m *Model) Share(stock, axis int, length int64) float64 {
	f := m.frame(stock)
	return min(1, (f.Before[axis]+float64(length))/f.Whole[axis])
}

// AreaBeyond returns the least area of a stock that a cut at a share of the whole sheet leaves behind it,
// whichever way it goes.
func (m *Model) AreaBeyond(stock int, share float64) float64 {
	f, s := m.frame(stock), m.Stocks[stock]
	width := float64(s.W) - (share*f.Whole[0] - f.Before[0])
	height := float64(s.H) - (share*f.Whole[1] - f.Before[1])
	return max(0, min(width*float64(s.H), height*float64(s.W), float64(s.Area())))
}

// Reach returns the least share of its sheet that a bin takes up to a cut of the first stage. The
// rest is an offcut.
func (m *Model) Reach(b Bin) float64 {
	var right, top int64
	for _, at := range b.Pieces {
		w, h := m.Size(at)
		right, top = max(right, at.X+w), max(top, at.Y+h)
	}
	across, up := m.Share(b.Stock, 0, right), m.Share(b.Stock, 1, top)
	switch {
	case m.Stages == 0:
		return min(across, up)
	case !m.AnyFirst:
		return up
	}
	if m.Cuttable(slices.Clone(b.Pieces), across < up) {
		return min(across, up)
	}
	return max(across, up)
}

// LeastReach returns the least [Model.Reach] among a solution's bins.
func (m *Model) LeastReach(sol Solution) float64 {
	least := 1.0
	for _, b := range sol {
		room := m.Stocks[b.Stock].Area() - m.Covered(b.Pieces)
		if float64(room) >= m.AreaBeyond(b.Stock, least) {
			least = min(least, m.Reach(b))
		}
	}
	return least
}
