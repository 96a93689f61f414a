// Package guard is the one way to start a goroutine. A panic in guarded work has its stack written to the log and becomes
// an error, so that a fault in one part of Prazo is reported to the user and does not end the program.
package guard

import (
	"fmt"
	"log"
	"runtime/debug"
	"sync"
)

// A Panic is the error of work that panicked. Its stack is in the log.
type Panic struct {
	Cause string
}

func (p *Panic) Error() string { return p.Cause }

// Call does work on the calling goroutine. It returns the work's own error, or a *Panic.
func Call(work func() error) (err error) {
	defer func() {
		switch cause := recover().(type) {
		case nil:
		case *Panic: // passed on by Group.Wait, and logged already
			err = cause
		default:
			log.Printf("panic: %v\n%s", cause, debug.Stack())
			err = &Panic{Cause: fmt.Sprint(cause)}
		}
	}()
	return work()
}

// Do is Call for work that returns no error. If the work panics, failed is called with a *Panic.
func Do(work func(), failed func(error)) {
	err := Call(func() error {
		work()
		return nil
	})
	if err != nil {
		failed(err)
	}
}

// Go is Do on a new goroutine.
func Go(work func(), failed func(error)) {
	go Do(work, failed)
}

// A Group is goroutines that are waited for together. The zero Group is ready for use.
type Group struct {
	// Failed, if not nil, is called at once on the goroutine that panicked, so that it can stop the others.
	// If it is nil, Wait passes the first panic on to the goroutine that waits, and so to the guard around that one.
	Failed func(error)

	running sync.WaitGroup
	once    sync.Once
	first   error
}

// Go starts work on a new goroutine of the group.
func (g *Group) Go(work func()) {
	g.running.Go(func() { Do(work, g.fail) })
}

// fail passes the error of a panic to Failed or, if that is nil, keeps the first for Wait.
func (g *Group) fail(err error) {
	if g.Failed != nil {
		g.Failed(err)
		return
	}
	g.once.Do(func() { g.first = err })
}

// Wait returns when all the group's work has ended. If some of it panicked and Failed is nil, Wait panics with the first
// *Panic.
func (g *Group) Wait() {
	g.running.Wait()
	if g.first != nil {
		panic(g.first)
	}
}
