package safefile

import (
	"errors"
	"io/fs"
	"os"
	"runtime"
	"syscall"
	"time"
)

// A system holds what differs between operating systems, so that tests can imitate any of them.
type system struct {
	windows bool
	stat    func(path string) (fs.FileInfo, error)
	rename  func(from, to string) error
	sleep   func(time.Duration)
}

// host is the system that the program runs on. Tests replace it.
var host = system{windows: runtime.GOOS == "windows", stat: os.Stat, rename: os.Rename, sleep: time.Sleep}

// isLocked reports whether an error means that another program, most often Excel, has the file open. Outside Windows, that
// happens with files on a Windows share.
func (s system) isLocked(err error) bool {
	const sharingViolation, lockViolation syscall.Errno = 32, 33
	if s.windows {
		return errors.Is(err, sharingViolation) || errors.Is(err, lockViolation)
	}
	return errors.Is(err, syscall.EBUSY) || errors.Is(err, syscall.ETXTBSY)
}

// retryWhileLocked calls try until it succeeds, fails for another reason than a lock, or two seconds have passed. The pauses
// grow exponentially. A virus scanner, an indexer or a sync client often locks a new file for a moment.
func (s system) retryWhileLocked(try func() error) error {
	const (
		timeout      = 2 * time.Second // as in Go's own tools
		firstPause   = 2 * time.Millisecond
		longestPause = 250 * time.Millisecond
	)
	var waited time.Duration
	for pause := firstPause; ; pause = min(2*pause, longestPause) {
		err := try()
		// Windows reports some locks as a lack of permission.
		mayBeLocked := s.isLocked(err) || s.windows && errors.Is(err, fs.ErrPermission)
		if !mayBeLocked || waited >= timeout {
			return err
		}
		s.sleep(pause)
		waited += pause
	}
}

// isFile reports whether a mode is that of an ordinary file. It accepts what Go calls irregular, because every file in a
// folder that OneDrive syncs is so.
func isFile(mode fs.FileMode) bool { return mode.Type()&^fs.ModeIrregular == 0 }
