package store

import (
	"os"
	"path/filepath"
	"strings"

	"prazo/internal/app/project"
	"prazo/internal/assets/examples"
	"prazo/internal/importers"
	"prazo/internal/importers/mapping"
	"prazo/internal/importers/plansheet"
	"prazo/internal/importers/schema"
	"prazo/internal/importers/sheet"
)

// A projectReader reads a project from wherever it is stored. It may be slow, and may run on any goroutine.
type projectReader func() (project.Project, error)

// pathReader returns a reader of files, which reads them through the mapping m. If m is nil, it uses whichever mapping in
// mappingsFolder fits. mappingsFolder may be empty.
func pathReader(paths []string, m *mapping.Mapping, mappingsFolder string) projectReader {
	return func() (project.Project, error) { return readPaths(paths, m, rememberedMappings(mappingsFolder)) }
}

// readPaths reads files together, as a project that takes its name from the first. Errors in the data do not fail it:
// project.Read keeps them in the project, for the user to mend.
func readPaths(paths []string, m *mapping.Mapping, saved []*mapping.Mapping) (project.Project, error) {
	source, err := openPaths(paths, importers.Options{Mapping: m, Saved: saved, Scenarios: true})
	return project.Read(filepath.Base(source.Files[0]), source.Files[0], source, err)
}

// openPaths is importers.Open for one or more paths, which it makes absolute. A single CSV file may stand for its whole folder.
// The source is never nil, even if an error is returned too.
func openPaths(paths []string, o importers.Options) (*importers.Source, error) {
	absolute := make([]string, len(paths))
	for i, path := range paths {
		var err error
		absolute[i], err = filepath.Abs(path)
		if err != nil {
			return &importers.Source{Files: paths}, err
		}
	}
	if len(absolute) == 1 {
		absolute[0] = importers.PathToOpen(absolute[0])
	}
	o.With = absolute[1:]
	return importers.Open(absolute[0], o)
}

// readExample reads a built-in example, with its headings in the user's language. The project has no path.
func readExample(e examples.Example) (project.Project, error) {
	source, err := importers.OpenFS(examples.Files, e.Name, importers.Options{})
	if err == nil {
		source.Tables = schema.Localize(source.Tables...)
	}
	return project.Read(e.Title.String(), "", source, err)
}

// planSheetIn returns the Plan sheet of a workbook. It returns nil for any other file, for one that cannot be read, and if
// the sheet only states the format version and has no plan.
func planSheetIn(path string) *sheet.Table {
	if !strings.EqualFold(filepath.Ext(path), ".xlsx") {
		return nil
	}
	data, _ := os.ReadFile(path)
	tables, _ := sheet.ReadXLSX(data, schema.IsPlan)
	for i, t := range tables {
		if schema.IsPlan(t.Name) && !plansheet.IsOnlyFormat(t) {
			return &tables[i]
		}
	}
	return nil
}
