// Package crashlog keeps the standard log, and the trace of a fatal crash, in a file of bounded size.
package crashlog

import (
	"log"
	"os"
	"path/filepath"
	"runtime/debug"
	"sync/atomic"

	"prazo/internal/core/guard"
	"prazo/internal/core/i18n"
)

// maxSize is the log's greatest size in bytes. The trace of a fatal crash may exceed it, until the next start trims the file.
const maxSize = 1 << 20

// A logFile is the destination of the standard log.
type logFile struct {
	file    *os.File
	written atomic.Bool // this process has logged something
}

// current is nil until Start has opened the file.
var current atomic.Pointer[logFile]

// Start opens the log in the user's cache folder. If it cannot, the log stays on standard error.
func Start() {
	cache, err := os.UserCacheDir()
	if err != nil || os.MkdirAll(filepath.Join(cache, "prazo"), 0o700) != nil {
		return
	}
	file, err := os.OpenFile(filepath.Join(cache, "prazo", "prazo.log"), os.O_WRONLY|os.O_CREATE|os.O_APPEND, 0o600)
	if err != nil {
		return
	}
	l := &logFile{file: file}
	// Nothing is about to be written, so this only shortens a log that is too long already.
	l.truncateToFit(0)
	current.Store(l)
	log.SetOutput(l)
	_ = debug.SetCrashOutput(file, debug.CrashOptions{}) // if this fails, a crash's trace still goes to standard error
}

// Write appends an entry, cut to half of maxSize so that it fits after truncateToFit. It reports the whole entry as written,
// because the cut is deliberate.
func (l *logFile) Write(entry []byte) (int, error) {
	shortened := entry[:min(len(entry), maxSize/2)]
	l.truncateToFit(len(shortened))
	l.written.Store(true)
	_, err := l.file.Write(shortened)
	return len(entry), err
}

// truncateToFit keeps only the newest maxSize/2 bytes if size more bytes would not fit. It rewrites the file in place, because
// other running copies of Prazo may have it open. Errors are ignored, because there is nowhere to log them.
func (l *logFile) truncateToFit(size int) {
	if info, err := l.file.Stat(); err != nil || info.Size()+int64(size) <= maxSize {
		return
	}
	if text, err := os.ReadFile(l.file.Name()); err == nil {
		_ = os.WriteFile(l.file.Name(), text[max(0, len(text)-maxSize/2):], 0o600) //nolint:gosec // the log's own path
	}
}

// Written reports whether this process has logged anything to the file.
func Written() bool {
	l := current.Load()
	return l != nil && l.written.Load()
}

// SayLocation tells the user where to find the log.
func SayLocation() i18n.Phrase {
	if l := current.Load(); l != nil {
		return i18n.Say("The details are in {1}", i18n.Name(l.file.Name()))
	}
	return i18n.Say("The details are on standard error.")
}

// Guard is guard.Call for work whose error is shown to the user: a panic comes back as SayPanic.
func Guard(work func() error) (err error) {
	guard.Do(func() { err = work() }, func(error) { err = SayPanic() })
	return err
}

// SayPanic tells the user that a panic has stopped some work, and where its stack is logged.
func SayPanic() i18n.Phrase { return i18n.Say("A fault in Prazo stopped this. {1}", SayLocation()) }

// LogAndSay logs an unexpected error, and returns a message for the user that points to the log.
func LogAndSay(err error) i18n.Phrase {
	log.Print(err)
	return i18n.Say("What went wrong: {1}. {2}", i18n.Cause(err), SayLocation())
}
