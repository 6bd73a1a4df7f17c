package cli

import (
	"context"
	"errors"

	"github.com/packing/packing/binpack"
	"github.com/packing/packing/instance"
	"github.com/packing/packing/threed"
	"github.com/packing/packing/twod"
)

// OneD makes a method of a function like binpack.Solve.
func OneD(solve func(context.Context, binpack.Problem, *binpack.Options) (binpack.Result, error)) Method {
	return func(ctx context.Context, in *instance.Instance, opts binpack.Options) (Answer, error) {
		if in.OneD == nil {
			return Answer{}, misplaced(in)
		}
		res, err := solve(ctx, *in.OneD, &opts)
		return Answer{Result: instance.Result{OneD: res.Packing, Objective: res.Objective, Bound: res.Bound}, Stop: res.Stop}, err
	}
}

// TwoD makes a method of a function like twod.Solve.
func TwoD(solve func(context.Context, twod.Problem, *twod.Options) (twod.Result, error)) Method {
	return func(ctx context.Context, in *instance.Instance, o binpack.Options) (Answer, error) {
		if in.TwoD == nil {
			return Answer{}, misplaced(in)
		}
		res, err := solve(ctx, *in.TwoD, &twod.Options{Workers: o.Workers, Seed: o.Seed, Budget: o.Budget, Progress: o.Progress, NewSolver: o.NewSolver})
		return Answer{Result: instance.Result{TwoD: res.Packing, Objective: res.Objective, Bound: res.Bound}, Stop: res.Stop}, err
	}
}

// ThreeD makes a method of a function like threed.Solve.
func ThreeD(solve func(context.Context, threed.Problem, *threed.Options) (threed.Result, error)) Method {
	return func(ctx context.Context, in *instance.Instance, o binpack.Options) (Answer, error) {
		if in.ThreeD == nil {
			return Answer{}, misplaced(in)
		}
		res, err := solve(ctx, *in.ThreeD, &threed.Options{Workers: o.Workers, Seed: o.Seed, Budget: o.Budget, Progress: o.Progress, NewSolver: o.NewSolver})
		return Answer{Result: instance.Result{ThreeD: res.Packing, Objective: res.Objective, Bound: res.Bound}, Stop: res.Stop}, err
	}
}

// misplaced returns the error for an instance that another program solves.
func misplaced(in *instance.Instance) error {
	return errors.New("this instance has " + [...]string{
		1: "one dimension; examples/classic solves those",
		2: "two dimensions; examples/conflict2d and examples/guillotine solve those",
		3: "three dimensions; examples/boxes solves those",
	}[in.Dimensions()])
}

// Levels makes a method of a quick constructor for two dimensions.
func Levels(construct func(twod.Problem) (twod.Packing, error)) Method {
	return Layout(func(_ context.Context, p twod.Problem) (twod.Packing, error) { return construct(p) })
}

// Layout makes a method of one that can be cancelled.
func Layout(construct func(context.Context, twod.Problem) (twod.Packing, error)) Method {
	return TwoD(func(ctx context.Context, p twod.Problem, opts *twod.Options) (twod.Result, error) {
		packing, err := construct(ctx, p)
		if err != nil {
			return twod.Result{}, err
		}
		bound := int64(0)
		if p.Objective == twod.MostValue { // whose quick bound is weak
			bound, err = twod.LPBound(ctx, p, opts)
		}
		if err != nil {
			return twod.Result{}, err
		}
		return twod.Judge(p, packing, bound, twod.Finished)
	})
}

// Heuristic makes a method of a constructor that can be cancelled.
func Heuristic(construct func(context.Context, binpack.Problem) (binpack.Packing, error)) Method {
	return OneD(func(ctx context.Context, p binpack.Problem, _ *binpack.Options) (binpack.Result, error) {
		packing, err := construct(ctx, p)
		if err != nil {
			return binpack.Result{}, err
		}
		return binpack.Judge(p, packing, 0, binpack.Finished)
	})
}

// Greedy makes a method of a quick constructor.
func Greedy(construct func(binpack.Problem) (binpack.Packing, error)) Method {
	return Heuristic(func(_ context.Context, p binpack.Problem) (binpack.Packing, error) { return construct(p) })
}
