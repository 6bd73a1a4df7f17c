package knapsack

const (
	// Solutions of at most shortSolution pieces get enough layers to count their lean exactly.
	shortSolution = 16
	// shortReach is how far the layers count the lean of longer ones. The last layers then allow
	// anything, and the search alone enforces the range.
	shortReach = 4
)

// leanReach returns how far the layers count the lean. A lean of over half the pieces, and one more,
// cannot come back to within one of level.
func (o *Oracle) leanReach() int {
	if o.most > shortSolution {
		return shortReach
	}
	return int(o.most+1)/2 + 1
}

// mayEndIn reports whether a solution that is in a layer after its last item may have a lean in range.
// One that has reached an outer layer stays there, though its other pieces may lean the other way.
func (o *Oracle) mayEndIn(layer int) bool {
	allowed, lean := o.query.Lean, int64(layer-o.reach)
	others := o.most - int64(o.reach)
	switch layer {
	case 0:
		return lean+others >= allowed.Min
	case 2 * o.reach:
		return lean-others <= allowed.Max
	}
	return lean >= allowed.Min && lean <= allowed.Max
}
