package work

import (
	"fmt"
	"runtime/debug"
)

// panicError carries a panic, such as one in the caller's progress callback,
// from a worker to the goroutine that can recover from it.
type panicError struct{ text string }

func newPanicError(value any) *panicError {
	return &panicError{fmt.Sprintf("%v\n\n%s", value, debug.Stack())}
}

func (p *panicError) Error() string { return p.text }
