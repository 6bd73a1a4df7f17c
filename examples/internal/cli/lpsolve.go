//go:build lpsolve

package cli

import (
	"github.com/packing/packing/colgen"
	"github.com/packing/packing/colgen/lpsolve"
)

func init() { solvers["lpsolve"] = func() colgen.Solver { return lpsolve.New() } }
