package knapsack

const (
	// Solutions of at most shortSolution pieces get enough layers to count their lean exactly.
	shortSolution = 16
	// partialReach is how far the layers count the lean of longer ones. The last layers then allow
	// anything, and the search alone enforces the range.
	partialReach = 4
	// mostTilted is how many solutions a search without layers may refuse for their lean. It is low, so
	// that the layers come before the table is refined in vain.
	mostTilted = 64
)

// leanPays reports whether to count the lean in layers. If even the largest table would then be rounded,
// its cells go to finer weights, until a search shows that it needs the layers.
func (o *Oracle) leanPays() bool {
	rows := int64(len(o.items) * o.leanLayers())
	return o.leanBinds || o.query.Capacity < maxCells/rows
}

// tilt counts a solution whose lean is out of range, and stops a search that needs layers.
func (o *Oracle) tilt() {
	o.tilted++
	if o.missesLean() {
		o.steps = 0
	}
}

// missesLean reports that the search meets many solutions that a table with layers would have spared it.
func (o *Oracle) missesLean() bool {
	return o.tilted > mostTilted && o.layering == single && o.query.MaxGroups == 0
}

// leanLayers returns how many layers it takes to count the lean. A lean of over half the pieces, and one
// more, cannot come back to within one of level.
func (o *Oracle) leanLayers() int {
	reach := partialReach
	if o.most <= shortSolution {
		reach = int(o.most+1)/2 + 1
	}
	return 2*reach + 1
}

// reach returns the lean, either way, past which layers by lean stop counting.
func (t *table) reach() int64 { return int64(t.layers / 2) }

// mayEndIn reports whether a solution that is in a layer after its last item may have a lean in range.
// One that has reached an outer layer stays there, though its other pieces may lean the other way.
func (o *Oracle) mayEndIn(layer int) bool {
	allowed, lean := o.query.Lean, int64(layer)-o.reach()
	others := o.most - o.reach()
	switch layer {
	case 0:
		return lean+others >= allowed.Min
	case o.layers - 1:
		return lean-others <= allowed.Max
	}
	return lean >= allowed.Min && lean <= allowed.Max
}
