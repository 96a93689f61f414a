package store

import (
	"net/url"
	"os"
	"path/filepath"
	"runtime"
	"time"

	"prazo/internal/app/report/export"
	"prazo/internal/core/i18n"
)

const printFolderPattern = "prazo-print-*"

// Print writes the plan on show as a PDF in a temporary folder that only the user can read, and has open show it.
// Then it calls shown with any notes of what the PDF lacks.
func (e *Exporter) Print(kind i18n.Phrase, o export.Options, open func(*url.URL) error, shown func(notes []i18n.Phrase)) {
	var path string
	write, notes := e.planWriter(o)
	e.worker.RunWithStatus(i18n.Say("Preparing to print…"), i18n.Say("Cannot print"), func() error {
		clearOldPrints()
		folder, err := os.MkdirTemp("", printFolderPattern)
		if err != nil {
			return i18n.Say("the temporary folder cannot be used ({1}); export the PDF and print that", i18n.Cause(err))
		}
		path = filepath.Join(folder, kind.String()+".pdf")
		err = write(path)
		if err != nil {
			_ = os.RemoveAll(folder) // or else a later print clears it
			return err
		}
		err = open(fileURL(path))
		if err != nil {
			return i18n.Say("no PDF viewer could be started ({1}); open {2} yourself and print it from there", i18n.Cause(err), i18n.Name(path))
		}
		return nil
	}, func() {
		e.worker.Status = i18n.Say("Print it from your PDF viewer. If that has not opened, the file is {1}", i18n.Name(path))
		shown(*notes)
	})
}

// clearOldPrints spares those of the last day, since nothing tells when a viewer is done with one.
func clearOldPrints() {
	entries, _ := os.ReadDir(os.TempDir())
	for _, entry := range entries {
		if ours, _ := filepath.Match(printFolderPattern, entry.Name()); !ours {
			continue
		}
		if info, err := entry.Info(); err == nil && time.Since(info.ModTime()) > 24*time.Hour {
			_ = os.RemoveAll(filepath.Join(os.TempDir(), entry.Name())) // it may be another user's, or still open
		}
	}
}

// fileURL leaves a Windows path as it is, which spares its accents an encoding that the system might not undo.
func fileURL(path string) *url.URL {
	if runtime.GOOS == "windows" {
		return &url.URL{Opaque: path}
	}
	return &url.URL{Scheme: "file", Path: path}
}
