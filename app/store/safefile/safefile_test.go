package safefile

import (
	"errors"
	"io"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"syscall"
	"testing"
)

func writing(text string, then error) func(io.Writer) error {
	return func(w io.Writer) error {
		_, err := io.WriteString(w, text)
		return errors.Join(err, then)
	}
}

func oldFile(t *testing.T, mode os.FileMode) string {
	path := filepath.Join(t.TempDir(), "plan.xlsx")
	if err := os.WriteFile(path, []byte("old"), mode); err != nil {
		t.Fatal(err)
	}
	return path
}

func wantOnly(t *testing.T, path, text string) {
	t.Helper()
	if got, _ := os.ReadFile(path); string(got) != text {
		t.Errorf("the file has %.20q, want %q", got, text)
	}
	if entries, _ := os.ReadDir(filepath.Dir(path)); len(entries) != 1 {
		t.Errorf("the folder has %v", entries)
	}
}

func TestFailedWriteAndCheckLeaveTheOldFileAlone(t *testing.T) {
	path := oldFile(t, 0o600)
	err := Write(path, writing(strings.Repeat("new", 10_000), errors.New("disk full")))
	if err == nil || !strings.Contains(err.Error(), "disk full") {
		t.Errorf("got %v", err)
	}
	if err := Check(path); err != nil {
		t.Error(err)
	}
	wantOnly(t, path, "old")
}

func TestWriteKeepsLinksAndPermissions(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("needs Unix links and permissions")
	}
	path, link := oldFile(t, 0o600), filepath.Join(t.TempDir(), "link.xlsx")
	if err := errors.Join(os.Symlink(path, link), Write(link, writing("new", nil))); err != nil {
		t.Fatal(err)
	}
	wantOnly(t, path, "new")
	if info, _ := os.Stat(path); info.Mode().Perm() != 0o600 {
		t.Errorf("mode %v", info.Mode())
	}
}

func TestRefusalsSayWhy(t *testing.T) {
	for path, want := range map[string]string{
		filepath.Join(t.TempDir(), "missing", "plan.xlsx"): "missing does not exist",
		t.TempDir():       "is a folder",
		oldFile(t, 0o400): "read-only",
	} {
		for _, err := range []error{Check(path), Write(path, writing("new", nil))} {
			if err == nil || !strings.Contains(err.Error(), want) || !strings.Contains(err.Error(), path) {
				t.Errorf("got %v, want %q", err, want)
			}
		}
	}
}

func TestLockedFileSaysToCloseIt(t *testing.T) {
	locked := syscall.EBUSY
	if runtime.GOOS == "windows" {
		locked = 32
	}
	err := writeError("plan.xlsx", &os.LinkError{Op: "rename", Old: ".prazo-draft", New: "plan.xlsx", Err: locked})
	if !strings.Contains(err.Error(), "open in another program") {
		t.Errorf("got %v", err)
	}
}
