package store

import (
	"slices"
	"time"

	"prazo/internal/app/project"
	"prazo/internal/importers/mapping"
	"prazo/internal/importers/sheet"
)

// A source is what is known of the files that the open project was read from, or last saved to.
type source struct {
	read         projectReader       // reads the files again
	files        []string            // nil for a built-in example
	fingerprint  project.Fingerprint // of the work that the files hold; any difference from it is unsaved work
	savedByPrazo bool                // at the time of stamp, the file was exactly as Prazo had saved it
	isExport     bool                // another system wrote the files
	exportKeys   exportKeys          // of the exports that the project's data has come from
	draft        *MappingDraft       // the guessed mapping, if the user has yet to confirm one; otherwise nil

	stamp         stamp // of the files when they were read or saved
	latestStamp   stamp // of the files at the latest check
	handledStamp  stamp // of the last change that was reloaded or offered, so that no change is handled twice
	reloadOffered bool  // the files have changed, and the user has yet to say whether to reload them
}

// isOnlyFile reports whether the source consists of just the file at path.
func (src *source) isOnlyFile(path string) bool { return slices.Equal(src.files, []string{path}) }

// load reads a project and describes its files. listFolder has the list of saved workbooks. The source's fingerprint is
// left for the caller to set, when the project goes into the document.
func load(read projectReader, listFolder string) (project.Project, *source, error) {
	began := time.Now() // to tell whether the files are changed while they are read
	p, err := read()
	if err != nil {
		return p, nil, err
	}
	data := p.Data
	// The callback reads the workbook's Plan sheet, in case the project has come without the plan that is stored there.
	p = p.WithStoredPlanAsStale(func() *sheet.Table { return planSheetIn(data.Path) })

	src := &source{read: read, files: data.Files, stamp: stampIfUnchangedSince(data.Files, began)}
	src.latestStamp = src.stamp
	if data.NeedsAnswer {
		src.draft = &MappingDraft{Paths: data.Files, Pages: mapping.Pages(data.Tables)}
		src.draft.guessMapping(data.Mapping)
	}
	saved, isListed := readWorkbookList(listFolder).find(data.Files...)
	switch {
	case isListed && data.Mapping == nil: // If the file needs a mapping, something else has overwritten the workbook.
		src.exportKeys = saved.ExportKeys
		src.savedByPrazo = saved.Stamp == src.stamp
	case data.Files != nil && !p.HasPlan() && !p.HasScenarios(): // Only Prazo writes plans and scenarios.
		src.isExport = true
		src.exportKeys = exportKeysOf(data.Files, data.Mapping)
	}
	return p, src, nil
}
