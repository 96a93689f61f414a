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

	"prazo/internal/app/report/excel"
	"prazo/internal/app/store/safefile"
	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
	"prazo/internal/importers/schema"
	"prazo/internal/importers/sheet"
	"prazo/internal/importers/tablewriter"
	"prazo/internal/importers/versions"
)

// Problem writes the input tables as a workbook, or as a new folder of CSV files when the path has no extension.
func Problem(path string, p *shop.Problem) error {
	switch extension(path) {
	case ".xlsx":
		return safefile.Write(path, func(w io.Writer) error {
			return excel.WriteTables(w, i18n.Say("Generated instance"), tablesOf(p))
		})
	case "":
		return writeCSVFolder(path, tablesOf(p))
	}
	return i18n.Say("cannot write {1}: the name must end in .xlsx, or have no extension for a folder of CSV files", i18n.Name(path))
}

// tablesOf gives a problem's input tables in the user's language, stamped with their format version.
func tablesOf(p *shop.Problem) []sheet.Table {
	return versions.WithFormatVersion(schema.Localize(tablewriter.Tables(p)...), p)
}

// EmptyFolder makes a folder, or accepts an empty one. It refuses any other, since old files would be read with the new ones.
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

// writeCSVFolder writes a CSV file for each table. A new folder appears whole or not at all. In an empty folder that already exists,
// a half-written folder must not open as a problem, so the tables are written backwards: Orders, which is the first, comes last.
func writeCSVFolder(path string, tables []sheet.Table) error {
	fill := func(folder string) error {
		for _, table := range slices.Backward(tables) {
			err := safefile.Write(filepath.Join(folder, table.Name+".csv"), func(w io.Writer) error { return writeCSV(w, table) })
			if err != nil {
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

// csvField is a cell's text in a CSV file. A number has all its digits. Text that a spreadsheet would take for a formula gets a tab
// before it, which Prazo's own reader trims.
func csvField(cell sheet.Cell) string {
	switch {
	case cell.Kind == sheet.Number:
		return strconv.FormatFloat(cell.Number, 'f', -1, 64)
	case cell.Text != "" && strings.ContainsAny(cell.Text[:1], "=+-@"):
		return "\t" + cell.Text
	}
	return cell.Text
}

// writeCSV writes a table, which must have a row of headings. Every row gets as many fields as that row has.
func writeCSV(w io.Writer, table sheet.Table) error {
	out := csv.NewWriter(w)
	record := make([]string, len(table.Rows[0]))
	for row := range table.Rows {
		for column := range record {
			record[column] = csvField(table.At(row, column))
		}
		if err := out.Write(record); err != nil {
			return err
		}
	}
	out.Flush()
	return out.Error()
}
