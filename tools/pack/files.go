package main

import (
	"bytes"
	"embed"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"text/template"

	"prazo/internal/version"
)

//go:embed templates
var templates embed.FS

// facts are what the templates may name.
type facts struct {
	File        string // of a program
	Title, Body string // of a page, as HTML
}

func (facts) Version() string       { return version.Number }
func (facts) VersionCommas() string { return strings.ReplaceAll(version.Number, ".", ",") }
func (facts) AppID() string         { return version.AppID }
func (facts) OldestMacOS() string   { return oldestMacOS }

func writeTemplate(path, name string, f facts) error {
	var text bytes.Buffer
	if err := template.Must(template.ParseFS(templates, "templates/"+name)).Execute(&text, f); err != nil {
		return err
	}
	return writeFile(path, text.Bytes(), 0o644)
}

func writeFile(path string, content []byte, mode fs.FileMode) error {
	if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
		return err
	}
	return os.WriteFile(path, content, mode)
}

func copyFile(to, from string, mode fs.FileMode) error {
	content, err := os.ReadFile(from)
	if err != nil {
		return err
	}
	return writeFile(to, content, mode)
}
