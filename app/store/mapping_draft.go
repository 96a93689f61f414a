package store

import (
	"errors"
	"path/filepath"
	"strings"

	"prazo/internal/app/crashlog"
	"prazo/internal/app/project"
	"prazo/internal/core/i18n"
	"prazo/internal/importers"
	"prazo/internal/importers/mapping"
	"prazo/internal/importers/sheet"
	"prazo/internal/importers/workbook"
)

// A MappingDraft is a mapping that the user is editing on the import screen, with the sheets that it is for.
type MappingDraft struct {
	Paths     []string // never empty
	Pages     []*mapping.Page
	Mapping   *mapping.Mapping // has a Sheet for each page; the host changes it, and then calls [Importer.Preview]
	Preview   *MappingPreview  // the latest preview of the mapping; nil before the first
	Workbooks []string         // the paths that are workbooks which Prazo saved

	previewing bool // a preview is being made in the background
	stale      bool // the mapping has changed since that preview began, so another must follow
}

// A MappingPreview shows what a mapping would make of the sheets.
type MappingPreview struct {
	Summary          workbook.Summary // valid only if there are no Faults
	Faults, Warnings sheet.Faults
	Start            string // the earliest day in the data, as a suggestion for the setting Start
}

// guessMapping sets the draft's mapping to a guess. If known is not nil, the sheets that it covers are mapped as it says.
func (d *MappingDraft) guessMapping(known *mapping.Mapping) {
	d.Mapping = mapping.Guess(d.Pages, nil)
	if known != nil {
		d.Mapping.ApplyEarlierChoices(known, d.Pages)
	}
}

// previewMapping reads sheets through a mapping. Any error, and a panic too, becomes one of the preview's Faults.
func previewMapping(m *mapping.Mapping, pages []*mapping.Page) *MappingPreview {
	preview := &MappingPreview{}
	err := crashlog.Guard(func() error {
		preview.Start = m.EarliestDay(pages)
		// No settings are overridden. The source is not nil even if err is set, so its warnings can be shown with the errors.
		source, err := importers.OpenThroughMapping(m, pages, nil)
		preview.Summary = source.Summary
		preview.Warnings = append(project.MissingFontWarning(source.Tables), source.Warnings...)
		return err
	})
	if err != nil {
		preview.Faults = asFaults(err)
	}
	return preview
}

// asFaults returns the faults that an error wraps, or else the error itself as one fault that belongs to no table.
func asFaults(err error) sheet.Faults {
	if faults, ok := errors.AsType[sheet.Faults](err); ok {
		return faults
	}
	return sheet.Faults{sheet.FaultFromError("", err)}
}

// MappingPath suggests where to save the mapping: beside the first file, and named after it.
func (d *MappingDraft) MappingPath() string {
	withoutExtension := strings.TrimSuffix(d.Paths[0], filepath.Ext(d.Paths[0]))
	return i18n.Say("{1} mapping", i18n.Name(withoutExtension)).String() + ".json"
}
