// Package safefile writes a file so that it is either replaced whole or left as it was.
package safefile

import (
	"bufio"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"syscall"

	"prazo/internal/core/i18n"
)

// Write has fill write a temporary file beside path, and renames that to path once it is safely on disk.
// An existing file keeps its permissions. If path is a link, the file that it points to is replaced.
func Write(path string, fill func(io.Writer) error) error {
	temp, target, err := createTemp(path)
	if err != nil {
		return writeError(path, err)
	}
	defer removeTemp(temp) // After the rename, there is nothing left to remove.
	if err := fillAndClose(temp, fill); err != nil {
		return writeError(path, err)
	}
	if err := renameDurably(temp.Name(), target); err != nil {
		return writeError(path, err)
	}
	return nil
}

// fillAndClose has fill write a file through a buffer, waits until the data is on disk, and closes the file.
// After an error the file may still be open.
func fillAndClose(file *os.File, fill func(io.Writer) error) error {
	buffer := bufio.NewWriter(file)
	if err := fill(buffer); err != nil {
		return err
	}
	if err := buffer.Flush(); err != nil {
		return err
	}
	if err := file.Sync(); err != nil {
		return err
	}
	return file.Close()
}

// Check says why Write would fail, as far as that is known beforehand. It changes nothing.
func Check(path string) error {
	temp, target, err := createTemp(path)
	if err == nil {
		removeTemp(temp)
		err = tryName(target)
	}
	if err != nil {
		return writeError(path, err)
	}
	return nil
}

// createTemp checks that path may be written, and opens an empty temporary file beside it. target is the file to replace:
// path, with any links followed.
func createTemp(path string) (temp *os.File, target string, err error) {
	if err := host.checkName(filepath.Base(path)); err != nil {
		return nil, "", err
	}
	target, err = filepath.EvalSymlinks(path)
	if err != nil {
		target = path // Most often the file does not exist yet.
	}
	old, err := host.stat(target) // Any error is taken to mean that there is no file to replace.
	exists := err == nil
	if exists {
		if err := checkReplaceable(target, old); err != nil {
			return nil, "", err
		}
	}
	// Unlike os.CreateTemp, this gives a new file the user's usual permissions.
	temp, err = os.OpenFile(newTempPath(target), os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err == nil && exists {
		_ = temp.Chmod(old.Mode().Perm()) // Some network and USB drives have no permissions.
	}
	return temp, target, err
}

// checkReplaceable refuses to replace a folder, a device or a read-only file, which a rename might destroy without asking.
// It also opens the file for writing, so that a lock by another program is found before the new content is made.
func checkReplaceable(path string, old fs.FileInfo) error {
	const anyWritePermission = 0o222
	switch {
	case !isFile(old.Mode()):
		return i18n.Say("it is a folder or a device; choose another name")
	case old.Mode().Perm()&anyWritePermission == 0:
		return i18n.Say("it is read-only; choose another name")
	}
	return host.retryWhileLocked(func() error {
		file, err := os.OpenFile(path, os.O_WRONLY, 0)
		if err != nil {
			return err
		}
		return file.Close()
	})
}

// removeTemp closes and deletes a temporary file. It ignores errors, since the file may already be closed or renamed.
func removeTemp(temp *os.File) {
	_ = temp.Close()
	_ = os.Remove(temp.Name())
}

// writeError words a failure to write path for the user, with a remedy if the cause is a common one.
func writeError(path string, err error) error {
	why, isWorded := errors.AsType[i18n.Phrase](err)
	switch {
	case isWorded: // The error is already a message for users, and is shown as it is.
	case host.isLocked(err):
		why = i18n.Say("it is open in another program; close it there, or choose another name")
	case errors.Is(err, syscall.ENAMETOOLONG):
		why = i18n.Say("the name is too long; choose a shorter one")
	case errors.Is(err, fs.ErrNotExist), errors.Is(err, syscall.ENOTDIR):
		why = i18n.Say("the folder {1} does not exist; create it, or choose another", i18n.Name(filepath.Dir(path)))
	case errors.Is(err, fs.ErrPermission):
		why = i18n.Say("permission is denied; close the file if it is open, or choose another folder")
	default:
		// Only the innermost error is shown, because the outer ones name the temporary file.
		for errors.Unwrap(err) != nil {
			err = errors.Unwrap(err)
		}
		return i18n.Say("cannot write {1}: {2}", i18n.Name(path), i18n.Cause(err))
	}
	return i18n.Say("cannot write {1}: {2}", i18n.Name(path), why)
}
