// Package native shows the file dialogs of Windows and macOS.
package native

// A Request is one showing of a dialog.
type Request struct {
	Title        string
	Folder, Name string
	Extensions   []string // each with its dot
	Saving       bool     // the system then asks before it returns the path of a file that exists
}

// A Dialog waits for the user, so it needs a goroutine of its own. It never touches the file. Cancel gives an empty path.
type Dialog func(Request) (path string, err error)
