// Package dispatcher plans a whole shop with a parameterised dispatching rule, and searches for the rule's best weights.
// On a large shop that gains more in a second than moving single operations does in ten.
//
// # One pass
//
// A pass builds a schedule from the front, and never takes a decision back.
//
//  1. Each operation gets a target start, counted back from its line's due date.
//  2. Order lines are admitted to the shop while the number in progress is below a limit, as in CONWIP.
//  3. An operation of an admitted line whose predecessors are all placed is a candidate on each of its machines.
//  4. Each machine scores its candidates by a weighted sum of setup, idle time, slack and other terms. The machine
//     whose free time plus best score is least places its candidate next.
//
// Scores are lengths of time, and lower is better. A machine keeps its best candidate until something that it depends
// on changes. Another machine may place that candidate or take its tool, so the pass checks it again before use.
//
// # The search for weights
//
// A rule is a vector of positive weights, which the searches change on a logarithmic scale. Evolve is an evolution
// strategy that looks for the one rule that gives the best whole plan. BeamSearch works over a rolling horizon: it
// fixes the plan one interval at a time, with the variant of the rule that suits each interval. Trials run on all
// threads, but only one thread draws random numbers, so a fixed number of passes gives the same plan on any number of threads.
//
// # Files
//
//   - search.go runs trials and offers plans. evolve.go and beam.go are the two searches.
//   - rule.go has the weights, their initial values and their mutation.
//   - pass.go is the main loop of a pass. targets.go is step 1, admission.go step 2, and candidates.go steps 3 and 4.
//   - pinned.go keeps the pinned start of an earlier plan.
//   - cost.go values a whole schedule, and estimates the value of a partial one.
//   - shopdata.go, lines.go, groups.go and congestion.go compute, once, the data that all passes share.
//   - heap.go and tournament.go are priority queues.
//
// No derivation is recorded for the numeric constants of this package, so treat them as rules of thumb.
// docs/researcher/benchmarks.md has the results against which to measure a change.
package dispatcher
