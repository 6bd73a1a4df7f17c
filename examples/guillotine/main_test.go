package main

import (
	"strings"
	"testing"

	"github.com/packing/packing/examples/internal/clitest"
)

func TestMethods(t *testing.T) { clitest.Methods(t, program(), 3) }

// TestRefusal: the method's bound would not hold for this problem.
func TestRefusal(t *testing.T) {
	p := program()
	p.Sample = `{"width": 5, "height": 5, "items": [{"width": 3, "height": 2, "count": 4, "rotate": true}]}`
	if _, stderr, status := clitest.Run(t, p, "-method", "colgen", "-guillotine=false"); status != 1 || !strings.Contains(stderr, "free layouts") {
		t.Errorf("status %d, %s", status, stderr)
	}
}
