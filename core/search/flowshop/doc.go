// Package flowshop is the specialised search for a permutation flow shop. A solution is one sequence of the jobs, which
// every machine follows. The package shares only the timing with the published methods in core/papers/flowshop.
//
// For the makespan it is simulated annealing with a heat-bath move: remove one job, compute the makespan of every
// insertion position at once (Taillard 1990), and draw a position with its Boltzmann probability.
//
// For earliness and tardiness around a common due date it is simulated annealing with swaps and insertions. It keeps the
// derivatives of the cost with respect to the completion times. These estimate a move's effect in a few additions, so
// only promising moves are timed to the end.
//
// Both keep completion times in a matrix with one entry for each machine in each row. Row 0 is zeros, and row i+1
// belongs to the job at position i.
//
//   - flowshop.go is the entry point, and makespan.go the search for the makespan.
//   - due.go is the search for a due date, and slopes.go has its derivatives.
//
// No derivation is recorded for the numeric constants of this package, so treat them as rules of thumb.
package flowshop
