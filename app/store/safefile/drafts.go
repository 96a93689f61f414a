package safefile

import (
	"crypto/rand"
	"os"
	"path/filepath"
	"regexp"
	"time"
)

// staleAfter is far longer than any write goes without touching its draft.
const staleAfter = time.Hour

var tempName = regexp.MustCompile(`^\.prazo-[A-Z2-7]{26}$`)

// newTempPath names a new draft, and clears away those that killed programs have left in the folder.
func newTempPath(target string) string {
	folder := filepath.Dir(target)
	entries, _ := os.ReadDir(folder) // a folder may allow writing but not listing
	for _, entry := range entries {
		if !tempName.MatchString(entry.Name()) {
			continue
		}
		if info, err := entry.Info(); err == nil && time.Since(info.ModTime()) > staleAfter {
			_ = os.RemoveAll(filepath.Join(folder, entry.Name()))
		}
	}
	return filepath.Join(folder, ".prazo-"+rand.Text()[:26])
}

// renameDurably renames a draft, and flushes the folder where the system can, so that the new name outlasts a power cut.
func renameDurably(draft, target string) error {
	if err := host.retryWhileLocked(func() error { return host.rename(draft, target) }); err != nil {
		return err
	}
	if folder, err := os.Open(filepath.Dir(target)); err == nil {
		_ = folder.Sync()
		_ = folder.Close()
	}
	return nil
}

// NewFolder has fill write into a draft folder, which takes the name path only once it is whole.
func NewFolder(path string, fill func(folder string) error) error {
	path = filepath.Clean(path)
	if err := host.checkName(filepath.Base(path)); err != nil {
		return writeError(path, err)
	}
	draft := newTempPath(path)
	if err := os.MkdirAll(draft, 0o750); err != nil {
		return writeError(path, err)
	}
	defer os.RemoveAll(draft) //nolint:errcheck // what is left is cleared once it is stale
	if err := fill(draft); err != nil {
		return err
	}
	if err := renameDurably(draft, path); err != nil {
		return writeError(path, err)
	}
	return nil
}
