// Package onemachine is the specialised search for weighted tardiness on one machine with sequence-dependent setups.
//
// It is a memetic algorithm. Each thread keeps a small population of sequences, and makes a child by order crossover.
// The child is improved by iterated local search: a descent that exchanges blocks of consecutive jobs, and a random
// exchange to leave each local optimum. The finished child competes with a member that is much like it, or else with the
// worst, which keeps the population diverse.
//
// A sequence keeps prefix sums of its costs and of the weights of its late jobs. These bound the effect of an exchange in
// constant time, so few exchanges are costed exactly.
//
//   - onemachine.go has the entry point and the instance as matrices.
//   - sequence.go has a timed sequence and the descent.
//   - searcher.go is one thread's iterated local search, and population.go its population.
//
// No derivation is recorded for the numeric constants of this package, so treat them as rules of thumb.
package onemachine
