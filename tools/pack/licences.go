package main

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"golang.org/x/image/font/sfnt"
)

// A dependency is third-party work that is linked into a program.
type dependency struct {
	title  string
	folder string
	files  []string // the paths of its licences, and of its fonts, which hold their own licences
}

// licenceName matches the paths of licence files, including the README in which the Go fonts keep theirs.
var licenceName = regexp.MustCompile(`(?i)(^|/)(licen[cs]e|copying|notice|patents)[^/]*$|gofont/ttfs/README$`)

// thirdPartyLicences returns the terms of everything that is linked into the programs. A dependency without any is an
// error.
func thirdPartyLicences(programs []program) ([]byte, error) {
	dependencies := map[string]*dependency{}
	for _, p := range programs {
		if err := errors.Join(p.addModules(dependencies), p.addRuntimes(dependencies)); err != nil {
			return nil, err
		}
	}
	text := bytes.NewBufferString("Prazo contains the following work of others, under these terms.\n")
	for _, title := range slices.Sorted(maps.Keys(dependencies)) {
		if err := dependencies[title].writeTerms(text); err != nil {
			return nil, err
		}
	}
	return text.Bytes(), nil
}

// addModules adds each Go module that the program links to the dependencies, which are keyed by title, with its licence files
// and embedded fonts.
func (p program) addModules(dependencies map[string]*dependency) error {
	listing, err := p.goCommand("list", "-deps", "-json=Dir,Module,EmbedFiles").Output()
	if err != nil {
		return err
	}
	decoder := json.NewDecoder(bytes.NewReader(listing))
	for decoder.More() {
		var linked struct {
			Dir        string
			EmbedFiles []string
			Module     struct{ Path, Version, Dir string }
		}
		if err := decoder.Decode(&linked); err != nil {
			return err
		}
		m := linked.Module
		if m.Version == "" { // Prazo, or the standard library
			continue
		}
		title := m.Path + " " + m.Version
		if dependencies[title] == nil {
			files, err := findLicences(m.Dir)
			if err != nil {
				return err
			}
			dependencies[title] = &dependency{title: title, folder: m.Dir, files: files}
		}
		for _, file := range linked.EmbedFiles {
			if path := filepath.Join(linked.Dir, file); isFont(path) && !slices.Contains(dependencies[title].files, path) {
				dependencies[title].files = append(dependencies[title].files, path)
			}
		}
	}
	return nil
}

// findLicences lists the licence files anywhere in a module's folder, because C libraries and fonts within it have their
// own. It skips test data and commands, which are not linked.
func findLicences(moduleFolder string) (files []string, err error) {
	err = filepath.WalkDir(moduleFolder, func(path string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil:
			return err
		case entry.IsDir() && (entry.Name() == "testdata" || entry.Name() == "cmd"):
			return fs.SkipDir
		case !entry.IsDir() && filepath.Ext(path) != ".go" && licenceName.MatchString(filepath.ToSlash(path)):
			files = append(files, path)
		}
		return nil
	})
	return files, err
}

// addRuntimes adds the dependencies that are not Go modules: HiGHS, Go's runtime and, for the window on Windows, MinGW's.
func (p program) addRuntimes(dependencies map[string]*dependency) error {
	add := func(title, folder string, patterns ...string) {
		dependencies[title] = &dependency{title: title, folder: folder}
		for _, pattern := range patterns {
			matches, _ := filepath.Glob(filepath.Join(folder, pattern)) // writeTerms reports a dependency with no files.
			dependencies[title].files = append(dependencies[title].files, matches...)
		}
	}
	add("HiGHS", "core/mip/highs/npm/node_modules/highs", "LICENSE")
	// HiGHS's npm package has no notices for what is compiled into it. docs/developer/building.md says where these are from.
	const notices = "tools/pack/notices"
	add("HiGHS's LP reader", notices, "filereaderlp.txt")
	add("HiGHS's cuPDLP-C", notices, "cupdlp.txt")
	add("Emscripten's runtime, with the musl C library", notices, "emscripten.txt", "musl.txt")
	root, err := exec.Command("go", "env", "GOROOT").Output()
	if err != nil {
		return err
	}
	add("Go", strings.TrimSpace(string(root)), "LICENSE", "PATENTS", "../LICENSE") // Homebrew moves the licence up one folder.
	if !p.usesMinGW() {
		return nil
	}
	// The licence lies under the prefix of the compiler, which is at PREFIX/bin/gcc, in a place that depends on the distribution.
	compiler, err := exec.LookPath(mingwTool("gcc"))
	add("MinGW-w64 runtime", filepath.Join(compiler, "..", "..", "share"), "doc/mingw-w64-common/copyright", "licenses/*crt*/COPYING*")
	return err
}

// writeTerms appends the dependency's title and the text of each of its licences.
func (d *dependency) writeTerms(text *bytes.Buffer) error {
	if len(d.files) == 0 {
		return fmt.Errorf("%s has no licence in %s", d.title, d.folder)
	}
	rule := strings.Repeat("=", 78)
	fmt.Fprintf(text, "\n%s\n%s\n%s\n", rule, d.title, rule)
	for _, path := range d.files {
		terms, err := os.ReadFile(path)
		if err == nil && isFont(path) {
			terms, err = fontTerms(terms)
		}
		if err != nil {
			return fmt.Errorf("%s: %w", path, err)
		}
		name, _ := filepath.Rel(d.folder, path) // It cannot fail, because the path was found under d.folder.
		fmt.Fprintf(text, "\n--- %s\n\n%s\n", filepath.ToSlash(name), bytes.TrimSpace(terms))
	}
	return nil
}

func isFont(path string) bool { return slices.Contains([]string{".ttf", ".otf"}, filepath.Ext(path)) }

// fontTerms returns the copyright and licence that a font file holds in its table of names. It skips the entries that the
// font lacks.
func fontTerms(file []byte) (terms []byte, err error) {
	font, err := sfnt.Parse(file)
	if err != nil {
		return nil, err
	}
	for _, id := range []sfnt.NameID{sfnt.NameIDCopyright, sfnt.NameIDLicense, sfnt.NameIDLicenseURL} {
		if line, err := font.Name(nil, id); err == nil {
			terms = fmt.Appendln(terms, line)
		}
	}
	return terms, nil
}
