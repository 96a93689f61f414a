// Package poolshop is the specialised search for the makespan of a shop whose operations use pools of interchangeable
// units: the copies of a tool, or identical machines. Setups must not depend on the sequence. A job is an order line,
// whose operations form a chain.
//
// The search never chooses a unit within a pool, so it wastes no moves on plans that differ only in that choice. It keeps
// only the times at which a pool's units become free, in ascending order. A solution is a list with one pooled mode for
// each operation, in which each operation comes after its predecessor.
//
// Simulated annealing works in a window that sweeps along the list, forwards and then backwards in mirrored time.
// Operations behind the window are as early as they can be, and those ahead of it as late as they can be. A move is
// therefore judged by timing the window alone. Each sweep is also a pass of forward-backward improvement (justification).
//
// In a hybrid flow shop, a first search anneals the order in which the jobs enter the shop.
//
//   - search.go is the entry point. merged.go has the pooled modes, and pool.go the pools.
//   - sweep.go times the window, searcher.go anneals it, and moves.go has the moves.
//   - stages.go recognises and times a hybrid flow shop, and entryorder.go anneals its entry order.
//
// No derivation is recorded for the numeric constants of this package, so treat them as rules of thumb.
package poolshop
