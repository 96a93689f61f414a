// Package feasibility makes the quick checks that a problem must pass before any method starts.
//
// Staffing finds the options whose machine, people and tools can never work together, and the lots that may not pause but
// fit in no shift. LongestPlan bounds the length of a plan, so that times cannot overflow. A Backlog adds up the work that
// is left. The results are indexes and figures; the caller words them.
package feasibility
