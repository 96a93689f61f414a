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

// printFolderPattern matches the names of the temporary folders that hold the PDFs for printing.
const printFolderPattern = "prazo-print-*"

// printLifetime is how long a PDF for printing is kept, since nothing tells when its viewer is done with it.
// The value is a rule of thumb.
const printLifetime = 24 * time.Hour

// Print writes the current plan as a PDF in a temporary folder that only the user can read, and has openViewer show it.
// reportName, such as "purchase list", becomes the file's name, and o says what the PDF holds. Print then calls shown with any
// notes about what the PDF lacks.
func (e *Exporter) Print(reportName i18n.Phrase, o export.Options, openViewer func(*url.URL) error, shown func(notes []i18n.Phrase)) {
	write := e.planWriter(o)
	var path string
	var notes []i18n.Phrase
	e.worker.RunWithStatus(i18n.Say("Preparing to print…"), i18n.Say("Cannot print"), func() error {
		clearOldPrints()
		folder, err := os.MkdirTemp("", printFolderPattern)
		if err != nil {
			return i18n.Say("the temporary folder cannot be used ({1}); export the PDF and print that", i18n.Cause(err))
		}
		path = filepath.Join(folder, reportName.String()+".pdf")
		notes, err = write(path)
		if err != nil {
			_ = os.RemoveAll(folder) // If this fails, a later print clears the folder.
			return err
		}
		err = openViewer(fileURL(path))
		if err != nil {
			return i18n.Say("no PDF viewer could be started ({1}); open {2} yourself and print it from there", i18n.Cause(err), i18n.Name(path))
		}
		return nil
	}, func() {
		e.worker.Status = i18n.Say("Print it from your PDF viewer. If that has not opened, the file is {1}", i18n.Name(path))
		shown(notes)
	})
}

// clearOldPrints deletes the temporary folders of prints that are older than printLifetime. It ignores errors, since a
// folder may be another user's, or still be open.
func clearOldPrints() {
	entries, _ := os.ReadDir(os.TempDir())
	for _, entry := range entries {
		if isPrint, _ := filepath.Match(printFolderPattern, entry.Name()); !isPrint {
			continue
		}
		if info, err := entry.Info(); err == nil && time.Since(info.ModTime()) > printLifetime {
			_ = os.RemoveAll(filepath.Join(os.TempDir(), entry.Name()))
		}
	}
}

// fileURL returns the URL by which the system opens a file. A Windows path is passed on as it is, because Windows might not
// undo the percent-encoding of accented letters.
func fileURL(path string) *url.URL {
	if runtime.GOOS == "windows" {
		return &url.URL{Opaque: path}
	}
	return &url.URL{Scheme: "file", Path: path}
}
