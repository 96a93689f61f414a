// Package parallel has the methods in Figueiroa (2021) for unrelated parallel machines with sequence-dependent setups. They
// minimise the makespan. The numbers of equations and algorithms in this package are that dissertation's, and so are its indexes:
// i is a machine, and j and k are jobs. An arc says that one job directly follows another on a machine. A machine's load is its
// total time for setups and runs, and U is an upper bound on the makespan.
//
// methods.go lists the methods. instance.go and arcs.go have the jobs, their times and their arcs.
//
//   - formulations.go has the models rabadi, vallada and avalos, which are built from the constraints in model.go.
//   - mpa.go has branch and check (algorithm 1), and sequence.go its subproblem of sequencing one machine.
//   - greedy.go has the greedy construction (algorithm 2).
//   - fixopt.go has fix-and-optimize (algorithm 3), and subproblem.go chooses the jobs that it frees.
//   - generator.go makes instances like those of Vallada & Ruiz (2011).
//
// Our own additions let fix-and-optimize work in seconds. objective.go gives a subproblem an objective that counts every load.
// candidates.go keeps only its most promising arcs, which lagrangian.go ranks.
package parallel
