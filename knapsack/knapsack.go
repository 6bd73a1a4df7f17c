package knapsack

import (
	"context"
	"errors"
	"fmt"
	"math"

	"golang.org/x/exp/constraints"

	"github.com/packing/packing/internal/work"
)

// Number is a type that values may have.
type Number interface {
	constraints.Integer | constraints.Float
}

// Stop says why a search ended. It is the same type in every package of the
// module, and prints as one word.
type Stop = work.Stop

// The reasons for stopping.
const (
	Proved   = work.Proved   // the solution is optimal
	Deadline = work.Deadline // the context's deadline passed
	Canceled = work.Canceled // the context was cancelled
)

// ErrInvalid is wrapped by every error of this package: a negative weight,
// count or capacity, a value that is not finite, or a sum that overflows.
var ErrInvalid = errors.New("invalid input")

// Solution is a choice of items.
type Solution[W constraints.Integer, V Number] struct {
	Counts  []int64 // copies taken of each item
	Weight  W       // their total weight
	Value   V       // their total value
	Bound   V       // no solution is worth more; with float values, up to rounding
	Optimal bool    // Bound equals Value
	Stop    Stop
}

// ZeroOne solves the knapsack problem in which each item is taken at most
// once. See [Bounded] for the method.
func ZeroOne[W constraints.Integer, V Number](ctx context.Context, weights []W, values []V, capacity W) (Solution[W, V], error) {
	return solve(ctx, weights, values, capacity, func(int) int64 { return 1 }, false)
}

// Bounded solves the knapsack problem with counts[i] copies of item i.
//
// Equal items are merged, and an item is limited to the room that the better and
// lighter ones leave. Copies are then bundled in powers of two, which leaves
// n = O(Σ log counts[i]) bundles. The method is an expanding core, after Combo
// (Martello, Pisinger and Toth, "Dynamic programming and strong bounds for the 0-1
// knapsack problem"): it keeps the undominated changes to the greedy solution that
// may still improve it. Where those grow dense, Bellman's dynamic program takes
// over, in the pseudo-polynomial time O(n × capacity) and on up to two goroutines.
// Where they grow many but stay sparse, it tries to meet in the middle between the
// heavy items and the light. Past about 300 MB of states and a capacity of 2²⁴, depth-first branch and bound
// does. The core and that are exponential at worst.
func Bounded[W constraints.Integer, V Number](ctx context.Context, weights []W, values []V, counts []int64, capacity W) (Solution[W, V], error) {
	if len(counts) != len(weights) {
		return Solution[W, V]{}, invalid("%d counts for %d weights", len(counts), len(weights))
	}
	return solve(ctx, weights, values, capacity, func(i int) int64 { return counts[i] }, false)
}

// Unbounded solves the knapsack problem with any number of copies of each
// item. See [Bounded] for the method.
func Unbounded[W constraints.Integer, V Number](ctx context.Context, weights []W, values []V, capacity W) (Solution[W, V], error) {
	return solve(ctx, weights, values, capacity, func(int) int64 { return math.MaxInt64 }, false)
}

// SubsetSum chooses the weights with the largest sum that fits the capacity.
//
// It shifts a bit set of the reachable sums, in the pseudo-polynomial time
// O(n × capacity / 64) and 4 bytes per unit of capacity. Above a capacity of
// 2²⁴ it uses the core method of [Bounded].
func SubsetSum[W constraints.Integer](ctx context.Context, weights []W, capacity W) (Solution[W, W], error) {
	return solve(ctx, weights, weights, capacity, func(int) int64 { return 1 }, true)
}

func invalid(format string, args ...any) error {
	return fmt.Errorf("knapsack: %w: %s", ErrInvalid, fmt.Sprintf(format, args...))
}

// maxSum leaves room to add two sums.
const maxSum = 1 << 61

// wide is the type in which values are added.
type wide interface{ int64 | float64 }

// bundle is a number of copies of an item, taken all or not at all.
type bundle[V wide] struct {
	weight int64
	value  V
	item   int
	copies int64
}

func appendBundles[V wide](dst []bundle[V], item int, weight int64, value V, count int64) []bundle[V] {
	for k := int64(1); count > 0; k *= 2 {
		n := min(k, count)
		dst = append(dst, bundle[V]{n * weight, V(n) * value, item, n})
		count -= n
	}
	return dst
}

func solve[W constraints.Integer, V Number](ctx context.Context, weights []W, values []V, capacity W, count func(int) int64, sums bool) (Solution[W, V], error) {
	switch {
	case len(values) != len(weights):
		return Solution[W, V]{}, invalid("%d values for %d weights", len(values), len(weights))
	case capacity < 0 || uint64(capacity) > maxSum:
		return Solution[W, V]{}, invalid("capacity %v", capacity)
	case V(1)/2 == 0:
		return solveAs[int64](ctx, weights, values, capacity, count, sums)
	}
	return solveAs[float64](ctx, weights, values, capacity, count, sums)
}

func solveAs[U wide, W constraints.Integer, V Number](ctx context.Context, weights []W, values []V, capacity W, count func(int) int64, sums bool) (Solution[W, V], error) {
	sol := Solution[W, V]{Counts: make([]int64, len(weights))}
	integer := U(1)/2 == 0
	offers := make([]offer[U], 0, len(weights))
	var free U
	var total float64
	for i, w := range weights {
		n, v := count(i), float64(values[i])
		if w < 0 || n < 0 || math.IsNaN(v) || math.IsInf(v, 0) {
			return Solution[W, V]{}, invalid("item %d: weight %v, value %v, count %d", i, w, values[i], n)
		}
		if w > capacity || v <= 0 {
			continue
		}
		if w > 0 {
			n = min(n, int64(capacity/w))
		}
		if total += v * float64(n); n == math.MaxInt64 || math.IsInf(total, 0) || (integer && total > 2*maxSum) {
			return Solution[W, V]{}, invalid("item %d: value %v makes the total overflow", i, values[i])
		}
		if w == 0 {
			sol.Counts[i] = n
			free += U(n) * U(values[i])
		} else {
			offers = append(offers, offer[U]{int64(w), n, U(values[i]), i})
		}
	}

	weight, value, bound := choose(ctx, offers, int64(capacity), sums, sol.Counts)
	sol.Weight = W(weight)
	sol.Value, sol.Bound = V(value+free), V(bound+free)
	if (integer && U(sol.Bound) != bound+free) || math.IsInf(float64(sol.Bound), 0) {
		return Solution[W, V]{}, invalid("total value %v overflows %T", bound+free, sol.Bound)
	}
	if sol.Optimal, sol.Stop = sol.Bound == sol.Value, Proved; !sol.Optimal {
		sol.Stop = work.Reason(ctx)
	}
	return sol, nil
}

// tinyTable is the number of cells up to which a table is quicker than anything cleverer.
const tinyTable = 1 << 16

// choose sets the counts of the best choice that it finds among some items. Sums says that the values
// are the weights.
func choose[V wide](ctx context.Context, offers []offer[V], capacity int64, sums bool, counts []int64) (weight int64, value, bound V) {
	kinds := kindsOf(offers, capacity)
	limitByDominance(kinds, capacity)
	bundles, total := make([]bundle[V], 0, len(kinds)), V(0)
	for i, k := range kinds {
		bundles = appendBundles(bundles, i, k.weight, k.value, k.count)
		total += V(k.count) * k.value
	}
	meter, room := work.NewMeter(ctx), divideWeights(bundles, capacity)
	taken := make([]bool, len(bundles))
	switch {
	case room < tinyTable/int64(len(bundles)+1) && total < 1<<53:
		byTable(bundles, room, taken)
	case sums && room <= maxBitsetCapacity:
		taken = byBitset(&meter, bundles, room)
		if meter.Stopped() {
			bound = V(capacity)
		}
	default:
		taken, bound = byCore(&meter, bundles, room, maxStates)
		if !meter.Stopped() && ctx.Err() == nil { // float values may have been summed in another order
			bound = 0
		}
	}
	for i, b := range bundles {
		if taken[i] {
			value += b.value
			weight += b.copies * kinds[b.item].weight
			kinds[b.item].handOut(b.copies, counts)
		}
	}
	return weight, value, max(value, bound)
}

// handOut counts copies of a kind to its items.
func (k *kind[V]) handOut(copies int64, counts []int64) {
	for copies > 0 {
		o := k.items[0]
		given := min(copies, o.count-counts[o.item])
		counts[o.item] += given
		copies -= given
		if counts[o.item] == o.count {
			k.items = k.items[1:]
		}
	}
}
