package work

import (
	"fmt"
	"runtime/debug"
)

// taskPanic carries a panic, such as one in the caller's progress callback,
// from a worker to the goroutine that can recover from it.
type taskPanic struct{ text string }

func newTaskPanic(value any) *taskPanic {
	return &taskPanic{fmt.Sprintf("%v\n\n%s", value, debug.Stack())}
}

func (p *taskPanic) Error() string { return p.text }
