package check

import "testing"

func TestCompanyForgetsAFaultyBin(t *testing.T) {
	c := NewCompany(3, [][2]int{{0, 0}, {1, 2}}, nil, func(int) string { return "" })
	for _, bin := range []struct {
		items  []int
		faulty bool
	}{{[]int{0, 0}, true}, {[]int{0, 1, 1}, false}, {[]int{2, 1}, true}, {[]int{2, 0}, false}} {
		if fault := c.Fault(bin.items, 0, ""); (fault != "") != bin.faulty {
			t.Errorf("%v: got %q", bin.items, fault)
		}
	}
}
