package work

import (
	"context"
	"errors"
)

// Stop says why a search ended. The public packages export it by alias.
type Stop int

// The reasons for stopping.
const (
	Finished Stop = iota // the method ran to its end without a proof
	Proved               // the bound meets the objective
	Deadline             // the time ran out
	Canceled             // the context was cancelled
	Budget               // the work budget was spent
)

// String returns the reason as one lower-case word.
func (s Stop) String() string {
	switch s {
	case Finished:
		return "finished"
	case Proved:
		return "proved"
	case Deadline:
		return "deadline"
	case Canceled:
		return "canceled"
	case Budget:
		return "budget"
	}
	return "unknown"
}

// Reason returns why ctx ended, or Finished if it has not.
func Reason(ctx context.Context) Stop {
	err := ctx.Err()
	switch {
	case err == nil:
		return Finished
	case errors.Is(err, ErrBudget), errors.Is(context.Cause(ctx), ErrBudget):
		return Budget
	case errors.Is(err, context.DeadlineExceeded), errors.Is(context.Cause(ctx), context.DeadlineExceeded):
		return Deadline
	}
	return Canceled
}

// Judged returns the stop of a result: Proved exactly if it is optimal. A search may have proved
// only some lesser problem, and has then merely finished.
func Judged(stop Stop, optimal bool) Stop {
	switch {
	case optimal:
		return Proved
	case stop == Proved:
		return Finished
	}
	return stop
}
