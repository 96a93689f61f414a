// Prazo is a desktop production scheduler: from a spreadsheet to a Gantt chart and back to Excel.
package main

import (
	"flag"
	"fmt"
	"os"

	"fyne.io/fyne/v2/app"

	"prazo/internal/app/crashlog"
	"prazo/internal/app/recovery"
	"prazo/internal/assets/examples"
	"prazo/internal/core/mip"
	"prazo/internal/core/say"
	"prazo/internal/ui"
)

func main() {
	example := flag.Bool("example", false, "")
	flag.Usage = func() {
		fmt.Fprintln(os.Stderr, say.That("usage: prazo [FILE]     open a workbook, or a folder of CSV files\n       prazo --example  open an example and plan it"))
	}
	if flag.Parse(); flag.NArg() > 1 || *example && flag.NArg() > 0 {
		flag.Usage()
		os.Exit(2)
	}
	crashlog.Start()
	a := app.NewWithID("app.prazo.desktop")
	window := ui.New(a)
	a.Lifecycle().SetOnStarted(func() {
		go mip.Prepare()
		window.Protect(recovery.Folder())
		if *example {
			window.OpenExample(examples.All()[0])
		} else if flag.NArg() == 1 {
			window.Open(flag.Arg(0))
		}
	})
	window.Run()
}
