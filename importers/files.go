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

func fileFault(name string, err error) sheet.Faults { return sheet.Faults{sheet.Failure(name, err)} }

// Extensions are those of the files that may hold tables. What such a file really is, its content says.
func Extensions() []string {
	return []string{".xlsx", ".xlsm", ".xls", ".csv", ".tsv", ".txt", ".prn", ".htm", ".html", ".mht", ".mhtml", ".xml"}
}

// Meant is the folder for a CSV file that is one of several tables there, and otherwise the path itself.
func Meant(name string) string {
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

// readPaths lists the sheets of all the files, with the rows of those that are wanted.
// Sheets that share a name are told apart as Excel does: [orders.xlsx]Sheet1.
func readPaths(names []string, format, encoding string, wanted func(string) bool) (tables []sheet.Table, notes, faults sheet.Faults) {
	if len(names) == 1 && format == "" {
		return readPath(Meant(names[0]), format, encoding, wanted)
	}
	var files []string // by table
	counts := map[string]int{}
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

// readPath has notes only for a workbook that an earlier release saved.
func readPath(name, format, encoding string, wanted func(string) bool) (tables []sheet.Table, notes, faults sheet.Faults) {
	info, err := os.Stat(name)
	if err != nil {
		return nil, nil, fileFault(name, err)
	}
	extension := strings.ToLower(filepath.Ext(name))
	switch {
	case info.IsDir() && format != "":
		return nil, nil, fileFault(name, i18n.Say("is a folder, but the {1} format is one file; name the file, or leave the format out", i18n.Name(format)))
	case info.IsDir():
		tables, faults = readFolder(os.DirFS(name), ".", name, encoding, wanted)
		return tables, nil, faults
	case format == "" && (extension == ".fjs" || extension == ".jsp"):
		format = extension[1:]
	}
	data, err := readFile(os.Open(name))
	switch {
	case err != nil:
	case format != "":
		tables, err = benchmark.Read(format, name, data)
	case extension == ".txt" && benchmark.Resembles(data), !slices.Contains(Extensions(), extension) && !isSpreadsheet(name, data):
		err = i18n.Say("is not a workbook, a table in text or a CSV folder; for a benchmark file, give its format: vallada, taillard, fjs or jsp")
	default:
		tables, err = sheet.Read(tableName(filepath.Base(name)), data, encoding, wanted)
		if err == nil && isZip(data) && versions.IsFromFirstRelease(tables, sheet.ReadProperties(data)) {
			tables, notes = versions.Migrate(tables)
		}
		if isZip(data) {
			tables = slices.DeleteFunc(tables, workbook.IsUntouchedProgress)
		}
	}
	if err != nil {
		return nil, nil, fileFault(name, err)
	}
	return tables, notes, nil
}

// readFolder lists a folder's CSV files, with the rows of those that are wanted. Messages call the folder shownAs.
func readFolder(fsys fs.FS, dir, shownAs, encoding string, wanted func(string) bool) (tables []sheet.Table, faults sheet.Faults) {
	entries, err := fs.ReadDir(fsys, dir)
	if err != nil {
		return nil, fileFault(shownAs, err)
	}
	for _, entry := range entries {
		// Systems and spreadsheets leave hidden companions such as ._Orders.csv and ~$Orders.csv.
		if entry.IsDir() || !isCSV(entry.Name()) || strings.ContainsAny(entry.Name()[:1], ".~") {
			continue
		}
		name := tableName(entry.Name())
		read := []sheet.Table{{Name: name}}
		if wanted(name) {
			data, err := readFile(fsys.Open(path.Join(dir, entry.Name())))
			if err == nil {
				read, err = sheet.Read(name, data, encoding, everySheet)
			}
			if err != nil {
				read, faults = []sheet.Table{{Name: name}}, append(faults, sheet.Failure(name, err))
			} else if len(read) == 1 {
				read[0].Name = name // though it be a workbook, which has its own
			}
		}
		tables = append(tables, read...)
	}
	if tables == nil {
		return nil, fileFault(shownAs, i18n.Say("the folder has no CSV files; it needs Orders.csv and Routings.csv"))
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
	return strings.HasPrefix(strings.ToLower(filepath.Ext(name)), ".xls") || isZip(data)
}

func isZip(data []byte) bool { return bytes.HasPrefix(data, []byte("PK\x03\x04")) }

func tableName(file string) string { return strings.TrimSuffix(file, path.Ext(file)) }
