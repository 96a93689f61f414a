package project

// Steps counts the steps to undo.
func (d *Document) Steps() int { return len(d.undoSteps) }

// MakeRewindPanic damages the record of the last advance of Now, so that checking an earlier Now panics.
func (d *Document) MakeRewindPanic() { d.current.Data.repair.advancedFrom = &stalePlan{} }
