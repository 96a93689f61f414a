package store_test

import (
	"bytes"
	"errors"
	"net/url"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
	"time"

	"prazo/internal/app/apptest"
	"prazo/internal/app/report/export"
	"prazo/internal/core/i18n"
)

func TestPrintingHandsOverAPrivateFileAndClearsOldOnes(t *testing.T) {
	b, temporary := apptest.New(t, apptest.TwoOrders), t.TempDir()
	for _, name := range []string{"TMPDIR", "TMP"} {
		t.Setenv(name, temporary)
	}
	b.Plan()
	var paths []string
	printed := func(failure error) {
		b.Exporter.Print(i18n.Say("report"), export.Options{}, func(u *url.URL) error {
			paths = append(paths, u.Path+u.Opaque)
			return failure
		}, func([]i18n.Phrase) {})
		b.Settle()
	}
	printed(nil)
	printed(nil)
	pdf, _ := os.ReadFile(paths[0])
	folder, err := os.Stat(filepath.Dir(paths[0]))
	if err != nil || !bytes.HasPrefix(pdf, []byte("%PDF")) || runtime.GOOS != "windows" && folder.Mode().Perm() != 0o700 {
		t.Fatalf("after a second print, the first has %d bytes in %v: %v", len(pdf), folder, err)
	}
	other, old := filepath.Join(temporary, "other"), time.Now().AddDate(0, 0, -2)
	err = errors.Join(os.Mkdir(other, 0o700), os.Chtimes(other, old, old), os.Chtimes(filepath.Dir(paths[0]), old, old))
	if err != nil {
		t.Fatal(err)
	}
	printed(errors.New("no viewer"))
	for path, stays := range map[string]bool{paths[0]: false, paths[1]: true, paths[2]: true, other: true} {
		if _, err := os.Stat(path); (err == nil) != stays {
			t.Errorf("%s should stay: %v, but: %v", path, stays, err)
		}
	}
	if len(b.Failures) != 1 || !strings.Contains(b.Failures[0].Error(), paths[2]) {
		t.Errorf("a viewer that fails is told of as %v", b.Failures)
	}
}
