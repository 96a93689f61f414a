// Package reconcile brings a problem into line with what the shop floor has reported, and finds the pins that cannot be kept.
// Both the reading of a workbook and replanning use it.
//
// [ApplyProgress] sets what each machine is set up for, and pins each lot that is under way. It then releases the pins that
// those facts have made impossible. In a problem with periods it also turns finished pieces into stock.
// [FindPinConflicts] changes nothing: it finds the planner's pins that contradict each other or the data.
//
// The other exported functions, most of them in reports.go, make and look up reports and pins. Package replan shares them, so
// that the reports which it writes mean the same when they are applied here.
package reconcile
