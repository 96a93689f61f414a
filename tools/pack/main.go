// Command pack makes what users download. `make package` runs it from the project's root.
//
// `fyne package` makes the window's program, with what its desktop wants. Pack adds the command line, the licences, the
// examples and the manual, and makes the archive.
package main

import (
	"errors"
	"flag"
	"fmt"
	"os"
	"path/filepath"

	"prazo/internal/core/mip/highs"
)

// dist is the folder in which the downloads are made.
const dist = "dist"

func main() {
	folderOnly := flag.Bool("folder", false, "make no archive, and print the folder's name")
	fyne := flag.String("fyne", "fyne", "the program fyne of fyne.io/tools")
	flag.Parse()
	for _, system := range flag.Args() {
		if err := pack(system, *fyne, *folderOnly); err != nil {
			fmt.Fprintf(os.Stderr, "cannot pack for %s: %v\n", system, err)
			os.Exit(1)
		}
	}
}

// pack makes the download for one system, and prints its path. system is a key of targets, such as "linux", and fyneTool is the
// path of the fyne command. With folderOnly, it makes no archive.
func pack(system, fyneTool string, folderOnly bool) error {
	app, err := readApplication(fyneTool)
	if err != nil {
		return err
	}
	t, known := targets(app.Name)[system]
	switch {
	case !known:
		return errors.New("the systems are windows, linux, macos, macos-cli-arm64 and macos-cli-amd64")
	case !highs.Present():
		return errors.New("HiGHS has not been fetched: use make package")
	}
	output := filepath.Join(dist, "prazo-"+app.Version+"-"+t.name)
	if err := t.assemble(app, output); err != nil {
		return err
	}
	if !folderOnly {
		if err := t.archive.write(output); err != nil {
			return err
		}
		output += t.archive.extension
	}
	fmt.Println(output)
	return nil
}

// assemble puts the programs, licences, examples and manual into the folder. It empties the folder first, so that nothing
// of an earlier build is shipped.
func (t target) assemble(app application, folder string) error {
	if err := os.RemoveAll(folder); err != nil {
		return err
	}
	if err := t.buildPrograms(app, folder); err != nil {
		return err
	}
	notices, err := thirdPartyLicences(t.programs)
	if err != nil {
		return err
	}
	return errors.Join(
		writeFile(filepath.Join(folder, "THIRD-PARTY-LICENSES.txt"), notices, 0o644),
		copyFile(filepath.Join(folder, "LICENSE.txt"), "LICENSE", 0o644),
		writeExamples(filepath.Join(folder, "examples")),
		writeManual(folder, os.DirFS("."), app.Version),
	)
}
