package cover

import (
	"cmp"
	"slices"

	"github.com/packing/packing/colgen"
	"github.com/packing/packing/internal/order"
)

// divisors are those of the modular cuts. They must be prime.
var divisors = [...]int64{2, 3, 5, 7}

// maxModularTypes keeps the elimination, whose time is cubic at worst, to a few milliseconds.
const maxModularTypes = 200

// modularCuts returns the violated cuts that have few types, for demands of any size.
//
// It looks for multipliers under which every column in use adds up to a multiple of the divisor, but the
// demands do not. Rounding down then takes from the right-hand side alone (Caprara, Fischetti and
// Letchford, "On the separation of maximally violated mod-k cuts"). That is a system of linear equations
// modulo the divisor. The columns are taken by falling value, so that those which it fails on count least.
func modularCuts(o *order.Order, sol *colgen.Solution[Pattern]) (found []cut) {
	columns := slices.Clone(sol.Columns)
	slices.SortStableFunc(columns, func(a, b colgen.Use[Pattern]) int { return cmp.Compare(b.Value, a.Value) })
	for _, divisor := range divisors {
		for _, multipliers := range nullVectors(len(o.Types), columns, divisor) {
			c := strongest(o, multipliers, divisor)
			if c.violation(o, sol) > minViolation {
				found = append(found, c)
			}
		}
	}
	slices.SortStableFunc(found, func(a, b cut) int { return len(a.terms) - len(b.terms) })
	return found[:min(len(found), cutsPerRound)]
}

// nullVectors returns multipliers of the types under which the columns add up to multiples of a prime.
// It passes over a column that would leave none.
func nullVectors(types int, columns []colgen.Use[Pattern], prime int64) (vectors [][]int64) {
	for kind := range types {
		unit := make([]int64, types)
		unit[kind] = 1
		vectors = append(vectors, unit)
	}
	sums := make([]int64, types)
	for _, u := range columns {
		pivot := -1
		for i, v := range vectors {
			sums[i] = 0
			for _, e := range u.Entries {
				if e.Row < types {
					sums[i] += v[e.Row] * (int64(e.Coef) % prime)
				}
			}
			sums[i] %= prime
			if sums[i] != 0 {
				pivot = i
			}
		}
		if pivot < 0 || len(vectors) == 1 {
			continue
		}
		for i, v := range vectors[:pivot] {
			if sums[i] != 0 {
				for k, own := range v {
					v[k] = (own*sums[pivot] + vectors[pivot][k]*(prime-sums[i])) % prime
				}
			}
		}
		vectors = slices.Delete(vectors, pivot, pivot+1)
	}
	return vectors
}

// strongest returns the cut of that multiple of some multipliers at which the demands leave the largest
// remainder.
func strongest(o *order.Order, multipliers []int64, divisor int64) cut {
	remainder := int64(0)
	for kind, multiplier := range multipliers {
		remainder += multiplier * (o.Types[kind].Count % divisor)
	}
	factor := int64(1)
	for factor < divisor-1 && factor*remainder%divisor != divisor-1 {
		factor++
	}
	c := cut{divisor: divisor}
	for kind, multiplier := range multipliers {
		if multiplier != 0 {
			c.terms = append(c.terms, term{int32(kind), factor * multiplier % divisor})
		}
	}
	return c
}
