// Package anneal runs simulated annealing on all threads, for any kind of problem.
//
// A search package supplies one Searcher for each thread, which holds the solution and makes the moves. This package
// supplies the cooling schedule, the stop rules and the publishing of plans.
//
// A run is a series of rounds of growing length, so that good plans come early. In each round, every searcher starts
// from the best solution so far and cools geometrically. The searcher with the best solution at the end of a round is
// the leader. After the last round, a short descent breaks ties among plans of equal value.
//
// A run is limited either by time or by a number of moves. With a number of moves no decision depends on the clock, so
// the same seed and number of threads give the same plan.
//
//   - anneal.go has the Searcher interface and the rounds.
//   - config.go has the settings by which a search fits the rounds to its problem.
//   - random.go has the random numbers of one thread.
//   - deadline.go divides the time among the stages of a method.
package anneal
