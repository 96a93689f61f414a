package main

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"runtime"

	"prazo/internal/assets"
)

// A target is one download.
type target struct {
	name     string
	programs []program
	build    func(folder string, programs []program) error // also adds what the system's desktop wants
	archive  format
}

func targets() map[string]target {
	const app = "Prazo.app/Contents/MacOS/prazo"
	all := map[string]target{
		"windows": {"windows-amd64", []program{
			{window, "Prazo.exe", "windows", "amd64"}, {commandLine, "prazo-cli.exe", "windows", "amd64"},
		}, buildWindows, zipped},
		"linux": {"linux-" + runtime.GOARCH, []program{
			{window, "prazo", "linux", runtime.GOARCH}, {commandLine, "prazo-cli", "linux", runtime.GOARCH},
		}, buildLinux, tarred},
		"macos": {"macos", []program{
			{window, app, "darwin", runtime.GOARCH}, {commandLine, "prazo-cli", "darwin", runtime.GOARCH},
		}, buildMac, zipped},
	}
	for _, arch := range macArchitectures {
		name := "macos-cli-" + arch
		all[name] = target{name, []program{{commandLine, "prazo-cli", "darwin", arch}}, buildEach, tarred}
	}
	return all
}

func buildEach(folder string, programs []program) error {
	for _, p := range programs {
		if err := p.build(filepath.Join(folder, p.file)); err != nil {
			return err
		}
	}
	return nil
}

func buildLinux(folder string, programs []program) error {
	if runtime.GOOS != "linux" {
		return errors.New("the window for Linux is built on Linux")
	}
	return errors.Join(
		buildEach(folder, programs),
		writeFile(filepath.Join(folder, "prazo.png"), assets.Icon, 0o644),
		writeTemplate(filepath.Join(folder, "prazo.desktop"), "prazo.desktop", facts{}),
		copyFile(filepath.Join(folder, "install.sh"), installer, 0o755),
	)
}

const installer = "tools/scripts/install.sh"

var macArchitectures = []string{"arm64", "amd64"}

// buildMac signs ad hoc: without any signature, Apple's processors do not run a program at all.
func buildMac(folder string, programs []program) error {
	if runtime.GOOS != "darwin" {
		return errors.New("the window for macOS is built on a Mac")
	}
	for _, p := range programs {
		if err := buildUniversal(filepath.Join(folder, p.file), p); err != nil {
			return err
		}
	}
	app := filepath.Join(folder, "Prazo.app")
	return errors.Join(
		writeTemplate(filepath.Join(app, "Contents", "Info.plist"), "Info.plist", facts{}),
		writeFile(filepath.Join(app, "Contents", "Resources", "prazo.icns"), icns(), 0o644),
		copyFile(filepath.Join(folder, "install.sh"), installer, 0o755),
		run("codesign", "--force", "--sign", "-", app, filepath.Join(folder, "prazo-cli")),
	)
}

func buildUniversal(path string, p program) error {
	lipo := []string{"-create", "-output", path}
	for _, p.arch = range macArchitectures {
		part := path + "-" + p.arch
		if err := p.build(part); err != nil {
			return err
		}
		defer os.Remove(part)
		lipo = append(lipo, part)
	}
	return run("lipo", lipo...)
}

func buildWindows(folder string, programs []program) error {
	for _, p := range programs {
		// Go links the .syso files that it finds beside a main package.
		resources := filepath.Join(string(p.source), "resources_windows_amd64.syso")
		defer os.Remove(resources)
		if err := compileResources(resources, p); err != nil {
			return fmt.Errorf("the icon, version and manifest of %s: %w", p.file, err)
		}
	}
	return buildEach(folder, programs)
}

func compileResources(object string, p program) error {
	scratch, err := os.MkdirTemp("", "prazo-resources")
	if err != nil {
		return err
	}
	defer os.RemoveAll(scratch)
	script := filepath.Join(scratch, "prazo.rc")
	if err := errors.Join(
		writeFile(filepath.Join(scratch, "prazo.ico"), ico(), 0o644),
		writeTemplate(filepath.Join(scratch, "prazo.manifest"), "prazo.manifest", facts{}),
		writeTemplate(script, "prazo.rc", facts{File: p.file}),
	); err != nil {
		return err
	}
	return run(mingw("windres"), "--include-dir", scratch, "-O", "coff", "-o", object, script)
}
