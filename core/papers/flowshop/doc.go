// Package flowshop has the methods of Vasquez (2017) for a permutation flow shop whose jobs share one due date. They minimise the
// total earliness and tardiness. The numbers of equations, algorithms and tables in this package are that paper's.
//
//   - methods.go lists the heuristics neh-* and she-*, and scope.go says to which problems they apply.
//   - neh.go has the NEH construction (algorithm 6), and localsearch.go the searches that follow it (algorithms 3 to 5).
//   - evaluator.go finds the best timing of a sequence (algorithms 1 and 7).
//   - model.go has flowshop-milp, the model (2.12)–(2.19).
//   - instance.go turns a problem into the paper's table of processing times, and a sequence into a plan (algorithm 8).
//   - generator.go makes the instances of section 3.7.
//
// Setups, stock and calendars are our own additions. Package search/flowshop, which is ours, reuses the exported parts.
package flowshop
