package background_test

import (
	"strings"
	"testing"

	"prazo/internal/app/apptest"
	"prazo/internal/core/i18n"
)

func TestAPanicIsLoggedAndToldAndLeavesTheWorkerIdle(t *testing.T) {
	b := apptest.Empty(t)
	logged := apptest.CaptureLog(t)
	work := func() { panic("on purpose") }
	done := func() { t.Error("done was called for work that panicked") }
	cleanedUp := false
	b.Worker.Go(work, done)
	b.Worker.GoWithCleanUp(work, done, func() { cleanedUp = true })
	b.Worker.RunWithStatus(i18n.Phrase{}, i18n.Phrase{}, func() error { panic("on purpose") }, done)
	b.Settle()
	if !cleanedUp || b.Worker.Busy() || len(b.Failures) != 3 {
		t.Errorf("cleaned up: %v, busy: %v, failures: %v", cleanedUp, b.Worker.Busy(), b.Failures)
	}
	if text := logged.String(); strings.Count(text, "panic: on purpose") != 3 || !strings.Contains(text, "worker_test.go") {
		t.Errorf("the log lacks the stacks: %s", text)
	}
}
