// Package project is the planner's open document: its tables, its plan, its scenarios and the steps to undo.
//
// A Project is a value that never changes in place, so any goroutine may read one. A Document holds the current Project.
// Editor, Plans, Pins, Scenarios and History are thin handles on a Document, each with one family of changes.
//
// The tables are the only record of the problem. A change that begins as a change to the problem, such as a pin, news
// from the shop floor, an accepted order or a remedy, is therefore written into the tables. After an edit the tables
// are read again in the background and the plan is repaired for them. Until then the old plan is stale: it is drawn,
// but it cannot be changed.
package project
