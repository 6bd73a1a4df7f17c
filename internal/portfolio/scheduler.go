package portfolio

import (
	"context"
	"fmt"
	"runtime"
	"runtime/debug"
	"slices"
	"sync"

	"github.com/packing/packing/internal/memory"
	"github.com/packing/packing/internal/work"
)

const (
	// turn is the units of work, about 2 ms, after which a strategy offers its worker to the
	// others: long enough to keep the caches warm.
	turn = 40
	// seedBytes is the memory that a further seed is charged for its copy of the solution. It
	// keeps an absurd number of workers from starting as many searches.
	seedBytes = 2 << 20
)

// entry is a strategy that applies, and how far it has come.
type entry[B any] struct {
	Strategy[B]
	index int
	runs  int  // started, with its further seeds
	ended bool // one of them has returned
}

// runner is one run of a strategy.
type runner[B any] struct {
	entry            *entry[B]
	seed             int // 0 for the strategy's first run
	wake             chan struct{}
	started, running bool
	pass             float64 // its turns over its share; the lowest goes next
}

// scheduler hands the workers from runner to runner. A worker is only a permission to run.
type scheduler[B any] struct {
	ctx     context.Context
	cancel  context.CancelFunc
	task    *Task[B]
	workers int
	group   sync.WaitGroup

	mu       sync.Mutex
	entries  []*entry[B]
	runners  []*runner[B] // running, or waiting for a worker
	idle     int          // workers
	now      float64      // the pass of the last runner that was chosen by its pass
	sideWork int64        // done by the runners other than the lead
	leadRan  bool         // the last turn was the lead's
	err      error
	panicked func() // raises a strategy's panic again
}

func newScheduler[B any](ctx context.Context, cancel context.CancelFunc, task *Task[B], table []Strategy[B]) *scheduler[B] {
	s := &scheduler[B]{ctx: ctx, cancel: cancel, task: task, workers: task.settings.Workers}
	if s.workers <= 0 {
		s.workers = runtime.GOMAXPROCS(0)
	}
	s.idle = s.workers
	for i, strategy := range table {
		s.entries = append(s.entries, &entry[B]{Strategy: strategy, index: i})
	}
	return s
}

func (s *scheduler[B]) run() {
	s.mu.Lock()
	s.dispatch()
	s.mu.Unlock()
	s.group.Wait()
}

// dispatch gives each idle worker a runner, as far as there are any. The caller holds the lock.
func (s *scheduler[B]) dispatch() {
	if s.ctx.Err() != nil {
		s.runners = slices.DeleteFunc(s.runners, func(r *runner[B]) bool { return !r.started })
	}
	for _, r := range s.entries {
		if r.runs == 0 && s.ready(r) && s.sideWork >= r.Delay {
			s.admit(r)
		}
	}
	for s.idle > 0 {
		r := s.choose()
		if r == nil {
			r = s.recruit()
		}
		if r == nil {
			return
		}
		s.idle--
		r.running = true
		if r.started {
			r.wake <- struct{}{}
		} else {
			r.started = true
			s.group.Go(func() { s.execute(r) })
		}
	}
}

// ready reports whether a run of a strategy may start.
func (s *scheduler[B]) ready(r *entry[B]) bool {
	holdsUp := func(other *entry[B]) bool { return other.Name == r.After && !other.ended }
	return s.ctx.Err() == nil && !r.ended && !slices.ContainsFunc(s.entries, holdsUp)
}

func (s *scheduler[B]) admit(r *entry[B]) *runner[B] {
	admitted := &runner[B]{entry: r, seed: r.runs, wake: make(chan struct{}, 1), pass: s.now}
	r.runs++
	s.runners = append(s.runners, admitted)
	return admitted
}

// lead returns the runner of the first strategy that can prove, or nil.
func (s *scheduler[B]) lead() (lead *runner[B]) {
	for _, r := range s.runners {
		if r.entry.Proves && (lead == nil || r.entry.index < lead.entry.index) {
			lead = r
		}
	}
	return lead
}

// choose returns the waiting runner whose turn it is, or nil.
func (s *scheduler[B]) choose() *runner[B] {
	lead := s.lead()
	var next *runner[B]
	for _, r := range s.runners {
		if r != lead && !r.running && (next == nil || r.pass < next.pass) {
			next = r
		}
	}
	leadWaits := lead != nil && !lead.running
	s.leadRan = leadWaits && (s.workers > 1 || !s.leadRan || next == nil)
	if s.leadRan {
		return lead
	}
	if next != nil {
		s.now = next.pass
	}
	return next
}

// recruit returns a new runner for a worker that would be idle, or nil: that of a delayed
// strategy, or else a further seed of the strategy that has had the fewest.
func (s *scheduler[B]) recruit() *runner[B] {
	var best *entry[B]
	for _, r := range s.entries {
		if s.ready(r) && (r.runs == 0 || r.Reseed) && (best == nil || r.runs < best.runs) {
			best = r
		}
	}
	if best == nil {
		return nil
	}
	if best.runs > 0 {
		spare, _ := memory.OpenSpare(s.ctx) // held until the call ends
		granted := memory.From(spare).Reserve(seedBytes)
		if !granted {
			return nil
		}
	}
	return s.admit(best)
}

// execute runs a strategy on the calling goroutine, which has a worker.
func (s *scheduler[B]) execute(r *runner[B]) {
	var err error
	defer func() {
		var panicked func()
		if value := recover(); value != nil {
			if fault, ok := value.(runtime.Error); ok {
				value = &panicError{fault, debug.Stack()}
			}
			panicked = func() { panic(value) }
		}
		s.finish(r, err, panicked)
	}()
	open := memory.Open
	if r.seed > 0 {
		open = memory.OpenSpare
	}
	ctx, release := open(s.ctx)
	defer release()
	units := 0
	ctx = work.Watch(ctx, func() {
		units++
		if units%turn == 0 {
			s.endTurn(r)
		}
	})
	if r.entry.Limit > 0 {
		var cancel context.CancelFunc
		ctx, cancel = work.WithLimit(ctx, r.entry.Limit)
		defer cancel()
	}
	task := *s.task
	task.proves = task.proves && r.entry.Proves
	task.Rand = work.Rand(task.settings.Seed, uint64(1+r.entry.index+r.seed*len(s.entries)))
	err = r.entry.Search(ctx, &task)
}

// endTurn gives up a runner's worker, and waits until it has one again.
func (s *scheduler[B]) endTurn(r *runner[B]) {
	s.mu.Lock()
	if r == s.lead() {
		r.pass = s.now
	} else {
		r.pass += 1 / float64(max(1, r.entry.Share))
		s.sideWork += turn
	}
	r.running = false
	s.idle++
	s.dispatch()
	s.mu.Unlock()
	<-r.wake
}

func (s *scheduler[B]) finish(r *runner[B], err error, panicked func()) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.err == nil && s.panicked == nil && (err != nil || panicked != nil) {
		s.err, s.panicked = err, panicked
		s.cancel()
	}
	r.entry.ended = true
	s.runners = slices.DeleteFunc(s.runners, func(other *runner[B]) bool { return other == r })
	s.idle++
	s.dispatch()
}

// panicError carries a runtime error from a worker to the caller's goroutine, with the stack that locates
// it. Any other panic, such as one of a callback's own, keeps its value.
type panicError struct {
	cause error
	stack []byte
}

func (p *panicError) Error() string { return fmt.Sprintf("%v\n\n%s", p.cause, p.stack) }

func (p *panicError) Unwrap() error { return p.cause }
