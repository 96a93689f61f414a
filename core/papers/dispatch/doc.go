// Package dispatch plans by dispatching rules. Whenever a machine becomes free, the most urgent of the operations that wait for
// it is scheduled, on whichever of its machines finishes it first.
//
// The five rules are the textbook ones that Leite & Pereira compare with PRTTa. Batches, calendars and pins are our own
// additions.
//
//   - rules.go has the methods edd, spt, mdd, mst and scr.
//   - dispatch.go has the simulation that applies a Rule.
//   - queue.go has the priority queue in which operations wait for a machine.
package dispatch
