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

	fyneTool string // the path of the fyne command, which packages the window
}

// readApplication reads FyneApp.toml from the working folder. fyne is the path of the fyne command.
func readApplication(fyne string) (application, error) {
	var file struct{ Details application }
	_, err := toml.DecodeFile(metadataFile, &file)
	file.Details.fyneTool = fyne
	return file.Details, err
}

// makeStagingFolder copies the window's main package to a new folder inside the module, which the caller must remove even
// after an error. `fyne package` writes beside the main package and raises the build number, and that must not change the checkout.
func (a application) makeStagingFolder() (folder string, err error) {
	sources, _ := filepath.Glob("*.go") // Glob fails only for a malformed pattern.
	if err := os.MkdirAll(dist, 0o755); err != nil {
		return "", err
	}
	folder, err = os.MkdirTemp(dist, "_window") // The underscore hides the folder from ./...
	if err != nil {
		return "", err
	}
	for _, file := range append(sources, metadataFile, a.Icon) {
		err = errors.Join(err, copyFile(filepath.Join(folder, file), file, 0o644))
	}
	return folder, err
}

// fynePackage runs `fyne package` in the staging folder, and leaves the result there. That builds the window, unless the
// folder already has its executable.
func (a application) fynePackage(staging string, p program) error {
	// Without a name for the executable, fyne takes the module's, which is "internal".
	cmd := exec.Command(a.fyneTool, "package", "--release", "--use-raw-icon", "--target", p.goos, "--executable", p.file)
	path, err := filepath.Abs(cmd.Path)
	if err != nil {
		return err
	}
	cmd.Path = path // A relative path would be resolved from the staging folder.
	cmd.Dir = staging
	cmd.Env = p.environment()
	cmd.Stdout, cmd.Stderr = os.Stderr, os.Stderr // Standard output is kept for the name that `make install` reads.
	if err := cmd.Run(); err != nil {
		return fmt.Errorf("fyne package: %w", err)
	}
	return nil
}
