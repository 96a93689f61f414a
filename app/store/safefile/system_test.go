package safefile

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"
)

// onWindows has the package take itself to be there, and counts the time that it waits.
func onWindows(t *testing.T) (waited *time.Duration) {
	was, waited := host, new(time.Duration)
	t.Cleanup(func() { host = was })
	host.windows, host.sleep = true, func(d time.Duration) { *waited += d }
	return waited
}

type retyped struct {
	fs.FileInfo
	kind fs.FileMode
}

func (r retyped) Mode() fs.FileMode { return r.FileInfo.Mode() | r.kind }

func TestAFileInOneDriveIsReplacedButNoFolderOrDevice(t *testing.T) {
	onWindows(t)
	for kind, want := range map[fs.FileMode]string{
		fs.ModeIrregular: "new", fs.ModeIrregular | fs.ModeDir: "old", fs.ModeDevice | fs.ModeCharDevice: "old", fs.ModeNamedPipe: "old",
	} {
		host.stat = func(path string) (fs.FileInfo, error) {
			info, err := os.Stat(path)
			return retyped{info, kind}, err
		}
		path := oldFile(t, 0o600)
		if err := errors.Join(Check(path), Write(path, writing("new", nil))); (err == nil) != (want == "new") {
			t.Errorf("%v: %v", kind, err)
		}
		wantOnly(t, path, want)
	}
}

func TestABriefHoldIsWaitedOut(t *testing.T) {
	const sharingViolation = syscall.Errno(32)
	for _, c := range []struct {
		refusal    error
		lasts      time.Duration
		want, says string
		mostWaited time.Duration
	}{
		{sharingViolation, time.Second, "new", "", 1300 * time.Millisecond},
		{fs.ErrPermission, 10 * time.Millisecond, "new", "", 30 * time.Millisecond},
		{sharingViolation, time.Hour, "old", "open in another program", 3 * time.Second},
		{errors.New("disk full"), time.Hour, "old", "disk full", 0},
	} {
		path, waited := oldFile(t, 0o600), onWindows(t)
		host.rename = func(from, to string) error {
			if *waited < c.lasts {
				return &os.LinkError{Op: "rename", Old: from, New: to, Err: c.refusal}
			}
			return os.Rename(from, to)
		}
		err := Write(path, writing("new", nil))
		if (err == nil) != (c.says == "") || err != nil && !strings.Contains(err.Error(), c.says) || *waited > c.mostWaited {
			t.Errorf("%v for %v: %v after %v", c.refusal, c.lasts, err, *waited)
		}
		wantOnly(t, path, c.want)
	}
}

func TestBadNamesAreRefusedBeforehand(t *testing.T) {
	file := oldFile(t, 0o600)
	dir, long := filepath.Dir(file), strings.Repeat("n", 252)+".pdf"
	refused := func(path, want string) {
		t.Helper()
		for _, err := range []error{Check(path), Write(path, writing("new", nil))} {
			if err == nil || !strings.Contains(err.Error(), want) {
				t.Errorf("%.60s: got %v, want %q", filepath.Base(path), err, want)
			}
		}
	}
	refused(filepath.Join(dir, long), "too long")
	refused(filepath.Join(file, "plan.pdf"), "does not exist")
	if err := Check(filepath.Join(dir, "plan 08:00.pdf")); (err != nil) != host.windows {
		t.Errorf("a colon: %v", err)
	}
	onWindows(t)
	for name, want := range map[string]string{
		"plan?.pdf": "cannot have", "*.pdf": "cannot have", "plan 08:00.pdf": "cannot have", "a\tb.pdf": "cannot have",
		"con.xlsx": "con for a device", "LPT1 .a.pdf": "LPT1 for a device", "plan.pdf.": "end in a dot", long: "too long",
	} {
		refused(filepath.Join(dir, name), want)
	}
	for _, name := range []string{"control.xlsx", "com10.pdf", "plano de ação (2).pdf", long[1:]} {
		if err := Check(filepath.Join(dir, name)); err != nil {
			t.Error(err)
		}
	}
	wantOnly(t, file, "old")
}
