package importers

import (
	"bytes"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"prazo/internal/core/i18n"
	"prazo/internal/importers/benchmark"
	"prazo/internal/importers/schema"
	"prazo/internal/importers/sheet"
	"prazo/internal/importers/versions"
	"prazo/internal/importers/workbook"
)

// fileFault makes the faults for a file that cannot be used at all.
func fileFault(name string, err error) sheet.Faults {
	return sheet.Faults{sheet.FaultFromError(name, err)}
}

// Extensions lists the extensions of the files that may hold tables. A file's real format is found from its content.
func Extensions() []string {
	return []string{".xlsx", ".xlsm", ".xls", ".csv", ".tsv", ".txt", ".prn", ".htm", ".html", ".mht", ".mhtml", ".xml"}
}

// PathToOpen returns the path that a user means to open. For a CSV file that is one of several tables in its folder, that is the
// folder. Any other path is returned as it is.
func PathToOpen(name string) string {
	if !isCSV(name) || !schema.IsTable(tableName(filepath.Base(name))) {
		return name
	}
	entries, _ := os.ReadDir(filepath.Dir(name)) // reading the file will say what is wrong
	for _, e := range entries {
		if isCSV(e.Name()) && schema.IsTable(tableName(e.Name())) && !strings.EqualFold(e.Name(), filepath.Base(name)) {
			return filepath.Dir(name)
		}
	}
	return name
}

// readPaths lists the sheets of all the files. wanted is given a sheet's name, and says whether its rows are to be read too. format
// and encoding are as in Options, and the notes are those of versions.Migrate. A single CSV file may stand for its folder. Sheets
// that share a name get their file's name in front, as in Excel: [orders.xlsx]Sheet1. names are the paths of the files or folders.
func readPaths(names []string, format, encoding string, wanted func(string) bool) (tables []sheet.Table, notes, faults sheet.Faults) {
	if len(names) == 1 && format == "" {
		return readPath(PathToOpen(names[0]), format, encoding, wanted)
	}
	var files []string         // by table
	counts := map[string]int{} // by a sheet's name in lower case
	for _, name := range names {
		read, more, readFaults := readPath(name, format, encoding, wanted)
		tables = append(tables, read...)
		notes = append(notes, more...)
		faults = append(faults, readFaults...)
		for _, t := range read {
			files = append(files, filepath.Base(name))
			counts[strings.ToLower(t.Name)]++
		}
	}
	for i, t := range tables {
		if counts[strings.ToLower(t.Name)] > 1 {
			tables[i].Name = "[" + files[i] + "]" + t.Name
		}
	}
	return tables, notes, faults
}

// readPath is readPaths for one file or folder. It has notes only for a workbook of the first release.
func readPath(name, format, encoding string, wanted func(string) bool) (tables []sheet.Table, notes, faults sheet.Faults) {
	info, err := os.Stat(name)
	if err != nil {
		return nil, nil, fileFault(name, err)
	}
	if info.IsDir() {
		if format != "" {
			return nil, nil, fileFault(name, i18n.Say("is a folder, but the {1} format is one file; name the file, or leave the format out", i18n.Name(format)))
		}
		tables, faults = readFolder(os.DirFS(name), ".", name, encoding, wanted)
		return tables, nil, faults
	}
	data, err := readFile(os.Open(name))
	if err == nil {
		tables, notes, err = parseFile(name, data, format, encoding, wanted)
	}
	if err != nil {
		return nil, nil, fileFault(name, err)
	}
	return tables, notes, nil
}

// parseFile turns a file's content into sheets. format is a benchmark format, or empty to go by the name and content. An .xlsx
// workbook of the first release is migrated, with notes that say so, and the template's unused Progress sheet is dropped. name is
// the file's path, and encoding and wanted are as in readPaths.
func parseFile(name string, data []byte, format, encoding string, wanted func(string) bool) (tables []sheet.Table, notes sheet.Faults, err error) {
	extension := strings.ToLower(filepath.Ext(name))
	if format == "" && (extension == ".fjs" || extension == ".jsp") {
		format = extension[1:]
	}
	if format != "" {
		tables, err = benchmark.Read(format, name, data)
		return tables, nil, err
	}
	isBenchmark := extension == ".txt" && benchmark.Resembles(data)
	mayHoldTables := slices.Contains(Extensions(), extension) || isSpreadsheet(name, data)
	if isBenchmark || !mayHoldTables {
		return nil, nil, i18n.Say("is not a workbook, a table in text or a CSV folder; for a benchmark file, give its format: vallada, taillard, fjs or jsp")
	}
	tables, err = sheet.Read(tableName(filepath.Base(name)), data, encoding, wanted)
	if err != nil || !isZip(data) {
		return tables, nil, err
	}
	if versions.IsFromFirstRelease(tables, sheet.ReadProperties(data)) {
		tables, notes = versions.Migrate(tables)
	}
	return slices.DeleteFunc(tables, workbook.IsUntouchedProgress), notes, nil
}

// readFolder lists a folder's CSV files as sheets, with the rows of those that are wanted. shownAs is the folder's name in messages.
// A file that cannot be read gives a fault and a sheet without rows, and the others are still returned. dir is the folder's path
// in fsys, and encoding is as in Options. wanted is given a sheet's name, which is the file's base name without the extension.
func readFolder(fsys fs.FS, dir, shownAs, encoding string, wanted func(string) bool) (tables []sheet.Table, faults sheet.Faults) {
	entries, err := fs.ReadDir(fsys, dir)
	if err != nil {
		return nil, fileFault(shownAs, err)
	}
	for _, entry := range entries {
		// Systems and spreadsheets leave hidden companions such as ._Orders.csv and ~$Orders.csv.
		isCompanion := strings.ContainsAny(entry.Name()[:1], ".~")
		if entry.IsDir() || !isCSV(entry.Name()) || isCompanion {
			continue
		}
		name := tableName(entry.Name())
		if !wanted(name) {
			tables = append(tables, sheet.Table{Name: name})
			continue
		}
		sheets, err := readFolderFile(fsys, path.Join(dir, entry.Name()), name, encoding)
		if err != nil {
			sheets = []sheet.Table{{Name: name}}
			faults = append(faults, sheet.FaultFromError(name, err))
		}
		tables = append(tables, sheets...)
	}
	if tables == nil {
		return nil, fileFault(shownAs, i18n.Say("the folder has no CSV files; it needs Orders.csv and Routings.csv"))
	}
	return tables, faults
}

// readFolderFile reads one file of a folder. filePath is the file's path in fsys, and sheetName is the name for its sheet: the
// file's base name without the extension. encoding is as in Options. A file that is named .csv may really be a workbook. If it has
// one sheet, that sheet still gets sheetName; if it has several, they keep their own names.
func readFolderFile(fsys fs.FS, filePath, sheetName, encoding string) ([]sheet.Table, error) {
	data, err := readFile(fsys.Open(filePath))
	if err != nil {
		return nil, err
	}
	sheets, err := sheet.Read(sheetName, data, encoding, everySheet)
	if len(sheets) == 1 {
		sheets[0].Name = sheetName
	}
	return sheets, err
}

// readFile reads and closes a file. It takes both results of opening the file, so that a caller checks only one error.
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

// isSpreadsheet reports whether a file has an Excel extension, such as .xls or .xlsx, or is a zip archive, as an .xlsx workbook
// is.
func isSpreadsheet(name string, data []byte) bool {
	return strings.HasPrefix(strings.ToLower(filepath.Ext(name)), ".xls") || isZip(data)
}

func isZip(data []byte) bool { return bytes.HasPrefix(data, []byte("PK\x03\x04")) }

// tableName is a file's name without its extension.
func tableName(file string) string { return strings.TrimSuffix(file, path.Ext(file)) }
