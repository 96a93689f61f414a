package main

import (
	"fmt"
	"os"
	"os/exec"
	"runtime"
)

// A mainPackage is the path of the package from which a program is built.
type mainPackage string

const (
	window      mainPackage = "."
	commandLine mainPackage = "./cmd/prazo-cli"
)

// A program is a main package, built for one system and processor.
type program struct {
	mainPackage mainPackage
	file        string // the executable's name in the download
	goos, arch  string
}

// usesMinGW reports whether the program is compiled with MinGW-w64, the C compiler that cgo needs for Windows.
func (p program) usesMinGW() bool { return p.mainPackage == window && p.goos == "windows" }

// build compiles the program to path, without debugging symbols and with its version set.
func (p program) build(path, version string) error {
	link := "-s -w -X prazo/internal/app/cli.version=" + version // A crash's stack trace still has its names and lines.
	if err := p.goCommand("build", "-ldflags", link, "-o", path).Run(); err != nil {
		return fmt.Errorf("building %s: %w", p.file, err)
	}
	return nil
}

// goCommand returns a go command with the arguments and the program's main package, set up for the program's system.
func (p program) goCommand(args ...string) *exec.Cmd {
	cmd := exec.Command("go", append(args, string(p.mainPackage))...)
	cmd.Stderr = os.Stderr
	cmd.Env = p.environment()
	return cmd
}

// environment returns the environment for building the program. Only the window needs cgo.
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

// mingwTool returns the name of a MinGW-w64 tool, which has a prefix when it cross-compiles for Windows.
func mingwTool(tool string) string {
	if runtime.GOOS == "windows" {
		return tool
	}
	return "x86_64-w64-mingw32-" + tool
}

// runTool runs a command, and puts its output into the error if it fails.
func runTool(tool string, args ...string) error {
	if output, err := exec.Command(tool, args...).CombinedOutput(); err != nil {
		return fmt.Errorf("%s: %w\n%s", tool, err, output)
	}
	return nil
}
