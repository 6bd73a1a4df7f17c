// Package meta has three search engines for any minimization problem:
// simulated annealing, variable neighborhood search and beam search.
//
// The first two change one solution of the caller's in place. They never copy or look
// into it; they learn of it through small interfaces, and ask it to remember
// itself whenever it is the best so far.
//
//	result, err := meta.Anneal(ctx, tour, &meta.AnnealOptions{Steps: 1e6})
//
// # Which engine
//
// [Anneal] suits problems where a random move and its change in cost are cheap
// to find: it tries millions of moves a second and allocates nothing for them.
// [VNS] suits problems where the best move of a kind can be found quickly, by
// sorting or hashing, and where the objective need only be comparable. A [Beam]
// suits problems whose solutions are built step by step, where a guide can tell
// the good beginnings from the bad. Given time, it proves its solution optimal.
//
// Each local search owns a random generator made from its seed and passes it to the
// moves. With a budget of steps or rounds, the same seed gives the same run; a
// deadline gives that up. When its context ends an engine returns, with the
// reason in its result. That is not an error.
package meta
