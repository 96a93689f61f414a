// Package recovery keeps a copy of each window's unsaved work, and finds the copies that a crash has left.
package recovery

import (
	"crypto/rand"
	"encoding/gob"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"time"

	"prazo/internal/app/store/safefile"
	"prazo/internal/importers/scenariosheet"
	"prazo/internal/importers/schema"
	"prazo/internal/importers/sheet"
	"prazo/internal/importers/versions"
)

const copySuffix, lockSuffix = ".work", ".lock"

// A Copy is a window's unsaved work, with where it came from. Its file is in gob: the format version of the tables, and
// then the Copy. Gob stores fields by name, so fields may be added but not renamed.
type Copy struct {
	Title, Path string
	Files       []string      // the files that the work was read from
	Stamp       string        // the sizes and times of those files when they were read
	Ours        bool          // the files were exactly as Prazo had saved them
	Export      bool          // another system had written the files
	FedBy       []string      // the keys by which package store recognises the exports that the data came from
	Made        time.Time     // when the copy was made
	Tables      []sheet.Table // with the Plan sheet, if there is a plan
	Keywords    string        // versions.Keywords; empty in a copy that the first release wrote
}

// A Location is the file of one recovery copy, with a lock file beside it. A window holds the lock for as long as it runs, so a
// copy that can be locked has been left by a crash. Any goroutine may use a Location.
type Location struct {
	basePath string // of both files, without their suffixes
	mu       sync.Mutex
	lockFile *os.File // nil while the lock is not held
	closed   bool     // the location has been released or discarded, and takes no more copies
}

// Folder returns the folder of this user's recovery copies. It is among the settings, because a cache may be emptied at any time.
func Folder() string {
	config, err := os.UserConfigDir()
	if err != nil {
		config = os.TempDir()
	}
	return filepath.Join(config, "prazo", "unsaved")
}

// NewLocation returns a location with a new random name in a folder. No file is created until the first copy is written.
func NewLocation(folder string) *Location {
	return &Location{basePath: filepath.Join(folder, rand.Text())}
}

// LockLatestOrphan finds and locks the latest copy in a folder whose window is gone. It returns a nil location if there is none.
// A copy that cannot be read is left alone, since a later version of Prazo may have made it.
func LockLatestOrphan(folder string) (latest *Location, latestCopy Copy) {
	entries, _ := os.ReadDir(folder) // A folder that is missing or unreadable has no copies.
	for _, entry := range entries {
		name, isCopy := strings.CutSuffix(entry.Name(), copySuffix)
		if !isCopy {
			continue
		}
		location := &Location{basePath: filepath.Join(folder, name)}
		if err := location.acquireLock(); err != nil {
			continue // Its window is still running.
		}
		found, isReadable := location.read()
		isLatest := isReadable && (latest == nil || found.Made.After(latestCopy.Made))
		if !isLatest {
			location.Release()
			continue
		}
		if latest != nil {
			latest.Release()
		}
		latest, latestCopy = location, found
	}
	return latest, latestCopy
}

// acquireLock takes the location's lock unless it is held already, and creates the folder if that is missing.
func (l *Location) acquireLock() (err error) {
	if l.lockFile != nil {
		return nil
	}
	err = os.MkdirAll(filepath.Dir(l.basePath), 0o700)
	if err == nil {
		l.lockFile, err = lock(l.basePath + lockSuffix)
	}
	return err
}

// read decodes the location's copy. It reports false if the file is missing or damaged, or its format version is unknown.
func (l *Location) read() (_ Copy, ok bool) {
	file, err := os.Open(l.basePath + copySuffix)
	if err != nil {
		return Copy{}, false
	}
	defer file.Close()
	decoder := gob.NewDecoder(file)
	var format int
	err = decoder.Decode(&format)
	if err != nil || format < schema.FirstFormat || format > schema.FactoryFormat {
		return Copy{}, false
	}
	var c Copy
	if err := decoder.Decode(&c); err != nil {
		return Copy{}, false
	}
	isFromFirstRelease := c.Keywords == "" && format == schema.FirstFormat
	if isFromFirstRelease {
		c.Tables, _ = versions.Migrate(c.Tables) // The notes are dropped: the importer reports the same columns as unused.
	}
	return c, true
}

// Write writes a copy in place of the location's last one. It does nothing once the location has been released or discarded, so a
// write that is still on its way cannot bring a deleted copy back.
func (l *Location) Write(c Copy) error {
	l.mu.Lock()
	defer l.mu.Unlock()
	if l.closed {
		return nil
	}
	if err := l.acquireLock(); err != nil {
		return err
	}
	return safefile.Write(l.basePath+copySuffix, func(w io.Writer) error {
		out := gob.NewEncoder(w)
		c.Keywords = versions.Keywords
		// The tables' format version comes first, so that a release which does not know it can leave the copy alone.
		return errors.Join(out.Encode(scenariosheet.Format(c.Tables)), out.Encode(c))
	})
}

// Release unlocks the location, and leaves its copy to be found again.
func (l *Location) Release() {
	l.mu.Lock()
	defer l.mu.Unlock()
	l.close()
}

// Discard deletes the location's copy, and unlocks the location.
func (l *Location) Discard() {
	l.mu.Lock()
	defer l.mu.Unlock()
	if l.lockFile != nil { // Without the lock, no copy was written, or another window may have taken it.
		_ = os.Remove(l.basePath + copySuffix) // At worst the copy is offered once more.
	}
	l.close()
}

// close stops further writes and releases the lock. It deletes the lock file unless a copy remains. The caller holds l.mu.
func (l *Location) close() {
	l.closed = true
	if l.lockFile == nil {
		return
	}
	_ = l.lockFile.Close()
	l.lockFile = nil
	if _, err := os.Stat(l.basePath + copySuffix); errors.Is(err, fs.ErrNotExist) {
		_ = os.Remove(l.basePath + lockSuffix)
	}
}
