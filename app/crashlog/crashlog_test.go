package crashlog

import (
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

// TestFaultsReachABoundedLog runs itself as a child that logs too much, survives one panic and dies of another.
func TestFaultsReachABoundedLog(t *testing.T) {
	if os.Getenv("CRASHLOG_TEST_CHILD") != "" {
		Start()
		for range 50 {
			log.Print(strings.Repeat("x", maxSize/10))
		}
		_, _ = os.Stdout.WriteString(Guard(func() error { panic("survived") }).Error())
		go func() { panic("fatal") }()
		select {}
	}
	home := t.TempDir()
	child := exec.CommandContext(t.Context(), os.Args[0], "-test.run=^"+t.Name()+"$")
	child.Env = append(os.Environ(), "CRASHLOG_TEST_CHILD=1", "HOME="+home, "XDG_CACHE_HOME="+home, "LocalAppData="+home)
	message, _ := child.Output()
	_, path, _ := strings.Cut(string(message), "The details are in ")
	text, err := os.ReadFile(path)
	if err != nil || filepath.Base(path) != "prazo.log" {
		t.Fatalf("told %q: %v", message, err)
	}
	if got := string(text); len(got) > maxSize*11/10 || !strings.Contains(got, "panic: survived") || !strings.Contains(got, "panic: fatal") {
		t.Errorf("%d bytes, ending in %s", len(got), got[max(0, len(got)-2000):])
	}
}
