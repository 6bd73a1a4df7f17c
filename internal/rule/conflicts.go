package rule

import "github.com/packing/packing/internal/conflict"

// ConflictsName is the name of [Conflicts].
const ConflictsName Name = "conflicts"

// Conflicts keeps the types that a graph joins in separate bins. A loop keeps the copies of
// one type apart.
type Conflicts struct{ Graph *conflict.Graph }

// Name implements [Rule].
func (Conflicts) Name() Name { return ConflictsName }

// NewChecker implements [Hereditary].
func (c Conflicts) NewChecker() Checker {
	return &conflictChecker{graph: c.Graph, held: make([]int64, c.Graph.Vertices())}
}

// Separates implements [Separator].
func (c Conflicts) Separates(a, b int32) bool { return c.Graph.Has(a, b) }

type conflictChecker struct {
	graph *conflict.Graph
	held  []int64 // by type
}

func (c *conflictChecker) Count(kind int32, copies int64) { c.held[kind] += copies }

// Admits goes through the type's enemies or through the bin's runs, whichever are fewer.
func (c *conflictChecker) Admits(bin *Bin, kind int32, _ int64) int64 {
	if enemies := c.graph.Neighbors(kind); len(enemies) <= len(bin.runs) {
		for _, enemy := range enemies {
			if c.held[enemy] > 0 {
				return 0
			}
		}
	} else {
		for _, r := range bin.runs {
			if c.graph.Has(kind, r.Type) {
				return 0
			}
		}
	}
	if c.graph.Has(kind, kind) {
		return 1
	}
	return Unlimited
}

// AppendGraph appends the rule for a graph, unless it is nil.
func AppendGraph(rules []Rule, graph *conflict.Graph) []Rule {
	if graph == nil {
		return rules
	}
	return append(rules, Conflicts{graph})
}
