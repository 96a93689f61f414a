package ui

import (
	"log"
	"time"

	"fyne.io/fyne/v2/widget"

	"prazo/internal/app"
	"prazo/internal/app/crashlog"
	"prazo/internal/app/store"
	"prazo/internal/core/guard"
	"prazo/internal/core/i18n"
	"prazo/internal/ui/dialogs"
)

// StartAutosave keeps a recovery copy of unsaved work in a folder, and offers any copy that a crash has left there. It also
// starts the timer that calls Session.Tick until the program ends, which renews the copy and watches the project's files.
func (w *Window) StartAutosave(folder string) {
	w.session.Autosaver.Start(folder, w.offerRecovery)
	w.Go(func() {
		for range time.Tick(app.TickEvery) {
			w.Post(w.session.Tick)
		}
	})
}

// guardEventLoop runs Fyne's event loop. Fyne calls every handler from that loop, on the main goroutine: taps, keys, menu items,
// functions posted with fyne.Do, and renderers. So this is the one place where all their panics arrive. The loop cannot be
// started a second time, so after a panic the work is saved for the next start, and the error tells the user that.
func (w *Window) guardEventLoop(loop func()) error {
	var err error
	guard.Do(loop, func(error) { err = w.saveAfterPanic() })
	return err
}

// saveAfterPanic writes a recovery copy of any unsaved work, and returns the message for the user.
func (w *Window) saveAfterPanic() i18n.Phrase {
	message := i18n.Say("A fault has ended Prazo. {1}", crashlog.SayLocation())
	var hasCopy bool
	err := guard.Call(func() (err error) {
		hasCopy, err = w.session.Autosaver.KeepAfterCrash()
		return err
	})
	if err != nil {
		log.Printf("no recovery copy after the panic: %v", err)
	}
	if hasCopy {
		return i18n.Say("Your unsaved work was kept: start Prazo again to recover it. {1}", message)
	}
	return message
}

// offerRecovery asks what to do with the work that a crash has left.
func (w *Window) offerRecovery(lost store.LostWork) {
	w.dialogs.ShowMessage(i18n.Say("Unsaved work was found"),
		i18n.Say("Prazo ended before your work on “{1}” was saved, but it has a copy from {2}.\n\nA crash leaves a note in the log. {3}",
			i18n.Name(lost.Title), i18n.Moment(lost.Made), crashlog.SayLocation()),
		[]dialogs.Answer{
			dialogs.NewAnswer(i18n.Say("Discard it"), widget.MediumImportance, lost.Discard),
			dialogs.NewAnswer(i18n.Say("Ask next time"), widget.MediumImportance, lost.Release),
			dialogs.NewAnswer(i18n.Say("Recover"), widget.HighImportance, func() { w.session.Autosaver.Recover(lost, w.showWorkspace) }),
		})
}
