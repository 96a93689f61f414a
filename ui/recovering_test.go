package ui

import (
	"strings"
	"testing"

	"prazo/internal/app/apptest"
	"prazo/internal/app/store"
	"prazo/internal/app/store/recovery"
)

func TestAPanicInAHandlerKeepsTheWorkForTheNextStart(t *testing.T) {
	folder := t.TempDir()
	u := newUser(t)
	logged := apptest.CaptureLog(t)
	u.session.Autosaver.Start(folder, func(store.LostWork) {})
	u.planTables(tiles())
	u.session.Tick() // starts an older copy, which must not win
	u.session.Scenarios.Copy("Last change")
	u.Post(func() { panic("on purpose") })
	err := u.guardEventLoop(func() { u.until(func() bool { return false }) })
	if err == nil || !strings.Contains(err.Error(), "start Prazo again") || !strings.Contains(logged.String(), "recovering_test.go") {
		t.Fatalf("the user is told %v, and the log has %q", err, logged)
	}

	next := newUser(t)
	next.session.Autosaver.Start(folder, next.offerRecovery)
	t.Cleanup(next.session.Autosaver.Close)
	next.answer("Recover")
	next.settle()
	if p := next.session.Doc.Project(); p.ScenarioName() != "Last change" || p.Board == nil {
		t.Errorf("the scenario %q came back, with the plan %v", p.ScenarioName(), p.Board)
	}
	other, _ := recovery.LockLatestOrphan(folder)
	if other != nil {
		other.Release()
		t.Error("an older copy would be offered too")
	}
}

func TestAPanicWithNothingUnsavedPromisesNoCopy(t *testing.T) {
	u := newUser(t)
	apptest.CaptureLog(t)
	u.session.Autosaver.Start(t.TempDir(), func(store.LostWork) {})
	u.until(u.session.Worker.Idle)
	err := u.guardEventLoop(func() { panic("on purpose") })
	if err == nil || !strings.HasPrefix(err.Error(), "A fault has ended Prazo.") {
		t.Errorf("the user is told %v", err)
	}
}
