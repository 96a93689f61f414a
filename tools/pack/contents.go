package main

import (
	"bytes"
	_ "embed"
	"html"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"strings"
	"text/template"

	"github.com/yuin/goldmark"
	"github.com/yuin/goldmark/extension"
	"github.com/yuin/goldmark/parser"

	"prazo/internal/app/report/export"
	"prazo/internal/assets/examples"
	"prazo/internal/importers"
	"prazo/internal/importers/tablewriter"
)

// writeExamples writes each of the built-in examples into the folder as a workbook.
func writeExamples(folder string) error {
	if err := os.MkdirAll(folder, 0o755); err != nil {
		return err
	}
	for _, e := range examples.All() {
		source, err := importers.OpenFS(examples.Files, e.Name, importers.Options{})
		if err != nil {
			return err
		}
		if err := export.Tables(filepath.Join(folder, e.Name+".xlsx"), tablewriter.Tables(source.Problem)); err != nil {
			return err
		}
	}
	return nil
}

// writeManual turns the READMEs and docs/ into web pages in the folder, since a planner's computer has nothing that shows
// Markdown. Other files there, such as pictures, are copied. project is the root of the checkout.
func writeManual(folder string, project fs.FS, version string) error {
	return fs.WalkDir(project, ".", func(name string, entry fs.DirEntry, err error) error {
		wanted := name == "." || name == "docs" || strings.HasPrefix(name, "docs/") || strings.HasPrefix(name, "README")
		switch {
		case err != nil:
			return err
		case entry.IsDir() && !wanted:
			return fs.SkipDir
		case entry.IsDir() || !wanted:
			return nil
		}
		content, err := fs.ReadFile(project, name)
		if err != nil {
			return err
		}
		if path.Ext(name) == ".md" {
			return writePage(filepath.Join(folder, strings.TrimSuffix(name, ".md")+".html"), content, version)
		}
		return writeFile(filepath.Join(folder, name), content, 0o644)
	})
}

//go:embed page.html
var pageTemplate string

// pageLink matches a relative link to a Markdown page, around its extension.
var pageLink = regexp.MustCompile(`(<a href="[^":]*)\.md([#"])`)

// writePage converts a Markdown page to a web page, and points its links at the other converted pages. The page's first line
// is its title. The template is a text/template, which escapes nothing, so that the converted body goes in as it is.
func writePage(file string, markdown []byte, version string) error {
	var body bytes.Buffer
	converter := goldmark.New(goldmark.WithExtensions(extension.Table), goldmark.WithParserOptions(parser.WithAutoHeadingID()))
	if err := converter.Convert(markdown, &body); err != nil {
		return err
	}
	title, _, _ := strings.Cut(strings.TrimLeft(string(markdown), "# "), "\n")
	fields := struct{ Title, Body, Version string }{
		Title:   html.EscapeString(title),
		Body:    pageLink.ReplaceAllString(body.String(), "$1.html$2"), // href="a.md#b" becomes href="a.html#b"
		Version: version,
	}
	layout := template.Must(template.New("page").Parse(pageTemplate))
	var page bytes.Buffer
	if err := layout.Execute(&page, fields); err != nil {
		return err
	}
	return writeFile(file, page.Bytes(), 0o644)
}
