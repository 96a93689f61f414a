// Package lotsize has the methods of Souza (2022) for lot sizing and scheduling in a flexible job shop. They minimise the
// machines' total setup and run time. The numbers of equations and figures in this package are that dissertation's, and so are
// the symbols: q is a lot's size, x says that it is made, y is a setup or a sequencing variable, w is its start and a its end. An
// item is a product, and an operation is one of its steps.
//
// Each model excludes some plans that the shop allows, so no method here gives a bound. methods.go lists the methods.
//
// The three models:
//
//   - glsp.go has GLSP-FJS (3.1)–(3.21), and tsp.go has TSP-FJS (3.22)–(3.45).
//   - fjs.go and fjs_pairs.go have FJS-LS (3.46)–(3.77).
//   - model.go and lotsizing.go have the variables and constraints that all three share, and instance.go their data.
//
// The heuristics, which solve FJS-LS one part at a time:
//
//   - relaxfix.go has relax-and-fix, and partitions.go the parts of HT1 to HT3, HK1, HK2, HJ1 and HI1.
//   - fixopt.go has fix-and-optimize (figure 31).
//   - subproblem.go says which variables a subproblem frees, fixes and relaxes.
//
// Our own additions:
//
//   - solve_subproblem.go, fjs_dispatch.go and fjs_crowding.go adapt the rounds to a time limit of seconds.
//   - construct.go and sample.go build a first solution by dispatching.
//   - timing.go turns a solution's lots into an exactly timed plan.
//
// generator.go makes instances like the paper's.
package lotsize
