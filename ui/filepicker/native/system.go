//go:build windows || (darwin && cgo)

package native

import (
	"errors"
	"net/url"
	"runtime"
	"strings"

	"github.com/sqweek/dialog"
)

// System is this system's dialog.
var System Dialog = show

// show is the Dialog of Windows and macOS. It blocks until the user has answered, and returns the chosen path, or "" and no error
// if the user cancels.
func show(r Request) (string, error) {
	// Windows keeps a dialog's messages and its last error by thread.
	runtime.LockOSThread()
	defer runtime.UnlockOSThread()
	if runtime.GOOS == "darwin" { // there the library reads the folder as a URL
		r.Folder = (&url.URL{Scheme: "file", Path: r.Folder}).String()
	}
	var kinds []string
	for _, extension := range r.Extensions {
		kinds = append(kinds, strings.TrimPrefix(extension, "."))
	}
	file := dialog.File().Title(r.Title).SetStartDir(r.Folder).SetStartFile(r.Name).Filter(strings.Join(r.Extensions, " "), kinds...)
	ask := file.Load
	if r.Saving {
		ask = file.Save
	}
	path, err := ask()
	if errors.Is(err, dialog.ErrCancelled) {
		return "", nil
	}
	return path, err
}
