package knapsack

// arena hands out the rows of a table. It grows by further blocks, so that a table which is refined
// again and again leaves no garbage behind.
type arena struct {
	blocks [][]float64
	next   int       // the first block that is untouched
	free   []float64 // the rest of the one before it
	wanted int       // the cells that are yet to be taken
}

// reset takes back all rows, before so many cells are taken.
func (a *arena) reset(cells int) { a.next, a.free, a.wanted = 0, nil, cells }

// take returns a row with any content.
func (a *arena) take(width int) (row []float64) {
	for len(a.free) < width {
		if a.next == len(a.blocks) {
			a.blocks = append(a.blocks, nil)
		}
		if block := &a.blocks[a.next]; len(*block) < width {
			*block = make([]float64, max(width, a.wanted+a.wanted/8)) // the next table may be a little larger
		}
		a.free = a.blocks[a.next]
		a.next++
	}
	a.wanted -= width
	row, a.free = a.free[:width], a.free[width:]
	return row
}
