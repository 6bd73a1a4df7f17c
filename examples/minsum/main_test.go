package main

import (
	"strings"
	"testing"

	"github.com/packing/packing/examples/internal/clitest"
)

func TestMethods(t *testing.T) { clitest.Methods(t, program(), 100) }

// TestRefusal: the method's bound would not hold for this problem.
func TestRefusal(t *testing.T) {
	if _, stderr, status := clitest.Run(t, program(), "-method", "paper", "-objective", "bins"); status != 1 || !strings.Contains(stderr, "other than min-sum") {
		t.Errorf("status %d, %s", status, stderr)
	}
}
