// Package orders has the methods of Antonioli (2021) for order scheduling with sequence-dependent setups. Each line of an order
// is made in one step on one machine, and the order is as late as its latest line. The methods minimise the total tardiness. The
// numbers of equations and algorithms in this package are that dissertation's, and so are its indexes: i is a machine, j is a
// position in a sequence, and k and l are orders.
//
// methods.go lists the methods, and instance.go times a sequence of orders.
//
//   - rules.go has the constructive rules OMDD and FP (sections 4.1 and 4.2).
//   - milp.go has orders-milp, the model (3.4)–(3.10) with a sequence for each machine.
//   - spam.go has SPAM, the model (4.3)–(4.9) with one sequence for all machines.
//   - jpo.go and round.go have the matheuristics JPO and JPO-SPAM (algorithm 2).
//   - generator.go makes the instances of section 5.1.
//
// Both models assign items to positions, where an item is an operation in the MILP and an order in SPAM. They share positions.go,
// completions.go and the estimates in size.go. Their setups use our own flow formulation in arcs.go, which is tighter than the
// printed one. SPAM falls back on the printed one, in printed_setups.go, when memory is short.
//
// Weights, first setups, calendars, and orders with no line or several lines on a machine (parts.go) are our own additions.
package orders
