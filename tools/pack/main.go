// Command pack makes what users download. `make package` runs it from the project's root.
package main

import (
	"errors"
	"flag"
	"fmt"
	"os"
	"path/filepath"

	"prazo/internal/core/mip/highs"
	"prazo/internal/version"
)

const dist = "dist"

func main() {
	folderOnly := flag.Bool("folder", false, "make no archive, and print the folder's name")
	flag.Parse()
	for _, system := range flag.Args() {
		if err := pack(system, *folderOnly); err != nil {
			fmt.Fprintf(os.Stderr, "cannot pack for %s: %v\n", system, err)
			os.Exit(1)
		}
	}
}

func pack(system string, folderOnly bool) error {
	t, known := targets()[system]
	switch {
	case !known:
		return errors.New("the systems are windows, linux, macos, macos-cli-arm64 and macos-cli-amd64")
	case !highs.Present():
		return errors.New("HiGHS has not been fetched: use make package")
	}
	made := filepath.Join(dist, "prazo-"+version.Number+"-"+t.name)
	if err := t.fill(made); err != nil {
		return err
	}
	if !folderOnly {
		if err := t.archive.write(made); err != nil {
			return err
		}
		made += t.archive.extension
	}
	fmt.Println(made)
	return nil
}

// fill starts from an empty folder, so that nothing of an earlier build is shipped.
func (t target) fill(folder string) error {
	if err := os.RemoveAll(folder); err != nil {
		return err
	}
	if err := t.build(folder, t.programs); err != nil {
		return err
	}
	notices, err := licences(t.programs)
	if err != nil {
		return err
	}
	return errors.Join(
		writeFile(filepath.Join(folder, "THIRD-PARTY-LICENSES.txt"), notices, 0o644),
		copyFile(filepath.Join(folder, "LICENSE.txt"), "LICENSE", 0o644),
		writeExamples(filepath.Join(folder, "examples")),
		writeManual(folder, os.DirFS(".")),
	)
}
