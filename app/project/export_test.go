package project

// Steps counts those to undo.
func (d *Document) Steps() int { return len(d.undoSteps) }
