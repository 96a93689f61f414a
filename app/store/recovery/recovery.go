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

// A Copy is unsaved work, with where it came from. Its file begins with the version of its tables' format.
// Fields may be added within a version.
type Copy struct {
	Title, Path string
	Files       []string // that it was read from
	Stamp       string   // how they were then
	Ours        bool     // Save had written them
	Export      bool     // Prazo had not written them
	FedBy       []string // tells the exports that go into it
	Made        time.Time
	Tables      []sheet.Table // with the Plan sheet, if there is a plan
	Keywords    string        // workbook.Keywords, which the first release did not write
}

// A Slot is the place of one copy. Only one process holds it at a time. Any goroutine may use it.
type Slot struct {
	basePath string
	mu       sync.Mutex
	lockFile *os.File // nil until the first copy is kept
	closed   bool
}

// Folder is where this user's copies are. It is no cache, which may be emptied at any time.
func Folder() string {
	config, err := os.UserConfigDir()
	if err != nil {
		config = os.TempDir()
	}
	return filepath.Join(config, "prazo", "unsaved")
}

// NewSlot touches no file.
func NewSlot(folder string) *Slot { return &Slot{basePath: filepath.Join(folder, rand.Text())} }

// Orphan takes hold of the latest copy whose window is gone, if there is one.
// A copy that cannot be read is left alone: a later version of Prazo may have made it.
func Orphan(folder string) (latest *Slot, work Copy) {
	entries, _ := os.ReadDir(folder)
	for _, entry := range entries {
		name, isCopy := strings.CutSuffix(entry.Name(), copySuffix)
		if !isCopy {
			continue
		}
		s := &Slot{basePath: filepath.Join(folder, name)}
		if s.acquireLock() != nil {
			continue
		}
		if found, ok := s.read(); ok && (latest == nil || found.Made.After(work.Made)) {
			latest, s, work = s, latest, found
		}
		if s != nil {
			s.Release()
		}
	}
	return latest, work
}

func (s *Slot) acquireLock() (err error) {
	if s.lockFile != nil {
		return nil
	}
	err = os.MkdirAll(filepath.Dir(s.basePath), 0o700)
	if err == nil {
		s.lockFile, err = lock(s.basePath + lockSuffix)
	}
	return err
}

func (s *Slot) read() (c Copy, ok bool) {
	file, err := os.Open(s.basePath + copySuffix)
	if err != nil {
		return c, false
	}
	defer file.Close()
	in, found := gob.NewDecoder(file), 0
	ok = in.Decode(&found) == nil && found >= schema.FirstFormat && found <= schema.FactoryFormat && in.Decode(&c) == nil
	if c.Keywords == "" && found == schema.FirstFormat {
		c.Tables, _ = versions.Migrate(c.Tables) // what it marks is then reported as not used
	}
	return c, ok
}

// Keep replaces the copy. It does nothing once the slot has been let go.
func (s *Slot) Keep(c Copy) error {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.closed {
		return nil
	}
	if err := s.acquireLock(); err != nil {
		return err
	}
	return safefile.Write(s.basePath+copySuffix, func(w io.Writer) error {
		out := gob.NewEncoder(w)
		c.Keywords = versions.Keywords
		return errors.Join(out.Encode(scenariosheet.Format(c.Tables)), out.Encode(c))
	})
}

// Release lets go of the slot, and leaves its copy to be found again.
func (s *Slot) Release() { s.close(false) }

// Discard lets go of the slot, and deletes its copy.
func (s *Slot) Discard() { s.close(true) }

func (s *Slot) close(discard bool) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.closed = true
	if s.lockFile == nil {
		return
	}
	if discard {
		_ = os.Remove(s.basePath + copySuffix) // at worst it is offered once more
	}
	_ = s.lockFile.Close()
	s.lockFile = nil
	if _, err := os.Stat(s.basePath + copySuffix); errors.Is(err, fs.ErrNotExist) {
		_ = os.Remove(s.basePath + lockSuffix)
	}
}
