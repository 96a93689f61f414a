package store

import (
	"slices"

	"prazo/internal/app/project"
	"prazo/internal/core/i18n"
)

// A Question is put to the user before work would be lost. To cancel is to call neither function.
type Question struct {
	Loss    i18n.Phrase
	Discard func() // goes on without the work
	Again   func() // starts over, once the work has been saved
}

// Edited reports whether the tables, or the scenarios that there are, differ from those that were read or saved.
func (f *Files) Edited() bool {
	return f.doc.Data() != nil && f.doc.Project().EditedSince(f.source.fingerprint)
}

// Unsaved reports whether there is work that the project's file does not hold. Only Save puts it there: an export does not.
func (f *Files) Unsaved() bool {
	return f.doc.Data() != nil && (f.hasPendingPlan() || f.doc.Project().ChangedSince(f.source.fingerprint) || f.savedWorkChangedOnDisk())
}

// savedWorkChangedOnDisk reports whether the file that held the work has since been changed or removed.
func (f *Files) savedWorkChangedOnDisk() bool {
	src := f.source
	return src.latestStamp != src.stamp && (src.savedByPrazo || f.hasPlan())
}

func (f *Files) hasPlan() bool {
	return slices.ContainsFunc(f.doc.Project().Scenarios(), func(each project.Scenario) bool { return each.HasPlan() })
}

// Leave is the one way out of a project. It calls goOn if nothing would be lost, and otherwise asks.
func (f *Files) Leave(goOn, again func()) {
	f.source.latestStamp, _ = stampOf(f.source.files) // the last look may be half a second old
	if !f.Unsaved() && !f.doc.Typing {
		goOn()
		return
	}
	name := i18n.Name(f.doc.Data().Title)
	loss := i18n.Say("The plan for “{1}” has not been saved, and would be lost.", name)
	if f.Edited() || f.doc.Typing {
		loss = i18n.Say("Your changes to “{1}” have not been saved, and would be lost.", name)
	} else if f.savedWorkChangedOnDisk() {
		loss = i18n.Say("“{1}” has been changed or removed on disk, so the work on show is saved nowhere, and would be lost.", name)
	}
	f.Ask(Question{Loss: loss, Discard: goOn, Again: again})
}

// confirmReplaceTables is Leave for a change that replaces the tables and the other scenarios, but keeps the plan on show.
func (f *Files) confirmReplaceTables(goOn, again func()) {
	if p := f.doc.Project(); f.Edited() || f.doc.Typing || p.HasScenarios() && p.ChangedSince(f.source.fingerprint) {
		f.Leave(goOn, again)
	} else {
		goOn()
	}
}
