//go:build !windows

package recovery

import (
	"errors"
	"os"
	"syscall"
)

// lock opens or creates a file with an exclusive lock, and fails at once if the file is locked already.
// The system releases the lock when the file is closed, or the process dies.
func lock(path string) (*os.File, error) {
	file, err := os.OpenFile(path, os.O_RDWR|os.O_CREATE, 0o600)
	if err != nil {
		return nil, err
	}
	if err := syscall.Flock(int(file.Fd()), syscall.LOCK_EX|syscall.LOCK_NB); err != nil {
		return nil, errors.Join(err, file.Close())
	}
	return file, nil
}
