// Package parallel is the specialised search for the makespan of unrelated parallel machines with sequence-dependent setups.
//
// Simulated annealing decides only which machine does which job. A machine's workload is the length of the best sequence of
// its jobs, which is an asymmetric travelling salesman problem. That is solved by branch and bound on the assignment
// problem, and the result is cached. This pays where setups differ from pair to pair, because reaching a good sequence
// would then take many ordinary moves at once.
//
// A move is judged by ever dearer lower bounds on the new workloads: the cache, the duals of the machine's current
// assignment problem, the changed assignment problem, and only then branch and bound. Most moves fail an early bound.
//
// The energy is the sum of the workloads, plus a penalty for each machine's excess over a target makespan. A machine's
// penalty rises for as long as it stays above the target.
//
//   - search.go is the entry point, and matrices.go has the instance as matrices.
//   - searcher.go is one thread's annealing, moves.go its moves, and workloads.go their evaluation.
//   - matching.go solves the assignment problem, and sequencer.go is the branch and bound.
//   - enumerate.go solves small instances exactly.
//   - bound.go and routes.go are two Lagrangian lower bounds.
//
// Where a comment gives no reason for the value of a constant, no derivation is recorded: treat it as a rule of thumb.
package parallel
