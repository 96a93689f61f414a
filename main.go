// Prazo is a desktop production scheduler: from a spreadsheet to a Gantt chart and back to Excel.
package main

import (
	_ "embed"
	"flag"
	"fmt"
	"os"
	"path/filepath"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/app"
	"github.com/BurntSushi/toml"

	"prazo/internal/app/crashlog"
	"prazo/internal/app/store/recovery"
	"prazo/internal/assets/examples"
	"prazo/internal/core/i18n"
	"prazo/internal/core/mip"
	"prazo/internal/ui"
)

// fyneApp is embedded so that a plain go build has the same id, and so the same preferences, as a package.
//
//go:embed FyneApp.toml
var fyneApp string

// metadata reads the application's name, id and version from the embedded FyneApp.toml.
func metadata() fyne.AppMetadata {
	var file struct {
		Details struct {
			Name, ID, Version string
			Build             int
		}
	}
	if _, err := toml.Decode(fyneApp, &file); err != nil {
		panic(err) // the file is embedded, so only a broken build can fail here
	}
	d := file.Details
	return fyne.AppMetadata{ID: d.ID, Name: d.Name, Version: d.Version, Build: d.Build}
}

// main reads the command line, opens the window, and runs it until it is closed.
func main() {
	// The flags have no descriptions, because flag.Usage prints a translated text instead.
	example := flag.Bool("example", false, "")
	printVersion := flag.Bool("version", false, "")
	flag.Usage = func() {
		fmt.Fprintln(os.Stderr, i18n.Say("usage: prazo [FILE...]  open workbooks, CSV files or a folder of them, together\n       prazo --example  open an example and plan it\n       prazo --version  print the version"))
	}
	flag.Parse()
	if *example && flag.NArg() > 0 {
		flag.Usage()
		os.Exit(2)
	}
	if *printVersion {
		fmt.Println("prazo", metadata().Version)
		return
	}
	crashlog.Start()
	app.SetMetadata(metadata())
	a := app.New()
	window := ui.New(a)
	a.Lifecycle().SetOnStarted(func() {
		// Start the MIP solver's worker now, so that the first run need not wait for it to load.
		window.Go(mip.Prepare)
		window.StartAutosave(recovery.Folder())
		window.RememberMappings(filepath.Join(filepath.Dir(recovery.Folder()), "mappings"))
		if *example {
			window.OpenExample(examples.All()[0])
		} else if flag.NArg() > 0 {
			window.Open(flag.Args()...)
		}
	})
	if err := window.Run(); err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
}
