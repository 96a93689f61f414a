package apptest

import (
	"log"
	"strings"
	"testing"
)

// CaptureLog collects the standard log until the test ends. Read the result only after the work that logs has come back.
func CaptureLog(t *testing.T) *strings.Builder {
	previous := log.Writer()
	t.Cleanup(func() { log.SetOutput(previous) })
	captured := &strings.Builder{}
	log.SetOutput(captured)
	return captured
}
