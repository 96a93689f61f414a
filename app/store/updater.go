package store

import (
	"slices"
	"time"

	"prazo/internal/app/background"
	"prazo/internal/app/crashlog"
	"prazo/internal/app/project"
	"prazo/internal/core/i18n"
	"prazo/internal/importers"
	"prazo/internal/importers/mapping"
)

// An Updater merges today's export into the open project, which stays tied to its own file.
type Updater struct {
	Clock func() time.Time // the wall clock, from which Now is suggested; tests replace it

	files  *Files
	doc    *project.Document
	worker *background.Worker
}

// NewUpdater returns an Updater for the document of f.
func NewUpdater(f *Files) *Updater {
	return &Updater{Clock: time.Now, files: f, doc: f.doc, worker: f.worker}
}

// Propose ends any run, reads the export in the files at paths, previews the update, and passes the result to done. m is the
// mapping through which to read the export. If m is nil, a remembered mapping is used where one fits. If the user opens another
// project meanwhile, done is not called.
func (up *Updater) Propose(paths []string, m *mapping.Mapping, done func(*Proposal)) {
	up.doc.EndRunAndWaitForCheck(func() {
		p := up.doc.Project()
		previousStatus := up.worker.Status
		folder := up.files.MappingsFolder
		wallClock := up.Clock()
		pr := &Proposal{openCount: up.doc.OpenCount()}
		up.worker.RunWithStatus(i18n.Say("Opening {1}…", BaseNames(paths)), i18n.Say("Cannot open {1}", BaseNames(paths)), func() error {
			export, err := openPaths(paths, importers.Options{Mapping: m, Saved: rememberedMappings(folder), Export: true})
			// An export need not be a valid problem by itself, so err is final only if no table could be read.
			if len(export.Tables) == 0 {
				return err
			}
			pr.export = export
			pr.Paths = export.Files
			pr.Mapping = export.Mapping
			pr.NeedsConfirmation = export.NeedsAnswer(err)
			if !pr.NeedsConfirmation {
				pr.suggestTime(p, wallClock)
				pr.Update, pr.Refusal = pr.computeUpdate(p, pr.Time)
			}
			return nil
		}, func() {
			up.worker.Status = previousStatus
			if pr.openCount == up.doc.OpenCount() {
				done(pr)
			}
		})
	})
}

// Preview ends any run, previews the proposal again in the background, stores the result in it, and then calls done.
// A call during a preview only marks that preview as stale. The preview is then made again, and only the last caller's done
// is called. If another project has been opened since the proposal was made, nothing is done and done is not called.
func (up *Updater) Preview(pr *Proposal, done func()) {
	pr.onPreviewed = done
	pr.stale = pr.previewing // A preview that is under way has the old Time. One that starts now is up to date.
	if pr.previewing || pr.openCount != up.doc.OpenCount() {
		return
	}
	pr.previewing = true
	up.doc.EndRunAndWaitForCheck(func() {
		p, form := up.doc.Project(), pr.Time
		if form != nil {
			form = new(*form) // The host may go on editing the original.
		}
		var update *project.Update
		var refusal error
		// The first function runs in the background. The second follows on the host's goroutine, or the third if the first has
		// panicked.
		up.worker.GoWithCleanUp(
			func() { update, refusal = pr.computeUpdate(p, form) },
			func() { up.finishPreview(pr, update, refusal) },
			func() { up.finishPreview(pr, nil, crashlog.SayPanic()) },
		)
	})
}

// finishPreview stores the result of a preview in the proposal or, if the result is already stale, starts the next preview.
func (up *Updater) finishPreview(pr *Proposal, update *project.Update, refusal error) {
	pr.previewing = false
	if pr.stale {
		up.Preview(pr, pr.onPreviewed)
		return
	}
	pr.Update, pr.Refusal = update, refusal
	pr.onPreviewed()
}

// Apply makes the update that was last previewed, as one step to undo. It changes nothing and reports false if the update
// was refused, a newer preview is under way, or the project has changed since the preview.
func (up *Updater) Apply(pr *Proposal) (applied bool) {
	if pr.previewing || pr.Update == nil {
		return false
	}
	applied = project.NewEditor(up.doc).ApplyUpdate(i18n.Say("the update from {1}", BaseNames(pr.Paths)), pr.Update)
	if !applied {
		return false
	}
	src := up.files.source
	// Remember that this export has gone into the project, so that the next such export can be offered as an update of it.
	src.exportKeys = exportKeysOf(pr.Paths, pr.Mapping).withOlder(src.exportKeys)
	if slices.Equal(pr.Paths, src.files) {
		src.reloadOffered = false // The update has taken in the change to the project's own files.
	}
	up.worker.ShowStatus(statusAfterUpdate(pr.Paths, pr.Update))
	return true
}

// statusAfterUpdate sums up what an update has done to the orders and to the plan.
func statusAfterUpdate(paths []string, update *project.Update) i18n.Phrase {
	status := i18n.Say("Updated from {1}.", BaseNames(paths))
	if update.Compared {
		orders := update.Orders
		status = i18n.Say("{1} Orders: {2} new, {3} changed, {4} gone.",
			status, i18n.Count(len(orders.New)), i18n.Count(len(orders.Changed)), i18n.Count(len(orders.Gone)))
	}
	if !update.Effect.IsZero() {
		status = i18n.Say("{1} {2}", status, update.Effect)
	}
	return status
}
