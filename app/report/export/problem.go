package export

import (
	"encoding/csv"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"prazo/internal/app/store/safefile"
	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
	"prazo/internal/importers/sheet"
	"prazo/internal/importers/workbook"
)

// Problem writes the input tables as a workbook, or as a new folder of CSV files when the path has no extension.
func Problem(path string, p *shop.Problem) error {
	switch extension(path) {
	case ".xlsx":
		return safefile.Write(path, func(w io.Writer) error {
			return writeBook(w, i18n.Say("Generated instance"), func(b *book) { b.tables(tablesOf(p)) })
		})
	case "":
		return csvFolder(path, tablesOf(p))
	}
	return i18n.Say("cannot write {1}: the name must end in .xlsx, or have no extension for a folder of CSV files", i18n.Name(path))
}

func tablesOf(p *shop.Problem) []sheet.Table {
	return workbook.Stamped(workbook.Local(workbook.Tables(p)...), p)
}

// EmptyFolder makes a folder, or accepts an empty one. Files left from before would be read with the new ones.
func EmptyFolder(path string) error {
	entries, err := os.ReadDir(path)
	if errors.Is(err, fs.ErrNotExist) {
		err = os.MkdirAll(path, 0o750)
	}
	switch {
	case err != nil:
		return i18n.Say("cannot write {1}: {2}", i18n.Name(path), i18n.Cause(err))
	case len(entries) > 0:
		return i18n.Say("cannot write {1}: the folder is not empty; delete it, or choose another name", i18n.Name(path))
	}
	return nil
}

// csvFolder makes a new folder appear whole. In an empty one that is already there, Orders comes last,
// so that it does not open when half written.
func csvFolder(path string, tables []sheet.Table) error {
	fill := func(folder string) error {
		for _, t := range slices.Backward(tables) {
			if err := safefile.Write(filepath.Join(folder, t.Name+".csv"), func(w io.Writer) error { return writeCSV(w, t) }); err != nil {
				return err
			}
		}
		return nil
	}
	if _, err := os.Lstat(path); errors.Is(err, fs.ErrNotExist) {
		return safefile.NewFolder(path, fill)
	}
	if err := EmptyFolder(path); err != nil {
		return err
	}
	return fill(path)
}

func writeCSV(w io.Writer, t sheet.Table) error {
	out, record := csv.NewWriter(w), make([]string, len(t.Rows[0]))
	for row := range t.Rows {
		for k := range record {
			c := t.At(row, k)
			record[k] = c.Text
			if c.Kind == sheet.Number {
				record[k] = strconv.FormatFloat(c.Number, 'f', -1, 64)
			} else if c.Text != "" && strings.ContainsAny(c.Text[:1], "=+-@") {
				record[k] = "\t" + c.Text // a spreadsheet then sees no formula, and our reader trims it
			}
		}
		if err := out.Write(record); err != nil {
			return err
		}
	}
	out.Flush()
	return out.Error()
}
