package knapsack

import (
	"runtime"
	"sync"

	"github.com/packing/packing/internal/maxplus"
	"github.com/packing/packing/internal/work"
)

// smallTable is the number of cells, a millisecond's work, up to which a whole table is kept.
const smallTable = 1 << 20

// byTable is Bellman's dynamic program. It sets which bundles are taken.
func byTable[V wide](bundles []bundle[V], capacity int64, taken []bool) {
	width := int(capacity) + 1
	table := make([]float64, (len(bundles)+1)*width)
	row := func(k int) []float64 { return table[k*width : (k+1)*width] }
	// row(k)[c] is the highest value within weight c among the first k bundles.
	for k, b := range bundles {
		maxplus.AddItem(row(k+1), row(k), row(k), b.weight, float64(b.value))
	}
	for k, c := len(bundles)-1, capacity; k >= 0; k-- {
		taken[k] = row(k + 1)[c] > row(k)[c]
		if taken[k] {
			c -= bundles[k].weight
		}
	}
}

// halver is the same program in linear space (Hirschberg). It finds the last row for each half of the
// bundles, which shows how the optimum shares the capacity between them, and then turns to each half. That
// takes twice the cells of the whole table, and the halves can be done at once.
type halver[V wide, C int32 | float64] struct {
	add func(row []C, weight int64, value C)
}

// byHalving sets which bundles are taken, and reports false if the meter stops. Every solution's value must
// be at most the bound, which must be below 2⁵³.
func byHalving[V wide](meter *work.Meter, bundles []bundle[V], capacity int64, bound float64, taken []bool) bool {
	parallel := mayFork(meter)
	if V(1)/2 == 0 && bound < 1<<31 {
		return halver[V, int32]{maxplus.AddSmall}.solve(meter, bundles, capacity, make([]int32, 2*capacity+2+2*int64(len(bundles))), taken, parallel)
	}
	add := func(row []float64, weight int64, value float64) { maxplus.AddItem(row, row, row, weight, value) }
	return halver[V, float64]{add}.solve(meter, bundles, capacity, make([]float64, 2*capacity+2+2*int64(len(bundles))), taken, parallel)
}

// solve needs two cells for each unit of capacity and for each bundle.
func (h halver[V, C]) solve(meter *work.Meter, bundles []bundle[V], capacity int64, cells []C, taken []bool, parallel bool) bool {
	if len(bundles) == 1 {
		taken[0] = bundles[0].weight <= capacity
		return true
	}
	if capacity < smallTable/16/int64(len(bundles)+1) {
		byTable(bundles, capacity, taken)
		return !meter.Spend(len(bundles) * int(capacity+1))
	}
	half := len(bundles) / 2
	first, second := cells[:capacity+1], cells[capacity+1:][:capacity+1]
	filled := both(meter, parallel,
		func(meter *work.Meter) bool { return h.fill(meter, first, bundles[:half]) },
		func(meter *work.Meter) bool { return h.fill(meter, second, bundles[half:]) })
	if !filled {
		return false
	}
	share, most := int64(0), C(-1)
	for c, value := range first {
		if sum := value + second[len(second)-1-c]; sum > most {
			share, most = int64(c), sum
		}
	}
	own := 2 * (share + int64(half))
	return both(meter, parallel,
		func(meter *work.Meter) bool {
			return h.solve(meter, bundles[:half], share, cells[:own], taken[:half], false)
		},
		func(meter *work.Meter) bool {
			return h.solve(meter, bundles[half:], capacity-share, cells[own:], taken[half:], false)
		})
}

// fill makes row[c] the highest value within weight c.
func (h halver[V, C]) fill(meter *work.Meter, row []C, bundles []bundle[V]) bool {
	reach := int64(0) // past the weight of all bundles so far, the row would only repeat itself
	row[0] = 0
	extend := func(to int64) {
		for ; reach < min(to, int64(len(row)-1)); reach++ {
			row[reach+1] = row[reach]
		}
	}
	for _, b := range bundles {
		extend(reach + b.weight)
		h.add(row[:reach+1], b.weight, C(b.value))
		if meter.Spend(int(max(0, reach-b.weight)) / 4) {
			return false
		}
	}
	extend(int64(len(row)))
	return true
}

// mayFork reports whether a second goroutine may help. A search whose work is counted keeps to one.
func mayFork(meter *work.Meter) bool {
	return runtime.GOMAXPROCS(0) > 1 && !work.Watched(meter.Context())
}

// both runs two tasks, and reports whether both have succeeded.
func both(meter *work.Meter, parallel bool, first, second func(*work.Meter) bool) bool {
	if !parallel {
		return first(meter) && second(meter)
	}
	var done sync.WaitGroup
	var other bool
	done.Go(func() { other = second(new(work.NewMeter(meter.Context()))) })
	own := first(meter)
	done.Wait()
	return own && other
}
