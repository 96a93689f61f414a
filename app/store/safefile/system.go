package safefile

import (
	"errors"
	"io/fs"
	"os"
	"runtime"
	"syscall"
	"time"
)

// A system answers what differs between operating systems, so that tests can stand in for any of them.
type system struct {
	windows bool
	stat    func(path string) (fs.FileInfo, error)
	rename  func(from, to string) error
	sleep   func(time.Duration)
}

var host = system{windows: runtime.GOOS == "windows", stat: os.Stat, rename: os.Rename, sleep: time.Sleep}

// isLocked reports whether another program, most often Excel, holds the file. On other systems that happens on Windows shares.
func (s system) isLocked(err error) bool {
	const sharingViolation, lockViolation syscall.Errno = 32, 33
	if s.windows {
		return errors.Is(err, sharingViolation) || errors.Is(err, lockViolation)
	}
	return errors.Is(err, syscall.EBUSY) || errors.Is(err, syscall.ETXTBSY)
}

// retryWhileLocked outwaits a virus scanner, an indexer or a sync client, which holds each new file for a moment.
// Windows reports some such holds as a lack of permission. Go's own tools wait as long.
func (s system) retryWhileLocked(try func() error) error {
	const patience, longestPause = 2 * time.Second, 250 * time.Millisecond
	var waited time.Duration
	for pause := 2 * time.Millisecond; ; pause = min(2*pause, longestPause) {
		err := try()
		if held := s.isLocked(err) || s.windows && errors.Is(err, fs.ErrPermission); !held || waited >= patience {
			return err
		}
		s.sleep(pause)
		waited += pause
	}
}

// isFile takes in what Go calls irregular, as it does each file in a folder that OneDrive syncs.
func isFile(mode fs.FileMode) bool { return mode.Type()&^fs.ModeIrregular == 0 }
