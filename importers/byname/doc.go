// Package byname holds plans and order lines that refer to things by name, as files do, and converts them to and from the
// indexes of a problem.
//
// A Namer names the lots of a problem. Resolve is its strict inverse, for a plan that is to be checked. Plan.In is the
// lenient inverse, which finds an earlier plan in a problem that has changed since. MatchLines recognises order lines after
// their rows have moved.
package byname
