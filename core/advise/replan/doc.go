// Package replan carries an existing plan through a change: time passes, the shop floor reports progress, a machine
// breaks down, or the planner drags a lot. It makes the plan valid again at once, and leaves improving it to a search.
// Problems and plans are never changed in place, so undoing a change is going back to the earlier values.
//
// A replan goes through these stages:
//
//  1. Assume progress (assumed.go). Work that nobody has reported may be taken to have gone to plan.
//  2. Advance (advance.go). The reports join the problem, Now moves on, used stock is taken off, and finished lots leave the plan.
//  3. Add the news (news.go): rush orders, breakdowns and absences. Lots in the frozen time are pinned.
//  4. Apply the progress (package reconcile). The reports decide each machine's setup and pin the lots that are under way.
//  5. Repair (repair.go). The earlier sequence is timed again, and new lots are inserted.
//
// replan.go runs those stages, and lot_report.go adds the planner's report about one lot to them. The planner's own edits
// start from editor.go and pin.go.
//
// A problem with periods has no work orders, so nearly every stage differs. The files named periods*.go hold those
// versions, and replannerFor is the one place that chooses between the two.
package replan
