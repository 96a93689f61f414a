// Package native shows the file dialogs of Windows and macOS.
package native

// A Request says what a dialog is to ask.
type Request struct {
	Title        string
	Folder, Name string
	Extensions   []string // each with its dot
	Saving       bool     // the system then asks before it returns the path of a file that exists
}

// A Dialog asks for a path, and never touches the file. It blocks until the user answers, so it needs a goroutine of its own.
// Cancel gives an empty path.
type Dialog func(Request) (path string, err error)
