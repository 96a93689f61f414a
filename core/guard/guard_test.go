package guard

import (
	"errors"
	"io"
	"log"
	"os"
	"strings"
	"testing"
)

func captureLog(t *testing.T) *strings.Builder {
	var logged strings.Builder
	log.SetOutput(&logged)
	t.Cleanup(func() { log.SetOutput(os.Stderr) })
	return &logged
}

func faultyWork() { panic("no such lot") }

func TestAnOrdinaryErrorPassesThroughUnlogged(t *testing.T) {
	logged := captureLog(t)
	err := Call(func() error { return io.EOF })
	if !errors.Is(err, io.EOF) || logged.Len() > 0 {
		t.Errorf("got %v, and logged %q", err, logged)
	}
}

func TestAPanicOnANewGoroutineIsLoggedAndReported(t *testing.T) {
	logged, failure := captureLog(t), make(chan error)
	Go(faultyWork, func(err error) { failure <- err })
	got, _ := errors.AsType[*Panic](<-failure)
	if got == nil || got.Cause != "no such lot" || !strings.Contains(logged.String(), "faultyWork") {
		t.Errorf("got %v, and logged %q", got, logged)
	}
}

func TestAGroupPassesAPanicOnToTheGuardOfWhoeverWaits(t *testing.T) {
	logged, otherEnded := captureLog(t), false
	err := Call(func() error {
		var group Group
		group.Go(faultyWork)
		group.Go(func() { otherEnded = true })
		group.Wait()
		return nil
	})
	if err == nil || !otherEnded || strings.Count(logged.String(), "panic: no such lot") != 1 {
		t.Errorf("got %v, the other work ended: %v, and logged %q", err, otherEnded, logged)
	}
}

func TestAGroupCanStopItsOtherWorkAtOnce(t *testing.T) {
	logged, stop := captureLog(t), make(chan struct{})
	group := Group{Failed: func(error) { close(stop) }}
	group.Go(func() { <-stop })
	group.Go(faultyWork)
	group.Wait()
	if !strings.Contains(logged.String(), "no such lot") {
		t.Errorf("logged %q", logged)
	}
}
