package binpack_test

import (
	"testing"

	"github.com/packing/packing/binpack"
)

func TestEvenLoadsTakeItemsOfSizeZero(t *testing.T) {
	for want, sizes := range map[int64][]int64{5: {5, 0, 3, 2, 0}, 0: {0, 0}} {
		p := binpack.Problem{Items: binpack.Sizes(sizes...), Objective: binpack.Balance, Bins: 2}
		res, err := binpack.Solve(t.Context(), p, nil)
		if err != nil || res.Objective != want || res.Bound != want {
			t.Fatalf("%v: got %+v, %v", sizes, res, err)
		}
		again, err := binpack.Solve(t.Context(), p, &binpack.Options{Start: res.Packing})
		if err != nil || again.Objective != want {
			t.Errorf("%v, from a start: got %+v, %v", sizes, again, err)
		}
		for _, construct := range []func(binpack.Problem) (binpack.Packing, error){binpack.LongestProcessingTime, binpack.Differencing} {
			packing, err := construct(p)
			if _, fault := binpack.Verify(p, packing); err != nil || fault != nil {
				t.Errorf("%v: got %v, %v, %v", sizes, packing, err, fault)
			}
		}
	}
}
