// Package randomshop generates random shops that resemble real ones, with groups of unequal machines, shifts, changeovers and
// tools. It is our own, and follows no paper. It shares no code with the searches, so that its instances favour none of them.
//
// generator.go has the parameters, and calls the other files in this order:
//
//   - machines.go draws the groups of machines, their calendars and their downtime.
//   - orders.go draws the orders, the products and their routings.
//   - times.go scales the times to each group's capacity, and adds the changeovers.
//   - tools.go adds the tools.
//   - dates.go draws the releases and the due dates.
//   - simulate.go makes a planted plan. If each order is due when that plan finishes it, the least tardiness is known to be 0.
//
// The probabilities and ranges throughout are rules of thumb, and were not fitted to data. Changing one, or the order of the
// random draws, changes the instance of every seed.
package randomshop
