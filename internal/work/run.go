package work

import (
	"context"
	"iter"
	"runtime"
	"sync"
	"sync/atomic"
	"time"
)

// turn is the number of units that a task runs before the next one on the
// same worker takes over: long enough to keep the caches warm.
const turn = 40

// Session is the context of one call of a solver. It ends with its parent,
// when its budget is spent, or when End is called.
type Session struct {
	context.Context
	cancel   context.CancelCauseFunc
	deadline time.Time
	budget   int64
	used     atomic.Int64
	workers  int
}

// Start opens a session. A budget of zero is no budget, and zero workers are
// the machine's cores. The caller must call End.
func Start(ctx context.Context, workers int, budget int64) *Session {
	s := &Session{budget: budget, workers: workers}
	if workers <= 0 {
		s.workers = runtime.GOMAXPROCS(0)
	}
	var timed bool
	if s.deadline, timed = ctx.Deadline(); !timed && budget <= 0 {
		s.deadline = time.Now().Add(DefaultTime)
	}
	s.Context, s.cancel = context.WithCancelCause(ctx)
	return s
}

// End stops every task of the session.
func (s *Session) End() { s.cancel(nil) }

// Err counts one unit of work and reports whether the session has ended. It
// reads the clock itself, because a timer can be late when every core is busy.
func (s *Session) Err() error {
	if s.budget > 0 && s.used.Add(1) > s.budget {
		s.cancel(ErrBudget)
	}
	if !s.deadline.IsZero() && time.Until(s.deadline) <= 0 {
		s.cancel(context.DeadlineExceeded)
	}
	return s.Context.Err()
}

// Task is a search that runs until it is done or its context ends.
type Task func(ctx context.Context)

// Run runs the tasks side by side and returns when all have returned. Tasks
// that share a worker take turns by units of work, so that with one worker
// the whole run is deterministic. A panic in a task is raised in the caller.
func (s *Session) Run(tasks ...Task) {
	lanes := make([][]Task, min(s.workers, len(tasks)))
	for i, task := range tasks {
		lanes[i%len(lanes)] = append(lanes[i%len(lanes)], task)
	}
	var group sync.WaitGroup
	var failure atomic.Pointer[panicError]
	for _, lane := range lanes {
		group.Go(func() {
			defer func() {
				if value := recover(); value != nil {
					failure.Store(newPanicError(value))
					s.End()
				}
			}()
			s.interleave(lane)
		})
	}
	group.Wait()
	if p := failure.Load(); p != nil {
		panic(p)
	}
}

func (s *Session) interleave(tasks []Task) {
	if len(tasks) == 1 {
		tasks[0](s)
		return
	}
	var queue []func() (struct{}, bool)
	for _, task := range tasks {
		resume, stop := iter.Pull(func(yield func(struct{}) bool) {
			task(&sharing{Context: s, yield: yield})
		})
		defer stop()
		queue = append(queue, resume)
	}
	for len(queue) > 0 {
		resume := queue[0]
		queue = queue[1:]
		if _, running := resume(); running {
			queue = append(queue, resume)
		}
	}
}

// sharing is the context of a task that hands its worker over after each turn.
type sharing struct {
	context.Context
	yield     func(struct{}) bool
	used      int
	abandoned bool
}

func (c *sharing) Err() error {
	if c.used++; !c.abandoned && c.used%turn == 0 {
		c.abandoned = !c.yield(struct{}{})
	}
	if c.abandoned {
		return context.Canceled
	}
	return c.Context.Err()
}
