package main

import (
	"io/fs"
	"net/url"
	"os"
	"path"
	"regexp"
	"slices"
	"strings"
	"testing"
	"testing/fstest"
)

var reference = regexp.MustCompile(`<(?:a href|img src)="([^"]*)"`)

// brokenLinks follows the links of the manual as it is shipped, so one into the source is broken too.
func brokenLinks(t *testing.T, project fs.FS) (broken []string) {
	folder := t.TempDir()
	check(t, writeManual(folder, project, ""))
	manual := os.DirFS(folder)
	check(t, fs.WalkDir(manual, ".", func(page string, _ fs.DirEntry, err error) error {
		if err != nil || path.Ext(page) != ".html" {
			return err
		}
		for _, match := range reference.FindAllStringSubmatch(readText(t, folder, page), -1) {
			link, err := url.Parse(match[1])
			check(t, err)
			if link.IsAbs() {
				continue
			}
			target := page
			if link.Path != "" {
				target = path.Join(path.Dir(page), link.Path)
			}
			text, err := fs.ReadFile(manual, target)
			if err != nil || link.Fragment != "" && !strings.Contains(string(text), ` id="`+link.Fragment+`"`) {
				broken = append(broken, strings.ReplaceAll(page+": "+match[1], ".html", ".md"))
			}
		}
		return nil
	}))
	return broken
}

func TestEveryLinkOfTheManualLeadsSomewhere(t *testing.T) {
	for _, link := range brokenLinks(t, os.DirFS("../..")) {
		t.Error(link)
	}
}

func TestBrokenLinksAreFound(t *testing.T) {
	got := brokenLinks(t, fstest.MapFS{
		"README.md":   {Data: []byte("# Top\n[a](docs/x/a.md#rules) [b](docs/x/a.md#gone) [c](#top) [d](https://example.org/d.md)")},
		"docs/x/a.md": {Data: []byte("# Rules\n[e](../../README.md) [f](gone.md) ![g](../gone.png)")},
	})
	if want := []string{"README.md: docs/x/a.md#gone", "docs/x/a.md: gone.md", "docs/x/a.md: ../gone.png"}; !slices.Equal(got, want) {
		t.Errorf("found %q", got)
	}
}
