// Package lotsize is the search for problems with periods: lot sizing and scheduling by simulated annealing, with a
// discrete-event simulation as the decoder.
//
// A solution gives each machine a queue of campaigns. A campaign is a number of pieces of one operation, made on one
// setup. The simulation cuts the campaigns into lots as material arrives and periods end. Every solution that does not
// deadlock therefore keeps the rules, except that it may meet demand late or miss a pin. Both have penalties.
//
// Moves reorder, reassign, split and merge campaigns. After each move the draft restores two invariants: no campaign is
// empty, and each operation makes at least what the next one takes, and more only because of minimum lots or pins.
//
// The energy is machine time, plus a term for the objective, plus the penalties. Machine time is known without
// simulating, and the simulation stops once the penalties are too high, so most moves are rejected early.
//
//   - lotsize.go and repair.go are the entry points. initial.go builds the first solutions.
//   - solution.go has campaigns and scores. draft.go edits a solution and undoes edits, and balance.go keeps its quantities right.
//   - simulate.go is the event loop, and lot.go sizes and starts one lot. pins.go runs the pinned lots, outcome.go
//     accounts for the demand, and events.go and tools.go are their data structures.
//   - searcher.go is one thread's annealing, energy.go what it minimises, and moves.go its moves.
//     earlier.go prices the changes to an earlier plan.
//
// No derivation is recorded for the numeric constants of this package, so treat them as rules of thumb.
package lotsize
