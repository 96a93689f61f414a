package main

import (
	"archive/zip"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"reflect"
	"runtime"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/BurntSushi/toml"

	"prazo/internal/assets"
	"prazo/internal/assets/examples"
	"prazo/internal/core/i18n"
	"prazo/internal/importers"
)

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func readText(t *testing.T, path ...string) string {
	t.Helper()
	text, err := os.ReadFile(filepath.Join(path...))
	check(t, err)
	return string(text)
}

func TestFyneAppHasTheReleasedIDAndTheWindowsIcon(t *testing.T) {
	t.Chdir("../..")
	app, err := readApplication("fyne")
	check(t, err)
	if app.ID != "app.prazo.desktop" {
		t.Errorf("the id is %s, so users would lose their preferences", app.ID)
	}
	if readText(t, app.Icon) != string(assets.Icon) {
		t.Errorf("the window does not show %s", app.Icon)
	}
}

func TestTheMacBundleListsEveryLanguage(t *testing.T) {
	var file struct{ Languages []string }
	_, err := toml.DecodeFile(filepath.Join("../..", metadataFile), &file)
	check(t, err)
	for _, l := range i18n.Languages() {
		if !slices.Contains(file.Languages, l.Tag()) {
			t.Errorf("%s lacks %s", metadataFile, l.Tag())
		}
	}
}

// The linker says nothing when it is told to set a variable that is gone.
func TestTheCommandLineIsGivenItsVersion(t *testing.T) {
	t.Chdir("../..")
	path := filepath.Join(t.TempDir(), "prazo-cli.exe")
	check(t, program{commandLine, "prazo-cli", runtime.GOOS, runtime.GOARCH}.build(path, "1.2.3"))
	if got, err := exec.Command(path, "--version").Output(); err != nil || string(got) != "prazo-cli 1.2.3\n" {
		t.Errorf("it prints %q: %v", got, err)
	}
}

func TestTheWorkbooksAreTheExamples(t *testing.T) {
	folder := t.TempDir()
	check(t, writeExamples(folder))
	for _, e := range examples.All() {
		want, err := importers.OpenFS(examples.Files, e.Name, importers.Options{})
		check(t, err)
		got, err := importers.Open(filepath.Join(folder, e.Name+".xlsx"), importers.Options{})
		check(t, err)
		if !reflect.DeepEqual(got.Problem, want.Problem) {
			t.Errorf("%s has changed on the way", e.Name)
		}
	}
}

func TestTheLicencesCoverWhatIsLinked(t *testing.T) {
	t.Chdir("../..")
	text, err := thirdPartyLicences(targets("Prazo")["linux"].programs)
	check(t, err)
	for _, want := range []string{"\nHiGHS\n", "Michael Feldmeier", "COPT-Public", "Emscripten authors", "Rich Felker", "\nGo\n", "excelize", "wazero", "Camilla Löwy", "Bigelow & Holmes", "SIL OPEN FONT LICENSE", "EmojiOneColor.otf"} {
		if !strings.Contains(string(text), want) {
			t.Errorf("%q is missing", want)
		}
	}
	if strings.Contains(string(text), "stretchr/testify") {
		t.Error("a module that only tests use is listed")
	}
}

func TestTheManualLinksToItsOwnPages(t *testing.T) {
	folder := t.TempDir()
	check(t, writeManual(folder, fstest.MapFS{
		"README.md":    {Data: []byte("# Prazo\n[a](docs/a.md#the-rules) [b](https://example.org/b.md)")},
		"docs/a.md":    {Data: []byte("# A\n## The rules")},
		"docs/i/a.png": {Data: []byte("picture")},
	}, "1.2.3"))
	pages := readText(t, folder, "README.html") + readText(t, folder, "docs/a.html") + readText(t, folder, "docs/i/a.png")
	for _, want := range []string{`"docs/a.html#the-rules"`, `"https://example.org/b.md"`, `id="the-rules"`, "Prazo 1.2.3"} {
		if !strings.Contains(pages, want) {
			t.Errorf("%s is missing from %s", want, pages)
		}
	}
}

func TestAnArchiveHoldsOneFolder(t *testing.T) {
	dist := t.TempDir()
	check(t, os.CopyFS(dist, fstest.MapFS{"one/docs/a": {}, "other/b": {}}))
	check(t, zipFormat.write(filepath.Join(dist, "one")))
	archive, err := zip.OpenReader(filepath.Join(dist, "one.zip"))
	check(t, err)
	defer archive.Close()
	top, _ := fs.Glob(archive, "*")
	if _, err := fs.Stat(archive, "one/docs/a"); err != nil || len(top) != 1 {
		t.Errorf("it holds %v: %v", top, err)
	}
}

func TestRemovingSparesTheUsersFiles(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("Windows has no installer")
	}
	unpacked, prefix := t.TempDir(), filepath.Join(t.TempDir(), "João e Maria")
	check(t, os.CopyFS(unpacked, fstest.MapFS{
		"prazo": {Data: []byte("window")}, "prazo-cli": {}, "examples/a.xlsx": {}, "install.sh": {Data: []byte(readText(t, "../..", installer))},
		"prazo.desktop": {Data: []byte("[Desktop Entry]\nName=Prazo\nExec=prazo %F\n")},
	}))
	script, plan := filepath.Join(unpacked, "install.sh"), filepath.Join(prefix, "lib/prazo/examples/plan.xlsx")
	check(t, runTool("sh", script, prefix))
	check(t, os.WriteFile(plan, nil, 0o600))
	check(t, runTool("sh", script, prefix))
	if launcher := readText(t, prefix, "share/applications/prazo.desktop"); readText(t, prefix, "bin/prazo") != "window" || !strings.Contains(launcher, `Exec="`+prefix+`/lib/prazo/prazo" %F`) {
		t.Errorf("the launcher is %s", launcher)
	}
	check(t, runTool("sh", script, "--remove", prefix))
	if left, err := exec.Command("find", prefix, "!", "-type", "d").Output(); err != nil || string(left) != plan+"\n" {
		t.Errorf("left %q: %v", left, err)
	}
}
