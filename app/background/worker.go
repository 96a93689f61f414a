// Package background runs slow work off the window's goroutine, hands the results back to that goroutine, and keeps the
// status line. All its goroutines are guarded: a panic is logged with its stack, and the user is told.
package background

import (
	"prazo/internal/app/crashlog"
	"prazo/internal/core/guard"
	"prazo/internal/core/i18n"
)

// A Host is the window, or a test that stands in for it. One goroutine, the host's, owns the session.
type Host interface {
	// Post runs a function on the host's goroutine. Any goroutine may call it.
	Post(func())
	// Changed asks the host to show the session as it now is.
	Changed()
	// Failed shows an error to the user, with what as its title.
	Failed(what i18n.Phrase, why error)
}

// A Worker starts background work for a host. Only the host's goroutine may use it, except to call Post.
type Worker struct {
	Host
	Status i18n.Phrase // the status line: what is going on, or what happened last

	pending int // calls of Go whose work has not come back
	awaited int // calls of RunWithStatus whose work has not come back
}

// Busy reports whether the user is waiting for work of RunWithStatus, such as the reading or writing of a file.
func (w *Worker) Busy() bool { return w.awaited > 0 }

// Idle reports whether all the work that was given to Go has come back.
func (w *Worker) Idle() bool { return w.pending == 0 }

// ShowStatus sets the status line, and has the host show it.
func (w *Worker) ShowStatus(status i18n.Phrase) {
	w.Status = status
	w.Changed()
}

// Start runs work on a new goroutine. It is the one way in which app and ui start background work, and suits work that
// posts its own results. If the work panics, cleanUp is called on the host's goroutine, and then the user is told.
func (w *Worker) Start(work, cleanUp func()) {
	guard.Go(work, func(error) {
		w.Post(func() {
			cleanUp()
			w.Status = i18n.Say("Something went wrong")
			w.Failed(w.Status, crashlog.SayPanic())
			w.Changed()
		})
	})
}

// Go runs work in the background, and then calls done on the host's goroutine. If the work panics, done is not called.
func (w *Worker) Go(work, done func()) { w.GoWithCleanUp(work, done, func() {}) }

// GoWithCleanUp is Go for a caller that marks itself as busy until done is called. If the work panics, cleanUp is called
// in place of done, so that the mark can be cleared.
func (w *Worker) GoWithCleanUp(work, done, cleanUp func()) {
	w.pending++
	finish := func(next func()) {
		w.pending--
		next()
	}
	w.Start(func() {
		work()
		w.Post(func() { finish(done) })
	}, func() { finish(cleanUp) })
}

// RunWithStatus is Go for work that the user waits for, with doing in the status line meanwhile. If the work returns an error or
// panics, the user is told under the title failure, and done is not called.
func (w *Worker) RunWithStatus(doing, failure i18n.Phrase, work func() error, done func()) {
	w.awaited++
	w.ShowStatus(doing)
	var err error
	w.Go(func() { err = crashlog.Guard(work) }, func() {
		w.awaited--
		if err != nil {
			w.Status = failure
			w.Failed(failure, err)
		} else {
			done()
		}
		w.Changed()
	})
}

// WriteFile is RunWithStatus for work that writes the file at path.
func (w *Worker) WriteFile(path string, work func() error, done func()) {
	w.RunWithStatus(i18n.Say("Writing {1}…", i18n.Name(path)), i18n.Say("Cannot write {1}", i18n.Name(path)), work, done)
}
