// Package update makes today's problem from today's export and an earlier plan, as a nightly job needs.
//
// From does so for a plan in a workbook, into whose tables package merge puts the export, or for a plan in
// JSON, which has no tables. Where the export does not say what has been done, all is taken to have gone to plan.
// AsPlanned rebuilds the problem that a plan was made for, so that the plan can be checked.
package update
