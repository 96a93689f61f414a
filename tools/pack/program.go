package main

import (
	"fmt"
	"os"
	"os/exec"
	"runtime"
)

// A mainPackage is a main package.
type mainPackage string

const (
	window      mainPackage = "."
	commandLine mainPackage = "./cmd/prazo-cli"
)

// A program is a source, built for one system.
type program struct {
	mainPackage mainPackage
	file        string // within the package
	goos, arch  string
}

func (p program) usesMinGW() bool { return p.mainPackage == window && p.goos == "windows" }

func (p program) build(path, version string) error {
	link := "-s -w -X prazo/internal/app/cli.version=" + version // a crash's trace keeps its names and lines
	if err := p.goCommand("build", "-ldflags", link, "-o", path).Run(); err != nil {
		return fmt.Errorf("building %s: %w", p.file, err)
	}
	return nil
}

// goCommand applies the go command to the program's source, set up for its system.
func (p program) goCommand(args ...string) *exec.Cmd {
	cmd := exec.Command("go", append(args, string(p.mainPackage))...)
	cmd.Stderr = os.Stderr
	cmd.Env = p.environment()
	return cmd
}

func (p program) environment() []string {
	cgo := "CGO_ENABLED=0"
	if p.mainPackage == window {
		cgo = "CGO_ENABLED=1"
	}
	env := append(os.Environ(), "GOOS="+p.goos, "GOARCH="+p.arch, cgo, "MACOSX_DEPLOYMENT_TARGET="+oldestMacOS)
	if p.usesMinGW() {
		env = append(env, "CC="+mingwTool("gcc"))
	}
	return env
}

// oldestMacOS is the oldest that Go supports.
const oldestMacOS = "12.0"

// mingwTool names one of the tools that build for Windows.
func mingwTool(tool string) string {
	if runtime.GOOS == "windows" {
		return tool
	}
	return "x86_64-w64-mingw32-" + tool
}

func runTool(tool string, args ...string) error {
	if output, err := exec.Command(tool, args...).CombinedOutput(); err != nil {
		return fmt.Errorf("%s: %w\n%s", tool, err, output)
	}
	return nil
}
