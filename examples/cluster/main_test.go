package main

import (
	"fmt"
	"strings"
	"testing"

	"github.com/packing/packing/binpack"
	"github.com/packing/packing/examples/internal/clitest"
	"github.com/packing/packing/internal/seeds"
)

func TestPlan(t *testing.T) {
	var out strings.Builder
	optimum := seeds.Must(binpack.Solve(t.Context(), problem(), nil)).Objective
	if err := plan(t.Context(), &out); err != nil || !strings.Contains(out.String(), fmt.Sprint(optimum, " a month, optimal: true")) {
		t.Errorf("got %v and\n%s", err, &out)
	}
	clitest.Methods(t, program(), optimum)
}
