//go:build !windows

package safefile

import (
	"errors"
	"syscall"
)

// isLocked reports whether another program holds the file, as happens on Windows shares.
func isLocked(err error) bool {
	return errors.Is(err, syscall.EBUSY) || errors.Is(err, syscall.ETXTBSY)
}
