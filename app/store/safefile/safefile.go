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

// Write fills a temporary file beside path, and renames it to path once it is safely on disk.
// An existing file keeps its permissions, and a link still points to it.
func Write(path string, fill func(io.Writer) error) error {
	draft, target, err := createTemp(path)
	if err != nil {
		return writeError(path, err)
	}
	defer removeTemp(draft)
	buffer := bufio.NewWriter(draft)
	for _, step := range []func() error{
		func() error { return fill(buffer) },
		buffer.Flush,
		draft.Sync,
		draft.Close,
		func() error { return renameDurably(draft.Name(), target) },
	} {
		if err := step(); err != nil {
			return writeError(path, err)
		}
	}
	return nil
}

// Check says why Write would fail, as far as that is known beforehand. It changes nothing.
func Check(path string) error {
	draft, target, err := createTemp(path)
	if err == nil {
		removeTemp(draft)
		err = tryName(target)
	}
	if err != nil {
		return writeError(path, err)
	}
	return nil
}

// createTemp opens an empty draft beside the file that path leads to.
func createTemp(path string) (draft *os.File, target string, err error) {
	if err := host.checkName(filepath.Base(path)); err != nil {
		return nil, "", err
	}
	target, err = filepath.EvalSymlinks(path)
	if err != nil {
		target = path
	}
	old, err := host.stat(target)
	exists := err == nil
	if exists {
		if err := checkReplaceable(target, old); err != nil {
			return nil, "", err
		}
	}
	// Unlike os.CreateTemp, this gives a new file the user's usual permissions.
	draft, err = os.OpenFile(newTempPath(target), os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err == nil && exists {
		_ = draft.Chmod(old.Mode().Perm()) // some network and USB drives have no permissions
	}
	return draft, target, err
}

// checkReplaceable refuses what a rename would destroy without asking, or fail on only at the end.
func checkReplaceable(path string, old fs.FileInfo) error {
	switch {
	case !isFile(old.Mode()):
		return i18n.Say("it is a folder or a device; choose another name")
	case old.Mode().Perm()&0o222 == 0:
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

func removeTemp(draft *os.File) {
	_ = draft.Close()
	_ = os.Remove(draft.Name())
}

// writeError words a failure with its remedy, and without the draft's name.
func writeError(path string, err error) error {
	var why i18n.Phrase
	switch {
	case errors.As(err, &why):
	case host.isLocked(err):
		why = i18n.Say("it is open in another program; close it there, or choose another name")
	case errors.Is(err, syscall.ENAMETOOLONG):
		why = i18n.Say("the name is too long; choose a shorter one")
	case errors.Is(err, fs.ErrNotExist), errors.Is(err, syscall.ENOTDIR):
		why = i18n.Say("the folder {1} does not exist; create it, or choose another", i18n.Name(filepath.Dir(path)))
	case errors.Is(err, fs.ErrPermission):
		why = i18n.Say("permission is denied; close the file if it is open, or choose another folder")
	default:
		for errors.Unwrap(err) != nil {
			err = errors.Unwrap(err)
		}
		return i18n.Say("cannot write {1}: {2}", i18n.Name(path), i18n.Cause(err))
	}
	return i18n.Say("cannot write {1}: {2}", i18n.Name(path), why)
}
