package ui

import (
	"time"

	"fyne.io/fyne/v2/widget"

	"prazo/internal/app"
	"prazo/internal/app/crashlog"
	"prazo/internal/app/store"
	"prazo/internal/core/i18n"
	"prazo/internal/ui/dialogs"
)

// Protect keeps a copy of unsaved work in a folder, offers back what a crash has left there, and watches the source.
func (w *Window) Protect(folder string) {
	w.session.Autosaver.KeepCopies(folder, w.offerLost)
	go func() {
		for range time.Tick(app.TickEvery) {
			w.Post(w.session.Tick)
		}
	}()
}

func (w *Window) offerLost(lost store.Lost) {
	w.dialogs.Converse(i18n.Say("Unsaved work was found"),
		i18n.Say("Prazo ended before your work on “{1}” was saved, but it has a copy from {2}.\n\nA crash leaves a note in the log. {3}",
			i18n.Name(lost.Title), i18n.Moment(lost.Made), crashlog.Where()),
		[]dialogs.Answer{
			dialogs.NewAnswer(i18n.Say("Discard it"), widget.MediumImportance, lost.Discard),
			dialogs.NewAnswer(i18n.Say("Ask next time"), widget.MediumImportance, lost.Release),
			dialogs.NewAnswer(i18n.Say("Recover"), widget.HighImportance, func() { w.session.Autosaver.Recover(lost, w.showDesk) }),
		})
}
