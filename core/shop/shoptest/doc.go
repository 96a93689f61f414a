// Package shoptest makes problems for tests and benchmarks, and solves tiny ones by enumeration.
//
// A Builder spells out a problem by hand. Tiny, TinyFactory and TinyPeriods draw problems that are small enough to
// enumerate; [PlainShop], Factory, Large and LargePeriods draw larger ones. Tests rely on a seed always giving the same problem,
// so the order of the random draws must not change.
//
// The enumerations are the reference against which the methods and bounds are tested. They share no timing code with the
// methods: they step through time hour by hour, so every time in the problem must be a whole number of hours.
//
// # What is enumerated
//
// Optimum and [OptimumForCost] use one of two enumerations, and OptimumOverPeriods a third.
//
// The textbook enumeration (enumerate.go) is for problems within shop.TextbookFeatures. It tries every order of the
// operations that respects the routings, and every machine for each. An operation starts as early as it can after those
// placed before it, or at its pin. With the earliness-tardiness objective, the last operation of a line is also tried
// at every later hour, until it ends at or after its due date.
//
// The factory enumeration (enumerate_factory.go, enumerate_timing.go) is for all other problems. It builds a plan one
// activity at a time. For the next activity it tries every machine; every operation whose predecessors are placed, or
// on a batch machine every set of them that fits; every option on that machine; and every choice of people. The
// activity starts as early as it can after the earlier activities on its machine, tools and people. It never fills a
// gap before them, and it is never delayed on purpose, so earliness-tardiness is refused.
//
// The period enumeration (periods.go) tries every sequence of lots in order of their starts. For each lot it tries
// every step, machine and whole quantity that could serve demand, in every period, at the first hour that the checker accepts.
//
// # Why that is complete
//
// The first two enumerate the semi-active schedules: those in which nothing can start earlier without changing an
// order on some resource. These contain an optimum, provided that:
//
//  1. The cost never falls when a lot ends later. Earliness is the exception, hence the delays above.
//  2. Starting an activity earlier never makes another one start later, or become impossible.
//  3. Some order of the activities agrees with the precedences and with the order on every machine, tool and person.
//
// Take any valid plan, place its activities in such an order with the same choices, and by induction none ends later
// than it did. Gaps need no filling, because another order puts the activity there. The period enumeration makes the
// same argument within each period.
//
// The third condition is an assumption where people or tools are shared, or are needed only for a setup or a run: two
// activities could then use two resources in opposite orders. TestNoPlanThatPassesTheCheckerBeatsTheOptimum looks for
// better plans near each optimum, which is evidence and not proof.
//
// Three shortcuts lose nothing. The textbook enumeration tries independent operations in only one order. The factory
// enumeration skips a partial plan that it has seen before (by a 64-bit hash), and one that already costs as much as
// the best plan.
//
// # Adding a rule
//
//   - Let factoryGenerator draw the rule, and add it to rulesUsed in the tests, which checks that optima really use it.
//     New draws change the problems of all seeds, unless they come last or from Dice of their own.
//   - If the rule adds a choice, loop over it in tryBatches or tryUnitChoices. Add it to the hash in placeAndExtend,
//     and to the count in isQuickToEnumerate.
//   - If the rule only delays an activity, add it to timeWindowOf or scheduleFrom.
//   - If the rule breaks the first or second condition, as a greatest lag does, the earliest start is no longer enough.
//     Later starts must then be enumerated too, or the result is only an upper bound on the optimum.
//
// The factory enumeration panics if the checker rejects one of its plans. That catches a rule that it ignores, but not
// a choice that it fails to try.
package shoptest
