package store

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"prazo/internal/app/project"
	"prazo/internal/assets/examples"
	"prazo/internal/importers"
	"prazo/internal/importers/mapping"
	"prazo/internal/importers/plansheet"
	"prazo/internal/importers/schema"
	"prazo/internal/importers/sheet"
)

// A source is what is known of the project's files.
type source struct {
	read         func() (project.Project, error)
	files        []string
	fingerprint  project.Fingerprint
	savedByPrazo bool       // they are just as Save wrote them
	isExport     bool       // Prazo did not write them
	exportKeys   exportKeys // of the exports that the work has come from
	draft        *Draft     // while the user has yet to say what their columns hold

	stamp         stamp // when they were read or written
	latestStamp   stamp // at the last look
	handledStamp  stamp // the last change that was acted on or offered
	reloadOffered bool
}

// pathReader reads through m or, if that is nil, through any mapping in the folder that fits.
func pathReader(paths []string, m *mapping.Mapping, folder string) func() (project.Project, error) {
	return func() (project.Project, error) { return readPaths(paths, m, rememberedMappings(folder)) }
}

// load reads a project, and notes how its files are.
func load(read func() (project.Project, error), mappings string) (project.Project, *source, error) {
	began := time.Now()
	p, err := read()
	if err != nil {
		return p, nil, err
	}
	d := p.Data
	p = p.OrOutOfDate(func() *sheet.Table { return planSheetIn(d.Path) })
	src := &source{read: read, files: d.Files}
	if d.Unsure {
		src.draft = &Draft{Paths: d.Files, Pages: mapping.Pages(d.Tables)}
		src.draft.guessMapping(d.Mapping)
	}
	if now, newest := stampOf(d.Files); newest.Before(began) || newest.After(time.Now()) { // else it changed while being read
		src.stamp = now
	}
	src.latestStamp = src.stamp
	if book := readWorkbookList(mappings).find(d.Files); book.Path != "" && d.Mapping == nil {
		src.exportKeys, src.savedByPrazo = book.ExportKeys, book.Stamp == src.stamp
	} else if src.isExport = d.Files != nil && !p.HasPlan() && !p.HasScenarios(); src.isExport {
		src.exportKeys = exportKeysOf(d.Files, d.Mapping)
	}
	return p, src, nil
}

// readPaths reads files together. The project takes its name from the first.
func readPaths(paths []string, m *mapping.Mapping, saved []*mapping.Mapping) (project.Project, error) {
	source, err := openPaths(paths, importers.Options{Mapping: m, Saved: saved, Scenarios: true})
	return project.Read(filepath.Base(source.Files[0]), source.Files[0], source, err)
}

// openPaths has whole paths in the source's Files.
func openPaths(paths []string, o importers.Options) (*importers.Source, error) {
	whole := make([]string, len(paths))
	for i, path := range paths {
		var err error
		whole[i], err = filepath.Abs(path)
		if err != nil {
			return &importers.Source{Files: paths}, err
		}
	}
	if len(whole) == 1 {
		whole[0] = importers.PathToOpen(whole[0])
	}
	o.With = whole[1:]
	return importers.Open(whole[0], o)
}

func readExample(e examples.Example) (project.Project, error) {
	source, err := importers.OpenFS(examples.Files, e.Name, importers.Options{})
	if err == nil {
		source.Tables = schema.Localize(source.Tables...)
	}
	return project.Read(e.Title.String(), "", source, err)
}

// planSheetIn is a workbook's Plan sheet, or nil.
func planSheetIn(path string) *sheet.Table {
	if !strings.EqualFold(filepath.Ext(path), ".xlsx") {
		return nil
	}
	data, _ := os.ReadFile(path) // what cannot be read holds no plan
	tables, _ := sheet.ReadXLSX(data, schema.IsPlan)
	if at := slices.IndexFunc(tables, func(t sheet.Table) bool { return schema.IsPlan(t.Name) && !plansheet.IsOnlyFormat(t) }); at >= 0 {
		return &tables[at]
	}
	return nil
}
