package safefile

import (
	"crypto/rand"
	"os"
	"path/filepath"
	"regexp"
	"time"
)

// staleAfter is the age at which a temporary file is taken to be left over from a killed program. It is far longer than any
// write goes without touching its file.
const staleAfter = time.Hour

// tempName matches the names that newTempPath makes, whose random part is 26 characters of base32.
var tempName = regexp.MustCompile(`^\.prazo-[A-Z2-7]{26}$`)

// newTempPath returns an unused path for a temporary file or folder, in the same folder as target so that a rename is atomic.
// It also deletes the stale temporary files in that folder.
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

// renameDurably renames a temporary file or folder to target. Where the system allows, it then flushes the parent folder, so
// that the new name outlasts a power cut.
func renameDurably(temp, target string) error {
	if err := host.retryWhileLocked(func() error { return host.rename(temp, target) }); err != nil {
		return err
	}
	if folder, err := os.Open(filepath.Dir(target)); err == nil {
		_ = folder.Sync()
		_ = folder.Close()
	}
	return nil
}

// NewFolder creates a folder whole or not at all. fill writes into a temporary folder, which is then renamed to path.
func NewFolder(path string, fill func(folder string) error) error {
	path = filepath.Clean(path)
	if err := host.checkName(filepath.Base(path)); err != nil {
		return writeError(path, err)
	}
	temp := newTempPath(path)
	if err := os.MkdirAll(temp, 0o750); err != nil {
		return writeError(path, err)
	}
	defer os.RemoveAll(temp) //nolint:errcheck // what is left is cleared once it is stale
	if err := fill(temp); err != nil {
		return err
	}
	if err := renameDurably(temp, path); err != nil {
		return writeError(path, err)
	}
	return nil
}
