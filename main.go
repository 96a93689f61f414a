// Prazo is a desktop production scheduler: from a spreadsheet to a Gantt chart and back to Excel.
package main

import (
	"flag"
	"fmt"
	"os"
	"path/filepath"

	"fyne.io/fyne/v2/app"

	"prazo/internal/app/crashlog"
	"prazo/internal/app/store/recovery"
	"prazo/internal/assets/examples"
	"prazo/internal/core/i18n"
	"prazo/internal/core/mip"
	"prazo/internal/ui"
	"prazo/internal/version"
)

func main() {
	example := flag.Bool("example", false, "")
	printVersion := flag.Bool("version", false, "")
	flag.Usage = func() {
		fmt.Fprintln(os.Stderr, i18n.Say("usage: prazo [FILE...]  open workbooks, CSV files or a folder of them, together\n       prazo --example  open an example and plan it\n       prazo --version  print the version"))
	}
	if flag.Parse(); *example && flag.NArg() > 0 {
		flag.Usage()
		os.Exit(2)
	}
	if *printVersion {
		fmt.Println("prazo", version.Number)
		return
	}
	crashlog.Start()
	a := app.NewWithID(version.AppID)
	window := ui.New(a)
	a.Lifecycle().SetOnStarted(func() {
		go mip.Prepare()
		window.Protect(recovery.Folder())
		window.RememberMappings(filepath.Join(filepath.Dir(recovery.Folder()), "mappings"))
		if *example {
			window.OpenExample(examples.All()[0])
		} else if flag.NArg() > 0 {
			window.Open(flag.Args()...)
		}
	})
	window.Run()
}
