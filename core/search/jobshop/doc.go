// Package jobshop is the specialised search for the makespan of a flexible job shop whose setups do not depend on the
// sequence. A job is an order line, whose operations form a chain.
//
// It is a tabu search on the disjunctive graph, after Mastrolilli & Gambardella (2000) and Balas & Vazacopoulos (1998).
// Each step takes one critical path, and considers moving its operations within their blocks or to other machines.
// Heads and tails give an estimate of each move's makespan, and rule out the moves that could close a cycle.
//
// The graph keeps each machine's queue, and one topological order of all operations. A move repairs that order locally,
// and then updates the ends after the change and the tails before it.
//
// The first solution comes from the alternating direction method of multipliers (ADMM). When the tabu search stalls, its
// best solution goes into an elite pool, and it restarts from a point between two members of the pool.
//
//   - search.go is the entry point, and lengths.go decides whether an instance is such a job shop.
//   - graph.go has solutions and their timing.
//   - searcher.go is one thread's search, moves.go its neighbourhood, tabu.go its tabu list, and elite.go its restarts.
//   - admm.go finds the first solution, with the projection in isotonic.go.
//
// No derivation is recorded for the numeric constants of this package, so treat them as rules of thumb.
package jobshop
