package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/packing/packing/examples/internal/clitest"
)

func TestMethods(t *testing.T) { clitest.Methods(t, program(), 101) }

func TestListOfBoxesWithFlags(t *testing.T) {
	list := filepath.Join(t.TempDir(), "boxes.csv")
	if err := os.WriteFile(list, []byte("Product,Dimensions (cm),Weight (g),Qty\ncase,30 x 40 x 25,9000,40\n"), 0o600); err != nil {
		t.Fatal(err)
	}
	flags := strings.Fields("-width 1.2m -depth 80 -height 100 -support 100 -max-weight")
	for limit, want := range map[string]string{"1t": "2 bins, 38% empty, optimal", "100kg": "4 bins, 69% empty, optimal", "8kg": `weight 9000 of "case" is over the limit`} {
		stdout, stderr, _ := clitest.Run(t, program(), append(flags, limit, list)...)
		if !strings.Contains(stdout+stderr, want) {
			t.Errorf("with a limit of %s: got %s%s, want %q", limit, stdout, stderr, want)
		}
	}
}
