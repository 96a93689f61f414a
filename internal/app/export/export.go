// Package export writes a plan as an Excel workbook or as JSON, and the blank input template.
package export

import (
	"io"
	"path/filepath"
	"strings"

	"prazo/internal/app/safefile"
	"prazo/internal/core/say"
	"prazo/internal/core/shop"
	"prazo/internal/core/solve"
)

// File writes a result in the format that the path's extension names. If it fails, the old file stays whole.
func File(path string, p *shop.Problem, r solve.Result) error {
	write, err := writerFor(path)
	if err != nil {
		return err
	}
	return safefile.Write(path, func(w io.Writer) error { return write(w, p, r) })
}

// CanWrite says why File would fail, so that nobody waits for a plan that cannot be saved.
func CanWrite(path string) error {
	if _, err := writerFor(path); err != nil {
		return err
	}
	return safefile.Check(path)
}

// Template writes a blank workbook to fill in.
func Template(path string) error {
	if extension(path) != ".xlsx" {
		return say.That("cannot write {1}: the template's name must end in .xlsx", say.Name(path))
	}
	return safefile.Write(path, template)
}

func writerFor(path string) (func(io.Writer, *shop.Problem, solve.Result) error, error) {
	switch extension(path) {
	case ".xlsx":
		return excel, nil
	case ".json":
		return JSON, nil
	}
	return nil, say.That("cannot write {1}: the name must end in .xlsx or .json", say.Name(path))
}

func extension(path string) string { return strings.ToLower(filepath.Ext(path)) }
