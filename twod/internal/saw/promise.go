package saw

import (
	"math"
)

// cells is the most steps on each side of a promise's table.
const cells = 48

// promise guesses what share of a free rectangle will be turned into price. The more shapes fit it,
// the closer the best of them will: the waste falls with the root of their number.
type promise struct {
	// scale turns a length into its step, by the model's axes x and y, in fixed point.
	scale [2]int64
	count [cells][cells]int32
	share [cells][cells]float32
}

const scaleBits = 32

var inverseRoots = func() (table [256]float32) {
	for n := 1; n < len(table); n++ {
		table[n] = float32(1 / math.Sqrt(float64(n)))
	}
	return table
}()

// scarcity is the share of a rectangle that is expected to be lost if only one shape fits it.
const scarcity = 0.5

func (p *promise) step(axis int, length int64) int {
	return int(min(cells-1, length*p.scale[axis]>>scaleBits))
}

// learn takes in the shapes by width, whose prices are in units of area.
func (p *promise) learn(shapes []shape, prices []float64) {
	var longest [2]int64
	for _, s := range shapes {
		longest = [2]int64{max(longest[0], s.along), max(longest[1], s.across)}
	}
	for axis, length := range longest {
		p.scale[axis] = (cells - 1) << scaleBits / max(cells-1, length)
	}
	p.count, p.share = [cells][cells]int32{}, [cells][cells]float32{}
	for _, s := range shapes {
		i, j := p.step(0, s.along), p.step(1, s.across)
		p.count[i][j]++
		p.share[i][j] = max(p.share[i][j], float32(min(1, prices[s.kind]/float64(s.along*s.across))))
	}
	var counts [cells]int32
	var densities [cells]float32
	for i := range cells {
		count, density := int32(0), float32(0)
		for j := range cells {
			count += p.count[i][j]
			counts[j] += count
			if p.share[i][j] > density {
				density = p.share[i][j]
			}
			if density > densities[j] {
				densities[j] = density
			}
			p.share[i][j] = densities[j] * (1 - scarcity*inverseRoots[min(int32(len(inverseRoots)-1), counts[j])])
		}
	}
}

// of returns the price that a rectangle promises.
func (p *promise) of(w, h int64) float64 {
	return float64(p.share[p.step(0, w)][p.step(1, h)]) * float64(w*h)
}
