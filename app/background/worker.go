// Package background keeps slow work off the window's goroutine, and says what is going on.
package background

import (
	"prazo/internal/app/crashlog"
	"prazo/internal/core/i18n"
)

// A Host is what shows the work: a window, or a test.
type Host interface {
	// Post runs a function on the goroutine that owns the work. Any goroutine may call it.
	Post(func())
	Changed()
	Failed(what i18n.Phrase, why error)
}

// A Worker belongs to the host's goroutine.
type Worker struct {
	Host
	Status i18n.Phrase // what is going on, or what happened last

	pending int
	chores  int // those of the pending that the user waits for
}

// Busy reports whether a file is being read or written.
func (w *Worker) Busy() bool { return w.chores > 0 }

// Idle reports whether all that was given to Go has come back.
func (w *Worker) Idle() bool { return w.pending == 0 }

// Tell sets the status, and has the host show it.
func (w *Worker) Tell(status i18n.Phrase) {
	w.Status = status
	w.Changed()
}

// Go does work unseen, then calls done on the host's goroutine.
func (w *Worker) Go(work, done func()) {
	w.pending++
	go func() {
		work()
		w.Post(func() {
			w.pending--
			done()
		})
	}()
}

// Chore is Go for work that the user waits for. If it fails the host is told, and done is not called.
func (w *Worker) Chore(doing, failure i18n.Phrase, work func() error, done func()) {
	w.chores++
	w.Tell(doing)
	var err error
	w.Go(func() { err = crashlog.Guard(work) }, func() {
		w.chores--
		if err != nil {
			w.Status = failure
			w.Failed(failure, err)
		} else {
			done()
		}
		w.Changed()
	})
}

// Write is the Chore of writing a file.
func (w *Worker) Write(path string, work func() error, done func()) {
	w.Chore(i18n.Say("Writing {1}…", i18n.Name(path)), i18n.Say("Cannot write {1}", i18n.Name(path)), work, done)
}
