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

// A addProgramFunc puts one program into the download's folder, with what the system's desktop wants. The stage is its to work in.
type addProgramFunc func(app application, staging, folder string, p program) error

func targets(name string) map[string]target {
	all := map[string]target{
		"windows": {"windows-amd64", []program{
			{window, name + ".exe", "windows", "amd64"}, {commandLine, "prazo-cli.exe", "windows", "amd64"},
		}, addWindowsProgram, zipFormat},
		"linux": {"linux-" + runtime.GOARCH, []program{
			{window, "prazo", "linux", runtime.GOARCH}, {commandLine, "prazo-cli", "linux", runtime.GOARCH},
		}, addLinuxProgram, tarGzFormat},
		"macos": {"macos", []program{
			{window, "prazo", "darwin", runtime.GOARCH}, {commandLine, "prazo-cli", "darwin", runtime.GOARCH},
		}, addMacProgram, zipFormat},
	}
	for _, arch := range macArchitectures {
		name := "macos-cli-" + arch
		all[name] = target{
			name:       name,
			programs:   []program{{commandLine, "prazo-cli", "darwin", arch}},
			addProgram: addPlainProgram,
			archive:    tarGzFormat,
		}
	}
	return all
}

func (t target) buildPrograms(app application, folder string) error {
	staging, err := app.makeStagingFolder()
	defer os.RemoveAll(staging)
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

func addPlainProgram(app application, _, folder string, p program) error {
	return p.build(filepath.Join(folder, p.file), app.Version)
}

func addWindowsProgram(app application, staging, folder string, p program) error {
	if p.mainPackage == commandLine {
		return addPlainProgram(app, staging, folder, p)
	}
	if err := app.fynePackage(staging, p); err != nil {
		return err
	}
	return os.Rename(filepath.Join(staging, p.file), filepath.Join(folder, p.file))
}

const installer = "tools/scripts/install.sh"

// portugueseEntry goes into the desktop entry, for which FyneApp.toml has only one language.
const portugueseEntry = "GenericName[pt_BR]=Programação da produção\nComment[pt_BR]=Da planilha ao plano de produção\n"

// addLinuxProgram takes the program and its desktop entry out of fyne's archive, which is laid out for root to install.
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
	if _, err := os.Stat(prefix); errors.Is(err, fs.ErrNotExist) { // fyne follows the system that it runs on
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

// addMacProgram hands fyne a finished program, since fyne builds for one processor only.
// It signs ad hoc: without any signature, Apple's processors do not run a program at all.
func addMacProgram(app application, staging, folder string, p program) error {
	if runtime.GOOS != "darwin" {
		return errors.New("the window for macOS is built on a Mac")
	}
	if err := buildUniversal(filepath.Join(staging, p.file), p, app.Version); err != nil {
		return err
	}
	made := p.file
	if p.mainPackage == window {
		made = app.Name + ".app"
		if err := app.fynePackage(staging, p); err != nil {
			return err
		}
	}
	return errors.Join(
		os.Rename(filepath.Join(staging, made), filepath.Join(folder, made)),
		runTool("codesign", "--force", "--sign", "-", filepath.Join(folder, made)),
		copyFile(filepath.Join(folder, "install.sh"), installer, 0o755),
	)
}

func buildUniversal(path string, p program, version string) error {
	lipo := []string{"-create", "-output", path}
	for _, p.arch = range macArchitectures {
		part := path + "-" + p.arch
		if err := p.build(part, version); err != nil {
			return err
		}
		lipo = append(lipo, part)
	}
	return runTool("lipo", lipo...)
}
