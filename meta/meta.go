package meta

import (
	"context"
	"errors"
	"fmt"

	"github.com/packing/packing/internal/work"
)

// Stop says why a search ended. It is the same type in every package of the
// module, and prints as one word.
type Stop = work.Stop

// The reasons for stopping.
const (
	Finished = work.Finished // the schedule or the rounds ran out
	Proved   = work.Proved   // the solution said that it is optimal
	Deadline = work.Deadline // the context's deadline passed
	Canceled = work.Canceled // the context was cancelled
)

// ErrInvalid is wrapped by the errors about bad arguments.
var ErrInvalid = errors.New("invalid input")

// Bounded is a solution that knows when it cannot be improved. The engines ask
// after each time that they have it saved, and stop if so.
type Bounded interface {
	Optimal() bool
}

// Result describes a run. The best solution itself is the one last saved.
type Result struct {
	Steps    int64 // moves proposed by annealing, or rounds of a VNS
	Accepted int64 // of those, the ones that were kept
	Stop     Stop
}

func invalid(format string, args ...any) error {
	return fmt.Errorf("meta: %w: %s", ErrInvalid, fmt.Sprintf(format, args...))
}

func stopOf(ctx context.Context, optimal bool) Stop {
	if optimal {
		return Proved
	}
	return work.Reason(ctx)
}
