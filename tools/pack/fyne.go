package main

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"

	"github.com/BurntSushi/toml"
)

const metadataFile = "FyneApp.toml"

// An application is what FyneApp.toml describes.
type application struct {
	Name, ID, Version, Icon string

	fyneTool string // the program that packages it
}

func readApplication(fyne string) (application, error) {
	var file struct{ Details application }
	_, err := toml.DecodeFile(metadataFile, &file)
	file.Details.fyneTool = fyne
	return file.Details, err
}

// makeStagingFolder copies the window's main package to a new folder of the module, for the caller to remove.
// `fyne package` writes beside the main package and raises the build number, which must not touch the checkout.
func (a application) makeStagingFolder() (folder string, err error) {
	sources, _ := filepath.Glob("*.go") // the pattern is sound
	if err := os.MkdirAll(dist, 0o755); err != nil {
		return "", err
	}
	folder, err = os.MkdirTemp(dist, "_window")
	if err != nil { // the underscore hides it from ./...
		return "", err
	}
	for _, file := range append(sources, metadataFile, a.Icon) {
		err = errors.Join(err, copyFile(filepath.Join(folder, file), file, 0o644))
	}
	return folder, err
}

// fynePackage leaves its package in the stage. It builds the window, unless the stage has it already.
func (a application) fynePackage(staging string, p program) error {
	// Without a name for the executable, fyne takes the module's, which is "internal".
	cmd := exec.Command(a.fyneTool, "package", "--release", "--use-raw-icon", "--target", p.goos, "--executable", p.file)
	path, err := filepath.Abs(cmd.Path)
	if err != nil {
		return err
	}
	cmd.Path, cmd.Dir, cmd.Env = path, staging, p.environment()
	cmd.Stdout, cmd.Stderr = os.Stderr, os.Stderr // make install reads our own output
	if err := cmd.Run(); err != nil {
		return fmt.Errorf("fyne package: %w", err)
	}
	return nil
}
