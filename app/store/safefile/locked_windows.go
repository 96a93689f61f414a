package safefile

import (
	"errors"
	"syscall"
)

// isLocked reports whether another program, most often Excel, holds the file.
func isLocked(err error) bool {
	const sharingViolation, lockViolation syscall.Errno = 32, 33
	return errors.Is(err, sharingViolation) || errors.Is(err, lockViolation)
}
