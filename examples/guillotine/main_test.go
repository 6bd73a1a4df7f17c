package main

import (
	"strings"
	"testing"

	"github.com/packing/packing/examples/internal/clitest"
)

func TestMethods(t *testing.T) { clitest.Methods(t, program(), 3) }

// TestRefusal: the method's bound would not hold for this problem.
func TestRefusal(t *testing.T) {
	if _, stderr, status := clitest.Run(t, program(), "-method", "colgen", "-guillotine=false"); status != 1 || !strings.Contains(stderr, "free layouts") {
		t.Errorf("status %d, %s", status, stderr)
	}
}
