// Package general is the search for any problem without periods: simulated annealing on a list of operations, with
// incremental timing.
//
// # The solution
//
// A solution is one list of all the operations, with a mode for each and a slot for each of the mode's requests.
// Every slot serves its operations in list order, each as early as it can. A state adds the times and the costs.
// Between moves, these invariants hold:
//
//   - Each operation comes after its predecessors in the list, so the list is a topological order of all that waits
//     for anything. Every list therefore gives a valid plan, except that it may miss a pin, which is penalised.
//   - state.pos is the inverse of state.list. A "position" in this package is an index into the list.
//   - Each slot has a doubly linked chain of its operations, in list order. An operation has one link on its machine,
//     whose index is the operation's, and one link for each request.
//   - The times and costs of all operations up to the end of the window are exact.
//   - The index state.none is a sentinel that stands for no operation and no link. It ends at time zero, and its
//     position is after all others.
//
// # One move
//
// searcher.tryMove shows the whole cycle.
//
//  1. A move calls put a few times. Each call slides an operation along the list, relinks it, and notes which
//     operations may be affected. The journal records every change.
//  2. Setups are updated, and operations are timed again in list order, as far as the last position that the move
//     touched. Only operations for which something that they wait for has changed are visited.
//  3. Time prices estimate the effect on the remaining operations. Most moves are rejected here.
//  4. The remaining operations are timed, and the move is accepted or undone by the Metropolis criterion.
//
// The search minimises an energy, which is a smoothed objective plus terms that guide it, such as machine time.
// The best solution is chosen by its score, which ranks solutions as the planner would.
//
// # Long lists
//
// On a short list, each thread anneals its own copy of the whole list. A long list is annealed in windows, one for each
// thread, which slide along it. Operations after a window are not timed during a move: their time prices stand in for them.
//
// # Files
//
//   - Entry points: search.go, and rush.go with rush_insert.go and rush_shift.go for fitting in a new order.
//   - The solution: solution.go, state.go, slots.go, batches.go, window.go and sort.go.
//   - Timing: timing.go and timing_detailed.go time one operation, retime.go propagates changes, journal.go undoes
//     them, and arcs.go shows the schedule as a graph.
//   - Costs: cost.go has the energy, score.go the ranking, prices.go the time prices, rates.go the value of machine
//     time, earliness.go the earliness, penalties.go missed pins, and earlier.go the changes to an earlier plan.
//   - Moves: critical.go picks an operation, moves.go picks a move, and put.go is the step that all moves are made of.
//     The other moves are in moves_setups.go, moves_batches.go, moves_reinsert.go and moves_samesequence.go.
//   - Control: searcher.go is one thread's search, windowed.go the search in windows, and strategy.go how both adapt
//     to late orders. shopdata.go has what they know about the instance.
//
// No derivation is recorded for the numeric constants of this package, so treat them as rules of thumb.
// docs/researcher/benchmarks.md has the results against which to measure a change. The plan for a given seed depends
// on the order of the random draws, so a draw inside a condition must stay behind the tests that come before it.
package general
