package store

import (
	"slices"

	"prazo/internal/app/project"
	"prazo/internal/core/i18n"
)

// An UnsavedWorkQuestion asks the user what to do with unsaved work that an action would lose. If the user cancels, the host calls
// neither function.
type UnsavedWorkQuestion struct {
	Loss    i18n.Phrase // says what would be lost
	Discard func()      // carries out the action, and loses the work
	Retry   func()      // starts the action again; the host calls it once it has saved the work
}

// Edited reports whether the tables, or the set of scenarios, have changed since the project was last read or saved.
// A new plan or objective is not an edit.
func (f *Files) Edited() bool {
	return f.doc.Data() != nil && f.doc.Project().EditedSince(f.source.fingerprint)
}

// Unsaved reports whether there is work that the project's file does not hold. Exporting a plan does not save it.
func (f *Files) Unsaved() bool {
	if f.doc.Data() == nil {
		return false
	}
	return f.hasPendingPlan() || f.doc.Project().ChangedSince(f.source.fingerprint) || f.savedWorkChangedOnDisk()
}

// savedWorkChangedOnDisk reports whether a file that held the user's work has been changed or removed since it was read
// or saved. A file that Prazo did not save, and that had no plan, held no such work.
func (f *Files) savedWorkChangedOnDisk() bool {
	src := f.source
	return src.latestStamp != src.stamp && (src.savedByPrazo || f.hasPlan())
}

// hasPlan reports whether any scenario has a plan.
func (f *Files) hasPlan() bool {
	return slices.ContainsFunc(f.doc.Project().Scenarios(), func(each project.Scenario) bool { return each.HasPlan() })
}

// ConfirmLeave must guard every action that closes or replaces the project. It calls proceed at once if no work would be lost.
// Otherwise it asks the user: proceed is called if they discard the work, and retry after they have saved it.
func (f *Files) ConfirmLeave(proceed, retry func()) {
	f.source.latestStamp, _ = stampOf(f.source.files) // The last periodic check may be half a second old.
	if !f.Unsaved() && !f.doc.Typing {
		proceed()
		return
	}
	f.Ask(UnsavedWorkQuestion{Loss: f.sayLoss(), Discard: proceed, Retry: retry})
}

// sayLoss tells the user what kind of unsaved work there is.
func (f *Files) sayLoss() i18n.Phrase {
	name := i18n.Name(f.doc.Data().Title)
	switch {
	case f.Edited() || f.doc.Typing:
		return i18n.Say("Your changes to “{1}” have not been saved, and would be lost.", name)
	case f.savedWorkChangedOnDisk():
		return i18n.Say("“{1}” has been changed or removed on disk, so the work on show is saved nowhere, and would be lost.", name)
	default:
		return i18n.Say("The plan for “{1}” has not been saved, and would be lost.", name)
	}
}

// confirmReplaceTables is like [Files.ConfirmLeave], for an action that replaces the tables and the other scenarios but keeps the
// current plan. So it does not ask if that plan is the only unsaved work.
func (f *Files) confirmReplaceTables(proceed, retry func()) {
	p := f.doc.Project()
	mayLoseScenarios := p.HasScenarios() && p.ChangedSince(f.source.fingerprint)
	if f.Edited() || f.doc.Typing || mayLoseScenarios {
		f.ConfirmLeave(proceed, retry)
	} else {
		proceed()
	}
}
