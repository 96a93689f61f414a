package main

import (
	"bytes"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
)

// A target is one download.
type target struct {
	name       string
	programs   []program
	addProgram addProgramFunc
	archive    archiveFormat
}

// An addProgramFunc builds one program into the download's folder, with whatever the system's desktop needs. It may use
// the staging folder for its work.
type addProgramFunc func(app application, staging, folder string, p program) error

// targets returns the downloads, by the name of the system that is given on the command line.
func targets(appName string) map[string]target {
	bothPrograms := func(windowFile, commandLineFile, goos, arch string) []program {
		return []program{
			{mainPackage: window, file: windowFile, goos: goos, arch: arch},
			{mainPackage: commandLine, file: commandLineFile, goos: goos, arch: arch},
		}
	}
	all := map[string]target{
		"windows": {
			name:       "windows-amd64",
			programs:   bothPrograms(appName+".exe", "prazo-cli.exe", "windows", "amd64"),
			addProgram: addWindowsProgram,
			archive:    zipFormat,
		},
		"linux": {
			name:       "linux-" + runtime.GOARCH,
			programs:   bothPrograms("prazo", "prazo-cli", "linux", runtime.GOARCH),
			addProgram: addLinuxProgram,
			archive:    tarGzFormat,
		},
		"macos": {
			name:       "macos",
			programs:   bothPrograms("prazo", "prazo-cli", "darwin", runtime.GOARCH),
			addProgram: addMacProgram,
			archive:    zipFormat,
		},
	}
	for _, arch := range macArchitectures {
		name := "macos-cli-" + arch
		all[name] = target{
			name:       name,
			programs:   []program{{mainPackage: commandLine, file: "prazo-cli", goos: "darwin", arch: arch}},
			addProgram: addPlainProgram,
			archive:    tarGzFormat,
		}
	}
	return all
}

// buildPrograms builds each of the target's programs into the folder, by way of a temporary staging folder.
func (t target) buildPrograms(app application, folder string) error {
	staging, err := app.makeStagingFolder()
	defer os.RemoveAll(staging) // The folder may exist even after an error. RemoveAll does nothing for "".
	err = errors.Join(err, os.MkdirAll(folder, 0o755))
	if err != nil {
		return err
	}
	for _, p := range t.programs {
		if err := t.addProgram(app, staging, folder, p); err != nil {
			return err
		}
	}
	return nil
}

// addPlainProgram builds a program with the go command alone.
func addPlainProgram(app application, _, folder string, p program) error {
	return p.build(filepath.Join(folder, p.file), app.Version)
}

// addWindowsProgram builds a program for Windows. The window goes through fyne, which adds its icon and version.
func addWindowsProgram(app application, staging, folder string, p program) error {
	if p.mainPackage == commandLine {
		return addPlainProgram(app, staging, folder, p)
	}
	if err := app.fynePackage(staging, p); err != nil {
		return err
	}
	return os.Rename(filepath.Join(staging, p.file), filepath.Join(folder, p.file))
}

// installer is the script that installs a download for Linux or macOS for one user.
const installer = "tools/scripts/install.sh"

// portugueseEntry goes into the desktop entry, for which FyneApp.toml has only one language.
const portugueseEntry = "GenericName[pt_BR]=Programação da produção\nComment[pt_BR]=Da planilha ao plano de produção\n"

// addLinuxProgram builds a program for Linux. For the window, it takes the executable and the desktop entry out of fyne's archive,
// which is laid out for root to install, and adds the icon and our own installer. staging is the folder from makeStagingFolder,
// and folder is the download's.
func addLinuxProgram(app application, staging, folder string, p program) error {
	switch {
	case runtime.GOOS != "linux":
		return errors.New("the window for Linux is built on Linux")
	case p.mainPackage == commandLine:
		return addPlainProgram(app, staging, folder, p)
	}
	if err := app.fynePackage(staging, p); err != nil {
		return err
	}
	if err := runTool("tar", "-xf", filepath.Join(staging, app.Name+".tar.xz"), "-C", staging); err != nil {
		return err
	}
	prefix := filepath.Join(staging, p.file, "usr", "local")
	if _, err := os.Stat(prefix); errors.Is(err, fs.ErrNotExist) { // fyne uses /usr on a system that has no /usr/local.
		prefix = filepath.Dir(prefix)
	}
	entry, err := os.ReadFile(filepath.Join(prefix, "share", "applications", app.ID+".desktop"))
	return errors.Join(
		err,
		writeFile(filepath.Join(folder, "prazo.desktop"), append(bytes.TrimSpace(entry), "\n"+portugueseEntry...), 0o644),
		copyFile(filepath.Join(folder, p.file), filepath.Join(prefix, "bin", p.file), 0o755),
		copyFile(filepath.Join(folder, "prazo.png"), app.Icon, 0o644),
		copyFile(filepath.Join(folder, "install.sh"), installer, 0o755),
	)
}

var macArchitectures = []string{"arm64", "amd64"}

// addMacProgram builds a universal program for macOS, and has fyne wrap the window in a bundle, since fyne itself builds for one
// processor only. It signs the result ad hoc, because Apple's processors run no program without a signature. staging is the folder
// from makeStagingFolder, and folder is the download's.
func addMacProgram(app application, staging, folder string, p program) error {
	if runtime.GOOS != "darwin" {
		return errors.New("the window for macOS is built on a Mac")
	}
	if err := buildUniversal(filepath.Join(staging, p.file), p, app.Version); err != nil {
		return err
	}
	output := p.file
	if p.mainPackage == window {
		output = app.Name + ".app"
		if err := app.fynePackage(staging, p); err != nil {
			return err
		}
	}
	return errors.Join(
		os.Rename(filepath.Join(staging, output), filepath.Join(folder, output)),
		runTool("codesign", "--force", "--sign", "-", filepath.Join(folder, output)),
		copyFile(filepath.Join(folder, "install.sh"), installer, 0o755),
	)
}

// buildUniversal builds the program for each of Apple's processors, and joins the executables into one at path.
func buildUniversal(path string, p program, version string) error {
	lipo := []string{"-create", "-output", path}
	for _, arch := range macArchitectures {
		p.arch = arch
		executable := path + "-" + p.arch
		if err := p.build(executable, version); err != nil {
			return err
		}
		lipo = append(lipo, executable)
	}
	return runTool("lipo", lipo...)
}
