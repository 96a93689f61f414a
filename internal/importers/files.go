package importers

import (
	"bytes"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"strings"

	"prazo/internal/core/say"
	"prazo/internal/importers/benchmark"
	"prazo/internal/importers/sheet"
	"prazo/internal/importers/workbook"
)

func failure(name string, err error) sheet.Faults { return sheet.Faults{sheet.Failure(name, err)} }

func readPath(name, format string) ([]sheet.Table, sheet.Faults) {
	info, err := os.Stat(name)
	if err != nil {
		return nil, failure(name, err)
	}
	extension := strings.ToLower(filepath.Ext(name))
	switch {
	case info.IsDir() && format != "":
		return nil, failure(name, say.That("is a folder, but the {1} format is one file; name the file, or leave the format out", say.Name(format)))
	case info.IsDir():
		return readFolder(os.DirFS(name), ".", name)
	case format == "" && isCSV(name):
		if !workbook.IsTable(tableName(filepath.Base(name))) {
			return nil, failure(name, say.That("is not named after a table; a CSV workbook is a folder with Orders.csv and Routings.csv"))
		}
		return readFolder(os.DirFS(filepath.Dir(name)), ".", filepath.Dir(name))
	case format == "" && (extension == ".fjs" || extension == ".jsp"):
		format = extension[1:]
	}
	data, err := readFile(os.Open(name))
	var tables []sheet.Table
	switch {
	case err != nil:
	case format != "":
		tables, err = benchmark.Read(format, name, data)
	case isSpreadsheet(name, data):
		tables, err = sheet.ReadXLSX(data, workbook.IsTable)
	default:
		err = say.That("is not an .xlsx workbook or a CSV folder; for a benchmark file, give its format: vallada, taillard, fjs or jsp")
	}
	if err != nil {
		return nil, failure(name, err)
	}
	return tables, nil
}

// readFolder lists a folder's CSV files, with the rows of those that are tables. Messages call the folder shownAs.
func readFolder(fsys fs.FS, dir, shownAs string) (tables []sheet.Table, faults sheet.Faults) {
	entries, err := fs.ReadDir(fsys, dir)
	if err != nil {
		return nil, failure(shownAs, err)
	}
	for _, entry := range entries {
		// Systems and spreadsheets leave hidden companions such as ._Orders.csv and ~$Orders.csv.
		if entry.IsDir() || !isCSV(entry.Name()) || strings.ContainsAny(entry.Name()[:1], ".~") {
			continue
		}
		table := sheet.Table{Name: tableName(entry.Name())}
		if workbook.IsTable(table.Name) {
			data, err := readFile(fsys.Open(path.Join(dir, entry.Name())))
			if err == nil {
				table, err = sheet.ReadCSV(table.Name, data)
			}
			if err != nil {
				faults = append(faults, sheet.Failure(table.Name, err))
			}
		}
		tables = append(tables, table)
	}
	if tables == nil {
		return nil, failure(shownAs, say.That("the folder has no CSV files; it needs Orders.csv and Routings.csv"))
	}
	return tables, faults
}

// readFile takes the results of opening a file.
func readFile(file fs.File, err error) ([]byte, error) {
	if err != nil {
		return nil, err
	}
	defer file.Close()
	return sheet.ReadAll(file)
}

func isCSV(name string) bool {
	extension := strings.ToLower(filepath.Ext(name))
	return extension == ".csv" || extension == ".tsv"
}

func isSpreadsheet(name string, data []byte) bool {
	return strings.HasPrefix(strings.ToLower(filepath.Ext(name)), ".xls") || bytes.HasPrefix(data, []byte("PK\x03\x04"))
}

func tableName(file string) string { return strings.TrimSuffix(file, path.Ext(file)) }
