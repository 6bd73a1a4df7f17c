package driver

import (
	"time"

	"github.com/packing/packing/colgen"
	"github.com/packing/packing/colgen/simplex"
	"github.com/packing/packing/internal/work"
)

// Progress is the public packages' report on a running search.
type Progress struct {
	Objective, Bound int64
	Elapsed          time.Duration
}

// Public has the fields of the public packages' options, whose pointers convert to it.
type Public[K, Pr, R any] struct {
	Workers   int
	Seed      uint64
	Budget    int64
	Start     K
	Progress  func(Pr)
	NewSolver func() colgen.Solver
	Improved  func(R)
}

// Options are those in the driver's own types.
type Options[K any] = Public[K, Progress, Result[K]]

// OptionsOf converts the options of a public package, which may be nil.
func OptionsOf[K any, Pr ~struct {
	Objective, Bound int64
	Elapsed          time.Duration
}, R ~struct {
	Packing          K
	Objective, Bound int64
	Optimal          bool
	Stop             work.Stop
}](o *Public[K, Pr, R]) Options[K] {
	if o == nil {
		return Options[K]{}
	}
	own := Options[K]{Workers: o.Workers, Seed: o.Seed, Budget: o.Budget, Start: o.Start, NewSolver: o.NewSolver}
	if report := o.Progress; report != nil {
		own.Progress = func(now Progress) { report(Pr(now)) }
	}
	if report := o.Improved; report != nil {
		own.Improved = func(res Result[K]) { report(R(res)) }
	}
	return own
}

// Solver returns a new LP solver: from NewSolver if that is set, and else from package simplex.
func (o Public[K, Pr, R]) Solver() colgen.Solver {
	if o.NewSolver == nil {
		return simplex.New()
	}
	return o.NewSolver()
}
